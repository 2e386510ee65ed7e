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
# What a word says for a reading. A known word that needs the reading's letters says most.
_NOTHING, _FITTING_SIGNS, _KNOWN_WORD = range(3)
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
            (ours, theirs)
            for ours, theirs, one, other in zip(
                supports[best], supports[page], readings[best], words, strict=True
            )
            if _LETTERS.findall(one) != _LETTERS.findall(other)
        ]
        wins, losses = sum(a > b for a, b in pairs), sum(a < b for a, b in pairs)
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
    runs = [run for run in _LETTERS.findall(word) if not run.replace("’", "").isascii()]
    if not runs:
        # "reubicaci—n" has its dash where the Mac has a letter.
        sides = [side for parted in _PARTED.findall(word) for side in parted if side]
        return _FITTING_SIGNS if all(map(_is_word, sides)) else _NOTHING
    return _KNOWN_WORD if all(map(_is_known, runs)) else _NOTHING


def _is_word(word: str) -> bool:
    return (corrector := _corrector()) is not None and corrector.knows(word)


def _is_known(word: str) -> bool:
    is_cased = word.islower() or word.isupper() or word.istitle()
    if len(word) < _MIN_LETTERS or not is_cased or not (corrector := _corrector()):
        return False
    if corrector.knows(word):
        return True
    # English lists its loans and names without their accents: naïve, José.
    is_western = max(word) <= "ÿ" and DEFAULT_LANGUAGE in corrector.languages
    return is_western and corrector.knows(without_accents(word), language=DEFAULT_LANGUAGE)


@cache
def _corrector() -> "Corrector | None":
    """The shipped models, opened only for a file that is not Unicode. Training may have none."""
    from spellengine.corrector import Corrector

    try:
        return Corrector.load(language="auto")
    except ModelError:
        return None
