"""The cheap test that most real words, and most messages, end at.

A trusted word is in doubt only if log P(typed | neighbour), plus what the bigram model and the
word classes gain by that neighbour, is high enough. The neighbours were found at training time.
"""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spellengine.model import Model
from spellengine.model.ngrams import LOG_OF_BYTE, LOG_STEP
from spellengine.model.shortlists import MAX_CHANNEL
from spellengine.model.storage import Array
from spellengine.model.tables import FEW_KEYS
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.passage import Case

# These weights best tell labelled errors from right words, and about one word in fifty passes.
BIGRAM_WEIGHT, CLASS_WEIGHT = 0.6, 0.45
MIN_GAIN = -1.0
# The classes seldom add more than this, so they are not asked about a neighbour further behind.
MAX_CLASS_GAIN = 2.2
# Let through by numpy, so that its rounding decides nothing.
_ROUNDING = 0.001
_NO_NEIGHBOUR = np.array(255, np.uint8)
_CHANNEL_OF_BYTE = LOG_OF_BYTE + np.float32(MAX_CHANNEL)
# For each channel score, how many of the bigrams' steps a neighbour must save to be asked about.
_STEP = BIGRAM_WEIGHT * LOG_STEP
_MUST_SAVE = np.floor((MIN_GAIN - MAX_CLASS_GAIN - _CHANNEL_OF_BYTE) / _STEP).astype(np.int16)
_WINDOW = np.arange(-1, 4)


class _Cells(NamedTuple):
    """One for each neighbour of each word."""

    before: Array
    """The place of the word before it."""
    words: Array
    channel: Array
    saved: Array
    """How much less its two bigrams cost than those that were typed."""
    costs: Array
    """Of the bigrams that the neighbours end, then of those they begin, then of those typed."""


class RivalFinder:
    def __init__(self, model: Model) -> None:
        self._model = model
        # A row for each word that can be trusted.
        self._neighbours = model.parts["neighbours"]["ids"]
        self._channel = model.parts["neighbours"]["channel"]
        self._width = np.array(self._channel.shape[1])

    def find(self, cases: list[Case]) -> Iterator[tuple[Case, int, str, list[float]]]:
        """Each neighbour that puts a trusted place in doubt, with the `steps` of that doubt."""
        reading = [BOUNDARY_ID]  # Two words are read on each side of a place.
        starts = []
        for case in cases:
            starts.append(len(reading))
            reading += case.reading
        reading.append(BOUNDARY_ID)

        ids = np.array(reading, np.int64)
        before, words, channel, saved, costs = cells = self._cells(ids)
        promising = (saved > _MUST_SAVE.take(channel)).nonzero()[0]
        if len(promising) > FEW_KEYS:  # Then numpy is the quicker way to be rid of most.
            promising = promising[self._gains(ids, cells, promising) > MIN_GAIN - _ROUNDING]
        vocabulary, class_gain = self._model.vocabulary, self._model.word_classes.gain
        for cell in promising.tolist():
            at, word = before.item(cell) + 1, words.item(cell)
            gain = MAX_CHANNEL - LOG_STEP * channel.item(cell) + _STEP * saved.item(cell)
            if gain + CLASS_WEIGHT * class_gain(reading, at, word) > MIN_GAIN:
                number = bisect_right(starts, at) - 1
                case, place = cases[number], at - starts[number]
                is_trusted = vocabulary.strata[case.passage.ids[place]] & Stratum.TRUSTED
                if is_trusted and place in case.passage.places:
                    typed = 2 * len(words) + at
                    bigrams = typed - 1, typed, cell, len(words) + cell
                    steps = [costs.item(each) * -LOG_STEP for each in bigrams]
                    yield case, place, vocabulary.targets[word], steps

    def _cells(self, ids: Array) -> _Cells:
        firsts, seconds = ids[:-1], ids[1:]
        channel = self._channel.take(seconds, 0, mode="clip")
        cells = (channel != _NO_NEIGHBOUR).ravel().nonzero()[0]
        words = self._neighbours.take(seconds, 0, mode="clip").take(cells)
        before, count = cells // self._width, len(cells)
        costs = self._model.ngrams.costs(
            np.concatenate((firsts.take(before), words, firsts)),
            np.concatenate((words, ids[2:].take(before), seconds)),
        )
        saved = (costs[2 * count : -1] + costs[2 * count + 1 :]).take(before)
        saved -= costs[:count]
        saved -= costs[count : 2 * count]
        return _Cells(before, words, channel.take(cells), saved, costs)

    def _gains(self, ids: Array, cells: _Cells, among: Array) -> Array:
        """What `find` works out for one cell at a time."""
        before, words, channel, saved = (column.take(among) for column in cells[:4])
        windows = ids.take(before[:, None] + _WINDOW)
        replaced = windows.copy()
        replaced[:, 2] = words
        steps = self._model.word_classes.fit(
            np.concatenate((windows, replaced, windows[:1])).ravel()
        )
        as_typed, others = steps[:-3].reshape(2, -1, len(_WINDOW))[:, :, :3].sum(axis=2)
        gains: Array = _CHANNEL_OF_BYTE.take(channel) + _STEP * saved
        gains += CLASS_WEIGHT * (others - as_typed)
        return gains
