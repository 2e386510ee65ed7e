"""The cheap test that most real words, and most messages, end at.

A trusted word is in doubt only if log P(typed | neighbour), plus what the bigram model and the
word classes gain by that neighbour, is high enough. The neighbours were found at training time.
"""

from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from spellengine.model import Model
from spellengine.model.ngrams import LOG_OF_BYTE, LOG_STEP
from spellengine.model.shortlists import MAX_CHANNEL
from spellengine.model.storage import Array
from spellengine.model.tables import FEW_KEYS
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.passage import Case

# These weights best tell labelled errors from right words, and about one word in seventy passes.
BIGRAM_WEIGHT, CLASS_WEIGHT = 0.6, 0.45
MIN_GAIN = -1.15
# The classes seldom add more than this, so they are not asked about a neighbour further behind.
MAX_CLASS_GAIN = 2.2
_NO_NEIGHBOUR = np.array(255, np.uint8)
# The gains are added up in the bigrams' steps, which saves numpy a pass.
_STEP = BIGRAM_WEIGHT * LOG_STEP
_CHANNEL_OF_BYTE = (LOG_OF_BYTE + np.float32(MAX_CHANNEL)) / np.float32(_STEP)
_LEAST_PROMISE = np.array((MIN_GAIN - MAX_CLASS_GAIN) / _STEP, np.float32)
_ROUNDING = 0.001
_ONE, _AROUND = np.array(1), np.arange(-2, 3)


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
        places, words, gains, costs = self._weigh(ids)
        vocabulary, class_gain = self._model.vocabulary, self._model.word_classes.gain
        promising = (gains > _LEAST_PROMISE).nonzero()[0]
        if len(promising) > FEW_KEYS:  # Then numpy is the quicker way to be rid of most.
            by_class = self._class_gains(ids, places.take(promising), words.take(promising))
            wholes = _STEP * gains.take(promising) + CLASS_WEIGHT * by_class
            promising = promising[wholes > MIN_GAIN - _ROUNDING]
        for cell in promising.tolist():
            at, word = places.item(cell), words.item(cell)
            if _STEP * gains.item(cell) + CLASS_WEIGHT * class_gain(reading, at, word) > MIN_GAIN:
                number = bisect_right(starts, at) - 1
                case, place = cases[number], at - starts[number]
                is_trusted = vocabulary.strata[case.passage.ids[place]] & Stratum.TRUSTED
                if is_trusted and place in case.passage.places:
                    typed = 2 * len(words) + at
                    cells = typed - 1, typed, cell, len(words) + cell
                    steps = [costs.item(each) * -LOG_STEP for each in cells]
                    yield case, place, vocabulary.targets[word], steps

    def _weigh(self, ids: Array) -> tuple[Array, Array, Array, Array]:
        """For each neighbour: where in `ids`, which word, and its gain by channel and bigrams.

        Last come the costs of the bigrams that they end, of those they begin, and of those typed.
        """
        channel = self._channel.take(ids, 0, mode="clip")
        cells = (channel != _NO_NEIGHBOUR).ravel().nonzero()[0]
        places, words = cells // self._width, self._neighbours.take(ids, 0, mode="clip").take(cells)
        firsts, seconds, before, count = ids[:-1], ids[1:], places - _ONE, len(places)
        costs = self._model.ngrams.costs(
            np.concatenate((firsts.take(before), words, firsts)),
            np.concatenate((words, seconds.take(places), seconds)),
        )
        saved = (costs[2 * count : -1] + costs[2 * count + 1 :]).take(before)
        saved -= costs[:count]
        saved -= costs[count : 2 * count]
        gains = _CHANNEL_OF_BYTE.take(channel.take(cells)) + saved
        return places, words, gains, costs

    def _class_gains(self, ids: Array, places: Array, words: Array) -> Array:
        windows = ids.take(places[:, None] + _AROUND)
        replaced = windows.copy()
        replaced[:, 2] = words
        steps = self._model.word_classes.fit(
            np.concatenate((windows, replaced, windows[:1])).ravel()
        )
        as_typed, others = steps[:-3].reshape(2, -1, len(_AROUND))[:, :, :3].sum(axis=2)
        gains: Array = others - as_typed
        return gains
