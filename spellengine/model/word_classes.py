"""Part of speech: how well a word's tags suit the tags on both sides of it.

Each word has one class: its likeliest tag or pair of tags, or a class to itself if it is a
frequent function word. A trigram model over the classes then knows that "you're the" is ordinary
and "your the" is not, whatever noun follows.
"""

import numpy as np

from spellengine.model.ngrams import LOG_OF_BYTE
from spellengine.model.storage import Array, Part


class WordClasses:
    def __init__(self, part: Part) -> None:
        self._classes = part["classes"]
        self._trigrams = part["trigrams"]
        self._priors = part["priors"]
        self._size = np.array(len(self._priors))

    def fit(self, ids: Array) -> Array:
        """log P(class | the two before it) / P(class) for each of `ids[2:]`, along axis 0."""
        classes = self._classes.take(ids).astype(np.int64)
        last = classes[2:]
        cells = (classes[:-2] * self._size + classes[1:-1]) * self._size + last
        ratio: Array = LOG_OF_BYTE.take(self._trigrams.take(cells)) - self._priors.take(last)
        return ratio
