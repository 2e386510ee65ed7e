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
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.passage import Case

# These weights best tell labelled errors from right words, and about one word in seventy passes.
BIGRAM_WEIGHT, CLASS_WEIGHT = 0.6, 0.45
MIN_GAIN = -1.15
# The classes seldom add more than this, so they are not asked about a neighbour further behind.
MAX_CLASS_GAIN = 2.2
# A neighbour's channel score is stored in a byte, counted down from this.
MAX_CHANNEL = 5.0
_NO_NEIGHBOUR = np.array(255, np.uint8)
# The gains are added up in the bigrams' units, which saves numpy a pass.
_CHANNEL_OF_BYTE = (LOG_OF_BYTE + np.float32(MAX_CHANNEL)) / np.float32(BIGRAM_WEIGHT)
_LEAST_PROMISE = np.array((MIN_GAIN - MAX_CLASS_GAIN) / BIGRAM_WEIGHT, np.float32)
_ONE = np.array(1)


class RivalFinder:
    def __init__(self, model: Model) -> None:
        self._model = model
        # A row for each word that can be trusted. Its first column is the word itself.
        self._neighbours = model.parts["neighbours"]["ids"]
        self._channel = model.parts["neighbours"]["channel"]

    def find(self, cases: list[Case]) -> Iterator[tuple[Case, int, list[str]]]:
        """The trusted places that are in doubt, with the neighbours that put them there."""
        reading = [BOUNDARY_ID]  # Two words are read on each side of a place.
        starts = []
        for case in cases:
            starts.append(len(reading))
            reading += case.reading
        reading.append(BOUNDARY_ID)

        found: dict[int, list[str]] = {}
        targets, class_gain = self._model.vocabulary.targets, self._model.word_classes.gain
        for at, word, gain in self._promising(np.array(reading)):
            if gain + CLASS_WEIGHT * class_gain(reading, at, word) > MIN_GAIN:
                found.setdefault(at, []).append(targets[word])
        for at, words in found.items():
            number = bisect_right(starts, at) - 1
            case, place = cases[number], at - starts[number]
            is_trusted = self._model.vocabulary.strata[case.passage.ids[place]] & Stratum.TRUSTED
            if is_trusted and place in case.passage.places:
                yield case, place, words

    def _promising(self, ids: Array) -> Iterator[tuple[int, int, float]]:
        """Where in `ids`, which neighbour, and what the channel and the bigrams gain by it."""
        channel = self._channel.take(ids, 0, mode="clip")
        is_neighbour = channel != _NO_NEIGHBOUR
        places = is_neighbour.nonzero()[0]
        words = self._neighbours.take(ids, 0, mode="clip")[is_neighbour]
        # One look-up for the bigrams as typed, those that a neighbour ends, and those it begins.
        firsts, seconds, before, count = ids[:-1], ids[1:], places - _ONE, len(places)
        steps = self._model.ngrams.bigram(
            np.concatenate((firsts.take(before), words, firsts)),
            np.concatenate((words, seconds.take(places), seconds)),
        )
        gains = steps[:count] + steps[count : 2 * count]
        gains -= (steps[2 * count : -1] + steps[2 * count + 1 :]).take(before)
        gains += _CHANNEL_OF_BYTE.take(channel[is_neighbour])
        for cell in (gains > _LEAST_PROMISE).nonzero()[0].tolist():
            yield places.item(cell), words.item(cell), BIGRAM_WEIGHT * gains.item(cell)
