"""Cut a passage into stretches of one language: the cheapest path through its words' costs.

In go the words, the wanted languages and any hints. Out come the stretches: "thank you. bis
morgen" gives two words of English and two of German.
"""

from collections.abc import Container
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from spellengine.identify.layouts import Layouts, Retyping
from spellengine.identify.words import STEPS_PER_NAT, WordCosts
from spellengine.model.storage import Array, Part, read_parts, shipped_models
from spellengine.passage import BOUNDARY, MARKERS, Tokens

UNKNOWN = "und"

# One word may be a name or a loan, so it tells no more than this against any language.
MAX_EVIDENCE = 9 * STEPS_PER_NAT
# The cost of changing language between sentences, and within one: more than any one word tells.
NEW_SENTENCE, NEW_PHRASE = 3 * STEPS_PER_NAT, MAX_EVIDENCE + 1
# What a language costs to start in. One that is not wanted also pays for its rarity in chat.
FIRST_WANTED, WANTED, UNWANTED = 0, 8, 16
# What the likeliest hint takes off that cost; each later one takes half as much.
HINT = 16
# A word is likely in a language where it costs no more than this above its cheapest.
LIKELY = STEPS_PER_NAT
# A lone word belongs to another language if it is this long, and costs so much less there. The
# lead is smaller for English, which all others borrow from, and for a language already in use.
MIN_FOREIGN_LENGTH = 4
FOREIGN_LEAD, ENGLISH_LEAD, USED_LEAD = (nats * STEPS_PER_NAT for nats in (9, 6, 4))
# A passage may as well be in a language where it costs no more than this above its cheapest.
CLOSE_CALL = 4 * STEPS_PER_NAT
# In a longer passage the words' normal forms are evidence enough.
FEW_TOKENS = 10

CACHED_WORDS = 40_000


class Stretch(NamedTuple):
    start: int
    end: int
    language: str | None
    """None for junk, and for a language that the identifier does not know."""


def as_evidence(text: str, tokens: Tokens) -> list[str]:
    """The words, with what their normal forms lose: ё, and a capital within a sentence."""
    if len(tokens.words) > FEW_TOKENS:
        return tokens.words
    words, previous = [], ""
    for word, start, end in zip(tokens.words, tokens.starts, tokens.ends, strict=True):
        typed = "" if word in MARKERS else text[start:end]
        if typed.isascii():
            words.append(typed if typed.istitle() and previous.islower() else word)
        else:
            words.append(typed.lower() if "ё" in typed.lower() else word)
        previous = typed
    return words


class Identifier:
    def __init__(self, part: Part) -> None:
        self._words = WordCosts(part)
        self._layouts = Layouts(self._words)
        self._rarities = part["rarities"].astype(np.int64)
        self._codes = [None if code == UNKNOWN else code for code in self._words.languages]
        self._columns = {code: column for column, code in enumerate(self._codes)}
        self._costs = lru_cache(CACHED_WORDS)(self._find_costs)
        self._priors = lru_cache(1024)(self._find_priors)

    @classmethod
    def load(cls) -> "Identifier":
        return cls(read_parts(shipped_models() / "identifier")["identifier"])

    def stretches(
        self, words: list[str], wanted: tuple[str, ...], hints: tuple[str, ...] = ()
    ) -> list[Stretch]:
        """Cover `words` and MARKERS, in order. A close call goes to `hints`, then to `wanted`."""
        if not words:
            return []
        priors = self._priors(wanted, hints)
        # A row for each distinct word: "hold hold hold" is no more Danish than "hold".
        costs = np.array([self._costs(word) for word in set(words)])
        main = int((costs.sum(axis=0) + priors).argmin())
        # Another language can have a stretch only if the words that favour it pay for the change.
        gains = np.maximum(costs[:, main, None] - costs, 0).sum(axis=0)
        change = NEW_SENTENCE if BOUNDARY in words[1:-1] else NEW_PHRASE
        others = (gains - priors > change).nonzero()[0].tolist()
        if not others:
            return [Stretch(0, len(words), self._codes[main])]
        stretches, start = [], 0
        for language, run in groupby(self._cheapest_path(words, [main, *others], priors.tolist())):
            end = start + len(list(run))
            stretches.append(Stretch(start, end, self._codes[language]))
            start = end
        return stretches

    def plausible(
        self, words: list[str], wanted: tuple[str, ...], hints: tuple[str, ...]
    ) -> list[str]:
        """Those of `wanted` that all of `words` may be in."""
        totals = sum(map(self._costs, set(words)), self._priors(wanted, hints))
        is_close = totals <= totals.min() + CLOSE_CALL
        return [code for code in wanted if code in self._columns and is_close[self._columns[code]]]

    def is_likely_in(self, word: str, code: str) -> bool:
        """Whether no language is much likelier to have `word`."""
        return code in self._columns and self._costs(word).item(self._columns[code]) <= LIKELY

    def origin(self, word: str, code: str, wanted: tuple[str, ...], used: Container[str]) -> str:
        """Which of `wanted` a word belongs to that stands among words of `code`."""
        if len(word) < MIN_FOREIGN_LENGTH or not self._columns.keys() >= {*wanted}:
            return code
        costs = {each: self._costs(word).item(self._columns[each]) for each in wanted}
        best = min(wanted, key=costs.__getitem__)
        lead = USED_LEAD if best in used else ENGLISH_LEAD if best == "en" else FOREIGN_LEAD
        # A typo's letters can look like any language's, so only a listed word counts.
        if costs[code] - costs[best] >= lead and self._words.is_listed(word, self._columns[best]):
            return best
        return code

    def retypings(
        self, text: str, wanted: tuple[str, ...], hints: tuple[str, ...] = ()
    ) -> list[Retyping]:
        """What was typed in the layout of one wanted language, and meant in another's."""
        return self._layouts.retypings(text, wanted, self._priors(wanted, hints).tolist())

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
                costs, least = self._costs(word).tolist(), min(totals)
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

    def _find_priors(self, wanted: tuple[str, ...], hints: tuple[str, ...]) -> Array:
        costs: Array = self._rarities + UNWANTED
        for i, code in enumerate(self._codes):
            if code in wanted:
                costs[i] = FIRST_WANTED if code == wanted[0] else WANTED
            if code in hints:
                costs[i] -= HINT >> hints.index(code)
        # A hint chooses among the wanted. It must not make short foreign lines any less foreign.
        if columns := [i for i, code in enumerate(self._codes) if code in wanted]:
            costs[columns] = np.minimum(costs[columns] - costs[columns].min(), UNWANTED)
        costs -= costs.min()
        return costs

    def _find_costs(self, word: str) -> Array:
        """How much more the word costs in each language than in its cheapest."""
        if word in MARKERS or not word.replace("'", "").replace("-", "").isalpha():
            return np.zeros(len(self._codes), np.int8)
        costs = self._words.of(word)
        relative: Array = np.minimum(costs - costs.min(), MAX_EVIDENCE).astype(np.int8)
        return relative
