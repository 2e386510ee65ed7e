"""The cheap test that most words, and most messages, end at.

A reading earns a closer look only if log P(typed | reading), plus what the bigram model gains
by it, is high enough. Every trusted word is tested against its neighbours, which were found at
training time, in one batch.
"""

import numpy as np

from spellengine.model import Model
from spellengine.model.ngrams import LOG_OF_BYTE
from spellengine.passage import Doubt, Proposal
from spellengine.propose.proposer import OWN_WORD, RULE
from spellengine.score.channel import LOG_SPACING_SLIP

# Errors strike about one word in a hundred, so these stand for odds of some 1 in 150 and 1 in 450.
MIN_GAIN, MIN_UNTRUSTED_GAIN = -0.4, -1.5
# Two words that make one are seldom chance, so they need only fit about as well as one.
MIN_RESPACING_GAIN = LOG_SPACING_SLIP - 0.5
# Wider context seldom makes up for a start this far behind the best candidate.
MAX_LAG = 8.0
# A neighbour's channel score is stored in a byte, counted down from this. 255 is no neighbour.
MAX_CHANNEL = 5.0
_CHANNEL_OF_BYTE = np.append(LOG_OF_BYTE[:-1] + np.float32(MAX_CHANNEL), np.float32("-inf"))


class Gate:
    def __init__(self, model: Model) -> None:
        self._model = model
        # A row for each target. Its first column is the word itself.
        self._neighbours = model.parts["neighbours"]["ids"]
        self._channel = model.parts["neighbours"]["channel"]

    def rivals(self, reading: list[int], positions: list[int]) -> dict[int, list[str]]:
        """For those trusted `positions` that are in doubt, the neighbours that put them there."""
        ids, places = np.array(reading), np.array(positions)
        words = ids.take(places)
        neighbours = self._neighbours.take(words, axis=0)
        # Axes: first or second word of a bigram; the bigram before or after; position; neighbour.
        pairs = np.empty((2, 2, *neighbours.shape), np.int64)
        pairs[0, 0] = ids.take(places - 1)[:, None]
        pairs[0, 1] = pairs[1, 0] = neighbours
        pairs[1, 1] = ids.take(places + 1)[:, None]
        steps = self._model.ngrams.bigram(pairs[0].ravel(), pairs[1].ravel())
        before, after = steps.reshape(pairs[0].shape)
        fit = before + after
        gain = fit - fit[:, :1] + _CHANNEL_OF_BYTE.take(self._channel.take(words, axis=0))

        found: dict[int, list[str]] = {}
        targets, width = self._model.vocabulary.targets, neighbours.shape[1]
        for cell in (gain.ravel() > MIN_GAIN).nonzero()[0].tolist():
            found.setdefault(positions[cell // width], []).append(targets[neighbours.item(cell)])
        return found

    def sift(
        self, reading: list[int], doubts: list[Doubt], least_gains: list[float]
    ) -> list[Doubt]:
        """The doubts whose best proposal has the least gain, without their hopeless proposals."""
        model = self._model
        typed_ids = [model.vocabulary.reading_of(doubt.typed) for doubt in doubts]
        phrases = [
            (reading[doubt.first - 1], *ids, reading[doubt.last + 1])
            for doubt, as_typed in zip(doubts, typed_ids, strict=True)
            for ids in (as_typed, *[proposal.ids for proposal in doubt.proposals])
        ]
        fits = iter(model.ngrams.phrases(phrases, order=2))
        passed = []
        for doubt, ids, least in zip(doubts, typed_ids, least_gains, strict=True):
            as_typed = next(fits) + model.spelling(doubt.typed, ids)
            gains = [proposal.channel + next(fits) - as_typed for proposal in doubt.proposals]
            best = max(gains)
            floor = best - MAX_LAG if best > least else best
            if kept := [
                p
                for p, gain in zip(doubt.proposals, gains, strict=True)
                if gain > floor or _is_vouched_for(p)
            ]:
                passed.append(doubt._replace(proposals=kept))
        return passed


def _is_vouched_for(proposal: Proposal) -> bool:
    return RULE in proposal.origins or OWN_WORD in proposal.origins
