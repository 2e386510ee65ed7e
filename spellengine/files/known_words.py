"""Choose a code page by which gives words of a language that the engine knows.

This is stronger evidence than letter statistics, which can hardly tell Windows' Cyrillic from the
Mac's: the two differ only in the capitals, я and ё.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from spellengine.errors import ModelError
from spellengine.language import DEFAULT_LANGUAGE
from spellengine.language.spelling import without_accents
from spellengine.options import AUTO

if TYPE_CHECKING:
    from spellengine.corrector import Corrector

_LETTERS = re.compile(r"[^\W\d_ªº²³¹¼½¾]+(?:’[^\W\d_]+)?")
# Signs as text has them: before a word, after it, or between two.
_PUNCTUATED = re.compile(
    r"[\0-\x7f“”„‘’«»¡¿–—…•·£€©®™§°№ªº²³½×±\xa0]*+(?:\ufffc[“”‘’«»®™]*+"
    r"(?:[\0-\x7f–—…\xa0][\0-\x7f“„‘«¡¿–—…\xa0]*+|\Z))*"
)
_PARTED = re.compile(r"(?ai)\b([a-z]+)(?:[–—…\xa0]|’(?=[a-z]{3}))(?=([a-z]+))")
# Any code page makes some shorter words by chance.
_MIN_LETTERS = 3
_MAX_WORDS = 200
# What a word says for the page that reads it so.
_NOTHING, _PLAUSIBLE, _KNOWN = range(3)
_CLEAR_LEAD = 2


def page_that_gives_words(readings: Mapping[str, Sequence[str]]) -> str | None:
    """The page that clearly beats each other one, on the words that they read differently.

    `readings` has the same words as each page reads them. Of pages that agree, the first wins.
    """
    readings = {page: words[:_MAX_WORDS] for page, words in readings.items()}
    supports = {page: list(map(_support, words)) for page, words in readings.items()}
    best = max(supports, key=lambda page: sum(supports[page]), default=None)
    if best is None or not _is_mostly_known(readings[best], supports[best]):
        return None
    for page, words in readings.items():
        pairs = [
            (ours, theirs, one)
            for ours, theirs, one, other in zip(
                supports[best], supports[page], readings[best], words, strict=True
            )
            if _LETTERS.findall(one) != _LETTERS.findall(other)
        ]
        wins = sum(ours > theirs for ours, theirs, _ in pairs)
        # A word too short to prove a page is no evidence against it: я is the Mac's €.
        losses = sum(ours < theirs and not _is_short_word(word) for ours, theirs, word in pairs)
        if pairs and wins <= _CLEAR_LEAD * losses:
            return None
    return best


def _is_mostly_known(words: Sequence[str], supports: Sequence[int]) -> bool:
    """Fitting signs prove nothing for a text whose letters make no words."""
    spelled = [
        support
        for word, support in zip(words, supports, strict=True)
        if any(len(run) >= _MIN_LETTERS and not run.isascii() for run in _LETTERS.findall(word))
    ]
    return 2 * sum(map(bool, spelled or supports)) >= len(spelled or supports)


@lru_cache(maxsize=4 * _MAX_WORDS)
def _support(word: str) -> int:
    if not _PUNCTUATED.fullmatch(_LETTERS.sub("\ufffc", word)):
        return _NOTHING
    runs = _LETTERS.findall(word)
    if spelled := [run for run in runs if not run.replace("’", "").isascii()]:
        return min(map(_support_of_letters, spelled))
    if runs and all(map(_is_word, runs)) and max(map(len, runs)) >= _MIN_LETTERS:
        return _KNOWN
    # "reubicaci—n" has its dash where the Mac has a letter.
    sides = [side for parted in _PARTED.findall(word) for side in parted]
    return _PLAUSIBLE if all(map(_is_word, sides)) else _NOTHING


def _support_of_letters(word: str) -> int:
    if len(word) < _MIN_LETTERS or not (word.islower() or word.isupper() or word.istitle()):
        return _NOTHING
    if _is_word(word):
        return _KNOWN
    # English lists its loans and names without their accents: naïve, José.
    is_loan = max(word) <= "ÿ" and _is_word(without_accents(word), DEFAULT_LANGUAGE)
    return _PLAUSIBLE if is_loan else _NOTHING


def _is_short_word(word: str) -> bool:
    return len(word) < _MIN_LETTERS and word.isalpha() and _is_word(word)


def _is_word(word: str, language: str = AUTO) -> bool:
    corrector = _corrector()
    if corrector is None or language not in (AUTO, *corrector.languages):
        return False
    return corrector.knows(word, language=language)


@cache
def _corrector() -> "Corrector | None":
    """The shipped models, opened only for a file that is not Unicode. Training may have none."""
    from spellengine.corrector import Corrector

    try:
        return Corrector.load(language=AUTO)
    except ModelError:
        return None
