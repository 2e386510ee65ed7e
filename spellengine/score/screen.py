"""Guess from cheap evidence what the reranker would say, and spare it the idle doubts.

The screen is a small network that learned from the reranker's own verdicts. It decides nothing but
which doubts are dropped unread.
"""

from math import exp

import numpy as np

from spellengine.methods import CONVERSATION
from spellengine.model import Model
from spellengine.model.network import Network
from spellengine.model.storage import Array
from spellengine.options import Strictness
from spellengine.passage import Case, Doubt, Proposal
from spellengine.score.gate import is_vouched_for
from spellengine.score.glimpse import FEATURES, Glimpse

# The least log odds of a fix or an offer at which a doubt is kept.
LEAST_ODDS: dict[Strictness, float] = {"careful": -3.3, "normal": -3.3, "eager": -5.0}
_OF_NOISY_CHANNEL = np.array([list(FEATURES).index(x) for x in ("strange", "channel", "gain")])


class Screen:
    def __init__(self, model: Model) -> None:
        self.glimpse = Glimpse(model)
        self._weights = model.weights
        part = model.parts.get("screen")
        self._network = part and Network(part, list(FEATURES), set(), set())

    def sift(self, cases: list[Case]) -> None:
        """A model without a screen keeps every doubt."""
        if not self._network or not (asked := droppable(cases)):
            return
        rows = self.glimpse.rows(asked)
        for number, odds in enumerate(self._network.log_odds(rows).tolist()):
            case, doubt = asked[number]
            if odds < LEAST_ODDS[case.passage.request.strictness]:
                case.doubts = tuple([other for other in case.doubts if other is not doubt])
                if case.doubts:  # The reranker asks how doubtful their company is.
                    case.passage.dropped += ((doubt.first, doubt.last, self._chance(rows[number])),)

    def _chance(self, row: Array) -> float:
        """Of an error, by the noisy channel."""
        is_strange, channel, gain = row.take(_OF_NOISY_CHANNEL).tolist()
        prior = self._weights.other_word if is_strange else self._weights.real_word
        return 1 / (1 + exp(-prior - channel - self._weights.language * (gain - channel)))


def droppable(cases: list[Case]) -> list[tuple[Case, Doubt]]:
    return [
        (case, doubt)
        for case in cases
        for doubt in case.doubts
        if not any(map(_is_spoken_for, doubt.proposals))
        # In a crowd, nearly all the strange words would pass.
        and not (case.passage.is_crowded and doubt.first in case.passage.strange)
    ]


def _is_spoken_for(proposal: Proposal) -> bool:
    return is_vouched_for(proposal) or CONVERSATION in proposal.origins
