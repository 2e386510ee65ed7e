"""How a candidate differs from what was typed: in its letters, its sound and its channel scores."""

import re
from itertools import groupby

from rapidfuzz.distance import OSA, Hamming, Indel, JaroWinkler, Levenshtein, Postfix, Prefix

from spellengine.edits import GRAMMAR_KINDS
from spellengine.language.base import Language
from spellengine.methods import OWN_WORD, Features, Method
from spellengine.model import Model
from spellengine.model.channel import MIN_CHANNEL
from spellengine.model.index.nsim import nsim
from spellengine.sites import Candidate

_SOURCES = (Method.EDIT, Method.NSIM, Method.SOUND, Method.SPACING, Method.RULES, Method.REAL_WORDS)
_ORIGINS = (*(method.value for method in _SOURCES), OWN_WORD, "inflection", *GRAMMAR_KINDS)
_OF_SLIP: Features = {
    "channel": None,
    "matrix channel": Method.MATRIX_CHANNEL,
    **dict.fromkeys(("spelling channel", "typing channel"), Method.SUBSTRING_CHANNEL),
    **dict.fromkeys(("nsim2", "nsim3"), Method.NSIM),
    **dict.fromkeys(("same sound", "sound distance", "homophone"), Method.SOUND),
    **dict.fromkeys(("known confusion", "confusion rate"), Method.RULES),
    **dict.fromkeys(f"from {origin}" for origin in _ORIGINS),
    **{f"from {method}": method for method in (Method.NSIM, Method.SOUND, Method.RULES)},
}
_OF_LETTERS = (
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
    "only accents",
    "unaccented distance",
)

_STRETCHED = re.compile(r"(.)\1\1")
# Features are capped, so that a very long word looks like a long one.
_CAP, _MAX_SOUND_DISTANCE = 6, 4


def pair_feature_names(language: Language) -> Features:
    return _OF_SLIP | dict.fromkeys((*_OF_LETTERS, *language.pair_features))


def pair_features(model: Model, typed: str, candidate: Candidate) -> tuple[float, ...]:
    word, channel, sounds = candidate.text, model.channel, model.index.sounds
    typed_keys, keys = sounds.keys(typed), sounds.keys(word)
    known_rate = channel.by_known_rate(typed, word)
    by_spelling, by_typing = channel.by_substrings(typed, word)
    return (
        candidate.channel,
        channel.by_matrices(typed, word),
        max(by_spelling, MIN_CHANNEL),
        max(by_typing, MIN_CHANNEL),
        nsim(typed, word, 2),
        nsim(typed, word, 3),
        typed_keys[0] in keys or typed_keys[-1] in keys,
        min(Levenshtein.distance(typed_keys[0], keys[0]), _MAX_SOUND_DISTANCE),
        sounds.are_homophones(typed, word),
        known_rate is not None,
        known_rate or 0.0,
        *map(candidate.origins.__contains__, _ORIGINS),
        *_of_letters(typed, word, model.language),
        *model.language.describe_pair(typed, word),
    )


def _of_letters(typed: str, word: str, language: Language) -> tuple[float, ...]:
    distance = OSA.distance(typed, word)
    unaccented_distance = distance
    if language.accent_substitutes:
        unaccented_distance = OSA.distance(language.unaccented(typed), language.unaccented(word))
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
        language.lacks_accents(typed, word),
        min(unaccented_distance, _CAP),
    )


def _undoubled(word: str) -> list[str]:
    return [letter for letter, _ in groupby(word)]
