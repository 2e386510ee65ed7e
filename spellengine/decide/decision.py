"""Fix, offer or keep, and write each candidate as its author would have."""

from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellengine.edits import Action, Candidate, Edit, Explanation
from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.options import Dialect, Strictness
from spellengine.passage import Option, Passage, Suspect
from spellengine.text.spelling import fold, restore


class Thresholds(NamedTuple):
    fix: float
    """The least probability of the best candidate at which it is applied."""
    offer: float
    """The least probability of any error at which the writer is asked."""


THRESHOLDS: dict[Strictness, Thresholds] = {
    "careful": Thresholds(fix=0.9, offer=0.6),
    "normal": Thresholds(fix=0.75, offer=0.4),
    "eager": Thresholds(fix=0.4, offer=0.2),
}
MAX_CANDIDATES = 5
_MARKS: dict[Dialect, Stratum] = {"us": Stratum.US, "gb": Stratum.GB}


class Choice(NamedTuple):
    """An option, by its place among the suspect's, and the candidate that it became."""

    place: int
    candidate: Candidate


def choices(
    model: Model, passage: Passage, suspect: Suspect, probabilities: list[float], limit: int
) -> list[Choice]:
    """The best candidates, best first. "Colour" and "color" are one, and pool their chances."""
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
    word = passage.own_words._written(option.text) or _in_dialect(
        model, passage, typed, option.text
    )
    return Candidate(restore(word, typed, passage.is_curly), probability, option.origins)


def _in_dialect(model: Model, passage: Passage, typed: str, word: str) -> str:
    """In the dialect asked for; failing that, in the passage's own, if that is no further off."""
    if passage.dialect != "either":
        return model.respelling(word, passage.dialect) or word
    for dialect, marks in _MARKS.items():
        if twin := model.respelling(word, dialect):
            used = {model.vocabulary.strata[i] & (Stratum.US | Stratum.GB) for i in passage.ids}
            is_as_near = OSA.distance(fold(typed), twin) <= OSA.distance(fold(typed), word)
            return twin if used - {0} == {marks} and is_as_near else word
    return word


def is_in_doubt(probabilities: list[float], strictness: Strictness) -> bool:
    return 1 - probabilities[0] >= THRESHOLDS[strictness].offer


def decide(
    model: Model,
    passage: Passage,
    suspect: Suspect,
    probabilities: list[float],
    strictness: Strictness,
) -> tuple[Edit, list[int]]:
    """The edit, and the place of each of its candidates among the suspect's options."""
    best, *others = choices(model, passage, suspect, probabilities, MAX_CANDIDATES)
    action: Action = "offer" if is_in_doubt(probabilities, strictness) else "keep"
    if best.candidate.probability >= THRESHOLDS[strictness].fix:
        action = "fix"
    start, end = passage.span(suspect.first, suspect.last)
    candidates = tuple(choice.candidate for choice in (best, *others))
    edit = Edit(start, end, passage.text[start:end], candidates, action)
    return edit, [choice.place for choice in (best, *others)]


def dialect_fixes(model: Model, passage: Passage, positions: list[int]) -> list[Explanation]:
    """Where the writer has asked for one dialect, the other's spellings are certain errors."""
    found = []
    for i in positions if passage.dialect != "either" else ():
        token, typed = passage.tokens[i], passage.typed(i, i)
        # A capital inside a sentence marks a name: Pearl Harbor, the Labour Party.
        is_name = typed.istitle() and passage.ids[i - 1] != BOUNDARY_ID
        if not is_name and (word := model.respelling(token.word, passage.dialect)):
            candidate = Candidate(restore(word, typed, passage.is_curly), 1.0, ("dialect",))
            edit = Edit(token.start, token.end, typed, (candidate,), "fix")
            found.append(Explanation(edit, 0.0, ({},)))
    return found


def settled(explanations: list[Explanation]) -> list[Explanation]:
    """In order, with the edits that lost to an overlapping one marked as kept."""
    winners = without_overlaps([e.edit for e in explanations if e.edit.action != "keep"])
    return [
        e if e.edit in winners else replace(e, edit=replace(e.edit, action="keep"))
        for e in sorted(explanations, key=lambda e: (e.edit.start, e.edit.end))
    ]


def without_overlaps(edits: list[Edit]) -> list[Edit]:
    """Where "pack ge" and "ge" compete, a fix beats an offer, and then the longer edit wins."""
    kept: list[Edit] = []
    for edit in sorted(edits, key=_precedence):
        if all(edit.end <= other.start or edit.start >= other.end for other in kept):
            kept.append(edit)
    return sorted(kept, key=lambda edit: edit.start)


def _precedence(edit: Edit) -> tuple[bool, bool, float]:
    return edit.action != "fix", " " not in edit.typed, -edit.best.probability
