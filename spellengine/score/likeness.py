"""How a candidate differs from what was typed, in the ways that people's slips and habits do."""

import re
from itertools import groupby

from rapidfuzz.distance import OSA, Hamming, Indel, JaroWinkler, Postfix, Prefix

from spellengine.language.base import Language

FEATURES = (
    "distance",
    "one edit",
    "shared letters",
    "jaro-winkler",
    "shared start",
    "shared end",
    "same first letter",
    "same last letter",
    "growth",
    "consonant distance",
    "anagram",
    "misplaced letters",
    "stretched",
    "only doubling",
    "adds apostrophe",
    "drops apostrophe",
    "moves apostrophe",
    "abbreviates",
    "adds ending",
    "drops ending",
    "only spacing",
    "extra words",
    "shortest word",
    "only habit",
    "unmarked distance",
)

_STRETCHED = re.compile(r"(.)\1\1")
# Features are capped, so that a very long word looks like a long one.
_CAP = 6


def likeness(typed: str, word: str, language: Language) -> tuple[float, ...]:
    distance = OSA.distance(typed, word)
    unmarked_distance = distance
    if language.habits:
        unmarked_distance = OSA.distance(language.unmarked(typed), language.unmarked(word))
    start = Prefix.similarity(typed, word)
    growth = len(word) - len(typed)
    same_letters = typed.replace("'", "") == word.replace("'", "")
    parts, no_vowels = word.split(" "), language.no_vowels
    return (
        min(distance, _CAP),
        distance == 1,
        Indel.normalized_similarity(typed, word),
        JaroWinkler.similarity(typed, word),
        min(start, _CAP),
        min(Postfix.similarity(typed, word), _CAP),
        typed[0] == word[0],
        typed[-1] == word[-1],
        max(-_CAP, min(growth, _CAP)),
        min(OSA.distance(typed.translate(no_vowels), word.translate(no_vowels)), _CAP),
        not growth and sorted(typed) == sorted(word),
        min(Hamming.distance(typed, word), _CAP) if not growth else 0,
        _STRETCHED.search(typed) is not None,
        set(typed) == set(word) and _undoubled(typed) == _undoubled(word),
        same_letters and growth > 0,
        same_letters and growth < 0,
        same_letters and not growth,
        distance == growth,
        start == len(typed) and word[start:] in language.short_endings,
        start == len(word) and typed[start:] in language.short_endings,
        typed.replace(" ", "") == "".join(parts),
        len(parts) - 1 - typed.count(" "),
        min(*map(len, parts), _CAP),
        language.is_habit(typed, word),
        min(unmarked_distance, _CAP),
    )


def _undoubled(word: str) -> list[str]:
    return [letter for letter, _ in groupby(word)]
