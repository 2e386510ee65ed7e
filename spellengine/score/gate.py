"""The cheap test for strange words and respacings: the channel, and the bigram model.

A doubt earns a closer look only if some proposal gains enough over what was typed.
"""

from collections.abc import Iterator
from itertools import islice, pairwise
from operator import add

from spellengine.methods import OWN_WORD, RULE
from spellengine.model import Model
from spellengine.model.channel import LOG_SPACING_SLIP
from spellengine.passage import Case, Doubt, Proposal
from spellengine.score.noisy_channel import first_guess

# Errors strike about one word in a hundred, so these stand for odds of some 1 in 150 and 1 in 450.
MIN_GAIN, MIN_STRANGE_GAIN = -0.4, -1.5
# Two words that make one are seldom chance, so they need only fit about as well as one.
MIN_RESPACING_GAIN = LOG_SPACING_SLIP - 0.5
# Wider context seldom makes up for a start this far behind the best candidate.
MAX_LAG = 7.0


def guess(model: Model, case: Case) -> None:
    """Make the case's reading."""
    case.reading = case.passage.ids.copy()
    for doubt in case.strange:
        if doubt.proposals:
            case.reading[doubt.first] = first_guess(model, doubt)[0]


def admit(model: Model, doubts: list[tuple[Case, Doubt]]) -> None:
    """Add each doubt to its case, unless it is idle, and without its hopeless proposals."""
    if not doubts:
        return
    for (case, doubt), steps in zip(doubts, fits(model, doubts), strict=True):
        first, last, typed, proposals = doubt
        its_gains = gains(doubt, steps)
        best = max(its_gains, default=0.0)
        floor = best - MAX_LAG if best > _least_gain(case, doubt) else best
        pairs = zip(proposals, its_gains, strict=True)
        if kept := [p for p, gain in pairs if gain > floor or is_vouched_for(p)]:
            case.doubts += (Doubt(first, last, typed, kept),)


def fits(model: Model, doubts: list[tuple[Case, Doubt]]) -> Iterator[list[float]]:
    """For each doubt, the bigrams' steps into and out of each reading, "as typed" first."""
    pairs: list[tuple[int, int]] = []
    inner: dict[int, tuple[int, ...]] = {}
    for case, (first, last, typed, proposals) in doubts:
        before, after = case.reading[first - 1], case.reading[last + 1]
        for _, ids, _, _ in (typed, *proposals):
            if len(ids) > 1:
                inner[len(pairs)] = ids
            pairs += (before, ids[0]), (ids[-1], after)
    steps = model.ngrams.bigrams(pairs + [pair for ids in inner.values() for pair in pairwise(ids)])
    # The steps within a reading of several words count as the way into it.
    within, start = iter(steps[len(pairs) :]), 0
    for at, ids in inner.items():
        steps[at] += sum(islice(within, len(ids) - 1))
    for _, doubt in doubts:
        yield steps[start : (start := start + 2 + 2 * len(doubt.proposals))]


def gains(doubt: Doubt, steps: list[float]) -> list[float]:
    """The log odds of each proposal against what was typed, given that there is an error."""
    as_typed = doubt.typed.channel + steps[0] + steps[1]
    its_fits = map(add, steps[2::2], steps[3::2])
    return [p.channel + fit - as_typed for p, fit in zip(doubt.proposals, its_fits, strict=True)]


def is_vouched_for(proposal: Proposal) -> bool:
    return RULE in proposal.origins or OWN_WORD in proposal.origins


def _least_gain(case: Case, doubt: Doubt) -> float:
    if doubt.first < doubt.last:
        return MIN_RESPACING_GAIN
    return MIN_STRANGE_GAIN if doubt.first in case.passage.strange else MIN_GAIN
