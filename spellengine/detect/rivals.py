"""The cheap test that most real words, and most messages, end at.

A trusted word is in doubt only if log P(typed | neighbour), plus what the bigram model and the
word classes gain by that neighbour, is high enough. The neighbours were found at training time.
"""

from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from spellengine.model import Model
from spellengine.model.ngrams import LOG_OF_BYTE
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID
from spellengine.passage import Case

# These weights best tell labelled errors from right words, and about one word in seventy passes.
BIGRAM_WEIGHT, CLASS_WEIGHT = 0.6, 0.45
MIN_GAIN = -1.15
# The classes seldom add more than this, so they are not asked about a neighbour further behind.
MAX_CLASS_GAIN = 2.2
# A neighbour's channel score is stored in a byte, counted down from this.
MAX_CHANNEL = 5.0
_NO_NEIGHBOUR = np.array(255, np.uint8)
_CHANNEL_OF_BYTE = LOG_OF_BYTE + np.float32(MAX_CHANNEL)
_AROUND = np.array([[-1], [0], [1]])


class RivalFinder:
    def __init__(self, model: Model) -> None:
        self._model = model
        # A row for each word that can be trusted. Its first column is the word itself.
        self._neighbours = model.parts["neighbours"]["ids"]
        self._channel = model.parts["neighbours"]["channel"]

    def find(self, cases: list[Case]) -> Iterator[tuple[Case, int, list[str]]]:
        """The trusted places that are in doubt, with the neighbours that put them there."""
        reading = [BOUNDARY_ID]  # Two words are read on each side of a place.
        places: list[int] = []
        starts = []
        for case in cases:
            starts.append(start := len(reading))
            places += [start + place for place in case.trusted]
            reading += case.reading
        if not places:
            return
        reading.append(BOUNDARY_ID)
        found: dict[int, list[str]] = {}
        targets, class_gain = self._model.vocabulary.targets, self._model.word_classes.gain
        for row, word, gain in self._promising(np.array(reading), np.array(places)):
            if gain + CLASS_WEIGHT * class_gain(reading, places[row], word) > MIN_GAIN:
                found.setdefault(places[row], []).append(targets[word])
        for place, words in found.items():
            number = bisect_right(starts, place) - 1
            yield cases[number], place - starts[number], words

    def _promising(self, ids: Array, places: Array) -> Iterator[tuple[int, int, float]]:
        """Which of `places`, which neighbour, and what the channel and the bigrams gain by it."""
        typed = ids.take(places + _AROUND)
        channel = self._channel.take(typed[1], axis=0)
        is_neighbour = channel != _NO_NEIGHBOUR
        rows = is_neighbour.nonzero()[0]
        # A column for each phrase of three words: those as typed, then those with a neighbour.
        phrases = np.concatenate((typed, typed.take(rows, axis=1)), axis=1)
        neighbours = self._neighbours.take(typed[1], axis=0)[is_neighbour]
        phrases[1, len(places) :] = neighbours
        steps = self._model.ngrams.bigram(phrases[:2].ravel(), phrases[1:].ravel())
        fit = steps[: phrases.shape[1]] + steps[phrases.shape[1] :]
        gains = (fit[len(places) :] - fit.take(rows)) * BIGRAM_WEIGHT
        gains += _CHANNEL_OF_BYTE.take(channel[is_neighbour])
        cells = (gains > MIN_GAIN - MAX_CLASS_GAIN).nonzero()[0].tolist()
        return ((rows.item(cell), neighbours.item(cell), gains.item(cell)) for cell in cells)
