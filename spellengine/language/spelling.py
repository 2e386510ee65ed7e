"""What all languages share: case, and the many shapes of the apostrophe."""

import re
import unicodedata

APOSTROPHES = "'’‘ʼ´"
_TO_ASCII = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))
STRESS = "\u0301"
# Keyboards have no stressed Cyrillic vowels, so Latin ones stand in for them: бóльшая.
_STRESSED = {"á": "а", "é": "е", "ó": "о", "ý": "у", "Á": "А", "É": "Е", "Ó": "О"}
_STAND_IN = re.compile(f"[{''.join(_STRESSED)}](?:(?<=[А-яЁё].)|(?=[А-яЁё]))")
_STRESS_MARK = re.compile(f"{STRESS}(?<=[А-яЁё].)")


def fold(word: str) -> str:
    """Lower case with plain apostrophes."""
    return word.lower() if word.isascii() else word.lower().translate(_TO_ASCII)


def composed(word: str) -> str:
    """One character for each letter, and a combining mark for a Cyrillic vowel's stress."""
    word = unicodedata.normalize("NFC", word)
    return _STAND_IN.sub(lambda vowel: _STRESSED[vowel.group()] + STRESS, word)


def unstressed(word: str) -> str:
    """Composed, and without the marks of stress, which are no part of a word's spelling."""
    word = composed(word)
    return _STRESS_MARK.sub("", word) if STRESS in word else word


def without_accents(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


def in_case_of(word: str, typed: str) -> str:
    """in_case_of("weird", "Wierd") is "Weird". A word with capitals of its own keeps them."""
    if typed.isupper() and len(typed) > 1:
        return word.upper()
    return word[0].upper() + word[1:] if typed[0].isupper() and word.islower() else word


def with_apostrophes_of(word: str, typed: str, curly: bool) -> str:
    if "'" not in word:
        return word
    mark = next((mark for mark in APOSTROPHES if mark in typed), "’" if curly else "'")
    return word.replace("'", mark)
