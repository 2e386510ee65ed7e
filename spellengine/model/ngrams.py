"""A word trigram model with backoff, scored a whole array at a time.

    P(c | a b) = p(a b c)  if stored, else  backoff(a b) · P(c | b)
    P(c | b)   = p(b c)    if stored, else  backoff(b) · p(c)

Kneser-Ney and Good-Turing estimates both take this form. In the table, a value's low byte is the
probability, and its next the backoff weight.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np

from spellengine.model.storage import Array, Part
from spellengine.model.tables import VALUE_LIMIT, HashTable

ID_BITS = 20
# A byte holds a natural logarithm in steps of a tenth. Backoff weights can exceed one.
LOG_STEP = 0.1
MAX_LOG_BACKOFF = 5.0
LOG_OF_BYTE = (np.arange(256) * -LOG_STEP).astype(np.float32)
_LOG_BACKOFF_OF_BYTE = LOG_OF_BYTE + np.float32(MAX_LOG_BACKOFF)
# numpy converts a Python number at every call, which takes longer than a short array's arithmetic.
_ONE_ID, _LIMIT = np.array(ID_BITS), np.array(VALUE_LIMIT, np.uint32)


def bigram_keys(first: Array, second: Array) -> Array:
    keys: Array = first << _ONE_ID | second
    return keys


def trigram_keys(first: Array, last_two: Array) -> Array:
    keys: Array = (first + 1) << 2 * ID_BITS | last_two
    return keys


class Steps(NamedTuple):
    logs: Array
    """log P(word | the two before it)."""
    orders: Array
    """Of the n-gram that gave it."""
    unigrams: Array
    """log p(word)."""


class NgramModel:
    def __init__(self, part: Part) -> None:
        self._unigrams = part["unigrams"]
        self._backoffs = part["backoffs"]
        self._table = HashTable(part["table"])

    def unigram(self, ids: tuple[int, ...]) -> float:
        """The sum of log p(word) over a few words."""
        return sum(map(self._unigrams.item, ids)) * -LOG_STEP

    def bigram(self, first: Array, second: Array) -> Array:
        """log P(second | first), for int64 arrays of one shape."""
        values = self._table.get(bigram_keys(first, second))
        logs: Array = _LOG_BACKOFF_OF_BYTE.take(self._backoffs.take(first))
        logs += LOG_OF_BYTE.take(self._unigrams.take(second))
        np.putmask(logs, values < _LIMIT, LOG_OF_BYTE.take(values.astype(np.uint8)))
        return logs

    def has_bigram(self, first: int, second: int) -> bool:
        return bool(self._table.get(np.array([first << ID_BITS | second])).item() < VALUE_LIMIT)

    def trigram(self, ids: Array) -> Steps:
        """For each of `ids[2:]`."""
        pairs, count = bigram_keys(ids[:-1], ids[1:]), len(ids) - 1
        values = self._table.get(np.concatenate((pairs, trigram_keys(ids[:-2], pairs[1:]))))
        is_stored = values < _LIMIT
        has_first, has_last = is_stored[: count - 1], is_stored[1:count]
        # A stored trigram has both its bigrams stored; asking for them weeds out false matches.
        has_triple = is_stored[count:] & has_first & has_last

        stored = LOG_OF_BYTE.take(values.astype(np.uint8))
        unigrams = LOG_OF_BYTE.take(self._unigrams.take(ids[2:]))
        logs = _LOG_BACKOFF_OF_BYTE.take(self._backoffs.take(ids[1:-1])) + unigrams
        np.putmask(logs, has_last, stored[1:count])
        logs += _LOG_BACKOFF_OF_BYTE.take(values[: count - 1] >> 8, mode="clip") * has_first
        np.putmask(logs, has_triple, stored[count:])
        return Steps(logs, has_last + 1 + has_triple, unigrams)

    def phrases(self, phrases: list[tuple[int, ...]]) -> list[float]:
        """log P(the rest of each phrase | its first two words)."""
        steps = self.trigram(np.array([*chain.from_iterable(phrases)])).logs.tolist()
        start, totals = 0, []
        for phrase in phrases:
            totals.append(sum(steps[start : start + len(phrase) - 2]))
            start += len(phrase)
        return totals
