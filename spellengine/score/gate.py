"""The cheap test for strange words and respacings: the channel, and the bigram model.

A doubt earns a closer look only if some proposal gains enough over what was typed.
"""

from collections.abc import Iterable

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


def sifted(model: Model, case: Case, doubts: Iterable[Doubt]) -> list[Doubt]:
    """Without the idle doubts, and the others' hopeless proposals."""
    passed = []
    for doubt in doubts:
        first, last, typed, proposals = doubt
        its_gains = _gains(model, case, doubt)
        best = max(its_gains, default=0.0)
        floor = best - MAX_LAG if best > _least_gain(case, doubt) else best
        pairs = zip(proposals, its_gains, strict=True)
        if kept := [p for p, gain in pairs if gain > floor or is_vouched_for(p)]:
            passed.append(Doubt(first, last, typed, kept))
    return passed


def _gains(model: Model, case: Case, doubt: Doubt) -> list[float]:
    """The log odds of each proposal against what was typed, given that there is an error."""
    between, ids = model.ngrams.between, model.vocabulary.reading_of(doubt.typed)
    before, after = case.reading[doubt.first - 1], case.reading[doubt.last + 1]
    as_typed = sum(between(before, ids, after)) + model.spelling(doubt.typed, ids)
    return [p.channel + sum(between(before, p.ids, after)) - as_typed for p in doubt.proposals]


def is_vouched_for(proposal: Proposal) -> bool:
    return RULE in proposal.origins or OWN_WORD in proposal.origins


def _least_gain(case: Case, doubt: Doubt) -> float:
    if doubt.first < doubt.last:
        return MIN_RESPACING_GAIN
    return MIN_STRANGE_GAIN if doubt.first in case.passage.strange else MIN_GAIN
