"""How common each word is in each language, as people type it."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex
import wordfreq

from spellengine.files import read_lines
from spellengine.identify.identifier import UNKNOWN
from spellengine.identify.words import (
    FOREIGN_LETTERS,
    MIN_SLIP_LENGTH,
    deletions_of,
    listed_form,
)
from spellengine.language import BY_CODE
from spellengine.training.corpus.sources import data_lines
from spellengine.training.corpus.typo_pairs import codespell_entries
from spellengine.training.parts.identifier.letters import base_letter
from spellengine.training.parts.identifier.plans import (
    CYRILLIC,
    JUNK,
    NEIGHBOURS,
    PLANS,
    ROMANISED,
    Plan,
)
from spellengine.training.recipe import OWN_DATA

Frequencies = dict[str, float]

# The share of a neighbour's words that its list covers, and the rank at which frequencies bend.
NEIGHBOUR_COVERAGE, DIALECT_COVERAGE, ZIPF_SHIFT = 0.85, 0.5, 30
ROMANISED_COVERAGE = 0.5
# The neighbours have no dev sets, so one line in so many of their text is kept to measure on.
HELD_OUT = 10
# The shares of a word's uses that lose their accents, or are misspelt in a known way.
UNACCENTED, MISSPELT = 0.08, 0.01
WORDS_BY_EAR, BY_EAR = 4000, 0.003
CHAT_TEXTS = {
    "en": ("chitchat", "fcc_gitter", "reddit_comments", "ubuntu_irc"),
    "ru": ("tg_qaload", "gitter", "social", "tg_channels_tech"),
    "es": ("tweets_emoji", "decide_madrid"),
    "de": ("tweets", "emails", "usenet_finance"),
}
# In nats: how much a capital within a sentence speaks for a German noun against its English twin.
NOUN_CAPITAL = 3
CHAT_LINES, CHAT_SHARE, MIN_CHAT_COUNT = 150_000, 0.3, 3
CHAT_LISTS = {"chat_slang": 2e-5, "chat_vader": 1e-5, "gaming": 2e-6, "software": 3e-7}
# How many words show a language's spelling, and how many of its standard's a dialect adds.
SPELT_WORDS, STANDARD_WORDS = 25_000, 2000

_SCRIPTS = {
    True: regex.compile(r"\p{Cyrillic}+(?:'\p{Cyrillic}+)*"),
    False: regex.compile(r"\p{Latin}+(?:'\p{Latin}+)*"),
}
_SOUNDS_LIKE = {"о": "а", "а": "о", "е": "и", "и": "е"}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SERBIAN = str.maketrans("abcčćdđefghijklmnoprsštuvzž", "абцчћдђефгхијклмнопрсштувзж")


class Lexicon(NamedTuple):
    plan: Plan
    words: Frequencies
    deletions: Frequencies
    spelt: list[str]
    """The words that show how the language spells."""
    is_dialect: bool = False
    """Its list is too short to say how rare a word is that it lacks."""


def lexicons(data: Path) -> dict[str, Lexicon]:
    found = {code: _major(code, data) for code in PLANS}
    for code in CHAT_TEXTS.keys() - {"en"}:
        words = found[code].words
        for word in " ".join(data_lines((OWN_DATA / code).glob("slang.txt"))).split():
            if _is_own_slang(word := listed_form(word), found["en"].words):
                words[word] = max(words.get(word, 0), CHAT_LISTS["chat_slang"])
    dialects = _word_lists("dialects.txt")
    for code, plan in NEIGHBOURS.items():
        words = _neighbour(code, dialects.get(code, []), data)
        # A short list would make every unusual spelling look like the dialect's.
        standard = found[plan.standard or code].spelt[:STANDARD_WORDS] if code in dialects else []
        found[code] = Lexicon(plan, words, {}, [*words, *standard], code in dialects)
    for code, listed in _word_lists("romanised.txt").items():
        words = dict.fromkeys(listed, ROMANISED_COVERAGE / len(listed))
        found[code] = Lexicon(ROMANISED, words, {}, listed)
    found[UNKNOWN] = Lexicon(JUNK, {}, {}, _junk())
    return found


def _major(code: str, data: Path) -> Lexicon:
    words = _from_wordfreq(code)
    spelt = list(islice(words, SPELT_WORDS))
    deletions = _deletions(words, PLANS[code].with_deletions)
    if code in CHAT_TEXTS:
        words = _as_in_chat(code, words, data)
    if code == "ru":
        words = _spelt_by_ear(spelt[:WORDS_BY_EAR], words)
    if code == "de":
        words |= _nouns(words, data)
    return Lexicon(PLANS[code], words, deletions, spelt)


def _from_wordfreq(code: str) -> Frequencies:
    """Roughly commonest first, and with the forms that people type for want of accents."""
    is_cyrillic = code in CYRILLIC
    listed = wordfreq.get_frequency_dict("sh" if code == "sr" else code)
    words: Frequencies = defaultdict(float)
    plain: Frequencies = defaultdict(float)
    for word, frequency in islice(listed.items(), max(2 * PLANS[code].words, SPELT_WORDS)):
        if code == "sr":  # wordfreq lists Serbian in Latin letters only.
            word = word.replace("lj", "љ").replace("nj", "њ").replace("dž", "џ").translate(_SERBIAN)
        if _is_spelt_in(code, word):
            word = listed_form(word)
            words[word] += frequency
            if not is_cyrillic and not word.isascii():
                bare = word.translate(_UMLAUTS) if code == "de" else "".join(map(base_letter, word))
                plain[bare] += frequency * UNACCENTED
    for word, frequency in plain.items():
        words[word] += frequency
    return words


def _deletions(words: Frequencies, count: int) -> Frequencies:
    deletions: Frequencies = defaultdict(float)
    for word in islice((word for word in words if len(word) >= MIN_SLIP_LENGTH), count):
        for deletion in deletions_of(word):
            deletions[deletion] += words[word]
    return deletions


def _is_spelt_in(code: str, word: str) -> bool:
    """wordfreq's Ukrainian list, for one, holds much Russian."""
    is_own = {*word}.isdisjoint(FOREIGN_LETTERS.get(code, ""))
    return is_own and _SCRIPTS[code in CYRILLIC].fullmatch(listed_form(word)) is not None


def _folder(code: str, data: Path) -> Path:
    return data if code == "en" else data / "languages" / code


def _chat(code: str, data: Path) -> str:
    paths = (_folder(code, data) / "text" / f"{name}.txt.xz" for name in CHAT_TEXTS[code])
    return " ".join(line for path in paths for line in islice(read_lines(path), CHAT_LINES))


def _counts(code: str, text: str) -> Counter[str]:
    found = Counter(regex.findall(r"(?<![^\s¿¡])\p{L}+(?:'\p{L}+)?(?=[ .,!?])", text.lower()))
    counts: Counter[str] = Counter()
    for word, count in found.items():
        if _is_spelt_in(code, word) and (code != "en" or word.isascii()):
            counts[listed_form(word)] += count
    return counts


def _as_in_chat(code: str, edited: Frequencies, data: Path) -> Frequencies:
    """With its shorthand, jargon and misspellings, which look like other languages."""
    counts = _counts(code, _chat(code, data))
    words = defaultdict(float, {word: share * (1 - CHAT_SHARE) for word, share in edited.items()})
    total = counts.total()
    for word, count in counts.items():
        if count >= MIN_CHAT_COUNT:
            words[word] += CHAT_SHARE * count / total
    if code == "en":
        lists = {data / "lists" / f"{name}.txt": least for name, least in CHAT_LISTS.items()}
        for lines, least in (
            *((read_lines(path), least) for path, least in lists.items()),
            (data_lines([OWN_DATA / "en" / "slang.txt"]), CHAT_LISTS["chat_slang"]),
        ):
            for word in " ".join(lines).lower().split():
                words[word] = max(words[word], least)
    for meant, typings in _misspellings(code, data).items():
        for typed, count in typings.items():
            share = edited.get(listed_form(meant), 0) * MISSPELT * (count / typings.total()) ** 0.5
            words[listed_form(typed)] += share
    return {word: share for word, share in words.items() if share}


def _spelt_by_ear(common: list[str], russian: Frequencies) -> Frequencies:
    """Unstressed vowels run together, and words spelt so look Belarusian or Ukrainian: харашо."""
    words = defaultdict(float, russian)
    for word in common:
        places = [at for at, letter in enumerate(word[:-1]) if letter in _SOUNDS_LIKE]
        for changed in (*combinations(places, 1), *combinations(places, 2)):
            typed = "".join(_SOUNDS_LIKE[c] if at in changed else c for at, c in enumerate(word))
            if len(word) > MIN_SLIP_LENGTH + len(changed):
                words[typed] += russian[word] * BY_EAR
    return words


def _nouns(german: Frequencies, data: Path) -> Frequencies:
    """With their capitals, the German nouns that are ordinary English words too: Bad, Kind."""
    inner = r"(?<=\p{Ll} )[A-Za-z]{3,}\b"
    paths = (_folder(code, data) / "text" / "tatoeba.txt.xz" for code in ("de", "en"))
    de, en = (Counter(regex.findall(inner, "\n".join(read_lines(path)))) for path in paths)
    return {
        word: german[lower] * np.exp(NOUN_CAPITAL)
        for word, count in de.items()
        if word.istitle()
        and (lower := word.lower()) in german
        and count > max(2 * de[lower], MIN_CHAT_COUNT)
        and en[lower] > max(10 * en[word], MIN_CHAT_COUNT)
    }


def _neighbour(code: str, listed: list[str], data: Path) -> Frequencies:
    words: Frequencies = defaultdict(float)
    ranked = dict.fromkeys(map(listed_form, listed))
    weights = 1 / (np.arange(len(ranked)) + ZIPF_SHIFT)
    for word, weight in zip(ranked, weights, strict=True):
        words[word] += DIALECT_COVERAGE * weight / weights.sum()
    path = data / "languages" / "neighbours" / f"{code}.txt.xz"
    if not listed or path.exists():
        lines = (line for i, line in enumerate(read_lines(path)) if i % HELD_OUT)
        counts = _counts(code, " ".join(lines) + " ")
        share = (NEIGHBOUR_COVERAGE - DIALECT_COVERAGE * bool(listed)) / counts.total()
        for word, count in counts.most_common():
            # A word that was seen once is rarer than that suggests.
            words[word] += share * (count - 0.7)
    return words


def _is_own_slang(word: str, english: Frequencies) -> bool:
    """Loans and the shortest shorthand would draw English chat away."""
    return not word.isascii() or (len(word) > MIN_SLIP_LENGTH and word not in english)


def _misspellings(code: str, data: Path) -> dict[str, Counter[str]]:
    typings: dict[str, Counter[str]] = defaultdict(Counter)
    for typed, meanings in codespell_entries() if code == "en" else ():
        typings[meanings[0]][typed] += 1
    for path in sorted(_folder(code, data).glob("typos/*.pairs.tsv")):
        for line in read_lines(path):
            typed, meant, count = line.lower().split("\t")[:3]
            typings[meant][typed] += int(count)
    return typings


def _word_lists(name: str) -> dict[str, list[str]]:
    languages: dict[str, list[str]] = {}
    for line in data_lines([OWN_DATA / name]):
        if line.startswith("="):
            words = languages[line.split()[1]] = []
        else:
            words += line.split()
    return languages


def _junk() -> list[str]:
    """Keys struck at random or along a row, and words in scripts that no language here has."""
    chance = random.Random(0)

    def mashed(keys: str) -> Iterator[str]:
        at, reach = chance.randrange(len(keys)), chance.choice((1, 3, len(keys)))
        for _ in range(chance.randint(3, 10)):
            yield keys[at % len(keys)]
            at += chance.randint(1 - reach, reach)

    boards = ["".join(filter(str.islower, BY_CODE[code].layout)) for code in ("en", "en", "ru")]
    return ["".join(mashed(chance.choice([*boards, "\0"]))) for _ in range(SPELT_WORDS)]
