"""What the engine needs to be told of a language. All the rest is learned from its data."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import groupby, islice, product
from math import dist
from operator import methodcaller
from types import MappingProxyType
from typing import ClassVar, NamedTuple

from spellengine.language.cues import Cues
from spellengine.language.formation import RARE, Formation, Segmentation, Zipf
from spellengine.language.pairs import shared_start, without_repeats
from spellengine.language.paradigms import Endings, Paradigms
from spellengine.language.spelling import in_case_of, with_apostrophes_of

EDGE = "^"
"""Stands for the start and the end of a word."""

_DIGITS = "1234567890"
# How far each row of a keyboard is indented, the digits first; and how far a finger strays.
_INDENTS = (-0.5, 0.0, 0.4, 1.0)
_REACH = 1.3
_STRAY_KEY = re.compile(r"[0-9;,]")
_MAX_UNACCENTED_SPELLINGS = 81
_MAX_SQUEEZED_SPELLINGS = 16
_MAX_ABBREVIATION_LENGTH = 5
# A word's paradigm is sampled, since each lookup takes time: so many forms of so many lemmas.
_SAMPLED_LEMMAS, _SAMPLED_FORMS = 2, 5


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


class GrammarAlternatives(NamedTuple):
    first: int
    last: int
    kind: str
    words: list[str]
    is_governed: bool = False
    """A word such as "did" or "MBA" demands another form, however well this one fits."""


class Language:
    """A language's module holds a subclass, and its one instance as `LANGUAGE`.

    Words are in lower case throughout. Only `code`, `letters`, `vowels` and `keyboard` must be
    given. Changing `letters`, `sound_keys` or anything that feeds a feature needs a new training.
    """

    code: ClassVar[str]
    letters: ClassVar[str]
    vowels: ClassVar[str]
    keyboard: ClassVar[tuple[str, str, str]]
    """The rows of letter keys, from the top."""
    layout: ClassVar[str] = ""
    """All the keys from ` to / on a desktop, then again with Shift: ghbdtn is then привет."""
    stray_letters: ClassVar[str] = ""
    """Not of the alphabet, but typed by mistake: à for á."""
    same_letters: ClassVar[Mapping[str, str]] = MappingProxyType({})
    """Letters that are read as another, so that neither is ever an error: ё as е."""
    accent_substitutes: ClassVar[Mapping[str, tuple[str, ...]]] = MappingProxyType({})
    """Letters that people replace on purpose, and with what: {"ü": ("u", "ue")}."""
    sounds: ClassVar[tuple[tuple[str, str] | dict[int, int], ...]] = ()
    """The steps to a sound key: a pattern and its replacement, or a table for `str.translate`."""

    paradigms: ClassVar[Paradigms | None] = None
    """Where a word's last letters choose its `forms`. Otherwise it takes any of `inflections`."""
    inflections: ClassVar[Endings] = MappingProxyType({})
    derivations: ClassVar[Endings] = MappingProxyType({})
    prefixes: ClassVar[tuple[str, ...]] = ()
    compound_links: ClassVar[tuple[str, ...]] = ("",)
    """What may stand between the parts of a compound."""
    short_endings: ClassVar[frozenset[str]] = frozenset()
    """Endings that writers leave off or add, which is more often grammar than a slip."""
    unchanged_stems: ClassVar[tuple[tuple[str, str], ...]] = ()
    """A stem's last letter, and an ending before which it should have changed: citys."""

    formation: ClassVar[Formation] = Formation()
    confusion_rules: ClassVar[tuple[tuple[str, str, float], ...]] = ()
    """A pattern, what is typed for it, and how often. Of two that agree, the first counts."""

    possessive: ClassVar[str] = ""
    """An ending with an apostrophe that any noun can take."""
    contracted: ClassVar[tuple[str, ...]] = ()
    """The verbs that `possessive` may stand for."""
    clitics: ClassVar[frozenset[str]] = frozenset()
    """What follows the apostrophe in a contraction."""
    clipped_endings: ClassVar[tuple[str, ...]] = ()
    """After these an apostrophe stands for a dropped letter: goin'."""
    capitalised_words: ClassVar[frozenset[str]] = frozenset()
    capitalises_nouns: ClassVar[bool] = False
    checks_hyphens: ClassVar[bool] = False
    """Whether `lost_hyphens` and `stray_hyphens` are worth asking."""
    checks_capitals: ClassVar[bool] = False
    """Whether the `grammar` option gives names and `capitalised_words` their capitals."""
    articles: ClassVar[frozenset[str]] = frozenset()
    """One of these for another is a matter of grammar, and never of spelling."""
    one_letter_words: ClassVar[str] = ""
    right_either_way: ClassVar[frozenset[str]] = frozenset()
    """Words that may also be written as two."""
    function_words: ClassVar[frozenset[str]] = frozenset()
    """A few dozen that are common in prose and rare in code. They end a shell command."""
    spelling_talk: ClassVar[frozenset[str]] = frozenset()
    """Words that show a spelling to be the subject: spell, typo."""
    contrasts: ClassVar[frozenset[str]] = frozenset()
    """Words that set one spelling against another: or, not."""
    cues: ClassVar[Cues] = Cues()
    laughter: ClassVar[str] = r"[ha]{4,}$|(?:[hj][aeio]){2,}h?$"
    """A pattern, without groups that capture."""
    shorthand: ClassVar[frozenset[str]] = frozenset()
    """Known misspellings that are typed on purpose, as they are spoken: щас."""
    held_letters: ClassVar[str] = ""
    """Besides the vowels, those that are stretched for tone of voice inside a word."""
    doubled_in_endings: ClassVar[str] = ""
    """Vowels that grammar doubles at a word's end, so that two of them are no stretch: синее."""

    pair_features: ClassVar[tuple[str, ...]] = ()
    """The names of what `describe_pair` returns."""
    formation_features: ClassVar[tuple[str, ...]] = (
        *("word after prefix", "prefix length", "loan affixes", "loan stem", "known forms"),
        *("commonest form", "diminutive of", "abbreviation look", "rarer part", "shorter part"),
        *("inclusive form of", "verb with pronouns", "stretched word"),
    )
    """The names of what `describe_formation` returns."""

    def sound_keys(self, word: str) -> tuple[str, ...]:
        """Keys that words which sound alike share, the likeliest first."""
        if not self.sounds:
            plain = self.unaccented(word)
            word = plain[:1] + plain[1:].translate(self.no_vowels)
        for step in self._sound_steps:
            word = step(word)
        return (without_repeats(word),)

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        """Evidence for the reranker, of the mistakes that this language's writers make."""
        return ()

    def forms(self, word: str) -> Iterator[str]:
        """The regular forms of a word that no dictionary has. It may have capitals."""
        if self.paradigms:
            return self.paradigms.forms(word)
        return (
            word.removesuffix(lost) + ending
            for ending, losses in self.inflections.items()
            for lost in losses
            if word.endswith(lost)
        )

    def form_stems(self, word: str) -> list[str]:
        """The words that `word` may be one of the `forms` of."""
        return self.paradigms.stems(word) if self.paradigms else self.stems(word, self.inflections)

    def lemmas(self, word: str) -> list[str]:
        """The likely dictionary forms of an unknown word, the likeliest first.

        Two words are forms of each other if they share one.
        """
        can_be_lemma = self.formation.can_be_lemma
        stems = filter(can_be_lemma, self.form_stems(word))
        # The longer the ending that a stem accounts for, the less it can be chance.
        kept = {stem: shared_start(word, stem) for stem in stems if word in self.forms(stem)}
        if can_be_lemma(word):
            kept = {word: len(word) - any(self.forms(word)), **kept}
        further = filter(can_be_lemma, self.formation.further_forms(word))
        return [*dict.fromkeys((*further, *sorted(kept, key=kept.__getitem__)))] or [word]

    def describe_formation(self, word: str, zipf: Zipf) -> tuple[float, ...]:
        """Evidence for the reranker, that an unknown word is right by the way that it is made."""
        formation = self.formation
        return (
            *formation.prefixed(word, zipf),
            *formation.loan(word, zipf),
            *self.known_forms(word, zipf),
            max(map(zipf, formation.diminutives(word)), default=0.0),
            self._abbreviation_look(word),
            *formation.compound(word, zipf),
            max(map(zipf, formation.inclusive_forms(word)), default=0.0),
            max(map(zipf, self.verbs_before_pronouns(word, zipf)), default=0.0),
            self.is_stretched(word, zipf),
        )

    def known_forms(self, word: str, zipf: Zipf) -> tuple[int, float]:
        """How many other forms of the word's best paradigm are known, and the commonest's Zipf."""
        best = 0, 0.0
        for lemma in self.lemmas(word)[:_SAMPLED_LEMMAS]:
            others = (form for form in (lemma, *self.forms(lemma)) if form != word)
            if known := list(filter(None, map(zipf, islice(others, _SAMPLED_FORMS)))):
                best = max(best, (len(known), max(known)))
        return best

    def segmentations(self, word: str, zipf: Zipf) -> Iterator[Segmentation]:
        """A few ways to cut `word` into a sound head, a part to mend, and a sound tail."""
        return self.formation.segmentations(word, zipf)

    def verbs_before_pronouns(self, word: str, zipf: Zipf) -> Iterator[str]:
        """The verbs that `word` may be, with pronouns on their end: dámelo, gibts."""
        return iter(())

    def is_stretched(self, word: str, zipf: Zipf) -> bool:
        """A known word with letters repeated for tone of voice: "suuuper", "holaa"."""
        stretch = self._stretch.search(word)
        if stretch is None or (len(stretch.group()) == 2 and zipf(word)):  # "too" is no "to".
            return False
        runs = ("".join(run) for _, run in groupby(word))
        ways = product(*(dict.fromkeys((run[0], run[:2])) for run in runs))
        return any(zipf("".join(way)) > RARE for way in islice(ways, _MAX_SQUEEZED_SPELLINGS))

    def is_well_formed(self, word: str, knows: Callable[[str], bool]) -> bool:
        """Whether an unlisted word is right by the way that it is made, as German compounds are."""
        return False

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        """Odd on purpose: "sooo", "hahaha"."""
        return self._expressive.search(word) is not None

    def unaccented_spellings(self, word: str) -> set[str]:
        """`word` without some of its accents: "fur" and "fuer" for "für"."""
        if self.unaccented(word) == word:
            return set()
        ways = [(letter, *self.accent_substitutes.get(letter, ())) for letter in word]
        return {*map("".join, islice(product(*ways), _MAX_UNACCENTED_SPELLINGS))} - {word}

    def accented_spellings(self, typed: str) -> set[str]:
        """`typed` with one accent put back, or all those that are typed as two letters."""
        found, whole = set(), typed
        for letter, ways in self.accent_substitutes.items():
            for way in ways:
                places = (match.start() for match in re.finditer(way, typed))
                found |= {typed[:at] + letter + typed[at + len(way) :] for at in places}
            if len(ways[0]) > 1:
                found.add(whole := whole.replace(ways[0], letter))
        return found - {typed}

    def lacks_accents(self, typed: str, word: str) -> bool:
        return bool(self.accent_substitutes) and typed in self.unaccented_spellings(word)

    def unaccented(self, word: str) -> str:
        """With the first of each letter's `accent_substitutes` in its place."""
        return word.translate(self._accent_table)

    def spells(self, word: str) -> bool:
        """Whether `word` has none but this language's letters."""
        return self._typable.fullmatch(word) is not None

    def without_stray_key(self, word: str) -> list[str]:
        """If a digit or a mark stands in `word`, its readings with a key beside that one."""
        stray = _STRAY_KEY.search(word)
        if stray is None or not self.spells(word[: stray.start()] + word[stray.end() :]):
            return []
        keys = self.neighbours[stray.group()] if stray.group() in _DIGITS else "'"
        return [word[: stray.start()] + key + word[stray.end() :] for key in keys]

    def is_plain(self, word: str) -> bool:
        """Whether `word` can be an entry of the vocabulary."""
        return self._plain.fullmatch(word) is not None

    def restore(self, word: str, typed: str, curly: bool = False) -> str:
        """`word` as the author of `typed` would have written it: can't for CNAT is CAN'T."""
        word = in_case_of(word, typed)
        # A fix that makes several words of one leaves their letters as they were typed.
        if " " not in word and word.partition("'")[0] in self.capitalised_words:
            word = word[0].upper() + word[1:]
        return with_apostrophes_of(word, typed, curly)

    def stems(self, word: str, endings: Endings) -> list[str]:
        """What `word` may have been before it took one of `endings`."""
        stems = []
        for cut in range(max(len(word) - self._longest_ending, 1), len(word)):
            if lost := endings.get(word[cut:]):
                stems += [word[:cut] + letters for letters in lost]
                if word[cut - 1] == word[cut - 2]:  # blogg-able
                    stems.append(word[: cut - 1])
        return stems

    def irregular_forms(self) -> Iterator[tuple[str, str]]:
        """A regular ending on an irregular word, and a form that was meant: ("goed", "went")."""
        return iter(())

    def likely_confusions(self, word: str) -> Iterator[tuple[str, float]]:
        """What is often typed for `word` and all words like it, and for what share of its uses.

        `word` may be one of the `confusable_phrases`, and what is typed may hold a space. It is
        made by rule, so it need not be a word, and may be a rare one.
        """
        rates: dict[str, float] = {}
        for pattern, replacement, rate in self.confusion_rules:
            rates.setdefault(re.sub(pattern, replacement, word), rate)
        return ((typed, rate) for typed, rate in rates.items() if typed != word)

    def confusable_phrases(self, word: str) -> Iterator[str]:
        """Phrases with `word` in them that have `likely_confusions` of their own: не знаю."""
        return iter(())

    def lost_hyphens(self, text: str) -> Iterator[tuple[int, int]]:
        """The spans of `text` that are two words, and surely should have a hyphen between them."""
        return iter(())

    def stray_hyphens(self, text: str) -> Iterator[tuple[int, int]]:
        """The spans of `text` that are two words, and surely should have a space for the hyphen."""
        return iter(())

    def grammar_alternatives(
        self, words: Sequence[str], is_word: Callable[[str], bool]
    ) -> Iterator[GrammarAlternatives]:
        """Where grammar may want another word. The reranker judges these like any other site."""
        return iter(())

    def grammar_slips(self, word: str, is_word: Callable[[str], bool]) -> list[str]:
        """What a learner might write for `word`, to teach the reranker with."""
        return []

    def encode(self, word: str) -> bytes:
        """Each letter's place in `alphabet`. Anything else counts as its last symbol."""
        return word.translate(self._codes).encode("latin-1")

    @cached_property
    def alphabet(self) -> str:
        return EDGE + self.letters + "' "

    @cached_property
    def no_vowels(self) -> dict[int, int | None]:
        return str.maketrans("", "", self.vowels)

    @cached_property
    def keys_by_the_space_bar(self) -> str:
        return self.keyboard[-1][2:7]

    @cached_property
    def neighbours(self) -> dict[str, str]:
        """The letters that lie around each letter and digit on the keyboard."""
        rows = zip((_DIGITS, *self.keyboard), _INDENTS, strict=True)
        places = {
            key: (row, indent + column)
            for row, (keys, indent) in enumerate(rows)
            for column, key in enumerate(keys)
        }
        return {
            key: "".join(
                other
                for other, there in places.items()
                if 0 < dist(here, there) < _REACH and other not in _DIGITS
            )
            for key, here in places.items()
        }

    def _abbreviation_look(self, word: str) -> float:
        """For a short word, the share of its letters in its longest run of consonants."""
        if len(word) > _MAX_ABBREVIATION_LENGTH:
            return 0.0
        return max(map(len, self._consonants.findall(word)), default=0) / max(len(word), 1)

    @cached_property
    def _consonants(self) -> re.Pattern[str]:
        return re.compile(f"[^{self.vowels}]{{2,}}")

    @cached_property
    def _stretch(self) -> re.Pattern[str]:
        held = f"[{self.vowels}{self.held_letters}]"
        drawled = "".join(sorted(set(self.vowels) - set(self.doubled_in_endings)))
        return re.compile(rf"({held})\1\1|(.)\2\2$|^(.)\3\3|([{drawled}])\4$")

    @cached_property
    def _sound_steps(self) -> list[Callable[[str], str]]:
        return [
            methodcaller("translate", step)
            if isinstance(step, dict)
            else partial(re.compile(step[0]).sub, step[1])
            for step in self.sounds
        ]

    @cached_property
    def _accent_table(self) -> dict[int, str]:
        return {ord(letter): ways[0] for letter, ways in self.accent_substitutes.items()}

    @cached_property
    def _codes(self) -> "_Codes":
        return _Codes({ord(letter): place for place, letter in enumerate(self.alphabet)})

    @cached_property
    def _longest_ending(self) -> int:
        return max(map(len, (*self.inflections, *self.derivations)), default=0)

    @cached_property
    def _plain(self) -> re.Pattern[str]:
        return re.compile(rf"[{self.letters}]+(?:'[{self.letters}]+)*")

    @cached_property
    def _typable(self) -> re.Pattern[str]:
        return re.compile(rf"[{self.letters}{self.stray_letters}']+")

    @cached_property
    def _expressive(self) -> re.Pattern[str]:
        # A stretched vowel, breath or last letter is tone of voice. A consonant stretched inside
        # a word ("finallllly"), or one letter too many ("beeen"), is more likely a key held down.
        stretched = rf"([{self.vowels}{self.held_letters}])\1{{3}}|(.)\2\2$|^(.)\3\3"
        return re.compile(f"{stretched}|^(?:{self.laughter})")


class _Codes(dict[int, int]):
    def __missing__(self, _: int) -> int:
        return len(self) - 1
