"""How a candidate differs from what was typed, in the ways that people's slips and habits do."""

import re

from rapidfuzz.distance import OSA, Hamming, Indel, JaroWinkler, Postfix, Prefix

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
    "possessive",
    "abbreviates",
    "drops g",
    "adds ending",
    "drops ending",
    "plural s",
    "only spacing",
    "extra words",
    "shortest word",
)

_VOWELS = str.maketrans("", "", "aeiouy")
_DOUBLED = re.compile(r"(.)\1+")
_STRETCHED = re.compile(r"(.)\1\1")
_ENDINGS = frozenset(("s", "es", "d", "ed", "ing", "er", "r", "ly", "y", "n"))
# Features are capped, so that a very long word looks like a long one.
_CAP = 6


def likeness(typed: str, word: str) -> tuple[float, ...]:
    distance = OSA.distance(typed, word)
    start = Prefix.similarity(typed, word)
    growth = len(word) - len(typed)
    same_letters = typed.replace("'", "") == word.replace("'", "")
    parts = word.split(" ")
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
        min(OSA.distance(typed.translate(_VOWELS), word.translate(_VOWELS)), _CAP),
        not growth and sorted(typed) == sorted(word),
        min(Hamming.distance(typed, word), _CAP) if not growth else 0,
        _STRETCHED.search(typed) is not None,
        set(typed) == set(word) and _DOUBLED.sub(r"\1", typed) == _DOUBLED.sub(r"\1", word),
        same_letters and growth > 0,
        same_letters and growth < 0,
        same_letters and not growth,
        word.endswith("'s") != typed.endswith("'s"),
        distance == growth,
        word.endswith("ing") and typed == word[:-1],
        start == len(typed) and word[start:] in _ENDINGS,
        start == len(word) and typed[start:] in _ENDINGS,
        word == typed + "s" or typed == word + "s",
        typed.replace(" ", "") == "".join(parts),
        len(parts) - 1 - typed.count(" "),
        min(*map(len, parts), _CAP),
    )
