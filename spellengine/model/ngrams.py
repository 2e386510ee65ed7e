"""A word trigram model with backoff, scored a whole array at a time.

    P(c | a b) = p(a b c)  if stored, else  backoff(a b) · P(c | b)
    P(c | b)   = p(b c)    if stored, else  backoff(b) · p(c)

Kneser-Ney and Good-Turing estimates both take this form.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from spellengine.model.storage import Array, Part
from spellengine.model.tables import VALUE_LIMIT, HashTable

ID_BITS = 20
# A byte holds a natural logarithm in steps of a tenth. Backoff weights can exceed one.
LOG_STEP = 0.1
MAX_LOG_BACKOFF = 5.0
LOG_OF_BYTE = (np.arange(256) * -LOG_STEP).astype(np.float32)
_BACKOFF_OF_BYTE = LOG_OF_BYTE + np.float32(MAX_LOG_BACKOFF)


# On small inputs, arrays are quicker operands than Python's numbers.
_ONE_ID, _TWO_IDS = np.array(ID_BITS), np.array(2 * ID_BITS)
_TRIGRAM_MARK = np.array(1 << 2 * ID_BITS)
_LIMIT = np.array(VALUE_LIMIT, np.uint32)
_FREE_BACKOFF = round(MAX_LOG_BACKOFF / LOG_STEP)


def bigram_keys(first: Array, second: Array) -> Array:
    keys: Array = first << _ONE_ID | second
    return keys


def trigram_keys(first: Array, last_two: Array) -> Array:
    keys: Array = (first << _TWO_IDS | last_two) + _TRIGRAM_MARK
    return keys


def _log_probabilities(values: Array) -> Array:
    """A value's low byte is the probability, and its next the backoff weight."""
    return LOG_OF_BYTE.take(values.astype(np.uint8))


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

    def bigram(self, first: Array, second: Array) -> Array:
        """log P(second | first), for flat int64 arrays."""
        return self._bigram(first, second, self._table.get(bigram_keys(first, second)))[0]

    def bigrams(self, pairs: list[tuple[int, int]]) -> list[float]:
        """`bigram` for a list."""
        values = self._table.values([first << ID_BITS | second for first, second in pairs])
        backoff, unigram = self._backoff_of, self._unigram_of
        return [
            -LOG_STEP
            * (value & 0xFF if value < VALUE_LIMIT else backoff[a] + unigram[b] - _FREE_BACKOFF)
            for value, (a, b) in zip(values, pairs, strict=True)
        ]

    def has_bigram(self, first: int, second: int) -> bool:
        return self._table.values([first << ID_BITS | second])[0] < VALUE_LIMIT

    def stored_trigrams(self, triples: list[tuple[int, ...]], unseen: float) -> Iterator[float]:
        """log P(the last word | the first two), without backing off."""
        values = self._table.values([(a + 1 << ID_BITS | b) << ID_BITS | c for a, b, c in triples])
        return iter([(v & 0xFF) * -LOG_STEP if v < VALUE_LIMIT else unseen for v in values])

    def trigram(self, ids: Array) -> tuple[Array, Array]:
        """log P(word | the two before it) for each of `ids[2:]`, and the order that gave it."""
        first, second = ids[:-1], ids[1:]
        pairs = bigram_keys(first, second)
        values = self._table.get(np.concatenate((pairs, trigram_keys(ids[:-2], pairs[1:]))))
        of_pairs, of_triples = values[: len(pairs)], values[len(pairs) :]

        lower, has_pair = self._bigram(first, second, of_pairs)
        backoff = _BACKOFF_OF_BYTE.take((of_pairs >> 8).astype(np.uint8)) * has_pair
        # A stored trigram has both its bigrams stored; asking for them weeds out false matches.
        has_triple = (of_triples < _LIMIT) & has_pair[:-1] & has_pair[1:]
        stored = _log_probabilities(of_triples)
        order = has_triple.view(np.int8) + has_pair[1:].view(np.int8) + 1
        return np.where(has_triple, stored, backoff[:-1] + lower[1:]), order

    def phrases(self, phrases: list[tuple[int, ...]]) -> Iterator[float]:
        """log P(the rest of each phrase | its first two words)."""
        steps = self.trigram(np.array([*chain.from_iterable(phrases)]))[0].tolist()
        start = 0
        for phrase in phrases:
            yield sum(steps[start : start + len(phrase) - 2])
            start += len(phrase)

    def fit(self, windows: Array) -> Array:
        """For rows of five ids: log P(the last three | the first two)."""
        steps, _ = self.trigram(np.append(windows, (0, 0)))
        total: Array = steps.reshape(-1, 5)[:, :3].sum(axis=1)
        return total

    def _bigram(self, first: Array, second: Array, values: Array) -> tuple[Array, Array]:
        found = values < _LIMIT
        backed_off = _BACKOFF_OF_BYTE.take(self._backoffs.take(first)) + self.unigram(second)
        return np.where(found, _log_probabilities(values), backed_off), found
