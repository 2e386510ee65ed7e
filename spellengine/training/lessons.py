"""The lines that the reranker learns from: as people wrote them, and with errors put in."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from spellengine.dictionary import Dictionary
from spellengine.model import Model
from spellengine.model.vocabulary import FIRST_WORD_ID, ORDINARY, Stratum
from spellengine.text.tokens import tokenize
from spellengine.training.labels import UNDECIDED, Label, Line, Original, merged
from spellengine.training.misspellings import Misspelling
from spellengine.training.noise import WRITERS, Noise

KINDS = ("chat", "edited", "lookup", "own words", "fragment", *WRITERS)
# How often each writer has a go at a raw line, and at an edited one.
TURNS = {
    "chatter": (1.0, 0.35),
    "learner": (0.15, 0.35),
    "weak speller": (0.04, 0.1),
    "random": (0.05, 0.2),
}
OWN_WORDS_SHARE = 0.08
# The corpora have few messages of a word or two, and chat has many.
FRAGMENT_SHARE = 0.1
# Proofread text is shown in these disguises too, so that lower-case names are familiar.
LOWER_CASE_SHARE, UPPER_CASE_SHARE = 0.2, 0.015
# A simulated dictionary has the line's words that are rarer than this, and some bystanders.
MAX_OWN_WORD_ZIPF = 3.0
BYSTANDERS = 500


class Lesson(NamedTuple):
    line: Line
    kind: str
    own_words: Dictionary = Dictionary()


class Teacher:
    def __init__(self, model: Model, misspellings: list[Misspelling], seed: int) -> None:
        self._model = model
        self._noise = Noise(model, misspellings)
        vocabulary = model.vocabulary
        rare = [
            index
            for index in range(FIRST_WORD_ID, len(vocabulary))
            if vocabulary.strata[index] & (Stratum.NAME | Stratum.RARE)
        ]
        chosen = Random(seed).sample(rare, min(BYSTANDERS, len(rare)))
        self._bystanders = Dictionary(map(vocabulary.word_of, chosen))

    def lessons(self, original: Original, random: Random) -> Iterator[Lesson]:
        line = self._with_rule_labels(original.line)
        if original.is_edited:
            line = _disguised(line, random)
        yield Lesson(line, "edited" if original.is_edited else "chat")
        for name, turns in TURNS.items():
            has_turn = random.random() < turns[original.is_edited]
            if has_turn and (noised := self._noise.add_errors(line, WRITERS[name], random)):
                yield Lesson(noised, name)
        if random.random() < FRAGMENT_SHARE and (fragment := _fragment(line, random)):
            yield Lesson(fragment, "fragment")
            if noised := self._noise.add_errors(fragment, WRITERS["chatter"], random):
                yield Lesson(noised, "chatter")
        if random.random() < OWN_WORDS_SHARE:
            yield from self._with_own_words(line, random)

    def _with_rule_labels(self, line: Line) -> Line:
        """A known misspelling is an error even if nobody labelled it."""
        vocabulary, labels = self._model.vocabulary, []
        for token in tokenize(line.text):
            if vocabulary.strata[vocabulary.id_of(token.word)] & Stratum.MISSPELLING:
                first, *others = self._model.rules.fixes(token.word)
                labels.append(Label(token.start, token.end, UNDECIDED if others else first))
        return Line(line.text, merged(line.labels, labels))

    def _with_own_words(self, line: Line, random: Random) -> Iterator[Lesson]:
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
        own = self._bystanders + Dictionary([aim] if aim else [])
        writer = WRITERS[random.choice(("chatter", "random"))]
        if noised := self._noise.add_errors(line, writer, random, aim):
            yield Lesson(noised, "own words", own)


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
    if not line.text.isascii():  # A change of case could move the labels.
        return line
    if chance < LOWER_CASE_SHARE:
        return Line(line.text.lower().rstrip("."), line.labels)
    return Line(line.text.upper(), line.labels) if chance > 1 - UPPER_CASE_SHARE else line
