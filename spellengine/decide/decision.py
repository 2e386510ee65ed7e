"""Fix, offer or keep, and write each candidate as its author would have."""

from math import exp
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellengine.decide.kinds import kind_of
from spellengine.edits import GRAMMAR_KINDS, Action, Candidate, Edit
from spellengine.methods import OWN_WORD
from spellengine.model import Model
from spellengine.model.channel import LOG_GOVERNED_SLIP
from spellengine.model.vocabulary import Stratum
from spellengine.options import Dialect, Strictness
from spellengine.passage import Option, Passage, Suspect


class Thresholds(NamedTuple):
    fix: float
    """The least probability of the best candidate at which it is applied."""
    offer: float
    """The least probability of any error at which the writer is asked."""


THRESHOLDS: dict[Strictness, Thresholds] = {
    "careful": Thresholds(fix=0.9, offer=0.6),
    "normal": Thresholds(fix=0.78, offer=0.4),
    "eager": Thresholds(fix=0.4, offer=0.2),
}
# What may be changed in a writer's own message, unasked.
SURE, SURE_KINDS = 0.97, ("typo", "confusion", "spacing", "apostrophe")
# A writer who errs in grammar has often meant something else, so unless a neighbour demands the
# form, the threshold lies this much of the way further to certainty.
GRAMMAR_CAUTION = 0.55
MAX_CANDIDATES = 5
_MARKS: dict[Dialect, int] = {"us": Stratum.US, "gb": Stratum.GB}


class Choice(NamedTuple):
    """An option, by its place among the suspect's, and the candidate that it became."""

    place: int
    candidate: Candidate


def probabilities(log_odds: list[float]) -> list[float]:
    best = max(log_odds)
    weights = [exp(odds - best) for odds in log_odds]
    total = sum(weights)
    return [weight / total for weight in weights]


def choices(model: Model, suspect: Suspect, probabilities: list[float], limit: int) -> list[Choice]:
    """The best candidates, best first. "Colour" and "color" are one, and pool their chances."""
    passage = suspect.passage
    typed = passage.typed(suspect.first, suspect.last)
    pooled: dict[str, tuple[int, float]] = {}
    for place in sorted(range(1, len(probabilities)), key=lambda place: -probabilities[place]):
        word = model.rules.without_dialect(suspect.options[place].text)
        leader, so_far = pooled.get(word, (place, 0.0))
        pooled[word] = leader, so_far + probabilities[place]
    best = sorted(pooled.values(), key=lambda entry: -entry[1])[:limit]
    return [
        Choice(place, _candidate(model, passage, typed, suspect.options[place], probability))
        for place, probability in best
    ]


def _candidate(
    model: Model, passage: Passage, typed: str, option: Option, probability: float
) -> Candidate:
    own, word = passage.request.own_words, option.text
    if written := own._written(word):
        word = written
    elif OWN_WORD in option.origins and (form := own._form(word, model.language)):
        word = form[1]
    else:
        word = _in_dialect(model, passage, typed, word)
    word = model.language.restore(word, typed, "’" in passage.text)
    return Candidate(word, probability, option.origins)


def _in_dialect(model: Model, passage: Passage, typed: str, word: str) -> str:
    """In the dialect asked for; failing that the nearer spelling, or else the passage's own."""
    if passage.request.dialect != "either":
        return model.respelling(word, passage.request.dialect) or word
    for dialect, marks in _MARKS.items():
        if twin := model.respelling(word, dialect):
            used = {model.vocabulary.strata[i] & (Stratum.US | Stratum.GB) for i in passage.ids}
            lead = OSA.distance(typed.lower(), word) - OSA.distance(typed.lower(), twin)
            return twin if lead > 0 or (lead == 0 and used - {0} == {marks}) else word
    return word


def is_in_doubt(suspect: Suspect, probabilities: list[float]) -> bool:
    return 1 - probabilities[0] >= THRESHOLDS[suspect.passage.request.strictness].offer


def decide(model: Model, suspect: Suspect, probabilities: list[float]) -> tuple[Edit, list[int]]:
    """The edit, and the place of each of its candidates among the suspect's options."""
    passage, options = suspect.passage, suspect.options
    ranked = choices(model, suspect, probabilities, MAX_CANDIDATES)
    chance = ranked[0].candidate.probability
    action: Action = "offer" if is_in_doubt(suspect, probabilities) else "keep"
    best = options[ranked[0].place]
    kind, least = kind_of(model, options[0], best), THRESHOLDS[passage.request.strictness].fix
    if kind in GRAMMAR_KINDS and best.channel < LOG_GOVERNED_SLIP:
        least += (1 - least) * GRAMMAR_CAUTION
    if chance >= least:
        action = "fix"
    is_sure = chance >= SURE and kind in SURE_KINDS
    start, end = passage.span(suspect.first, suspect.last)
    candidates = tuple(choice.candidate for choice in ranked)
    typed = passage.text[start:end]
    edit = Edit(start, end, typed, candidates, action, kind, passage.language, is_sure)
    return edit, [choice.place for choice in ranked]
