"""Restore text that was typed with the wrong keyboard layout on: ghbdtn is привет."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby, permutations
from typing import NamedTuple

from spellengine.identify.words import STEPS_PER_NAT, WordCosts
from spellengine.language import BY_CODE
from spellengine.passage import MAX_WORD_LENGTH

# How much likelier the retyped words must be, and how much more for each side on which they touch
# words that stay: a layout is mostly wrong for a whole message.
MIN_GAIN, GAIN_PER_SIDE = 5 * STEPS_PER_NAT, 3 * STEPS_PER_NAT
MIN_LETTERS = 3
CACHED_CHUNKS = 20_000
# With this gain, what no list holds is a word all the same.
RARE_WORD_GAIN = 14 * STEPS_PER_NAT
# The cost of a punctuation mark in its usual place, and in any other.
MARK, STRAY_MARK = 2 * STEPS_PER_NAT, 6 * STEPS_PER_NAT

_CHUNK = re.compile(r"\S+")
_WORD = re.compile(r"[^\W\d_]+(?:['\-][^\W\d_]+)*")
_OPENING, _CLOSING = '("', '.,!?:;)"'
_NOT_PROSE = re.compile(r"[\d@#=\\]|(?<!/)/\w")


class Retyping(NamedTuple):
    start: int
    end: int
    text: str
    language: str
    is_sure: bool = False


class _Reading(NamedTuple):
    """A run of characters without spaces, as it would be in the other layout."""

    start: int
    end: int
    text: str
    gain: int
    is_word: bool


class Layouts:
    def __init__(self, words: WordCosts) -> None:
        self._words = words
        self._promising = lru_cache(CACHED_CHUNKS)(self._find_promising)

    def retypings(self, text: str, wanted: tuple[str, ...], priors: list[int]) -> list[Retyping]:
        switches = {s for typed in text.split() for s in self._promising(typed, wanted)}
        if not switches:
            return []
        chunks = [chunk for chunk in _CHUNK.finditer(text) if _WORD.search(chunk.group())]
        found: list[tuple[int, Retyping]] = []
        for used, meant in sorted(switches):
            found += _Switch(used, meant, self._words).retypings(text, chunks, priors)
        chosen: list[Retyping] = []
        for _, new in sorted(found, key=lambda scored: -scored[0]):
            if all(new.end <= old.start or old.end <= new.start for old in chosen):
                chosen.append(new)
        return sorted(chosen)

    def _find_promising(self, typed: str, wanted: tuple[str, ...]) -> list[tuple[str, str]]:
        if len(typed) > MAX_WORD_LENGTH:
            return []
        return [s for s in _switches(wanted) if _Switch(*s, self._words).is_promising(typed)]


@cache
def _switches(wanted: tuple[str, ...]) -> list[tuple[str, str]]:
    """The pairs of layouts in different scripts. Between others, a slip is an ordinary typo."""
    layouts = {code: BY_CODE[code].layout for code in wanted if code in BY_CODE}
    letters = {code: set(filter(str.isalpha, keys)) for code, keys in layouts.items() if keys}
    return [(a, b) for a, b in permutations(letters, 2) if letters[a].isdisjoint(letters[b])]


@cache
def _keys(used: str, meant: str) -> dict[int, int]:
    return str.maketrans(BY_CODE[used].layout, BY_CODE[meant].layout)


class _Switch:
    """The guess that one language's layout was on while another language was typed."""

    def __init__(self, used: str, meant: str, words: WordCosts) -> None:
        self._keys = _keys(used, meant)
        self._meant, self._language = meant, words.languages.index(meant)
        self._words = words
        self._used = words.languages.index(used)

    def retypings(
        self, text: str, chunks: list[re.Match[str]], priors: list[int]
    ) -> Iterator[tuple[int, Retyping]]:
        prior = priors[self._language] + priors[self._used] // 4
        readings = [self._read(chunk) for chunk in chunks]
        for is_retyped, group in groupby(
            zip(self._cheapest_path(readings, prior), readings, strict=True), lambda pair: pair[0]
        ):
            run = [reading for _, reading in group if reading]
            if is_retyped and _is_convincing(run):
                gain = sum(reading.gain for reading in run) - prior
                retyped = self._joined(text, run)
                yield gain, Retyping(run[0].start, run[-1].end, retyped, self._meant)

    def is_promising(self, typed: str) -> bool:
        """The cheap test that most text ends at: retyped, it is a word, and a likelier one."""
        for keys in {typed, typed.lstrip(_OPENING).rstrip(_CLOSING)}:
            retyped = keys.translate(self._keys)
            word = retyped.strip(_OPENING + _CLOSING).lower()
            is_word = (
                retyped != keys
                and len(word) >= MIN_LETTERS
                and self._words.is_listed(word, self._language)
            )
            if is_word and self._cost(word, False, self._language) < self._cost(typed, False):
                return True
        return False

    def _cheapest_path(self, readings: list[_Reading | None], prior: int) -> list[bool]:
        """Viterbi over two states: for each chunk, whether it is retyped."""
        opening = MIN_GAIN + prior
        kept, retyped = 0.0, float(opening)
        changes = []
        for reading in readings:
            stops, starts = retyped + GAIN_PER_SIDE, kept + opening + GAIN_PER_SIDE
            changes.append((stops < kept, starts < retyped))
            kept = min(kept, stops)
            retyped = min(retyped, starts) - reading.gain if reading else float("inf")
        path, state = [], retyped < kept
        for changed in reversed(changes):
            path.append(state)
            state ^= changed[state]
        return path[::-1]

    def _read(self, chunk: re.Match[str]) -> _Reading | None:
        typed = chunk.group()
        if len(typed) > MAX_WORD_LENGTH or _NOT_PROSE.search(typed):
            return None
        if any(letter.isalpha() and ord(letter) not in self._keys for letter in typed):
            return None
        following = chunk.string[chunk.end() : chunk.end() + 2].strip().translate(self._keys)
        goes_on = following.islower()
        # A mark at either end is a letter of the other layout, or else it is just what it seems.
        first, last = len(typed) - len(typed.lstrip(_OPENING)), len(typed.rstrip(_CLOSING))
        texts = [
            typed[:start]
            + typed[start:end].translate(self._keys)
            + self._closing(typed[end:], following)
            for start in {0, first}
            for end in range(last, min(last + 2, len(typed)) + 1)
            if end == last or typed[last:end].translate(self._keys).isalpha()
        ]
        cost, text = min((self._cost(text, goes_on, self._language), text) for text in texts)
        if not (parts := _WORD.findall(text.lower())):
            return None
        gain = self._cost(typed, goes_on) - cost
        is_listed = all(self._words.is_listed(part, self._language) for part in parts)
        return _Reading(*chunk.span(), text, gain, is_listed or gain >= RARE_WORD_GAIN)

    def _closing(self, marks: str, following: str) -> str:
        """One layout's comma is another's question mark; what follows shows which was meant."""
        meant = "," if following.islower() else "" if following else "?"
        return meant if marks and marks.translate(self._keys) == meant else marks

    def _cost(self, chunk: str, goes_on: bool, language: int | None = None) -> int:
        """In one language, or else in whichever suits it best."""
        core = chunk.lstrip(_OPENING).rstrip(_CLOSING).lower()
        parts = _WORD.findall(core)
        costs = [self._words.of(part) for part in parts]
        spelling = sum(int(cost.min() if language is None else cost[language]) for cost in costs)
        strays = len(core) - sum(map(len, parts)) + (goes_on and chunk.endswith("."))
        return spelling + STRAY_MARK * strays + MARK * (len(chunk) - len(core))

    def _joined(self, text: str, run: list[_Reading]) -> str:
        pieces: list[str] = []
        at = run[0].start
        for reading in run:
            between = text[at : reading.start]
            retyped = between.translate(self._keys)
            pieces += between if _WORD.search(retyped) else retyped, reading.text
            at = reading.end
        return "".join(pieces)


def _is_convincing(run: list[_Reading]) -> bool:
    """Junk in one layout must not become junk in another."""
    letters = "".join(filter(str.isalpha, "".join(r.text for r in run if r.is_word)))
    return len(set(letters)) >= MIN_LETTERS and 2 * len(letters) >= sum(len(r.text) for r in run)
