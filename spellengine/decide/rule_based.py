"""Fixes that need no context: the dialect asked for, capitals, hyphens, an own word's accents."""

import re
from collections.abc import Iterator

from spellengine.edits import Explanation, Kind
from spellengine.language import normal_form
from spellengine.methods import RULE
from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, ORDINARY, Stratum
from spellengine.options import Request
from spellengine.passage import Passage

# A rarer name in lower case is as likely a misspelling of something else.
MIN_NAME_ZIPF = 3.6
# Alone, a letter may also number an item or begin an abbreviation: (i), i.e.
_AFTER_A_LABEL = re.compile(r"\)|[.-]\w")
# So many characters beyond a passage's words may tell whether one wants a hyphen.
_HYPHEN_CONTEXT = 12
_SWAP_HYPHEN = str.maketrans("- ", " -")


def apply(model: Model, passages: list[Passage]) -> None:
    for passage in passages:
        passage.findings = _fixes(model, passage)


def _fixes(model: Model, passage: Passage) -> tuple[Explanation, ...]:
    request = passage.request
    found: list[tuple[int, str, Kind]] = []
    if request.own_words:
        found += [(i, word, "accent") for i, word in _own_accents(model, passage)]
    if request.dialect != "either":
        found += [(i, word, "dialect") for i, word in _respellings(model, passage)]
    if request.grammar and model.language.checks_capitals:
        found += [(i, word, "capital") for i, word in _capitals(model, passage)]
    findings = [
        Explanation._of_rule(passage.text, passage.span(i, i), word, kind, passage.language)
        for i, word, kind in found
        if word != passage.typed(i, i)
        and not (request.replacements and request.replacements.bars(word))
    ]
    return (*findings, *(_hyphens(model, passage) if model.language.checks_hyphens else ()))


def in_dialect(model: Model, typed: str, request: Request) -> str:
    """A right word, in the dialect that was asked for."""
    word = model.respelling(normal_form(typed), request.dialect)
    if not word or typed in request.own_words + request.accepted_words:
        return typed
    return model.language.restore(word, typed)


def _respellings(model: Model, passage: Passage) -> Iterator[tuple[int, str]]:
    for i in passage.editable:
        typed = passage.typed(i, i)
        # A capital inside a sentence marks a name: Pearl Harbor, the Labour Party.
        if not typed.istitle() or passage.ids[i - 1] == BOUNDARY_ID:
            yield i, in_dialect(model, typed, passage.request)


def _own_accents(model: Model, passage: Passage) -> Iterator[tuple[int, str]]:
    """An own word that lacks only its accents is meant, though the model may know it without."""
    for i in passage.unknown:
        if word := passage.request.own_words._accented(passage.words[i]):
            yield i, model.language.restore(word, passage.typed(i, i))


def _capitals(model: Model, passage: Passage) -> Iterator[tuple[int, str]]:
    text, strata, editable = passage.text, model.vocabulary.strata, set(passage.editable)
    for i, word in enumerate(passage.words):
        start, end = passage.span(i, i)
        typed, bits = text[start:end], strata[passage.ids[i]]
        if i in editable and typed.islower():
            is_name = bits & Stratum.TITLED and not bits & (Stratum.CORE | Stratum.CHAT)
            is_name = is_name and model.vocabulary.zipf(passage.ids[i]) >= MIN_NAME_ZIPF
            is_pronoun = word.partition("'")[0] in model.language.capitalised_words
            if is_name or (is_pronoun and not _AFTER_A_LABEL.match(text, end)):
                yield i, typed[0].upper() + typed[1:]
        elif _has_held_shift(typed) and bits & (ORDINARY | Stratum.TITLED):
            is_abbreviation = typed[2:] == "s" and bool(
                bits & Stratum.PROPER or not bits & Stratum.CORE
            )
            if not is_abbreviation and typed not in passage.request.own_words:
                yield i, typed.capitalize()


def _hyphens(model: Model, passage: Passage) -> Iterator[Explanation]:
    if not passage.editable:
        return
    offset, end = passage.span(passage.editable[0], passage.editable[-1])
    offset = max(offset - _HYPHEN_CONTEXT, 0)
    replacements = passage.request.replacements
    around = passage.text[offset : end + _HYPHEN_CONTEXT]
    for start, stop in (
        *model.language.lost_hyphens(around),
        *model.language.stray_hyphens(around),
    ):
        start, stop = start + offset, stop + offset
        word = passage.text[start:stop].translate(_SWAP_HYPHEN)
        is_open = sum(start <= passage.starts[i] < stop for i in passage.editable) == 2
        if is_open and not (replacements and replacements.bars(word)):
            yield Explanation._of_rule(
                passage.text, (start, stop), word, "spacing", passage.language, RULE
            )


def _has_held_shift(typed: str) -> bool:
    return typed[:3].isalpha() and typed[:2].isupper() and typed[2:].islower()
