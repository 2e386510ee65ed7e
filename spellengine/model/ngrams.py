"""A word trigram model with backoff, scored a whole array at a time.

    P(c | a b) = p(a b c)  if stored, else  backoff(a b) · P(c | b)
    P(c | b)   = p(b c)    if stored, else  backoff(b) · p(c)

Kneser-Ney and Good-Turing estimates both take this form. In the table, a value's low byte is the
probability, and its next the backoff weight.
"""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from spellengine.model.storage import Array, Part
from spellengine.model.tables import FEW_KEYS, VALUE_LIMIT, Hashes, HashTable

ID_BITS = 20
# A byte holds a natural logarithm in steps of a tenth. Backoff weights can exceed one.
LOG_STEP = 0.1
MAX_LOG_BACKOFF = 5.0
LOG_OF_BYTE = (np.arange(256) * -LOG_STEP).astype(np.float32)
_FREE_BACKOFF = round(MAX_LOG_BACKOFF / LOG_STEP)

# On small inputs, arrays are quicker operands than Python's numbers.
_ONE_ID, _TWO_IDS = np.array(ID_BITS), np.array(2 * ID_BITS)
_TRIGRAM_MARK = np.array(1 << 2 * ID_BITS)
_LIMIT = np.array(VALUE_LIMIT, np.uint32)
_BYTE, _FREE = np.array(8, np.uint32), np.array(_FREE_BACKOFF, np.int16)
_FIRST_ORDER, _LOG_OF_STEP = np.array(1, np.int8), np.array(-LOG_STEP, np.float32)


def bigram_keys(first: Array, second: Array) -> Array:
    keys: Array = first << _ONE_ID | second
    return keys


def trigram_keys(first: Array, last_two: Array) -> Array:
    keys: Array = (first << _TWO_IDS | last_two) + _TRIGRAM_MARK
    return keys


def stream_hashes(ids: Array) -> Hashes:
    """Of all the bigrams, and then of all the trigrams."""
    pairs = bigram_keys(ids[:-1], ids[1:])
    return Hashes(np.concatenate((pairs, trigram_keys(ids[:-2], pairs[1:]))))


def trigrams_around(five: list[int], ids: tuple[int, ...]) -> tuple[int, int, int]:
    """The keys of the first two trigrams and the last, with `ids` for the middle one of `five`."""
    a, b, _, y, z = five
    return (
        (a + 1 << ID_BITS | b) << ID_BITS | ids[0],
        (b + 1 << ID_BITS | ids[0]) << ID_BITS | (ids[1] if len(ids) > 1 else y),
        (ids[-1] + 1 << ID_BITS | y) << ID_BITS | z,
    )


class Steps(NamedTuple):
    logs: Array
    """log P(word | the two before it)."""
    orders: Array
    """Of the n-gram that gave it."""
    alone: Array
    """log p(word)."""


class NgramModel:
    def __init__(self, part: Part) -> None:
        self._unigrams = part["unigrams"]
        self._backoffs = part["backoffs"]
        self._table = HashTable(part["table"])
        # The same again, in the form that gives up single numbers fastest.
        self._unigram_of, self._backoff_of = self._unigrams.data, self._backoffs.data

    def unigram(self, ids: Array) -> Array:
        """log p(word)."""
        return LOG_OF_BYTE.take(self._unigrams.take(ids))

    def alone(self, ids: tuple[int, ...]) -> float:
        """The sum of log p(word) over a few words."""
        return sum(map(self._unigram_of.__getitem__, ids)) * -LOG_STEP

    def costs(self, first: Array, second: Array) -> Array:
        """-log P(second | first) in steps of LOG_STEP, for flat int64 arrays."""
        values = self._table.get(Hashes(bigram_keys(first, second)))
        costs: Array = self._backoffs.take(first) - _FREE + self._unigrams.take(second)
        np.putmask(costs, values < _LIMIT, values.astype(np.uint8))
        return costs

    def bigrams(self, firsts: list[int], seconds: list[int]) -> list[float]:
        """log P(second | first) for each pair."""
        if len(firsts) > FEW_KEYS:
            costs = self.costs(np.array(firsts), np.array(seconds))
            many: list[float] = (costs * -LOG_STEP).tolist()
            return many
        keys = [a << ID_BITS | b for a, b in zip(firsts, seconds, strict=True)]
        backoff, unigram = self._backoff_of, self._unigram_of
        return [
            -LOG_STEP
            * (value & 0xFF if value < VALUE_LIMIT else backoff[a] + unigram[b] - _FREE_BACKOFF)
            for value, a, b in zip(self._table.values(keys), firsts, seconds, strict=True)
        ]

    def has_bigram(self, first: int, second: int) -> bool:
        return self._table.values([first << ID_BITS | second])[0] < VALUE_LIMIT

    def stored_trigrams(self, keys: list[int], unseen: float) -> list[float]:
        """log P(the last word | the first two), without backing off."""
        values = self._table.values(keys)
        return [(value & 0xFF) * -LOG_STEP if value < VALUE_LIMIT else unseen for value in values]

    def trigram(self, ids: Array, hashes: Hashes | None = None) -> Steps:
        """For each of `ids[2:]`. Several models may share the `stream_hashes`."""
        values = self._table.get(hashes or stream_hashes(ids))
        is_stored, count = values < _LIMIT, len(ids) - 1
        has_first, has_last = is_stored[: count - 1], is_stored[1:count]
        # A stored trigram has both its bigrams stored; asking for them weeds out false matches.
        has_triple = is_stored[count:] & has_first & has_last

        stored, alone = values.astype(np.uint8), self._unigrams.take(ids[2:])
        costs = self._backoffs.take(ids[1:-1]) - _FREE + alone
        np.putmask(costs, has_last, stored[1:count])
        costs += ((values[: count - 1] >> _BYTE).astype(np.uint8) - _FREE) * has_first
        np.putmask(costs, has_triple, stored[count:])
        orders = has_triple + (has_last + _FIRST_ORDER)
        return Steps(costs * _LOG_OF_STEP, orders, alone * _LOG_OF_STEP)

    def phrases(self, phrases: list[tuple[int, ...]]) -> Iterator[float]:
        """log P(the rest of each phrase | its first two words)."""
        steps = self.trigram(np.array([*chain.from_iterable(phrases)])).logs.tolist()
        start = 0
        for phrase in phrases:
            yield sum(steps[start : start + len(phrase) - 2])
            start += len(phrase)

    def fit(self, windows: Array) -> Array:
        """For rows of five ids: log P(the last three | the first two)."""
        steps = self.trigram(np.append(windows, (0, 0))).logs
        total: Array = steps.reshape(-1, 5)[:, :3].sum(axis=1)
        return total
