"""A word trigram model with backoff, scored a whole array at a time.

    P(c | a b) = p(a b c)  if stored, else  backoff(a b) · P(c | b)
    P(c | b)   = p(b c)    if stored, else  backoff(b) · p(c)

Kneser-Ney and Good-Turing estimates both take this form.
"""

import numpy as np

from spellengine.model.files import Array, Part
from spellengine.model.tables import VALUE_LIMIT, HashTable

ID_BITS = 20
# A byte holds a natural logarithm in steps of a tenth. Backoff weights can exceed one.
LOG_STEP = 0.1
MAX_LOG_BACKOFF = 5.0
LOG_OF_BYTE = (np.arange(256) * -LOG_STEP).astype(np.float32)
_BACKOFF_OF_BYTE = LOG_OF_BYTE + np.float32(MAX_LOG_BACKOFF)


def bigram_keys(first: Array, second: Array) -> Array:
    keys: Array = first << ID_BITS | second
    return keys


def trigram_keys(first: Array, last_two: Array) -> Array:
    keys: Array = (first + 1) << 2 * ID_BITS | last_two
    return keys


def _two_bytes(values: Array) -> tuple[Array, Array]:
    """A value's low byte is the probability and its next the backoff weight."""
    as_bytes = values.astype("<u4", copy=False).view(np.uint8)
    return as_bytes[0::4], as_bytes[1::4]


class NgramModel:
    def __init__(self, part: Part) -> None:
        self._unigrams = part["unigrams"]
        self._backoffs = part["backoffs"]
        self._table = HashTable(part["table"])

    def unigram(self, ids: Array) -> Array:
        """log p(word)."""
        return LOG_OF_BYTE.take(self._unigrams.take(ids))

    def alone(self, ids: tuple[int, ...]) -> float:
        """The sum of log p(word) over a few words."""
        return float(sum(map(self._unigrams.item, ids))) * -LOG_STEP

    def bigram(self, first: Array, second: Array) -> Array:
        """log P(second | first), for flat int64 arrays."""
        return self._bigram(first, second, self._table.get(bigram_keys(first, second)))[0]

    def trigram(self, ids: Array) -> tuple[Array, Array]:
        """log P(word | the two before it) for each of `ids[2:]`, and the order that gave it."""
        first, second = ids[:-1], ids[1:]
        pairs = bigram_keys(first, second)
        values = self._table.get(np.concatenate((pairs, trigram_keys(ids[:-2], pairs[1:]))))
        of_pairs, of_triples = values[: len(pairs)], values[len(pairs) :]

        lower, has_pair = self._bigram(first, second, of_pairs)
        backoff = _BACKOFF_OF_BYTE.take(_two_bytes(of_pairs)[1]) * has_pair
        # A stored trigram has both its bigrams stored; asking for them weeds out false matches.
        has_triple = (of_triples < VALUE_LIMIT) & has_pair[:-1] & has_pair[1:]
        stored = LOG_OF_BYTE.take(_two_bytes(of_triples)[0])
        order = has_triple.view(np.int8) + has_pair[1:].view(np.int8) + 1
        return np.where(has_triple, stored, backoff[:-1] + lower[1:]), order

    def _bigram(self, first: Array, second: Array, values: Array) -> tuple[Array, Array]:
        found = values < VALUE_LIMIT
        backed_off = _BACKOFF_OF_BYTE.take(self._backoffs.take(first)) + self.unigram(second)
        return np.where(found, LOG_OF_BYTE.take(_two_bytes(values)[0]), backed_off), found
