"""Name what a fix mends, so that a front end can choose which to speak of."""

import re

from rapidfuzz.distance import LCSseq

from spellengine.edits import GRAMMAR_KINDS, Kind
from spellengine.model import Model
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.sites import Candidate

# Up to this length, a word with letters left out is more often haste than a slip: wat, jus, hav.
MAX_SHORTHAND_LENGTH = 3
_NAMED_BY_ORIGIN: frozenset[Kind] = frozenset((*GRAMMAR_KINDS, "inflection"))
_STRETCHED = re.compile(r"(.)\1{3}")
_NO_MARKS = re.compile(r"[\W_]")


def kind_of(model: Model, typed: Candidate, fix: Candidate) -> Kind:
    if named := _NAMED_BY_ORIGIN.intersection(fix.origins):
        return min(named)
    if model.language.lacks_accents(typed.text, fix.text):
        return "accent"
    if typed.text in model.language.shorthand:
        return "shorthand"
    if _NO_MARKS.sub("", typed.text) == _NO_MARKS.sub("", fix.text):
        is_apart = fix.text.count(" ") > typed.text.count(" ")
        return "apostrophe" if "'" in typed.text + fix.text and not is_apart else "spacing"
    if " " in typed.text:
        return "spacing"
    strata = model.vocabulary.strata[model.vocabulary.id_of(typed.text)]
    is_clipped = typed.text.endswith(model.language.clipped_endings) and fix.text[:-1] == typed.text
    is_style = strata & Stratum.CHAT or is_clipped or _STRETCHED.search(typed.text)
    if is_style and not strata & Stratum.CORE:
        return "shorthand"
    is_word = strata & ORDINARY and len(typed.text) > 1
    if is_word and fix.text in model.rules.confusions.get(typed.text, ()) and strata & Stratum.CORE:
        return "confusion"
    if _abbreviates(model, typed.text, fix.text):
        return "shorthand"
    return "confusion" if is_word else "typo"


def _abbreviates(model: Model, typed: str, word: str) -> bool:
    is_terse = len(typed) <= MAX_SHORTHAND_LENGTH or typed == typed.translate(
        model.language.no_vowels
    )
    return is_terse and len(typed) == LCSseq.similarity(typed, word) < len(word)
