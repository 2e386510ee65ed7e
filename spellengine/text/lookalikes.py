"""Find letters of the other script that look the same: a Latin C in a Russian word."""

import re
from collections.abc import Iterator

from spellengine.language import BY_CODE, normal_form
from spellengine.text.rewrites import Correction, Knows, Rewrite

# A word that no model knows is mended only if it has so many letters for each stray one.
MIN_LETTERS_PER_STRAY = 6

_LATIN, _CYRILLIC = "aceëopxykABCEËHKMOPTXY", "асеёорхукАВСЕЁНКМОРТХУ"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_TO_LATIN = str.maketrans(_CYRILLIC + "іјѕІЈЅ", _LATIN + "ijsIJS")
_LATIN_LETTER, _CYRILLIC_LETTER = re.compile("[A-Za-z]"), re.compile("[Ѐ-ӿ]")
# A word of prose, and not a part of an address, a tag or a name in code.
_WORD = r"(?<![\w@#$\\/=])(?<!\w[.:'’])[^\W\d_]{1,32}+(?:['’][^\W\d_]{1,2})?(?![\w@\\/=(]|[.:]\w)"
# An abbreviation with a native ending is mixed on purpose: PRы, SMSка.
_ABBREVIATION = "[A-Z]{2,}[а-яё]+"
_CLAUSE_START = r"(?:^|[.,!?\n])\s*$"


def has_both_scripts(text: str) -> bool:
    return not text.isascii() and bool(_CYRILLIC_LETTER.search(text) and _LATIN_LETTER.search(text))


def lookalikes(text: str, wanted: tuple[str, ...], knows: Knows) -> Iterator[Rewrite]:
    words = list(re.finditer(_WORD, text))
    latin = [word for word in words if not _CYRILLIC_LETTER.search(word.group())]
    cyrillic = [word for word in words if not _LATIN_LETTER.search(word.group())]
    is_cyrillic = len(cyrillic) >= len(latin)
    tables = (_TO_CYRILLIC, _TO_LATIN) if is_cyrillic else (_TO_LATIN, _TO_CYRILLIC)
    for word in words:
        typed = word.group()
        if has_both_scripts(typed) and not re.fullmatch(_ABBREVIATION, typed):
            readings = [
                Correction(*word.span(), meant, "lookalike", code)
                for meant in map(typed.translate, tables)
                if (code := _language_of(meant, wanted))
            ]
            known = [each for each in readings if knows(normal_form(each.text))]
            yield from (known or [each for each in readings if _is_near(typed, each.text)])[:1]
    # Among other words of its script, a letter on its own is a name or a variable.
    strays = latin if is_cyrillic else cyrillic
    if (
        len(words) > len(strays)
        and len({word.group().lower() for word in strays if _is_short(word)}) == 1
    ):
        for word in filter(_is_short, strays):
            meant = word.group().translate(tables[0])
            code = _language_of(meant, wanted)
            if code and meant.lower() in BY_CODE[code].function_words and _is_in_place(word, code):
                yield Correction(*word.span(), meant, "lookalike", code)


def _language_of(word: str, wanted: tuple[str, ...]) -> str | None:
    return next((code for code in wanted if BY_CODE[code].spells(normal_form(word))), None)


def _is_near(typed: str, meant: str) -> bool:
    """A last letter in Cyrillic is more likely a Russian ending on a foreign name: в dockerе."""
    if meant.isascii() and not typed[-1].isascii():
        return False
    strays = sum(map(str.__ne__, typed, meant))
    return len(typed) >= MIN_LETTERS_PER_STRAY * strays and typed[1:].islower()


def _is_short(word: re.Match[str]) -> bool:
    return len(word.group()) <= 2


def _is_in_place(word: re.Match[str], code: str) -> bool:
    """Whether a short word stands as a preposition or a conjunction would, and not as a label."""
    typed, text = word.group(), word.string
    before, after = text[max(word.start() - 8, 0) : word.start()], text[word.end() : word.end() + 3]
    if after[:1] != " " or not BY_CODE[code].spells(normal_form(after[1:].strip())):
        return False
    if len(typed) > 1 and typed.isupper():
        return False
    if re.search(_CLAUSE_START, before):
        return typed.islower() or not before.rstrip().endswith(",")
    # The two c share a key, and a Cyrillic letter is no label in Latin text.
    return typed == "c" or (not typed.isascii() and BY_CODE[code].spells(before.strip()[-1:]))
