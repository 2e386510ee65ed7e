"""The samples that the networks learn from: lines as written, and with errors put in."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from spellengine.dictionary import Dictionary
from spellengine.model import Model
from spellengine.model.vocabulary import FIRST_WORD_ID, ORDINARY, Stratum
from spellengine.options import Request
from spellengine.text.tokens import tokenize
from spellengine.training.corpus.labels import AMBIGUOUS, UNDECIDED, Label, Line, Original, merged
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.ranking.noise import Noise
from spellengine.training.recipe import NoiseProfile

OWN_WORDS_SHARE = 0.08
# The corpora have few messages of a word or two, and chat has many.
FRAGMENT_SHARE = 0.1
# Proofread text is shown in these disguises too, so that lower-case names are familiar.
LOWER_CASE_SHARE, UPPER_CASE_SHARE = 0.2, 0.015
# A simulated dictionary has the line's words that are rarer than this, and some unrelated ones.
MAX_OWN_WORD_ZIPF = 3.0
UNRELATED_WORDS = 500
# The corpora have few messages in shorthand, and chat has many.
SHORTHAND_SHARE = 0.06
# Raw lines have unlabelled errors of grammar, but only they show how people double words.
GRAMMAR_SHARES = (0.3, 0.8)
BAD_GRAMMAR_SHARE = 0.3


class Sample(NamedTuple):
    line: Line
    kind: str
    request: Request = Request()


class Sampler:
    def __init__(
        self,
        model: Model,
        profiles: dict[str, NoiseProfile],
        misspellings: list[Misspelling],
        shorthand: list[tuple[str, str]],
        seed: int,
    ) -> None:
        """The first of `profiles` is the most like chat."""
        self._model = model
        self._profiles = profiles
        self._chatter = next(iter(profiles))
        self._noise = Noise(model, misspellings, shorthand)
        vocabulary = model.vocabulary
        rare = [
            index
            for index in range(FIRST_WORD_ID, len(vocabulary))
            if vocabulary.strata[index] & (Stratum.NAME | Stratum.RARE)
        ]
        chosen = Random(seed).sample(rare, min(UNRELATED_WORDS, len(rare)))
        self._unrelated = Dictionary(map(vocabulary.word_of, chosen))

    def samples(self, original: Original, random: Random) -> Iterator[Sample]:
        line = self._with_rule_labels(original.line)
        noise, chatter = self._noise, self._profiles[self._chatter]
        if is_edited := original.kind == "edited":
            line = _disguised(line, random)
        yield Sample(line, original.kind)
        for name, profile in self._profiles.items():
            is_chosen = random.random() < profile.shares[is_edited]
            if is_chosen and (noised := noise.add_errors(line, profile, random)):
                yield Sample(noised, name)
        if random.random() < FRAGMENT_SHARE and (fragment := _fragment(line, random)):
            yield Sample(fragment, "fragment")
            if noised := noise.add_errors(fragment, chatter, random):
                yield Sample(noised, self._chatter)
        if random.random() < SHORTHAND_SHARE and (short := noise.in_shorthand(line, random)):
            yield Sample(short, "shorthand")
            if random.random() < 0.5 and (noised := noise.add_errors(short, chatter, random)):
                yield Sample(noised, self._chatter)
        if random.random() < GRAMMAR_SHARES[is_edited]:
            yield Sample(line, "good grammar", Request(grammar=True))
            is_chosen = random.random() < BAD_GRAMMAR_SHARE
            if is_chosen and (noised := noise.add_grammar_error(line, random)):
                yield Sample(noised, "bad grammar", Request(grammar=True))
        if random.random() < OWN_WORDS_SHARE:
            yield from self._with_own_words(line, random)

    def _with_rule_labels(self, line: Line) -> Line:
        """A known misspelling is an error even if nobody labelled it, or it is typed on purpose.

        The fix is wanted on request. Its kind keeps shorthand and lost accents out of groups.
        """
        vocabulary, labels = self._model.vocabulary, []
        for token in tokenize(line.text):
            if vocabulary.strata[vocabulary.id_of(token.word)] & Stratum.MISSPELLING:
                first, *others = self._model.rules.fixes(token.word)
                labels.append(Label(token.start, token.end, AMBIGUOUS if others else first))
        decided = [label for label in line.labels if label.meant != UNDECIDED]
        return Line(line.text, merged(merged(decided, labels), line.labels))

    def _with_own_words(self, line: Line, random: Random) -> Iterator[Sample]:
        vocabulary = self._model.vocabulary
        rare = [
            token.word
            for token in tokenize(line.text)
            if token.editable
            and vocabulary.zipf(index := vocabulary.id_of(token.word)) < MAX_OWN_WORD_ZIPF
            and not vocabulary.strata[index] & ORDINARY
            and all(label.start != token.start for label in line.labels)
        ]
        aim = random.choice(rare) if rare else None
        own = self._unrelated + Dictionary([aim] if aim else [])
        profile = self._profiles.get(random.choice(("random", "")), self._profiles[self._chatter])
        if noised := self._noise.add_errors(line, profile, random, aim):
            yield Sample(noised, "own words", Request(own))


def _fragment(line: Line, random: Random) -> Line | None:
    """A word or two of the line, as a message of their own, if nothing in them is labelled."""
    tokens = [token for token in tokenize(line.text) if token.editable]
    if not tokens:
        return None
    at = random.randrange(len(tokens))
    last = tokens[min(at + random.choice((0, 0, 1)), len(tokens) - 1)]
    span = Label(tokens[at].start, last.end, "")
    return (
        None if any(map(span.overlaps, line.labels)) else Line(line.text[span.start : span.end], [])
    )


def _disguised(line: Line, random: Random) -> Line:
    chance = random.random()
    if len(line.text.upper()) != len(line.text) or len(line.text.lower()) != len(line.text):
        return line  # A change of case would move the labels.
    if chance < LOWER_CASE_SHARE:
        return Line(line.text.lower().rstrip("."), line.labels)
    return Line(line.text.upper(), line.labels) if chance > 1 - UPPER_CASE_SHARE else line
