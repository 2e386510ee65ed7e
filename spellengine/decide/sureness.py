"""A fix is sure only if no reading of the message means the word as it was typed.

A high probability is not enough, since the reranker is calibrated on its training text, and the
words that it gets wrong elsewhere are of a few kinds that can be ruled out.
"""

from collections.abc import Set

from spellengine.decide.mentions import is_introduced_as_name
from spellengine.edits import Edit
from spellengine.language import normal_form
from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, LEXICON, Stratum
from spellengine.sites import Site

# A shorter word that is no known misspelling may be an abbreviation.
MIN_LENGTH = 4
# One that is written this often, and is no known misspelling, may be slang or a dialect's.
MIN_ZIPF_IN_USE = 2.0
# With fewer words beside it, nothing shows which language or jargon an unlisted word belongs to.
MIN_WORDS = 3
# Where more of the words are unknown and stay so, the message may be in a dialect or a jargon.
MAX_UNEXPLAINED_SHARE = 0.1
_SOME_WORD = LEXICON | Stratum.TRUSTED | Stratum.BORROWED
_NAMES = Stratum.NAME | Stratum.PROPER


def may_be_meant(model: Model, site: Site, edit: Edit, mended: Set[int]) -> bool:
    """`mended` holds the passage's tokens that get a fix."""
    passage, word = site.passage, site.candidates[0].text
    if is_introduced_as_name(passage.text, edit):
        return True
    if edit.kind == "apostrophe":
        return not _is_contraction(model, word, normal_form(edit.best.text))
    if all(_is_a_word(model, part) for part in word.split(" ")):
        return True
    if _may_be_a_name(model, site, edit) or _may_be_stretched(model, word, edit):
        return True
    unexplained = [
        i
        for i in passage.unknown
        if i not in mended and passage.typed(i, i).islower() and not model.knows(passage.words[i])
    ]
    if len(unexplained) > MAX_UNEXPLAINED_SHARE * len(passage.editable):
        return True
    is_too_little = len(word) < MIN_LENGTH or len(passage.editable) < MIN_WORDS
    is_in_use = model.vocabulary.zipf(model.vocabulary.id_of(word)) >= MIN_ZIPF_IN_USE
    return (is_too_little or is_in_use) and not model.rules.fixes(word)


def _is_contraction(model: Model, typed: str, word: str) -> bool:
    """Where "its" or "cant" is so unlikely, it is ungrammatical. A possessive may go either way."""
    is_known = word in model.rules.fixes(typed) or word in model.rules.confusions.get(typed, ())
    return "'" not in typed and (is_known or not typed.isalpha())


def _is_a_word(model: Model, word: str) -> bool:
    """Of the dictionary, of slang or of English. No probability shows that it was not meant."""
    vocabulary = model.vocabulary
    strata = vocabulary.strata[vocabulary.id_of(word)]
    return not strata & Stratum.MISSPELLING and (bool(strata & _SOME_WORD) or model.knows(word))


def _may_be_stretched(model: Model, word: str, edit: Edit) -> bool:
    """Even one vowel too many may be tone of voice, unless it is a known misspelling: "suuper"."""
    language, fix = model.language, normal_form(edit.best.text)
    is_drawled = len(word) == len(fix) + 1 and any(
        word.replace(vowel * 2, vowel, 1) == fix for vowel in language.vowels
    )
    return language.is_stretched(word, model.zipf) or (is_drawled and not model.rules.fixes(word))


def _may_be_a_name(model: Model, site: Site, edit: Edit) -> bool:
    """A capital at the start of a sentence, or in a line of capitals, shows nothing by itself."""
    passage = site.passage
    if not edit.typed[0].isupper():
        return False
    is_listed = model.vocabulary.strata[passage.ids[site.first]] & _NAMES
    is_inside = passage.ids[site.first - 1] != BOUNDARY_ID and not passage.text.isupper()
    return bool(is_listed) or is_inside
