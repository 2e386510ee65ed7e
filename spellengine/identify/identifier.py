"""Cut a passage into stretches of one language: the cheapest path through its words' costs.

Nearly every passage is in one language, and proving that must take next to no time. So a word's
costs in all languages are kept side by side in one integer, and one `sum` adds up a passage.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spellengine.identify.layouts import Layouts, Retyping
from spellengine.identify.words import STEPS_PER_NAT, WordCosts
from spellengine.model.storage import Array, Part, read_parts, shipped_models
from spellengine.passage import BOUNDARY, MARKERS

UNKNOWN = "und"

# One word may be a name or a loan, so it tells no more than this against any language.
MAX_EVIDENCE = 9 * STEPS_PER_NAT
# The cost of changing language between sentences, and within one: more than any one word tells.
NEW_SENTENCE, NEW_PHRASE = 3 * STEPS_PER_NAT, MAX_EVIDENCE + 1
# What a language costs to start in. One that is not wanted also pays for its rarity in chat.
FIRST_WANTED, WANTED, UNWANTED = 0, 8, 16
# What the likeliest hint takes off that cost; each later one takes half as much.
HINT = 16
# A word is at home in a language that it costs no more than this above its cheapest.
AT_HOME = STEPS_PER_NAT

CACHED_WORDS = 40_000
_LANE = np.dtype(np.uint32)
_LANE_BITS = 8 * _LANE.itemsize
_TOP_BIT = _LANE_BITS - 1


class Stretch(NamedTuple):
    start: int
    end: int
    language: str | None
    """None for junk, and for a language that the identifier does not know."""


class _Priors(NamedTuple):
    costs: list[int]
    packed: int


class _WordCache(dict[str, int]):
    def __init__(self, compute: Callable[[str], int]) -> None:
        self._compute = compute

    def __missing__(self, word: str) -> int:
        if len(self) >= CACHED_WORDS:
            self.clear()
        self[word] = value = self._compute(word)
        return value


def _pack(values: Array) -> int:
    return int.from_bytes(values.astype(_LANE).tobytes(), "little")


class Identifier:
    def __init__(self, part: Part) -> None:
        self._words = WordCosts(part)
        self._layouts = Layouts(self._words)
        self._rarities = part["rarities"].tolist()
        self._codes = [None if code == UNKNOWN else code for code in self._words.languages]
        self._lanes = {code: lane for lane, code in enumerate(self._codes)}
        self._ones = _pack(np.ones(len(self._codes)))
        self._tops = self._ones << _TOP_BIT
        self._costs = _WordCache(self._packed_costs)
        self._gains = [_WordCache(partial(self._gains_over, i)) for i in range(len(self._codes))]
        self._priors = lru_cache(maxsize=1024)(self._find_priors)
        # Added to a lane, these carry into its top bit once it holds more than a change costs.
        self._past_sentence = self._tops - self._ones * (NEW_SENTENCE + 1)
        self._past_phrase = self._tops - self._ones * (NEW_PHRASE + 1)

    @classmethod
    def load(cls, folder: Path | None = None) -> "Identifier":
        return cls(read_parts(folder or shipped_models() / "identifier")["identifier"])

    def stretches(
        self, words: list[str], wanted: tuple[str, ...], hints: tuple[str, ...] = ()
    ) -> list[Stretch]:
        """Cover lower-case `words` and MARKERS, in order. Doubt favours `hints`, then `wanted`."""
        if not words:
            return []
        priors = self._priors(wanted, hints)
        distinct = set(words)  # "hold hold hold" is no more Danish than "hold".
        totals = self._unpack(sum(map(self._costs.__getitem__, distinct), priors.packed))
        main = totals.index(min(totals))
        # Another language can have a stretch only if the words that favour it pay for the change.
        gains = sum(map(self._gains[main].__getitem__, distinct))
        margin = self._past_sentence if BOUNDARY in words[1:-1] else self._past_phrase
        rivals = (gains + margin - priors.packed) & self._tops
        if not rivals:
            return [Stretch(0, len(words), self._codes[main])]
        languages = [main, *(i for i, is_rival in enumerate(self._unpack(rivals)) if is_rival)]
        stretches, start = [], 0
        for language, run in groupby(self._cheapest_path(words, languages, priors.costs)):
            end = start + len(list(run))
            stretches.append(Stretch(start, end, self._codes[language]))
            start = end
        return stretches

    def is_at_home(self, word: str, code: str) -> bool:
        """Whether no language is much likelier to have `word`."""
        lane = self._lanes.get(code)
        return lane is not None and self._unpack(self._costs[word])[lane] <= AT_HOME

    def retypings(
        self, text: str, wanted: tuple[str, ...], hints: tuple[str, ...] = ()
    ) -> list[Retyping]:
        """What was typed in the layout of one wanted language, and meant in another's."""
        return self._layouts.retypings(text, wanted, self._priors(wanted, hints).costs)

    def _cheapest_path(self, words: list[str], among: list[int], priors: list[int]) -> list[int]:
        """Viterbi. A language changes only before a word, so a marker stays with what it ends."""
        totals = [priors[language] for language in among]
        sources, change = [], NEW_SENTENCE
        seen = set(MARKERS)  # In this sentence.
        for word in words:
            source = list(range(len(among)))
            if word == BOUNDARY:
                change, seen = NEW_SENTENCE, set(MARKERS)
            elif word not in seen:
                seen.add(word)
                costs, least = self._unpack(self._costs[word]), min(totals)
                cheapest = totals.index(least)
                for i, language in enumerate(among):
                    if (changed := least + change + priors[language]) < totals[i]:
                        totals[i], source[i] = changed, cheapest
                    totals[i] += costs[language]
                change = NEW_PHRASE
            sources.append(source)
        path, at = [], totals.index(min(totals))
        for source in reversed(sources):
            path.append(among[at])
            at = source[at]
        return path[::-1]

    def _find_priors(self, wanted: tuple[str, ...], hints: tuple[str, ...]) -> _Priors:
        costs = np.array(self._rarities) + UNWANTED
        for i, code in enumerate(self._codes):
            if code in wanted:
                costs[i] = FIRST_WANTED if code == wanted[0] else WANTED
            if code in hints:
                costs[i] -= HINT >> hints.index(code)
        # A hint chooses among the wanted. It must not make short foreign lines any less foreign.
        if lanes := [i for i, code in enumerate(self._codes) if code in wanted]:
            costs[lanes] = np.minimum(costs[lanes] - costs[lanes].min(), UNWANTED)
        costs -= costs.min()
        return _Priors(costs.tolist(), _pack(costs))

    def _packed_costs(self, word: str) -> int:
        if word in MARKERS or not word.replace("'", "").replace("-", "").isalpha():
            return 0
        costs = self._words.of(word)
        return _pack(np.minimum(costs - min(costs.tolist()), MAX_EVIDENCE))

    def _gains_over(self, language: int, word: str) -> int:
        """In each lane, how much less the word costs than in `language`; zero if it costs more."""
        costs = self._costs[word]
        own = costs >> language * _LANE_BITS & (1 << _TOP_BIT) - 1
        differences = self._tops + own * self._ones - costs
        unborrowed = differences & self._tops
        return differences & unborrowed - (unborrowed >> _TOP_BIT)

    def _unpack(self, packed: int) -> list[int]:
        lanes = packed.to_bytes(len(self._codes) * _LANE.itemsize, "little")
        return memoryview(lanes).cast("I").tolist()
