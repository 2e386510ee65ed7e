"""Part of speech: how well a word's tags suit the tags on both sides of it.

Each word has one class: its likeliest tag or pair of tags, or a class to itself if it is a
frequent function word. A trigram model over the classes then knows that "you're the" is ordinary
and "your the" is not, whatever noun follows.
"""

from spellengine.model.files import Array, Part
from spellengine.model.ngrams import LOG_OF_BYTE


class WordClasses:
    def __init__(self, part: Part) -> None:
        self._classes = part["classes"]
        self._trigrams = part["trigrams"]
        self._priors = part["priors"]

    def fit(self, ids: Array) -> Array:
        """log P(class | the two before it) / P(class) for each of `ids[2:]`."""
        classes = self._classes.take(ids)
        in_context = self._trigrams[classes[:-2], classes[1:-1], classes[2:]]
        ratio: Array = LOG_OF_BYTE.take(in_context) - self._priors.take(classes[2:])
        return ratio
