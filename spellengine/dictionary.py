"""A caller's own words: never changed, and proposed as corrections."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import OSA

from spellengine.text.spelling import fold

MAX_DISTANCE = 2
MAX_MATCHES = 3
# In a shorter word, two edits leave too little of it to recognise.
MIN_LENGTH_FOR_TWO_EDITS = 6


class _Shelf:
    """One list of words, indexed."""

    def __init__(self, entries: Iterable[str]) -> None:
        self.written = {fold(word): word for entry in entries for word in entry.split()}
        # The engine reads "Jean-Luc" as two words.
        for word in [word for word in self.written.values() if "-" in word]:
            for part in filter(None, word.split("-")):
                self.written.setdefault(fold(part), part)

    @cached_property
    def _by_edge(self) -> dict[tuple[int, str], list[str]]:
        index = defaultdict(list)
        for word in self.written:
            for edge in _edges(word):
                index[len(word), edge].append(word)
        return dict(index)

    def near(self, typed: str, limit: int) -> list[tuple[float, str]]:
        pool: list[str] = []
        for length in range(len(typed) - limit, len(typed) + limit + 1):
            for edge in _edges(typed):
                pool += self._by_edge.get((length, edge), ())
        found = process.extract(typed, pool, scorer=OSA.distance, score_cutoff=limit, limit=None)
        return [(distance, word) for word, distance, _ in found]


def _edges(word: str) -> tuple[str, str]:
    """A typo seldom spoils both ends of a word, so a search need only read words that share one."""
    return "^" + word[:1], word[-2:] + "$"


class Dictionary:
    """Words indexed once, for use in many calls. `group + own` stacks two without copying.

    Case and apostrophe style do not matter to a look-up; a correction takes the entry's capitals.
    """

    def __init__(self, words: Iterable[str] = ()) -> None:
        if isinstance(words, str):
            raise TypeError("words must be a collection of strings, not one string")
        shelf = _Shelf(words)
        self._shelves: tuple[_Shelf, ...] = (shelf,) if shelf.written else ()

    def __add__(self, other: "Dictionary") -> "Dictionary":
        stacked = Dictionary()
        stacked._shelves = other._shelves + self._shelves
        return stacked

    def __bool__(self) -> bool:
        return bool(self._shelves)

    def __contains__(self, word: str) -> bool:
        return self._written(fold(word)) is not None

    def __iter__(self) -> Iterator[str]:
        merged = {k: v for shelf in reversed(self._shelves) for k, v in shelf.written.items()}
        return iter(merged.values())

    def _written(self, folded: str) -> str | None:
        for shelf in self._shelves:
            if folded in shelf.written:
                return shelf.written[folded]
        return None

    def _near(self, typed: str) -> list[str]:
        """The closest entries, folded, nearest first."""
        limit = MAX_DISTANCE if len(typed) >= MIN_LENGTH_FOR_TWO_EDITS else 1
        found = {match for shelf in self._shelves for match in shelf.near(typed, limit)}
        return [word for distance, word in sorted(found) if distance][:MAX_MATCHES]
