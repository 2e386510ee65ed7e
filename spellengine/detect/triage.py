"""Sort a passage's words: not to be touched, trusted, or strange."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from spellengine.dictionary import Dictionary
from spellengine.language import DEFAULT_LANGUAGE
from spellengine.language.base import Language
from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, ORDINARY, UNKNOWN_ID, Stratum
from spellengine.passage import MARKER_SET, Passage, Tokens

# For each word that is no everyday one; and how near two of those may be in a foreign phrase.
MIN_NATIVE_WORDS, MAX_FOREIGN_GAP = 5, 2
_TRUSTED, _EVERYDAY = int(Stratum.TRUSTED), Stratum.CORE | Stratum.COMMON
_USUAL = Stratum.CORE | Stratum.TRUSTED
_NATIVE_OR_BORROWED = ORDINARY | Stratum.BORROWED
_NAME_OR_SLIP = Stratum.NAME | Stratum.MISSPELLING


def sort_tokens(
    model: Model, tokens: Tokens, ids: list[int], own: Dictionary, among: Iterable[int] | None
) -> tuple[list[int], list[int]]:
    """A passage's `places` and `unusual`. A foreign letter (café) or a loan is meant."""
    language, strata, words = model.language, model.vocabulary.strata, tokens.words
    places = [i for i, word in enumerate(words) if word not in MARKER_SET]
    unusual = [i for i in places if strata[ids[i]] & _USUAL != _USUAL]
    if not (unusual or tokens.deliberate or own or among is not None):
        return places, unusual
    closed = set() if among is None else set(places).difference(among)
    for i in unusual:
        is_target = UNKNOWN_ID < ids[i] < len(model.vocabulary.targets)
        is_loan = strata[ids[i]] & _NATIVE_OR_BORROWED == Stratum.BORROWED
        if (is_loan and language.code != DEFAULT_LANGUAGE) or not (
            is_target or _is_typable(language, words[i])
        ):
            closed.add(i)
    if tokens.deliberate:
        closed.update(i for i in places if tokens.starts[i] in tokens.deliberate)
    if own_words := own._among(words):
        closed.update(i for i in places if words[i] in own_words)
    return [i for i in places if i not in closed] if closed else places, unusual


def _is_typable(language: Language, word: str) -> bool:
    return language.spells(word) or bool(language.without_stray_key(word))


def is_plainly_native(
    model: Model, passage: Passage, is_at_home: Callable[[str, str], bool]
) -> bool:
    """Nearly all everyday words, or words at home in its language: no need to ask which that is."""
    strata, ids = model.vocabulary.strata, passage.ids
    others = passage.unusual and [
        i
        for i in passage.unusual
        if not strata[ids[i]] & _EVERYDAY
        and not (strata[ids[i]] & Stratum.TITLED and passage.text[passage.starts[i]].isupper())
    ]
    return _are_few(passage, others) or (
        _are_few(passage, [])
        and all(is_at_home(passage.words[i], passage.language) for i in others)
    )


def _are_few(passage: Passage, others: list[int]) -> bool:
    # A few everyday words may be another language's too, but that matters only if it is wanted.
    is_contested = len(passage.request.languages) > 1 or passage.request.hints
    if len(passage.places) < MIN_NATIVE_WORDS * max(len(others), bool(is_contested)):
        return False
    if not others:
        return True
    ids, is_apart = passage.ids, all(j - i > MAX_FOREIGN_GAP for i, j in pairwise(others))
    return is_apart and not any(ids[i - 1] == BOUNDARY_ID == ids[i + 1] for i in others)


def strange_places(model: Model, passage: Passage) -> list[int]:
    strata, ids = model.vocabulary.strata, passage.ids
    return [
        i
        for i in passage.unusual
        if not strata[ids[i]] & _TRUSTED
        and i in passage.places
        and not _is_excused(model, passage, i)
    ]


def _is_excused(model: Model, passage: Passage, place: int) -> bool:
    """Jargon of the topic in hand, a name, tone of voice, or a form of an own word."""
    vocabulary, language = model.vocabulary, model.language
    word, index = passage.words[place], passage.ids[place]
    if vocabulary.layers[index] & passage.layers:
        return True
    # One person's name is a known misspelling of another's.
    is_name = vocabulary.strata[index] & _NAME_OR_SLIP == _NAME_OR_SLIP
    if is_name and passage.typed(place, place).istitle() and passage.ids[place - 1] != BOUNDARY_ID:
        fixes = model.rules.fixes(word)
        return all(vocabulary.strata[vocabulary.id_of(fix)] & Stratum.PROPER for fix in fixes)
    if form := passage.request.own_words._form(word, language):
        # That "occur" is in someone's list does not make "occured" right.
        return not (vocabulary.strata[index] & Stratum.MISSPELLING and model.knows(form[0]))
    return language.is_expressive(word, vocabulary.target_ids.__contains__)
