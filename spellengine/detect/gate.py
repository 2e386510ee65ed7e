"""The cheap test that most words, and most messages, end at.

A trusted word is suspect only if one of its neighbours (found at training time, with their
channel scores) fits between the words on each side so much better that it might be meant.
"""

import numpy as np

from spellengine.model import Model
from spellengine.model.files import Array

# The least of log P(typed | neighbour) + the bigram model's gain that earns a closer look.
# Errors strike about one word in a hundred, so this stands for odds of some 1 in 300.
MIN_GAIN = -1.0
MIN_JOIN_GAIN = -1.5


class Gate:
    def __init__(self, model: Model) -> None:
        self._ngrams = model.ngrams
        # A row for each target. Its first column is the word itself.
        self._neighbours = model.parts["neighbours"]["ids"]
        self._channel = model.parts["neighbours"]["channel"]

    def rivals(self, reading: list[int], positions: list[int]) -> dict[int, list[int]]:
        """For those of `positions` that are in doubt, the neighbours that put them there."""
        before, words, after = np.array([reading[i - 1 : i + 2] for i in positions]).T
        neighbours = self._neighbours.take(words, axis=0)
        width = neighbours.shape[1]
        fit = self._fit(before.repeat(width), neighbours.ravel(), after.repeat(width))
        fit = fit.reshape(-1, width)
        gain = fit - fit[:, :1] + self._channel.take(words, axis=0)
        rows, columns = (gain > MIN_GAIN).nonzero()
        found: dict[int, list[int]] = {}
        for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
            found.setdefault(positions[row], []).append(neighbours.item(row, column))
        return found

    def might_be_one_word(self, reading: list[int], first: int, joined: int) -> bool:
        before, left, right, after = reading[first - 1 : first + 3]
        steps = self._ngrams.bigram(
            np.array([before, joined, before, left, right]),
            np.array([joined, after, left, right, after]),
        ).tolist()
        return bool(sum(steps[:2]) - sum(steps[2:]) > MIN_JOIN_GAIN)

    def _fit(self, before: Array, words: Array, after: Array) -> Array:
        steps = self._ngrams.bigram(np.concatenate((before, words)), np.concatenate((words, after)))
        fit: Array = steps[: len(words)] + steps[len(words) :]
        return fit
