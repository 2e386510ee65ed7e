"""Every word that the model has heard of, and what it knows of each.

Ids run through the markers, then the targets by falling frequency, then the tail in alphabetical
order. Only targets are proposed as corrections. The tail holds rare words, names, foreign words
and common misspellings, so being listed does not make a word right: its strata say that.
"""

from collections.abc import Container
from functools import lru_cache
from itertools import count, repeat
from typing import Final

from spellengine.errors import ModelError
from spellengine.language import BY_CODE
from spellengine.language.base import Language
from spellengine.model.storage import Part, unpack_strings
from spellengine.model.tables import SortedStrings

BOUNDARY_ID, UNKNOWN_ID, NUMBER_ID, PAUSE_ID = range(4)
FIRST_WORD_ID = 4
# Frequencies are stored in a byte, in steps of a twentieth.
FREQUENCY_STEPS = 20
CACHED_WORDS = 4096


class Stratum:
    """Bits of `Vocabulary.strata`. The members of an enum would take ten times as long to read."""

    CORE: Final = 1
    COMMON: Final = 2
    UNCOMMON: Final = 4
    RARE: Final = 8
    PROPER: Final = 16
    """A name in the dictionary."""
    NAME: Final = 32
    """In a list of people, places or brands, many of which look like typos."""
    CHAT: Final = 64
    US: Final = 128
    GB: Final = 256
    TRUSTED: Final = 512
    """Right unless its context speaks against it."""
    MISSPELLING: Final = 1024
    BORROWED: Final = 2048
    """Common in English, which turns up in the chat of every other language."""
    TITLED: Final = 4096
    """Proofread text gives it a capital, and only one: Monday, but not May or YouTube."""


STRATUM_BY_NAME = {name.lower(): bit for name, bit in vars(Stratum).items() if name.isupper()}
ORDINARY = Stratum.CORE | Stratum.COMMON | Stratum.UNCOMMON | Stratum.CHAT
LEXICON = ORDINARY | Stratum.RARE | Stratum.PROPER


def language_of(part: Part) -> Language:
    [code] = unpack_strings(part["language"])
    if code not in BY_CODE:
        raise ModelError(f"the model is for {code!r}, which has no module: upgrade the package")
    return BY_CODE[code]


class Vocabulary:
    def __init__(self, part: Part) -> None:
        self.language = language_of(part)
        # The garbage collector walks neither a tuple of strings nor a plain dict of them.
        self.targets = tuple(unpack_strings(part["targets"]))
        self.target_ids = dict(zip(self.targets, count()))
        self._other_id = lru_cache(CACHED_WORDS)(self._search_tail)
        self.tail = SortedStrings(part["tail"], part["tail_offsets"])
        self.layer_names = tuple(unpack_strings(part["layer_names"]))
        # Memory views, because they give up single numbers faster than arrays do.
        self.strata = part["strata"].data
        self.layers = part["layers"].data
        """A bit for each topic layer that lists the word."""
        self.usage = part["usage"]
        """Columns: Zipf frequency, log10 counts in edited and in raw text, share of capitals."""
        self._zipfs = self.usage[:, 0].data

    def __len__(self) -> int:
        return len(self.strata)

    def id_of(self, word: str) -> int:
        index = self.target_ids.get(word)
        return self._other_id(word) if index is None else index

    def ids_of(self, words: list[str]) -> list[int]:
        ids = list(map(self.target_ids.get, words, repeat(UNKNOWN_ID)))
        at = -1
        for _ in range(ids.count(UNKNOWN_ID)):
            at = ids.index(UNKNOWN_ID, at + 1)
            ids[at] = self._other_id(words[at])
        return ids

    def reading_of(self, text: str) -> tuple[int, ...]:
        """The ids of one word or several. An unlisted possessive is read as its stem."""
        if " " in text:
            return tuple(self.reading_of(word)[0] for word in text.split(" "))
        index = self.id_of(text)
        if index == UNKNOWN_ID and (stem := text.removesuffix(self.language.possessive)) != text:
            return (self.id_of(stem),)
        return (index,)

    def is_ordinary(self, word: str) -> bool:
        return bool(self.strata[self.id_of(word)] & ORDINARY)

    def layer_bits(self, names: Container[str]) -> int:
        """A name may be of another language's layer."""
        return sum(1 << bit for bit, name in enumerate(self.layer_names) if name in names)

    def word_of(self, index: int) -> str:
        size = len(self.targets)
        return self.targets[index] if index < size else self.tail[index - size]

    def zipf(self, index: int) -> float:
        """log10 of the uses in a billion words."""
        return self._zipfs[index] / FREQUENCY_STEPS

    def _search_tail(self, word: str) -> int:
        position = self.tail.find(word)
        return UNKNOWN_ID if position is None else len(self.targets) + position
