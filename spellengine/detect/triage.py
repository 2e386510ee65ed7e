"""Sort a passage's words: not to be touched, trusted, or strange."""

from collections.abc import Callable, Iterable
from itertools import compress, count, pairwise
from operator import itemgetter

import numpy as np

from spellengine.dictionary import Dictionary
from spellengine.language import DEFAULT_LANGUAGE
from spellengine.model import Model
from spellengine.model.vocabulary import (
    BOUNDARY_ID,
    FIRST_WORD_ID,
    ORDINARY,
    UNKNOWN_ID,
    Stratum,
)
from spellengine.passage import OPAQUE, Passage, Tokens

# For each word that is no everyday one; and how near two of those may be in a foreign phrase.
MIN_NATIVE_WORDS, MAX_FOREIGN_GAP = 5, 2
_EVERYDAY = Stratum.CORE | Stratum.COMMON
_NATIVE_OR_BORROWED = ORDINARY | Stratum.BORROWED
_OF_ITS_OWN = Stratum.TRUSTED | Stratum.CHAT | Stratum.MISSPELLING
_NAME_OR_SLIP = Stratum.NAME | Stratum.MISSPELLING
_MARKER, _USUAL, _UNUSUAL = range(3)


class Triage:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._strata = model.vocabulary.strata
        usual = Stratum.CORE | Stratum.TRUSTED
        kinds = np.full(len(self._strata), _UNUSUAL, np.uint8)
        kinds[np.asarray(self._strata) & usual == usual] = _USUAL
        kinds[:FIRST_WORD_ID] = _MARKER
        kinds[UNKNOWN_ID] = _UNUSUAL
        self._kinds = kinds.tobytes()

    def sort(
        self, tokens: Tokens, ids: list[int], own: Dictionary, among: Iterable[int] | None
    ) -> tuple[list[int], list[int]]:
        """A passage's `places` and `unusual`."""
        words, kinds = tokens.words, itemgetter(*ids)(self._kinds)
        places = list(compress(count(), kinds))
        closed = set() if among is None else set(places).difference(among)
        unusual = [i for i in places if kinds[i] == _UNUSUAL] if _UNUSUAL in kinds else []
        for i in unusual:
            if self._is_meant(words[i], ids[i]):
                closed.add(i)
        if tokens.deliberate:
            closed.update(i for i in places if tokens.starts[i] in tokens.deliberate)
        if own_words := own._among(words):
            closed.update(i for i in places if words[i] in own_words)
        if not closed:
            return places, unusual
        return [i for i in places if i not in closed], [i for i in unusual if words[i] != OPAQUE]

    def is_plainly_native(self, passage: Passage, is_at_home: Callable[[str, str], bool]) -> bool:
        """Nearly all everyday words, so that there is no need to ask the passage's language."""
        strata, ids = self._strata, passage.ids
        # A few everyday words may be another language's too, which matters only if it is wanted.
        is_contested = len(passage.request.languages) > 1 or passage.request.hints
        if is_contested and len(passage.places) < MIN_NATIVE_WORDS:
            return False
        if not passage.unusual:
            return True
        others = [
            i
            for i in passage.unusual
            if not strata[ids[i]] & _EVERYDAY
            and not (strata[ids[i]] & Stratum.TITLED and passage.text[passage.starts[i]].isupper())
        ]
        if _are_scattered(passage, others):
            return True
        # Many of its own words are words of other languages too, so each is asked about.
        strangers = [i for i in others if not strata[ids[i]] & _OF_ITS_OWN]
        return _are_scattered(passage, strangers, len(others) - len(strangers)) and all(
            is_at_home(passage.words[i], passage.language) for i in others if i not in strangers
        )

    def strange(self, passage: Passage) -> list[int]:
        strata, ids = self._strata, passage.ids
        return [
            i
            for i in passage.unusual
            if not strata[ids[i]] & Stratum.TRUSTED
            and i in passage.places
            and not self._is_excused(passage, i)
        ]

    def _is_meant(self, word: str, index: int) -> bool:
        """A loan, or a word with a foreign letter: café."""
        language = self._model.language
        is_loan = self._strata[index] & _NATIVE_OR_BORROWED == Stratum.BORROWED
        if is_loan and language.code != DEFAULT_LANGUAGE:
            return True
        is_target = UNKNOWN_ID < index < len(self._model.vocabulary.targets)
        return not (is_target or language.spells(word) or language.without_stray_key(word))

    def _is_excused(self, passage: Passage, place: int) -> bool:
        """Jargon of the topic in hand, a name, tone of voice, or a form of an own word."""
        model, strata = self._model, self._strata
        vocabulary, word, index = model.vocabulary, passage.words[place], passage.ids[place]
        if vocabulary.layers[index] & passage.layers:
            return True
        # One person's name is a known misspelling of another's.
        is_name = strata[index] & _NAME_OR_SLIP == _NAME_OR_SLIP
        if (
            is_name
            and passage.typed(place, place).istitle()
            and passage.ids[place - 1] != BOUNDARY_ID
        ):
            return all(
                strata[vocabulary.id_of(fix)] & Stratum.PROPER for fix in model.rules.fixes(word)
            )
        if form := passage.request.own_words._form(word, model.language):
            # That "occur" is in someone's list does not make "occured" right.
            return not (strata[index] & Stratum.MISSPELLING and model.knows(form[0]))
        return model.language.is_expressive(word, vocabulary.target_ids.__contains__)


def _are_scattered(passage: Passage, others: list[int], neutral: int = 0) -> bool:
    """Few, apart, and none a sentence by itself. `neutral` words speak for neither side."""
    if not others:
        return True
    ids = passage.ids
    return (
        len(passage.places) - neutral >= MIN_NATIVE_WORDS * len(others)
        and all(j - i > MAX_FOREIGN_GAP for i, j in pairwise(others))
        and not any(ids[i - 1] == BOUNDARY_ID == ids[i + 1] for i in others)
    )
