"""The cheap test for strange words and respacings: the channel, and the bigram model.

A doubt earns a closer look only if some proposal gains enough over what was typed.
"""

from collections.abc import Iterator
from itertools import pairwise

from spellengine.methods import OWN_WORD, RULE
from spellengine.model import Model
from spellengine.model.channel import LOG_SPACING_SLIP
from spellengine.passage import Case, Doubt, Passage, Proposal
from spellengine.score.noisy_channel import first_guess

# Errors strike about one word in a hundred, so these stand for odds of some 1 in 150 and 1 in 450.
MIN_GAIN, MIN_STRANGE_GAIN = -0.4, -1.5
# Two words that make one are seldom chance, so they need only fit about as well as one.
MIN_RESPACING_GAIN = LOG_SPACING_SLIP - 0.5
# Wider context seldom makes up for a start this far behind the best candidate.
MAX_LAG = 7.0


def guess(model: Model, passage: Passage, strange: list[Doubt]) -> list[int]:
    """The ids, with a first guess for each strange word."""
    reading = passage.ids.copy()
    for doubt in strange:
        if doubt.proposals:
            reading[doubt.first] = first_guess(model, doubt)[0]
    return reading


def admit(model: Model, doubts: list[tuple[Case, Doubt]]) -> None:
    """Add each doubt to its case, unless it is idle, and without its hopeless proposals."""
    for (case, doubt), steps in zip(doubts, _steps(model, doubts), strict=True):
        first, last, typed, proposals, _ = doubt
        its_gains = gains(doubt, steps)
        best = max(its_gains)
        floor = best - MAX_LAG if best > _least_gain(case, doubt) else best
        kept, kept_steps = [], steps[:2]
        for at, proposal in enumerate(proposals):
            if its_gains[at] > floor or is_vouched_for(proposal):
                kept.append(proposal)
                kept_steps += steps[2 * at + 2 : 2 * at + 4]
        if kept:
            case.doubts += (Doubt(first, last, typed, kept, kept_steps),)


def gains(doubt: Doubt, steps: list[float]) -> list[float]:
    """The log odds of each proposal against what was typed, given that there is an error."""
    as_typed = doubt.typed.channel + steps[0] + steps[1]
    return [
        proposal.channel + steps[2 * at] + steps[2 * at + 1] - as_typed
        for at, proposal in enumerate(doubt.proposals, 1)
    ]


def _steps(model: Model, doubts: list[tuple[Case, Doubt]]) -> Iterator[list[float]]:
    """The steps within a reading of several words count as the way into it."""
    firsts: list[int] = []
    seconds: list[int] = []
    inner = []
    for case, (first, last, typed, proposals, _) in doubts:
        before, after = case.reading[first - 1], case.reading[last + 1]
        for reading in (typed, *proposals):
            ids = reading.ids
            if len(ids) > 1:
                inner += [(len(firsts), *pair) for pair in pairwise(ids)]
            firsts += before, ids[-1]
            seconds += ids[0], after
    steps = model.ngrams.bigrams(firsts + [x[1] for x in inner], seconds + [x[2] for x in inner])
    for (at, _, _), step in zip(inner, steps[len(firsts) :], strict=True):
        steps[at] += step
    start = 0
    for _, doubt in doubts:
        yield steps[start : (start := start + 2 + 2 * len(doubt.proposals))]


def is_vouched_for(proposal: Proposal) -> bool:
    return RULE in proposal.origins or OWN_WORD in proposal.origins


def _least_gain(case: Case, doubt: Doubt) -> float:
    if doubt.first < doubt.last:
        return MIN_RESPACING_GAIN
    return MIN_STRANGE_GAIN if doubt.first in case.passage.strange else MIN_GAIN
