"""Restore text that was typed with the wrong keyboard layout on: ghbdtn is привет."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby, permutations, product
from math import inf
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from spellengine.identify.words import STEPS_PER_NAT, WordCosts
from spellengine.language import BY_CODE
from spellengine.passage import MAX_WORD_LENGTH

# How much likelier the retyped words must be, and how much more for each side on which they touch
# words that stay: a layout is mostly wrong for a whole message.
MIN_GAIN, GAIN_PER_SIDE = 5 * STEPS_PER_NAT, 3 * STEPS_PER_NAT
# Once most of a message is retyped, to leave a part of it takes this much.
GAIN_PER_SIDE_OF_MOST = 8 * STEPS_PER_NAT
# A message is looked into only if one of its words has so many letters, and gains so much.
MIN_LETTERS, PROMISING_GAIN = 3, 4 * STEPS_PER_NAT
# What makes a retyping certain: of one everyday word, and of a phrase.
SURE_GAIN, EVERYDAY, MIN_SURE_LETTERS = 8 * STEPS_PER_NAT, 10 * STEPS_PER_NAT, 5
SURE_PHRASE_GAIN, MIN_SURE_WORDS = 14 * STEPS_PER_NAT, 3
# How many times over the prior of the layout that was on counts, in a choice between layouts.
LAYOUT_WEIGHT = 4
CACHED_CHUNKS = 20_000
# With this gain, what no list holds is a word all the same.
RARE_WORD_GAIN = 14 * STEPS_PER_NAT
# The cost of a punctuation mark in its usual place, and in any other.
MARK, STRAY_MARK = 2 * STEPS_PER_NAT, 6 * STEPS_PER_NAT
# One reading of a chunk's marks must lead the next by this much, or the retyping is not sure.
CLEAR_LEAD = 4 * STEPS_PER_NAT

_CHUNK = re.compile(r"\S+")
_WORD = re.compile(r"[^\W\d_]+(?:['\-][^\W\d_]+)*")
_OPENING, _CLOSING = '("', '.,!?:;)"'
# The first is never retyped, and the second only along with most of its message.
_ADDRESS = re.compile(
    r"(?i)^[@#/]\w|\w@\w|[=\\_]|://|^www\.|\.(?:com|org|net|ru|io|me|ру|рф)\b|^[:;x]-?[dp]+$"
)
_MAYBE_CODE = re.compile(r"[\d@#]|(?<!/)/\w|^(\W)\1")
# A full stop, a question mark or a comma of the Russian layout, as a Latin one shows it.
_TYPED_BLIND = re.compile(r"[a-z](?:[/&](?!\w)|\? [a-z])")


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
    typed: str
    text: str
    cost: int
    gain: int
    is_listed: bool
    is_clear: bool = True

    @property
    def is_word(self) -> bool:
        return self.is_listed or self.gain >= RARE_WORD_GAIN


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
            found += _Switch(used, meant, self._words, priors).retypings(text, chunks)
        chosen: list[Retyping] = []
        for _, new in sorted(found, key=lambda scored: -scored[0]):
            if all(new.end <= old.start or old.end <= new.start for old in chosen):
                chosen.append(new)
        return sorted(chosen)

    def _find_promising(self, typed: str, wanted: tuple[str, ...]) -> list[tuple[str, str]]:
        """The cheap test that most text ends at: retyped, it is a word, and a likelier one."""
        if not MIN_LETTERS <= len(typed) <= MAX_WORD_LENGTH:
            return []
        words = self._words
        # Latin layouts mostly agree, so each word is looked up once for all that give it.
        retyped: dict[tuple[str, str], set[str]] = defaultdict(set)
        for keys in {typed, typed.lstrip(_OPENING).rstrip(_CLOSING)}:
            for used, meant in _switches(wanted):
                if (text := keys.translate(_keys(used, meant))) != keys:
                    retyped[text.strip(_OPENING + _CLOSING).lower(), meant].add(used)
        return [
            (used, meant)
            for (word, meant), layouts in retyped.items()
            if len(word) >= MIN_LETTERS and words.is_listed(word, words.languages.index(meant))
            for used in layouts
            if _Switch(used, meant, words, [0] * len(words.languages)).is_likelier(word, typed)
        ]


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

    def __init__(self, used: str, meant: str, words: WordCosts, priors: list[int]) -> None:
        self._priors = priors
        self._is_blind = False
        columns = [words.languages.index(code) for code in (used, meant)]
        # As typed, a word that only some rare language has is not much of a word.
        self._rarities = np.maximum(np.array(priors) - max(priors[i] for i in columns), 0) // 2
        self._keys = _keys(used, meant)
        self._meant, self._language = meant, words.languages.index(meant)
        self._words = words
        self._used = words.languages.index(used)

    def retypings(self, text: str, chunks: list[re.Match[str]]) -> Iterator[tuple[int, Retyping]]:
        self._is_blind = _TYPED_BLIND.search(text) is not None
        prior = self._priors[self._language] + self._priors[self._used] // 4
        typed = [self._letters_in(chunk.group()) for chunk in chunks]
        every = list(map(self._read, chunks))
        readings = [each if each and not _may_be_code(each) else None for each in every]
        runs = _convincing_runs(readings, MIN_GAIN + prior, GAIN_PER_SIDE)
        if 2 * sum(self._letters_in(r.typed) for run in runs for r in run) >= sum(typed) > 0:
            # The layout was wrong, then. Only what is plainly meant as typed stays.
            readings = [each if each and not self._is_meant(each) else None for each in every]
            runs = _convincing_runs(readings, 0, GAIN_PER_SIDE_OF_MOST) or runs
        is_whole = sum(self._letters_in(r.typed) for run in runs for r in run) == sum(typed)
        for run in runs:
            gain = sum(reading.gain for reading in run) - prior
            is_sure = is_whole and _is_certain(run, gain, is_alone=len(run) == len(chunks))
            retyped = self._joined(text, run)
            # Latin layouts differ in few keys, so the likeliest stands unless those speak clearly.
            rank = gain - LAYOUT_WEIGHT * self._priors[self._used]
            yield rank, Retyping(run[0].start, run[-1].end, retyped, self._meant, is_sure)

    def is_likelier(self, word: str, typed: str) -> bool:
        return self._cost(typed, False) - self._cost(word, False, self._language) >= PROMISING_GAIN

    def _letters_in(self, typed: str) -> int:
        """How many of its letters are of the layout that was on. An address has none."""
        return 0 if _ADDRESS.search(typed) else sum(map(self._is_key, filter(str.isalpha, typed)))

    def _is_key(self, character: str) -> bool:
        return ord(character) in self._keys

    def _is_meant(self, reading: _Reading) -> bool:
        word = reading.typed.strip(_OPENING + _CLOSING).lower()
        is_word = len(word) >= MIN_LETTERS and self._words.is_listed(word, self._used)
        return is_word and reading.gain < -CLEAR_LEAD

    def _read(self, chunk: re.Match[str]) -> _Reading | None:
        typed = chunk.group()
        if len(typed) > MAX_WORD_LENGTH or _ADDRESS.search(typed):
            return None
        if not all(map(self._is_key, filter(str.isalpha, typed))):
            return None
        following = chunk.string[chunk.end() : chunk.end() + 2].strip().translate(self._keys)
        goes_on = following.islower()
        # A mark at either end is a letter of the other layout, or else it is just what it seems.
        first, last = len(typed) - len(typed.lstrip(_OPENING)), len(typed.rstrip(_CLOSING))
        costs: dict[str, int] = {}
        for start, end in product({0, first}, range(last, min(last + 2, len(typed)) + 1)):
            if end == last or typed[last:end].translate(self._keys).isalpha():
                text = typed[:start] + typed[start:end].translate(self._keys)
                text += self._closing(typed[end:], following)
                # Whoever types blind presses the other layout's keys for marks too.
                costs[text] = self._cost(text, goes_on, self._language) + sum(
                    STRAY_MARK if self._is_blind or mark in ";:" else MARK
                    for mark in typed[:start] + typed[end:]
                    if mark.translate(self._keys).isalpha()
                )
        (cost, text), *others = sorted((cost, text) for text, cost in costs.items())
        if not (parts := _WORD.findall(text.lower())):
            return _Reading(*chunk.span(), typed, text, 0, 0, False)
        gain = self._cost(typed, goes_on) - self._cost(text, goes_on, self._language)
        is_listed = all(self._words.is_listed(part, self._language) for part in parts)
        is_clear = not others or others[0][0] - cost >= CLEAR_LEAD
        return _Reading(*chunk.span(), typed, text, cost, gain, is_listed, is_clear)

    def _closing(self, marks: str, following: str) -> str:
        """One layout's comma is another's question mark; what follows shows which was meant."""
        is_comma = following.islower() or (following and self._is_blind)
        meant = "," if is_comma else "" if following else "?"
        return meant if marks and marks.translate(self._keys) == meant else marks

    def _cost(self, chunk: str, goes_on: bool, language: int | None = None) -> int:
        """In one language, or else in whichever suits it best."""
        core = chunk.lstrip(_OPENING).rstrip(_CLOSING).lower()
        parts = _WORD.findall(core)
        spelling = sum(
            int((costs + self._rarities).min() if language is None else costs[language])
            for costs in map(self._words.of, parts)
        )
        strays = len(core) - sum(map(len, parts)) + (goes_on and chunk.endswith("."))
        return spelling + STRAY_MARK * strays + MARK * (len(chunk) - len(core))

    def _joined(self, text: str, run: list[_Reading]) -> str:
        pieces: list[str] = []
        at = run[0].start
        for reading in run:
            between = text[at : reading.start]
            retyped = between.translate(self._keys)
            is_words = {*_WORD.findall(retyped)} <= {*BY_CODE[self._meant].one_letter_words}
            pieces += retyped if is_words else between, reading.text
            at = reading.end
        return "".join(pieces)


def _may_be_code(reading: _Reading) -> bool:
    return bool(_MAYBE_CODE.search(reading.typed)) or not _WORD.search(reading.text)


def _convincing_runs(
    readings: list[_Reading | None], opening: int, side: int
) -> list[list[_Reading]]:
    pairs = zip(_cheapest_path(readings, opening, side), readings, strict=True)
    runs = (
        [reading for _, reading in group if reading]
        for is_retyped, group in groupby(pairs, itemgetter(0))
        if is_retyped
    )
    return [run for run in runs if _is_convincing(run)]


def _cheapest_path(readings: list[_Reading | None], opening: int, side: int) -> list[bool]:
    """Viterbi over two states: for each chunk, whether it is retyped."""
    kept, retyped = 0.0, float(opening)
    changes = []
    for reading in readings:
        stops, starts = retyped + side, kept + opening + side
        changes.append((stops < kept, starts < retyped))
        kept = min(kept, stops)
        retyped = min(retyped, starts) - reading.gain if reading else inf
    path, state = [], retyped < kept
    for changed in reversed(changes):
        path.append(state)
        state ^= changed[state]
    return path[::-1]


def _is_convincing(run: list[_Reading]) -> bool:
    """Junk in one layout must not become junk in another."""
    letters = "".join(filter(str.isalpha, "".join(r.text.lower() for r in run if r.is_word)))
    is_long = len(set(letters)) >= MIN_LETTERS
    return is_long and 2 * len(letters) >= sum(len(reading.text) for reading in run)


def _is_certain(run: list[_Reading], gain: int, is_alone: bool) -> bool:
    """A word or two among others may be a password or an example, and so may a rare word alone."""
    if not all(reading.is_clear for reading in run):
        return False
    if len(run) == 1:
        (only,) = run
        is_everyday = only.cost <= EVERYDAY and len(only.text) >= MIN_SURE_LETTERS
        return is_alone and is_everyday and gain >= SURE_GAIN
    is_phrase = is_alone or len(run) >= MIN_SURE_WORDS
    return is_phrase and gain >= SURE_PHRASE_GAIN and 2 * sum(r.is_listed for r in run) > len(run)
