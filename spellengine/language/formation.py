"""How a language makes new words, as evidence that a word which no dictionary has is right.

A language declares its affixes in a `Formation`. The methods take a word apart, and look the
parts up with `zipf`: a known word's Zipf frequency, `RARE` for a right form that is too rare to
have one, and 0 for an unknown word.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from spellengine.language.paradigms import Endings

Zipf = Callable[[str], float]
Segmentation = tuple[str, str, str]
"""A sound head, the part in which a typo would lie, and a sound tail."""

RARE = 1.0
MIN_STEM_LENGTH = 3
# Shorter words than this are found inside any typo by chance, unless they are everyday words.
MIN_PART_LENGTH = 4
EVERYDAY_ZIPF = 4.0
# One lookup in a hundred finds a rare form that does not exist, so only a long one counts.
MIN_RARE_PART_LENGTH = 7
# So many heads, and so many tails, are offered for one word.
MAX_SEGMENTATIONS = 3

_NEVER = "(?!)"


class Rewrites:
    """Patterns for a word's end, each with what may replace it: {"ечк[аи]": "ка я"}.

    In a replacement, "-" stands for nothing. What a pattern's groups capture is kept, so that one
    which starts with ^ can take off a prefix as well.
    """

    def __init__(self, rules: Mapping[str, str] | None = None) -> None:
        self._source = rules or {}

    def __call__(self, word: str) -> Iterator[str]:
        for pattern, endings in self._rules:
            if match := pattern.search(word):
                stem = word[: match.start()] + "".join(match.groups(""))
                for ending in endings:
                    if len(stem) >= MIN_STEM_LENGTH or (stem[1:] and ending[1:]):  # ta-quito
                        yield stem + ending

    @cached_property
    def _rules(self) -> list[tuple[re.Pattern[str], list[str]]]:
        return [
            (re.compile(f"(?:{pattern})$"), [ending.strip("-") for ending in endings.split()])
            for pattern, endings in self._source.items()
        ]


@dataclass(frozen=True)
class Formation:
    prefixes: frozenset[str] = frozenset()
    """With the first parts that are no words by themselves: недо, hyper."""
    links: Endings = field(default_factory=lambda: {"": ("",)})
    """What joins the parts of a compound, and what the first part may have lost to it."""
    suffixes: str = _NEVER
    """A pattern for endings that leave a whole word before them: -innen, -mente."""
    loan_endings: str = _NEVER
    """A pattern for the native endings that a borrowed stem takes."""
    loan_prefixes: str = _NEVER
    """The same for what goes before it."""
    diminutives: Rewrites = field(default_factory=Rewrites)
    """From a diminutive, an augmentative or another derived word to its base."""
    inclusive_forms: Rewrites = field(default_factory=Rewrites)
    """From a form for all genders to the usual one."""
    further_forms: Rewrites = field(default_factory=Rewrites)
    """From forms that the paradigms lack, such as participles, to the dictionary form."""
    not_lemmas: str = _NEVER
    """A pattern for the ends that no dictionary form has."""

    def prefix_lengths(self, word: str) -> list[int]:
        """Of the prefixes that `word` starts with, the longest first."""
        longest = min(self._longest_prefix, len(word) - MIN_PART_LENGTH)
        return [cut for cut in range(longest, 0, -1) if word[:cut] in self.prefixes]

    def prefixed(self, word: str, zipf: Zipf) -> tuple[float, int]:
        """The frequency of the known word that follows a prefix, and the prefix's length."""
        for cut in self.prefix_lengths(word):
            if found := _part_zipf(word[cut:], zipf):
                return found, cut
        return 0.0, 0

    def loan(self, word: str, zipf: Zipf) -> tuple[int, float]:
        """How many letters of `word` are affixes that loans take, and its bare stem's frequency."""
        ending = self._loan_ending.search(word, MIN_STEM_LENGTH)
        if ending is None:
            return 0, 0.0
        stem = word[: ending.start()]
        prefix = self._loan_prefix.match(stem[:-MIN_STEM_LENGTH])
        bare = stem[prefix.end() :] if prefix else stem
        return len(word) - len(bare), max(map(zipf, {stem, bare}))

    def compound(self, word: str, zipf: Zipf) -> tuple[float, int]:
        """The frequency of the rarer of two known parts, and the length of the shorter."""
        cuts = range(MIN_STEM_LENGTH, len(word) - MIN_STEM_LENGTH + 1)
        for cut in sorted(cuts, key=lambda cut: abs(2 * cut - len(word))):
            last = _part_zipf(word[cut:], zipf)
            if last and (first := self._head_zipf(word[:cut], zipf)):
                return min(first, last), min(cut, len(word) - cut)
        return 0.0, 0

    def segmentations(self, word: str, zipf: Zipf) -> Iterator[Segmentation]:
        """Ways to set the sound ends of `word` aside, those that set most aside first."""
        if suffix := self._suffix.search(word, MIN_PART_LENGTH):
            yield "", word[: suffix.start()], suffix.group()
        cuts = range(MIN_STEM_LENGTH, len(word) - MIN_PART_LENGTH + 1)
        heads = [cut for cut in cuts if self._head_zipf(word[:cut], zipf)]
        heads += [
            cut
            for first in heads[-2:]
            for cut in cuts
            if cut >= first + MIN_STEM_LENGTH and _part_zipf(word[first:cut], zipf)
        ]
        heads += [cut for cut in self.prefix_lengths(word) if cut > 1]
        for cut in sorted(set(heads), reverse=True)[:MAX_SEGMENTATIONS]:
            yield word[:cut], word[cut:], ""
        tails = [
            cut - len(link)
            for cut in range(MIN_PART_LENGTH, len(word) - MIN_STEM_LENGTH + 1)
            if _part_zipf(word[cut:], zipf)
            for link in self.links
            if word.endswith(link, MIN_PART_LENGTH, cut)
        ]
        for cut in list(dict.fromkeys(tails))[:MAX_SEGMENTATIONS]:
            if not suffix or cut != suffix.start():
                yield "", word[:cut], word[cut:]

    def differ_in_prefix(self, one: str, other: str) -> bool:
        """Whether the two are one word with different prefixes, or with and without one."""
        rests = [{w, *(w[cut:] for cut in self.prefix_lengths(w))} for w in (one, other)]
        return not rests[0].isdisjoint(rests[1])

    def can_be_lemma(self, word: str) -> bool:
        return len(word) >= MIN_STEM_LENGTH and not self._not_lemma.search(word)

    def _head_zipf(self, head: str, zipf: Zipf) -> float:
        words = (
            head.removesuffix(link) + lost
            for link, losses in self.links.items()
            if head.endswith(link)
            for lost in losses
        )
        return next(filter(None, (_part_zipf(word, zipf) for word in words)), 0.0)

    @cached_property
    def _longest_prefix(self) -> int:
        return max(map(len, self.prefixes), default=0)

    @cached_property
    def _suffix(self) -> re.Pattern[str]:
        return re.compile(f"(?:{self.suffixes})$")

    @cached_property
    def _loan_ending(self) -> re.Pattern[str]:
        return re.compile(f"(?:{self.loan_endings})$")

    @cached_property
    def _loan_prefix(self) -> re.Pattern[str]:
        return re.compile(self.loan_prefixes)

    @cached_property
    def _not_lemma(self) -> re.Pattern[str]:
        return re.compile(f"(?:{self.not_lemmas})$")


def _part_zipf(part: str, zipf: Zipf) -> float:
    """The frequency of `part`, or 0 if chance could have put it inside a longer word."""
    if len(part) < MIN_STEM_LENGTH:
        return 0.0
    found = zipf(part)
    if len(part) < MIN_PART_LENGTH:
        return found if found >= EVERYDAY_ZIPF else 0.0
    return found if found > RARE or len(part) >= MIN_RARE_PART_LENGTH else 0.0
