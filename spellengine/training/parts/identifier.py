"""Build the language identifier's model from wordfreq and the English training data.

python -m spellengine.training.parts.identifier DATA models/identifier
"""

import argparse
import random
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import islice
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np
import regex
import wordfreq

from spellengine.files import read_lines
from spellengine.identify.identifier import UNKNOWN
from spellengine.identify.words import (
    GROUPS,
    MIN_SLIP_LENGTH,
    STEPS_PER_NAT,
    STUB,
    hash_of,
    listed_form,
    stubs_of,
)
from spellengine.language import BY_CODE
from spellengine.model.storage import Array, Part, pack_strings
from spellengine.training.corpus.sources import data_lines
from spellengine.training.corpus.typo_pairs import codespell_entries
from spellengine.training.output import write_model
from spellengine.training.recipe import OWN_DATA

Frequencies = dict[str, float]


class Plan(NamedTuple):
    words: int
    stubbed: int
    """How many of the words are recognised through a slip."""
    rarity: float
    """In nats: how much rarer in chat the language is than the commonest ones."""


# Room goes to the languages that we correct, and to those that are taken for them.
PLANS = {
    "en": Plan(70_000, 6000, 0),
    "ru": Plan(190_000, 2000, 0),
    **dict.fromkeys(("es", "de"), Plan(65_000, 2000, 0)),
    **dict.fromkeys(("pt", "it", "fr"), Plan(32_000, 600, 0)),
    **dict.fromkeys(("ca", "nl"), Plan(26_000, 400, 0.5)),
    "uk": Plan(70_000, 600, 0.5),
    "bg": Plan(32_000, 400, 1.5),
    **dict.fromkeys(("pl", "tr", "id"), Plan(18_000, 300, 1)),
    **dict.fromkeys(("ro", "cs", "sv", "sh", "sr", "hu", "fi"), Plan(11_000, 150, 2.5)),
    **dict.fromkeys(("da", "nb", "sk", "sl", "mk", "lt", "lv"), Plan(8000, 100, 3.5)),
    **dict.fromkeys(("ms", "fil", "vi", "is"), Plan(6000, 100, 3.5)),
}
ROMANISED, JUNK = Plan(1000, 0, 2.5), Plan(0, 0, 4)
ROMANISED_COVERAGE = 0.5
CYRILLIC = ("ru", "uk", "bg", "mk", "sr")

# The shares of a word's uses that lose their accents, or are misspelt in a known way.
UNACCENTED, MISSPELT = 0.08, 0.01
CHAT_TEXTS = ("chitchat", "fcc_gitter", "reddit_comments", "ubuntu_irc")
CHAT_LINES, CHAT_SHARE, MIN_CHAT_COUNT = 150_000, 0.3, 3
CHAT_LISTS = {"chat_slang": 2e-5, "chat_vader": 1e-5, "gaming": 2e-6, "software": 3e-7}
SPELT_WORDS = 25_000
MIN_LETTER_COUNT = 20
# Of a language's letters, the share that are foreign to it.
FOREIGN_LETTERS = 1e-4

_SCRIPTS = {
    True: regex.compile(r"\p{Cyrillic}+(?:'\p{Cyrillic}+)*"),
    False: regex.compile(r"\p{Latin}+(?:'\p{Latin}+)*"),
}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SERBIAN = str.maketrans("abcčćdđefghijklmnoprsštuvzž", "абцчћдђефгхијклмнопрсштувзж")
_GROUP_NAMES = str.maketrans(
    "абвгґдђеєжзиіїыјклљмнњопрстћуфхцчџшщъьэюяѕłøđıæþðœ",
    "abvggddeexziiiyjkllmnnoprstcufhccxwwqqeuqzlodiatdo",
)


def build_identifier(data: Path) -> Part:
    plans = dict(PLANS)
    languages = {code: _from_wordfreq(code) for code in PLANS}
    spelt = {code: list(islice(words, SPELT_WORDS)) for code, words in languages.items()}
    stubs = {code: _stubs(words, PLANS[code].stubbed) for code, words in languages.items()}
    languages["en"] = _as_in_chat(languages["en"], data)
    for code in languages.keys() - {"en"}:
        for word in " ".join(data_lines((OWN_DATA / code).glob("slang.txt"))).split():
            if _is_own_slang(word := listed_form(word), languages["en"]):
                languages[code][word] = max(languages[code].get(word, 0), CHAT_LISTS["chat_slang"])
    for code, listed in _romanised().items():
        languages[code] = dict.fromkeys(listed, ROMANISED_COVERAGE / len(listed))
        plans[code], spelt[code] = ROMANISED, listed
    plans[UNKNOWN], languages[UNKNOWN], spelt[UNKNOWN] = JUNK, {}, _junk()

    entries, floors, unlisted = [], [], []
    for number, (code, plan) in enumerate(plans.items()):
        kept = dict(nlargest(plan.words, languages[code].items(), key=lambda pair: pair[1]))
        entries += [_entries(kept, number), _entries(stubs.get(code, {}), number | STUB)]
        floors.append(min(kept.values(), default=1e-4) / 2)
        unlisted.append(max(1 - sum(kept.values()), 0.03))
    ordered = np.sort(np.concatenate(entries))
    return {
        "languages": pack_strings(plans),
        "rarities": np.array([round(p.rarity * STEPS_PER_NAT) for p in plans.values()], np.uint8),
        "offsets": np.searchsorted(ordered >> 32, np.arange(2**16 + 1)).astype(np.uint32),
        "entries": ordered.astype(np.uint32),
        "floors": _costs(np.array(floors)),
        "unlisted": _costs(np.array(unlisted)),
        **_spelling([spelt[code] for code in plans]),
    }


def _costs(probabilities: Array) -> Array:
    costs: Array = np.clip(np.rint(-STEPS_PER_NAT * np.log(probabilities)), 0, 255).astype(np.uint8)
    return costs


def _entries(words: Frequencies, language: int) -> Array:
    hashes = np.array([hash_of(word) for word in words], np.int64)
    entries: Array = hashes << 16 | language << 8 | _costs(np.array([*words.values()]))
    return entries


def _from_wordfreq(code: str) -> Frequencies:
    """Roughly commonest first, and with the forms that people type for want of accents."""
    is_cyrillic = code in CYRILLIC
    listed = wordfreq.get_frequency_dict("sh" if code == "sr" else code)
    words: Frequencies = defaultdict(float)
    plain: Frequencies = defaultdict(float)
    for word, frequency in islice(listed.items(), max(2 * PLANS[code].words, SPELT_WORDS)):
        if code == "sr":  # wordfreq lists Serbian in Latin letters only.
            word = word.replace("lj", "љ").replace("nj", "њ").replace("dž", "џ").translate(_SERBIAN)
        if _SCRIPTS[is_cyrillic].fullmatch(word := listed_form(word)):
            words[word] += frequency
            if not is_cyrillic and not word.isascii():
                bare = word.translate(_UMLAUTS) if code == "de" else "".join(map(_bare, word))
                plain[bare] += frequency * UNACCENTED
    for word, frequency in plain.items():
        words[word] += frequency
    return words


def _bare(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0].translate(_GROUP_NAMES)


def _stubs(words: Frequencies, count: int) -> Frequencies:
    stubs: Frequencies = defaultdict(float)
    for word in islice((word for word in words if len(word) >= MIN_SLIP_LENGTH), count):
        for stub in stubs_of(word):
            stubs[stub] += words[word]
    return stubs


def _as_in_chat(edited: Frequencies, data: Path) -> Frequencies:
    """English with its shorthand, jargon and misspellings, which look like other languages."""
    counts: Counter[str] = Counter()
    for name in CHAT_TEXTS:
        text = " ".join(islice(read_lines(data / "text" / f"{name}.txt.xz"), CHAT_LINES))
        counts.update(regex.findall(r"(?<!\S)[a-z]+(?:'[a-z]+)?(?=[ .,!?])", text.lower()))
    words = defaultdict(float, {word: share * (1 - CHAT_SHARE) for word, share in edited.items()})
    total = counts.total()
    for word, count in counts.items():
        if count >= MIN_CHAT_COUNT:
            words[listed_form(word)] += CHAT_SHARE * count / total
    lists = [(read_lines(data / "lists" / f"{n}.txt"), least) for n, least in CHAT_LISTS.items()]
    for lines, least in (
        *lists,
        (data_lines([OWN_DATA / "en" / "slang.txt"]), CHAT_LISTS["chat_slang"]),
    ):
        for word in " ".join(lines).lower().split():
            words[word] = max(words[word], least)
    for meant, typings in _misspellings(data).items():
        for typed, count in typings.items():
            words[typed] += edited.get(meant, 0) * MISSPELT * (count / typings.total()) ** 0.5
    return {word: share for word, share in words.items() if share}


def _is_own_slang(word: str, english: Frequencies) -> bool:
    """Loans and the shortest shorthand would draw English chat away."""
    return not word.isascii() or (len(word) > MIN_SLIP_LENGTH and word not in english)


def _misspellings(data: Path) -> dict[str, Counter[str]]:
    typings: dict[str, Counter[str]] = defaultdict(Counter)
    for typed, meanings in codespell_entries():
        typings[meanings[0]][typed] += 1
    for path in sorted(data.glob("typos/*.pairs.tsv")):
        for line in read_lines(path):
            typed, meant, count = line.lower().split("\t")[:3]
            typings[meant][typed] += int(count)
    return typings


def _romanised() -> dict[str, list[str]]:
    languages: dict[str, list[str]] = {}
    for line in data_lines([OWN_DATA / "romanised.txt"]):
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


def _spelling(vocabularies: list[list[str]]) -> Part:
    """P(letter's group | the two groups before it) and P(letter | its group), by language."""
    counts = [Counter("".join(words)) for words in vocabularies]
    seen = {letter for c in counts for letter, count in c.items() if count >= MIN_LETTER_COUNT}
    letters = ["", *sorted(seen - {"\0"})]
    groups = np.array([_group(letter) for letter in letters], np.uint8)
    group_of = dict(zip(letters, groups.tolist(), strict=True))
    columns = []
    for words, count in zip(vocabularies, counts, strict=True):
        uses = np.array([count[letter or "\0"] for letter in letters], float)
        in_group = np.bincount(groups, uses, GROUPS)[groups]
        shares = np.maximum(uses / np.maximum(in_group, 1), FOREIGN_LETTERS)
        columns.append(np.concatenate((_trigrams(words, group_of).ravel(), shares)))
    spelling = _costs(np.stack(columns, axis=1))
    return {"letters": pack_strings(letters), "groups": groups, "spelling": spelling}


def _group(letter: str) -> int:
    name = _bare(letter) if letter else " "
    return ascii_lowercase.index(name) + 1 if name in ascii_lowercase else GROUPS - 1


def _trigrams(words: Iterable[str], group_of: dict[str, int]) -> Array:
    """Witten-Bell: a history backs off in step with the number of groups seen to follow it."""
    text = "  " + "  ".join(words) + " "
    codes = np.array([0 if c == " " else group_of.get(c, GROUPS - 1) for c in text])
    runs = np.lib.stride_tricks.sliding_window_view(codes, 3)
    counts = np.zeros((GROUPS,) * 3)
    np.add.at(counts, tuple(runs[runs[:, 1:].any(axis=1)].T), 1)
    probabilities = np.full(GROUPS, 1 / GROUPS)
    for seen in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
        variety = np.maximum((seen > 0).sum(axis=-1, keepdims=True), 1)
        total = seen.sum(axis=-1, keepdims=True)
        probabilities = (seen + variety * probabilities) / (total + variety)
    return probabilities


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the language identifier's model.")
    parser.add_argument("data", type=Path, help="the English data: text/, lists/ and typos/")
    parser.add_argument("out", type=Path, help="the folder to write the model to")
    arguments = parser.parse_args()
    write_model({"identifier": build_identifier(arguments.data)}, arguments.out)


if __name__ == "__main__":
    main()
