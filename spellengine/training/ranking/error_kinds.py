"""Each kind of error that can be put into a line: where it strikes, and what it leaves."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import accumulate, permutations
from math import exp
from random import Random
from string import digits
from typing import NamedTuple

from spellengine.language.base import EDGE, Language
from spellengine.model import Model
from spellengine.model.substring_channel import slips
from spellengine.model.vocabulary import Stratum, Vocabulary
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.parts.confusion_sets import homophone_groups

# Rare confusions are made commoner than they are, or too few would be seen to learn from.
EVENNESS = 0.8
# A line whose confusions have less hazard than this, all told, often goes without one.
LIKELY_CONFUSION = 0.04
SLIPS_TRIED = 200

Table = dict[str, dict[str, float]]
"""For each intended word, what is typed for it and how often."""


class ErrorKind(NamedTuple):
    hazard: Callable[[str], float]
    """How likely a word, or a pair of words, is to be the one struck in its line."""
    make: Callable[[str, Random], str | None]
    sure_hazard: float = 0.0
    """With less hazard than this in the whole line, the error may not be made at all."""
    words: int = 1
    """The most words that it strikes at once."""


def error_kinds(model: Model, misspellings: list[Misspelling]) -> dict[str, ErrorKind]:
    vocabulary, language = model.vocabulary, model.language
    tables: list[Table] = [defaultdict(dict) for _ in range(5)]
    confusions, hard, common, homophones, regularised = tables
    for typed, meanings in model.rules.confusions.items():
        for meant, rate in meanings.items():
            confusions[meant][typed] = exp(rate * EVENNESS)
    for pair in misspellings:
        (hard if pair.source.is_hard else common)[pair.meant][pair.typed] = pair.weight
    for group in homophone_groups(model).values():
        words = {vocabulary.targets[i]: i for i in group if "'" not in vocabulary.targets[i]}
        for meant, typed in permutations(words, 2):
            homophones[meant][typed] = vocabulary.zipf(words[typed]) ** 4

    for typed, forms in model.rules.irregulars.items():
        for meant in forms:
            regularised[meant][typed] = 1.0

    def confusion_hazard(word: str) -> float:
        return sum(confusions.get(word, {}).values())

    return {
        "confusion": ErrorKind(confusion_hazard, _listed(confusions).make, LIKELY_CONFUSION, 2),
        "common": _listed(common),
        "hard": _listed(hard),
        "inflection": _listed(regularised),
        "accents": ErrorKind(
            lambda word: language.unaccented(word) != word, partial(_drop_accents, language)
        ),
        "homophone": _listed(homophones),
        "spelling": _carried_over(misspellings, "spelling", second_slip_share=0.25),
        "typing": _carried_over(misspellings, "typing", second_slip_share=0.05),
        "keyboard": ErrorKind(
            partial(_by_length, power=0.7), partial(_mistype, language, near=True)
        ),
        "random": ErrorKind(_by_length, partial(_mistype, language, near=False)),
        "scramble": ErrorKind(_by_length, _scramble),
        "held key": ErrorKind(_by_length, _hold_key),
        "apostrophe": ErrorKind(partial(_apostrophe_hazard, vocabulary), _misplace_apostrophe),
        "stray key": ErrorKind(_by_length, partial(_stray_key, language)),
        "split": ErrorKind(partial(_split_hazard, vocabulary), partial(_split, vocabulary)),
        "space for letter": ErrorKind(_by_length, _space_for_letter),
        "join": ErrorKind(_is_pair, partial(_join, language), words=2),
        "run-on": ErrorKind(_is_pair, partial(_run_on, language), words=4),
        "moved space": ErrorKind(_is_pair, _move_space, words=2),
    }


def _by_length(word: str, power: float = 1.5) -> float:
    return 0.0 if " " in word else float((len(word) - 1) ** power)


def _is_pair(words: str) -> float:
    return " " in words


def _listed(table: Table) -> ErrorKind:
    def make(word: str, random: Random) -> str:
        return random.choices(list(table[word]), list(table[word].values()))[0]

    return ErrorKind(lambda word: _by_length(word) * (word in table), make)


def _carried_over(
    misspellings: list[Misspelling], cause: str, second_slip_share: float
) -> ErrorKind:
    """A real slip, made in another word that has the same letters around it."""
    pairs = [pair for pair in misspellings if pair.source.cause == cause] or misspellings
    found = [(slip, pair.weight) for pair in pairs for slip in slips(pair.typed, pair.meant)]
    pool, weights = [slip for slip, _ in found], list(accumulate(weight for _, weight in found))

    def slip(word: str, random: Random) -> str:
        edged = EDGE + word + EDGE
        for _ in range(SLIPS_TRIED):
            [(before, meant, written, after)] = random.choices(pool, cum_weights=weights)
            if (at := edged.find(before + meant + after)) >= 0:
                return word[:at] + written + word[at + len(meant) :]
        return word

    def make(word: str, random: Random) -> str:
        typed = slip(word, random)
        return (
            slip(typed, random) if len(word) > 5 and random.random() < second_slip_share else typed
        )

    return ErrorKind(_by_length, make)


def _mistype(language: Language, word: str, random: Random, near: bool) -> str:
    """One edit at random. If `near`, a new letter is a key beside the one that was meant."""
    at = random.randrange(len(word))
    head, letter, rest = word[:at], word[at], word[at + 1 :]
    keys = "".join(filter(str.isalpha, language.neighbours.get(letter, ""))) + letter
    key = random.choice(keys if near else language.letters)
    inserted = random.choice((key + letter, letter + key))
    return head + random.choice((rest, key + rest, inserted + rest, rest[:1] + letter + rest[1:]))


def _scramble(word: str, random: Random) -> str:
    letters, (one, other) = list(word), random.sample(range(len(word)), 2)
    letters[one], letters[other] = letters[other], letters[one]
    return "".join(letters)


def _hold_key(word: str, random: Random) -> str | None:
    for at in range(1, len(word) - 1):
        if word[at] == word[at - 1]:
            return word[:at] + word[at] * random.choice((1, 1, 2, 3)) + word[at:]
    return None


def _apostrophe_hazard(vocabulary: Vocabulary, word: str) -> float:
    """Possessives lose their apostrophe most often; now and then a plural gains one."""
    if " " in word:
        return 0.0
    if "'" in word:
        return 5 if word.endswith("'s") else 3
    return 0.3 * (len(word) > 3 and word[-1] == "s" and f"{word[:-1]}'s" in vocabulary.target_ids)


def _misplace_apostrophe(word: str, random: Random) -> str:
    if "'" not in word:
        return word[:-1] + "'s"
    at, bare = word.index("'"), word.replace("'", "")
    early = f"{bare[: at - 1]}'{bare[at - 1 :]}" if at > 1 else bare
    return random.choices((bare, early, word.replace("'", " ")), (93, 4, 3))[0]


def _seams(vocabulary: Vocabulary, word: str) -> list[int]:
    """Where a compound falls into two words: "some times", "a round"."""
    ids, strata = vocabulary.target_ids, vocabulary.strata
    return [
        cut
        for cut in range(1 if word[0] == "a" else 2, len(word) - 2)
        if strata[ids.get(word[:cut], 0)] & strata[ids.get(word[cut:], 0)] & Stratum.CORE
    ]


def _split_hazard(vocabulary: Vocabulary, word: str) -> float:
    return 0.0 if " " in word else len(_seams(vocabulary, word)) + 0.02 * (len(word) > 4)


def _split(vocabulary: Vocabulary, word: str, random: Random) -> str:
    cut = random.choice(_seams(vocabulary, word) or range(1, len(word)))
    return f"{word[:cut]} {word[cut:]}"


def _space_for_letter(word: str, random: Random) -> str | None:
    at = random.randrange(len(word))
    return f"{word[:at]} {word[at + 1 :]}" if 1 < at < len(word) - 1 else None


def _join(language: Language, words: str, random: Random, by_keys: float = 0.1) -> str:
    keys = language.keys_by_the_space_bar if random.random() < by_keys else ""
    return "".join(random.choice(keys or [""]) if letter == " " else letter for letter in words)


def _run_on(language: Language, words: str, random: Random) -> str:
    """Several words as one, or two of which one has a slip of its own."""
    parts = words.split(" ")
    if len(parts) > 2:
        return _join(language, words, random, by_keys=0.3)
    at = max((0, 1), key=lambda i: ("'" in parts[i], len(parts[i])))
    if "'" in parts[at] or len(parts[at]) > 3:
        bare = parts[at].replace("'", "")
        parts[at] = bare if bare != parts[at] else _mistype(language, bare, random, near=True)
    return "".join(parts)


def _drop_accents(language: Language, word: str, random: Random) -> str:
    return random.choice(sorted(language.unaccented_spellings(word)))


def _stray_key(language: Language, word: str, random: Random) -> str | None:
    """A digit for the letter below it, or a mark beside the apostrophe for it."""
    if "'" in word:
        return word.replace("'", random.choice(";;,"))
    found = [
        word[:at] + digit + word[at + 1 :]
        for digit in digits
        for at in range(1, len(word) - 1)
        if word[at] in language.neighbours[digit]
    ]
    return random.choice(found) if found else None


def _move_space(words: str, random: Random) -> str | None:
    cut, joined = words.index(" ") + random.choice((-1, 1)), words.replace(" ", "")
    return f"{joined[:cut]} {joined[cut:]}" if 0 < cut < len(joined) else None
