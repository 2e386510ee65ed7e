"""How unlikely a word is in each language, as a cost: -log P(word | language), in steps.

A word costs the least of three readings: as one that the language lists, as a slip for a common
one, or as a rare one that is spelt in the language's way.
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter
from zlib import crc32

import numpy as np

from spellengine.model.storage import Array, Part, unpack_strings

STEPS_PER_NAT = 4
# An entry is 32 bits: the low half of its word's hash, DELETION or not, a language and a cost.
# A deletion is a common word less one letter, by which words one edit apart find each other.
DELETION = 0x80
MIN_SLIP_LENGTH = 3
DROPPED_LETTER, WRONG_LETTER, EXTRA_LETTER = 26, 34, 36
# A word that is this common in some language is hardly a slip, so no time is spent on that.
COMMON = 36
# Any language may borrow an English word.
LOAN = 26
# A neighbour or a dialect may use any word of its standard language, at this much more.
SHARED = 5
# Letters that settle a matter: ё is never Ukrainian, and ў never Russian.
FOREIGN_LETTERS = {
    "ru": "ґєіїўјљњ",
    "uk": "ёъыэўјљњ",
    "be": "ищъєїјљњ",
    "bg": "ёыэґєіїўјљњ",
    **dict.fromkeys(("mk", "sr"), "ёйщъыьэюяґєіїў"),
}
FOREIGN_LETTER = 9 * STEPS_PER_NAT
RECENT_WORDS = 1024

# Letters fall into groups, each named by a plain letter. Group 0 is the edge of a word, and the
# last is for the letters of other scripts.
GROUPS = 28

_JOINTS = re.compile(r"['\-]")
_STRETCHED = re.compile(r"(.)\1{2,}")
# A Russian keyboard has no Belarusian or Ukrainian і.
_LATIN_I = re.compile("i(?:(?<=[а-яў].)|(?=[а-яў]))")
# wordfreq's lists have no dot above a Turkish i, and a comma below Romanian s and t.
_VARIANTS = str.maketrans({"ё": "е", "\u0307": None, "ș": "ş", "ț": "ţ"})


def listed_form(word: str) -> str:
    if not word.isascii():
        word = unicodedata.normalize("NFC", word.casefold()).translate(_VARIANTS)
        word = _LATIN_I.sub("і", word)
    return _STRETCHED.sub(itemgetter(1), word)


def hash_of(word: str) -> int:
    return crc32(word.encode(errors="replace"))


def deletions_of(word: str) -> set[str]:
    return {word[:i] + word[i + 1 :] for i in range(len(word))}


class WordCosts:
    def __init__(self, part: Part) -> None:
        self.languages = unpack_strings(part["languages"])
        self._english = self.languages.index("en")
        self._standards = part["standards"].astype(np.int64)
        self._shared_floors = part["shared_floors"].astype(np.int64)
        self._lacking = {
            letter: np.array([letter in FOREIGN_LETTERS.get(code, "") for code in self.languages])
            for letter in "".join(FOREIGN_LETTERS.values())
        }
        self._offsets, self._entries = part["offsets"].data, part["entries"].data
        self._floors = part["floors"].astype(np.int64)
        self._unlisted = part["unlisted"].astype(np.int64)
        # Rows for each run of three groups, then for each letter within its group.
        self._spelling = part["spelling"]
        letters = zip(unpack_strings(part["letters"]), part["groups"].tolist(), strict=True)
        self._letters = {
            letter: (group, GROUPS**3 + i) for i, (letter, group) in enumerate(letters)
        }
        self._other_letter = self._letters[""]
        # The layouts ask again about a message's words.
        self.of = lru_cache(RECENT_WORDS)(self._of)

    def _of(self, word: str) -> Array:
        """The cost in each of `languages`. A capital is one that no sentence's start explains."""
        typed, word = word, listed_form(word.lower())
        costs = self._of_whole(word)
        for entry in self._entries_of(typed) if typed.istitle() else ():
            costs[entry >> 8 & 0xFF] = entry & 0xFF
        parts = _JOINTS.split(word)
        if len(parts) > 1 and all(parts):  # The lists hold l'eau and что-то as two words.
            costs = np.minimum(costs, sum(map(self._of_whole, parts)))
            if "-" in word:  # And wi-fi as one.
                costs = np.minimum(costs, self._of_whole(word.replace("-", "")))
        shared = np.maximum(costs[self._standards] + SHARED, self._shared_floors)
        costs = np.minimum(costs, shared)
        if not typed.isascii():
            for letter in self._lacking.keys() & typed.lower():
                costs += FOREIGN_LETTER * self._lacking[letter]
        bounded: Array = np.minimum(costs, costs[self._english] + LOAN)
        return bounded

    def is_listed(self, word: str, language: int) -> bool:
        if "-" in word:
            return all(self.is_listed(part, language) for part in word.split("-"))
        return language in [entry >> 8 & 0xFF for entry in self._entries_of(listed_form(word))]

    def _of_whole(self, word: str) -> Array:
        # Were an unlisted word commoner than the rarest listed one, it would be listed.
        costs: Array = np.maximum(self._spelt(word) + self._unlisted, self._floors)
        # Names and misspellings are spelt in any way, so the letters are only partly believed.
        costs -= (costs - min(costs.tolist())) // 4
        cells, least = costs.data, COMMON + 1
        for entry in self._entries_of(word):
            language, cost = entry >> 8 & ~DELETION & 0xFF, entry & 0xFF
            cost += DROPPED_LETTER if entry >> 8 & DELETION else 0
            if cost < cells[language]:
                cells[language] = cost
            if cost < least:
                least = cost
        if least > COMMON and len(word) > MIN_SLIP_LENGTH:
            for deletion in deletions_of(word):
                for entry in self._entries_of(deletion):
                    language, cost = entry >> 8 & ~DELETION & 0xFF, entry & 0xFF
                    cost += WRONG_LETTER if entry >> 8 & DELETION else EXTRA_LETTER
                    if cost < cells[language]:
                        cells[language] = cost
        return costs

    def _entries_of(self, word: str) -> Iterable[int]:
        bucket, mark = divmod(hash_of(word), 1 << 16)
        entries, end = self._entries, self._offsets[bucket + 1]
        start = bisect_left(entries, mark << 16, self._offsets[bucket], end)
        if start == end or entries[start] >> 16 != mark:
            return ()
        return entries[start : bisect_left(entries, mark + 1 << 16, start, end)]

    def _spelt(self, word: str) -> Array:
        rows: list[int] = []
        run = 0
        for letter in word:
            group, row = self._letters.get(letter, self._other_letter)
            run = run % GROUPS**2 * GROUPS + group
            rows += run, row
        rows.append(run % GROUPS**2 * GROUPS)
        costs: Array = np.add.reduce(self._spelling.take(rows, axis=0), axis=0, dtype=np.int64)
        return costs
