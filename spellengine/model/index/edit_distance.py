"""Words within Damerau-Levenshtein distance two, through an index of deletions.

If two words are that close, deleting at most two letters from each makes them equal. The
distance is the restricted one (optimal string alignment): no letter is edited twice.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby

import numpy as np
from rapidfuzz.distance import OSA

from spellengine.model.storage import Array, Part
from spellengine.model.tables import Postings
from spellengine.model.vocabulary import Vocabulary

MAX_DISTANCE = 2
# Only a word's start is indexed, which keeps the index small; matches are verified whole.
PREFIX_LENGTH = 7
_OUTLINE_BITS = 32


def deletions(word: str, distance: int = MAX_DISTANCE) -> set[str]:
    start = word[:PREFIX_LENGTH]
    found = {start}
    for size in range(max(len(start) - distance, 0), len(start)):
        found.update(map("".join, combinations(start, size)))
    return found


def outline(word: str) -> int:
    """A bit for each letter that it has, and as many more as it is long. An edit changes two."""
    letters = sum({1 << ord(letter) % _OUTLINE_BITS for letter in word})
    return letters | (1 << min(len(word), _OUTLINE_BITS)) - 1 << _OUTLINE_BITS


def outlines(words: Sequence[str]) -> Array:
    """`outline` of each."""
    letters = np.frombuffer("\n".join([*words, ""]).encode("utf-32-le"), "<u4")
    ends = np.flatnonzero(letters == ord("\n"))
    lengths = np.diff(ends, prepend=-1) - 1
    bits = np.uint32(1) << (letters & _OUTLINE_BITS - 1)
    bits[ends] = 0
    by_length = (1 << lengths.clip(max=_OUTLINE_BITS)) - 1
    halves = np.bitwise_or.reduceat(bits, ends - lengths), by_length
    return np.stack(halves, axis=1).astype("<u4").view("<u8").ravel()


def sorted_letters(word: str) -> str:
    """The key that a word shares with its anagrams; the mark tells it from a deletion."""
    return "=" + "".join(sorted(word))


def unaccented_key(spelling: str) -> str:
    """Under which a word is found by a spelling of it without its accents."""
    return "~" + spelling


class EditIndex:
    def __init__(self, part: Part, vocabulary: Vocabulary) -> None:
        self._postings = Postings(
            part["deletion_offsets"], part["deletion_ids"], len(vocabulary.targets)
        )
        self._lacks_accents = vocabulary.language.lacks_accents
        self._targets = vocabulary.targets
        self._outlines = part["outlines"]

    def at_distance(self, typed: str, distance: int) -> Iterator[int]:
        """The ids of the words that are just so many edits away, commonest first."""
        listed = self._postings.get(deletions(typed, distance))
        # Most words of one start, or of one bucket, are plainly unlike it.
        changes = np.bitwise_count(self._outlines.take(listed) ^ np.uint64(outline(typed)))
        alike = listed[changes <= 2 * distance]
        alike.sort()
        targets, edits = self._targets, OSA.distance
        return (i for i, _ in groupby(alike.data) if edits(typed, targets[i]) == distance)

    def near(self, typed: str, distance: int = MAX_DISTANCE) -> list[tuple[int, int]]:
        """(word id, distance) pairs: nearest first and, among equals, commonest first."""
        return [(word, n) for n in range(1, distance + 1) for word in self.at_distance(typed, n)]

    def with_accents(self, typed: str) -> list[int]:
        """Words that are `typed` with its accents put back, however many."""
        ids = self._postings.get([unaccented_key(typed)]).tolist()
        return [word for word in ids if self._lacks_accents(typed, self._targets[word])]

    def anagrams(self, typed: str) -> list[int]:
        """Words with the same letters, however far they are scrambled."""
        key = sorted_letters(typed)
        ids = self._postings.get([key]).tolist()
        return [word for word in ids if sorted_letters(self._targets[word]) == key]
