"""A caller's own words: never changed, and proposed as corrections, regular forms and all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import OSA, Prefix

from spellengine.language import normal_form
from spellengine.language.base import Language
from spellengine.language.spelling import without_accents

MAX_DISTANCE = 2
MAX_MATCHES = 3
# In a shorter word, two edits leave too little of it to recognise.
MIN_LENGTH_FOR_TWO_EDITS = 6
# The forms of a shorter entry would cover too many typos of other words.
MIN_LENGTH_FOR_FORMS = 3


class _Shelf:
    """One list of words, indexed."""

    def __init__(self, entries: Iterable[str]) -> None:
        self.written = {normal_form(word): word for entry in entries for word in entry.split()}
        # The engine reads "Jean-Luc" as two words.
        for word in [word for word in self.written.values() if "-" in word]:
            for part in filter(None, word.split("-")):
                self.written.setdefault(normal_form(part), part)

    @cached_property
    def _by_edge(self) -> defaultdict[tuple[int, str], list[str]]:
        index = defaultdict(list)
        for word in self.written:
            for edge in _edges(word):
                index[len(word), edge].append(word)
        return index

    @cached_property
    def by_plain_spelling(self) -> dict[str, str]:
        """The entries that have accents."""
        plain = {without_accents(word): word for word in self.written if not word.isascii()}
        return {bare: self.written[word] for bare, word in plain.items() if bare != word}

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


def _reach(typed: str) -> int:
    return MAX_DISTANCE if len(typed) >= MIN_LENGTH_FOR_TWO_EDITS else 1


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
        return self._written(normal_form(word)) is not None

    def __iter__(self) -> Iterator[str]:
        merged = {k: v for shelf in reversed(self._shelves) for k, v in shelf.written.items()}
        return iter(merged.values())

    def _written(self, word: str) -> str | None:
        for shelf in self._shelves:
            if word in shelf.written:
                return shelf.written[word]
        return None

    def _accented(self, word: str) -> str | None:
        """The entry that is `word` with accents."""
        return next(filter(None, (s.by_plain_spelling.get(word) for s in self._shelves)), None)

    def _among(self, words: list[str]) -> list[str]:
        found: list[str] = []
        for shelf in self._shelves:
            found += filter(shelf.written.__contains__, words)
        return found

    def _form(self, word: str, language: Language) -> tuple[str, str] | None:
        """If `word` is a regular form of an entry: that entry, and the form with its capitals."""
        for stem in language.form_stems(word) if self._shelves else ():
            entry = self._written(stem) if len(stem) >= MIN_LENGTH_FOR_FORMS else None
            if entry and word in language.forms(stem):
                shared = Prefix.similarity(stem, word) if len(entry) == len(stem) else 0
                return stem, entry[:shared] + word[shared:]
        return None

    def _near(self, typed: str, language: Language) -> list[str]:
        """The closest entries and forms of entries, nearest first."""
        limit = _reach(typed)
        found = {match for shelf in self._shelves for match in shelf.near(typed, limit)}
        entries = {word for _, word in found}
        for stem in language.form_stems(typed):
            entries.update(w for shelf in self._shelves for _, w in shelf.near(stem, 1))
        # The language model cannot tell an unlisted word's forms apart, so only the nearest
        # compete, and none with an apostrophe that was not typed.
        forms = {
            (OSA.distance(typed, form), form)
            for entry in entries
            for form in (language.forms(entry) if len(entry) >= MIN_LENGTH_FOR_FORMS else ())
            if ("'" in form) == ("'" in typed)
        }
        nearest = min(found, default=(limit + 1, ""))[0]
        if forms and (least := min(forms)[0]) < nearest:
            found = {match for match in forms if match[0] == least}
        return [word for distance, word in sorted(found) if distance][:MAX_MATCHES]
