"""Context words (Golding 1995): naive Bayes over the words near a candidate.

It sees past the trigram: "camels" speaks for "desert", and "cake" for "dessert".
"""

import numpy as np

from spellengine.model.ngrams import bigram_keys
from spellengine.model.storage import Array, Part
from spellengine.model.tables import VALUE_LIMIT, HashTable

# So many tokens on each side count as context.
WINDOW = 10
# Commoner words than this say nothing of the subject.
FIRST_CONTENT_ID = 150
# Log ratios are stored in twentieths, in one byte; the other byte strengthens the key's check.
RATIO_STEPS = 20
RATIO_LIMIT = VALUE_LIMIT >> 8
_RATIO_OF_VALUE = np.array([*range(RATIO_LIMIT), 0], np.float32) / RATIO_STEPS


def pair_keys(one: Array, other: Array) -> Array:
    return bigram_keys(np.minimum(one, other), np.maximum(one, other))


class ContextWords:
    def __init__(self, part: Part) -> None:
        self._table = HashTable(part["table"])
        # For each word, the commonest word of its stem.
        self._stems = part["stems"]

    def support(self, words: Array, contexts: Array) -> Array:
        """log P(context | word) / P(context) for each word and each id in its row of `contexts`.

        Pairs with no marked attraction give zero.
        """
        words = self._stems.take(words, mode="clip").astype(np.int64)
        contexts = self._stems.take(contexts, mode="clip").astype(np.int64)
        values = self._table.get(pair_keys(words[:, None], contexts))
        return _RATIO_OF_VALUE.take(values, mode="clip")
