"""Part of speech: how well a word's tags suit the tags on both sides of it.

Each word has one class: its likeliest tag or pair of tags, or a class to itself if it is a
frequent function word. A trigram model over the classes then knows that "you're the" is ordinary
and "your the" is not, whatever noun follows.
"""

import numpy as np

from spellengine.model.ngrams import LOG_OF_BYTE, LOG_STEP
from spellengine.model.storage import Array, Part


class WordClasses:
    def __init__(self, part: Part) -> None:
        self._classes = part["classes"]
        self._trigrams = part["trigrams"]
        self._priors = part["priors"]
        self._size = np.array(len(self._priors))
        # The same again, in the forms that give up single numbers fastest.
        self._class_of, self._costs = self._classes.data, self._trigrams.ravel().data
        self._prior_of: list[float] = self._priors.tolist()

    def gain(self, ids: list[int], place: int, word: int) -> float:
        """How much more `fit` gives `word` and the two after it, than what stands at `place`."""
        of, costs, size = self._class_of, self._costs, len(self._prior_of)
        before, after, last = of[ids[place - 1]], of[ids[place + 1]], of[ids[place + 2]]
        old, new = of[ids[place]], of[word]
        if old == new:
            return 0.0
        # Where the three trigrams lie, but for the class in question.
        first, plane = (of[ids[place - 2]] * size + before) * size, size * size
        second, third = before * plane + after, after * size + last
        saved = costs[first + old] + costs[second + old * size] + costs[third + old * plane]
        paid = costs[first + new] + costs[second + new * size] + costs[third + new * plane]
        return (saved - paid) * LOG_STEP + self._prior_of[old] - self._prior_of[new]

    def fit(self, ids: Array) -> Array:
        """log P(class | the two before it) / P(class) for each of `ids[2:]`."""
        classes = self._classes.take(ids).astype(np.int64)
        last = classes[2:]
        cells = (classes[:-2] * self._size + classes[1:-1]) * self._size + last
        ratio: Array = LOG_OF_BYTE.take(self._trigrams.take(cells)) - self._priors.take(last)
        return ratio
