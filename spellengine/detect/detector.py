"""Sort a passage's words: not to be touched, trusted, or unknown."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import compress, count, pairwise
from operator import itemgetter

import numpy as np

from spellengine.detect.topics import active_layers
from spellengine.dictionary import Dictionary
from spellengine.language import DEFAULT_LANGUAGE, normal_form
from spellengine.methods import Method
from spellengine.model import Model
from spellengine.model.vocabulary import (
    BOUNDARY_ID,
    FIRST_WORD_ID,
    ORDINARY,
    UNKNOWN_ID,
    Stratum,
)
from spellengine.options import Request
from spellengine.passage import OPAQUE, Passage, Tokens
from spellengine.sites import Site

# For each word that is no everyday one; and how near two of those may be in a foreign phrase.
MIN_NATIVE_WORDS, MAX_FOREIGN_GAP = 5, 2
_EVERYDAY = Stratum.CORE | Stratum.COMMON
_NATIVE_OR_BORROWED = ORDINARY | Stratum.BORROWED
_OF_ITS_OWN = Stratum.TRUSTED | Stratum.CHAT | Stratum.MISSPELLING
_NAME_OR_SLIP = Stratum.NAME | Stratum.MISSPELLING
_MARKER, _CORE, _NON_CORE = range(3)


class Detector:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._strata = model.vocabulary.strata
        self._cues = model.parts["topics"]["cues"].data
        core = Stratum.CORE | Stratum.TRUSTED
        kinds = np.full(len(self._strata), _NON_CORE, np.uint8)
        kinds[np.asarray(self._strata) & core == core] = _CORE
        kinds[:FIRST_WORD_ID] = _MARKER
        kinds[UNKNOWN_ID] = _NON_CORE
        self._kinds = kinds.tobytes()

    def passage(
        self, text: str, tokens: Tokens, request: Request, among: Iterable[int] | None = None
    ) -> Passage:
        """`tokens` as this model reads them. Only those `among` may be changed, if it is given."""
        model = self._model
        ids = model.vocabulary.ids_of(tokens.words)
        topics = active_layers(self._cues, ids) if Method.TOPICS in model.methods else 0
        layers = topics | model.vocabulary.layer_bits(request.layers) if request.layers else topics
        editable, non_core = self._sort(tokens, ids, request.own_words, among)
        words, starts, ends, code = tokens.words, tokens.starts, tokens.ends, model.language.code
        return Passage(
            text, words, starts, ends, ids, request, code, layers, topics, editable, non_core
        )

    def lone_word(self, word: str, request: Request) -> Passage:
        """A word as a passage about which nothing else is known."""
        tokens = Tokens([OPAQUE, normal_form(word), OPAQUE], [0, 0, 0], [0, len(word), 0])
        return replace(self.passage(word, tokens, request), editable=[1], is_lookup=True)

    def detect(self, passages: list[Passage]) -> list[Site]:
        """The sites have no candidates yet."""
        sites = []
        for passage in passages:
            if passage.non_core:
                passage.unknown = self._unknown(passage)
                sites += [Site(passage, place, place, []) for place in passage.unknown]
        return sites

    def _sort(
        self, tokens: Tokens, ids: list[int], own: Dictionary, among: Iterable[int] | None
    ) -> tuple[list[int], list[int]]:
        """A passage's `editable` and `non_core`."""
        words, kinds = tokens.words, itemgetter(*ids)(self._kinds)
        editable = list(compress(count(), kinds))
        closed = set() if among is None else set(editable).difference(among)
        non_core = [i for i in editable if kinds[i] == _NON_CORE] if _NON_CORE in kinds else []
        for i in non_core:
            if self._is_meant(words[i], ids[i]):
                closed.add(i)
        if tokens.deliberate:
            closed.update(i for i in editable if tokens.starts[i] in tokens.deliberate)
        if own_words := own._among(words):
            closed.update(i for i in editable if words[i] in own_words)
        if not closed:
            return editable, non_core
        return [i for i in editable if i not in closed], [i for i in non_core if words[i] != OPAQUE]

    def is_plainly_native(self, passage: Passage, is_at_home: Callable[[str, str], bool]) -> bool:
        """Nearly all everyday words, so that there is no need to ask the passage's language."""
        strata, ids = self._strata, passage.ids
        # A few everyday words may be another language's too, which matters only if it is wanted.
        is_contested = len(passage.request.languages) > 1 or passage.request.hints
        if is_contested and len(passage.editable) < MIN_NATIVE_WORDS:
            return False
        if not passage.non_core:
            return True
        others = [
            i
            for i in passage.non_core
            if not strata[ids[i]] & _EVERYDAY
            and not (strata[ids[i]] & Stratum.TITLED and passage.text[passage.starts[i]].isupper())
        ]
        if _are_scattered(passage, others):
            return True
        # Many of its own words are words of other languages too, so each is asked about.
        unlisted = [i for i in others if not strata[ids[i]] & _OF_ITS_OWN]
        return _are_scattered(passage, unlisted, len(others) - len(unlisted)) and all(
            is_at_home(passage.words[i], passage.language) for i in others if i not in unlisted
        )

    def _unknown(self, passage: Passage) -> list[int]:
        strata, ids = self._strata, passage.ids
        return [
            i
            for i in passage.non_core
            if not strata[ids[i]] & Stratum.TRUSTED
            and i in passage.editable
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
        len(passage.editable) - neutral >= MIN_NATIVE_WORDS * len(others)
        and all(j - i > MAX_FOREIGN_GAP for i, j in pairwise(others))
        and not any(ids[i - 1] == BOUNDARY_ID == ids[i + 1] for i in others)
    )
