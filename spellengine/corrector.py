"""The engine's one door. `Corrector._judge` is the way of a message, stage by stage."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import ascii_letters
from typing import Self

from spellengine.decide import decision
from spellengine.decide.features import shown_scores
from spellengine.decide.reranker import Reranker
from spellengine.dictionary import Dictionary
from spellengine.edits import Edit, Explanation, apply_edits
from spellengine.errors import ModelError
from spellengine.methods import ALL_METHODS, METHODS, Method
from spellengine.model import Model
from spellengine.model.files import read_parts, shipped_model
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.options import DIALECTS, STRICTNESSES, Dialect, Strictness, require_known
from spellengine.passage import Passage
from spellengine.pipeline import Pipeline
from spellengine.text.spelling import fold, restore
from spellengine.text.tokens import MAX_WORD_LENGTH, Span

Words = Dictionary | Iterable[str]


class Corrector:
    """Corrects English text. One instance serves any number of users and threads.

    >>> Corrector.load().correct("the resturant was wonderfull")
    'the restaurant was wonderful'

    The methods share these options:

    - `words`: the caller's own, never changed and proposed as corrections. Pass a `Dictionary`
      to index them once.
    - `strictness`: "careful", "normal" or "eager".
    - `dialect`: "us", "gb" or "either".
    - `layers`: topic layers to use besides those that the text switches on.
    - `masked`: (start, end) spans of the text to leave alone.
    """

    def __init__(self, pipeline: Pipeline, reranker: Reranker) -> None:
        """Use `load`."""
        self._pipeline = pipeline
        self._model = pipeline.model
        self._reranker = reranker

    @classmethod
    def load(
        cls, path: str | os.PathLike[str] | None = None, *, without: Iterable[str] = ()
    ) -> Self:
        """Open the model in the folder `path`, or the shipped one, less any of METHODS."""
        methods = ALL_METHODS - {Method(name) for name in require_known("method", without, METHODS)}
        folder = shipped_model() if path is None else Path(path)
        parts = read_parts(folder)
        try:
            return cls(Pipeline(Model(parts), methods), Reranker(parts["reranker"], methods))
        except (KeyError, ValueError, TypeError) as error:
            raise ModelError(f"the model in {folder} is incomplete or damaged: {error}") from error

    @property
    def layers(self) -> tuple[str, ...]:
        """The names of the model's topic layers."""
        return self._model.vocabulary.layer_names

    def correct(
        self,
        text: str,
        *,
        words: Words = (),
        strictness: Strictness = "normal",
        dialect: Dialect = "either",
        layers: Iterable[str] = (),
        masked: Iterable[Span] = (),
    ) -> str:
        """`text` with the sure fixes applied, and every other character as it was."""
        edits = self.check(
            text, words=words, strictness=strictness, dialect=dialect, layers=layers, masked=masked
        )
        return apply_edits(text, edits) if edits else text

    def correct_many(
        self,
        texts: Iterable[str],
        *,
        words: Words = (),
        strictness: Strictness = "normal",
        dialect: Dialect = "either",
        layers: Iterable[str] = (),
    ) -> Iterator[str]:
        """`correct` for each of `texts`, lazily and in order, with `words` indexed once."""
        if isinstance(texts, str):
            raise TypeError("texts must be a collection of strings, not one string")
        own, names = _dictionary(words), require_known("layer", layers, self.layers)
        return (
            self.correct(text, words=own, strictness=strictness, dialect=dialect, layers=names)
            for text in texts
        )

    def check(
        self,
        text: str,
        *,
        words: Words = (),
        strictness: Strictness = "normal",
        dialect: Dialect = "either",
        layers: Iterable[str] = (),
        masked: Iterable[Span] = (),
    ) -> list[Edit]:
        """The edits to fix or to offer, in order and never overlapping."""
        edits = []
        for passage in self._read(text, words, strictness, dialect, layers, masked):
            if found := self._judge(passage, strictness, explain=False):
                edits += decision.without_overlaps([explanation.edit for explanation in found])
        return edits

    def explain(
        self,
        text: str,
        *,
        words: Words = (),
        strictness: Strictness = "normal",
        dialect: Dialect = "either",
        layers: Iterable[str] = (),
        masked: Iterable[Span] = (),
    ) -> list[Explanation]:
        """Every suspect with its evidence, those that are kept too. These may overlap."""
        return [
            explanation
            for passage in self._read(text, words, strictness, dialect, layers, masked)
            for explanation in decision.settled(self._judge(passage, strictness, explain=True))
        ]

    def suggest(
        self,
        word: str,
        n: int = 5,
        *,
        words: Words = (),
        dialect: Dialect = "either",
        layers: Iterable[str] = (),
    ) -> list[str]:
        """Up to `n` spellings of `word`, best first. If it is right, it is the first."""
        if n < 0:
            raise ValueError(f"n must not be negative, and is {n}")
        require_known("dialect", (dialect,), DIALECTS)
        word, own, active = word.strip(), _dictionary(words), self._layer_bits(layers)
        if not any(c in ascii_letters for c in word) or len(word) > MAX_WORD_LENGTH:
            return [word][:n] if word in own else []
        spellings = []
        if self.knows(word, words=own):
            respelled = None if word in own else self._model.respelling(fold(word), dialect)
            spellings.append(restore(respelled, word) if respelled else word)
        passage, suspects = self._pipeline.look_up(word, own, dialect, active)
        for suspect in suspects:
            rows = self._pipeline.evidence(passage, [suspect])
            [chances] = self._reranker.probabilities([suspect], rows, may_keep=False)
            ranked = decision.choices(self._model, passage, suspect, chances, n + 1)
            spellings += [choice.candidate.text for choice in ranked]
        return list(dict.fromkeys(spellings))[:n]

    def knows(self, word: str, *, words: Words = ()) -> bool:
        """Whether `word`, out of context, is spelled right."""
        vocabulary = self._model.vocabulary
        index = vocabulary.id_of(fold(word))
        accepted = vocabulary.strata[index] & (ORDINARY | Stratum.PROPER | Stratum.TRUSTED)
        return bool(accepted or vocabulary.layers[index]) or word in _dictionary(words)

    def topics(self, text: str) -> frozenset[str]:
        """The layers that `text` switches on. Pass a chat's recent ones as `layers`."""
        active = 0
        for passage in self._pipeline.read(text, _NO_WORDS):
            active |= passage.layers
        return frozenset(name for bit, name in enumerate(self.layers) if active >> bit & 1)

    def _judge(self, passage: Passage, strictness: Strictness, explain: bool) -> list[Explanation]:
        """Detect, propose, score, rerank and decide. Kept suspects are reported if `explain`."""
        positions = self._pipeline.detector.open_positions(passage)
        found = decision.dialect_fixes(self._model, passage, positions)
        suspects = self._pipeline.suspects(passage, positions)
        if not suspects:
            return found
        rows = self._pipeline.evidence(passage, suspects)
        probabilities = self._reranker.probabilities(suspects, rows)
        first_row = 0
        for suspect, chances in zip(suspects, probabilities, strict=True):
            if explain or decision.is_in_doubt(chances, strictness):
                edit, places = decision.decide(self._model, passage, suspect, chances, strictness)
                scores = [shown_scores(rows[first_row + place]) for place in places if explain]
                found.append(Explanation(edit, chances[0], tuple(scores)))
            first_row += len(chances)
        return found

    def _read(
        self,
        text: str,
        words: Words,
        strictness: Strictness,
        dialect: Dialect,
        layers: Iterable[str],
        masked: Iterable[Span],
    ) -> Iterator[Passage]:
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        require_known("strictness", (strictness,), STRICTNESSES)
        require_known("dialect", (dialect,), DIALECTS)
        own, active = _dictionary(words), self._layer_bits(layers)
        return self._pipeline.read(text, own, dialect, active, masked)

    def _layer_bits(self, layers: Iterable[str]) -> int:
        names = require_known("layer", layers, self.layers)
        return sum(1 << self.layers.index(name) for name in set(names)) if names else 0


_NO_WORDS = Dictionary()


def _dictionary(words: Words) -> Dictionary:
    if isinstance(words, Dictionary):
        return words
    return _NO_WORDS if words == () else Dictionary(words)
