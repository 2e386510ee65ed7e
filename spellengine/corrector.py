"""The engine's one door. The way of a message is in `spellengine.pipeline`."""

import os
from collections.abc import Callable, Iterable, Iterator, Sized
from io import IOBase
from itertools import chain
from pathlib import Path
from typing import Self, TypeVar, Unpack

from spellengine.dictionary import Dictionary
from spellengine.edits import Edit, Explanation, apply_edits
from spellengine.language import DEFAULT_LANGUAGE, LANGUAGES
from spellengine.methods import ALL_METHODS, METHODS, Method
from spellengine.options import (
    AUTO,
    DIALECTS,
    STRICTNESSES,
    Options,
    Request,
    Span,
    require_known,
)
from spellengine.passage import Message
from spellengine.pipeline import BATCH, Order, Pipeline
from spellengine.pipeline.cascades import Cascades
from spellengine.pipeline.collector import collector_paused
from spellengine.report import Report

Item = str | tuple[str, Iterable[Span]] | tuple[str, Iterable[Span], Options]
Answer = TypeVar("Answer")


class Corrector:
    """Corrects text. One instance serves any number of users and threads.

    >>> Corrector.load().correct("the resturant was wonderfull")
    'the restaurant was wonderful'

    The methods share their `Options`. `masked` holds (start, end) spans to leave alone.
    """

    def __init__(self, cascades: Cascades, language: str | Iterable[str] | None = None) -> None:
        """Use `load`."""
        self._cascades = cascades
        self._pipeline = Pipeline(cascades)
        self._plain = Request(languages=self._languages(language or cascades.languages[0]))
        self._layers = cascades[self._plain.languages[0]].model.vocabulary.layer_names

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str] | None = None,
        *,
        without: Iterable[str] = (),
        language: str | Iterable[str] | None = None,
    ) -> Self:
        """Open the shipped models, or the model or models in `path`, less any of METHODS.

        `language` is the default of that option. Unless given it is English, or the language of
        the one model in `path`. Other languages' models are opened when first needed.
        """
        methods = ALL_METHODS - {Method(name) for name in require_known("method", without, METHODS)}
        return cls(Cascades.find(None if path is None else Path(path), methods), language)

    @property
    def languages(self) -> tuple[str, ...]:
        """The codes of the languages that it has a model for."""
        return self._cascades.languages

    @property
    def layers(self) -> tuple[str, ...]:
        """The names of the topic layers."""
        if DEFAULT_LANGUAGE in self._plain.languages or DEFAULT_LANGUAGE not in self.languages:
            return self._layers
        return self._layers + self._cascades[DEFAULT_LANGUAGE].model.vocabulary.layer_names

    def correct(self, text: str, *, masked: Iterable[Span] = (), **options: Unpack[Options]) -> str:
        """`text` with its fixes applied, and every other character as it was."""
        return _corrected(self._read(text, masked, self._request(options)))

    def correct_many(self, texts: Iterable[str], **options: Unpack[Options]) -> Iterator[str]:
        """`correct` for each of `texts`, lazily and in order. Fastest for a list or a file."""
        return self._read_many(texts, options, _corrected)

    def check(
        self, text: str, *, masked: Iterable[Span] = (), **options: Unpack[Options]
    ) -> list[Edit]:
        """The edits to fix or to offer, in order and never overlapping."""
        message = self._read(text, masked, self._request(options))
        return [finding.edit for finding in message.findings]

    def review(
        self, text: str, *, masked: Iterable[Span] = (), **options: Unpack[Options]
    ) -> Report:
        """The edits of `check`, with the topics, the language and what was left unchecked."""
        return self._pipeline.report(self._read(text, masked, self._request(options)))

    def review_many(self, texts: Iterable[Item], **options: Unpack[Options]) -> Iterator[Report]:
        """`review` for each, as `correct_many`. An item may add masked spans, and options."""
        return self._read_many(texts, options, self._pipeline.report)

    def explain(
        self, text: str, *, masked: Iterable[Span] = (), **options: Unpack[Options]
    ) -> list[Explanation]:
        """Every site with its evidence, those that are kept too. These may overlap."""
        return list(self._read(text, masked, self._request(options), explain=True).findings)

    def suggest(self, word: str, n: int = 5, **options: Unpack[Options]) -> list[str]:
        """Up to `n` spellings of `word`, best first. If it is right, it is the first."""
        if n < 0:
            raise ValueError(f"n must not be negative, and is {n}")
        return self._pipeline.spellings(word.strip(), n, self._request(options))

    def knows(self, word: str, **options: Unpack[Options]) -> bool:
        """Whether `word`, out of context, is spelled right."""
        return self._pipeline.knows(word, self._request(options))

    def paradigm(self, word: str, **options: Unpack[Options]) -> frozenset[str]:
        """`word` and its regular forms, in lower case: they are counted and learned together."""
        return self._pipeline.paradigm(word, self._request(options))

    def topics(self, text: str) -> frozenset[str]:
        """The layers that `text` switches on. Pass a chat's recent ones as `layers`."""
        return self._pipeline.topics(_text(text), self._plain)

    def _read(
        self, text: str, masked: Iterable[Span], request: Request, explain: bool = False
    ) -> Message:
        return self._pipeline.run([(_text(text), masked, request)], explain)[0]

    def _read_many(
        self, texts: Iterable[Item], options: Options, answer: Callable[[Message], Answer]
    ) -> Iterator[Answer]:
        if isinstance(texts, str):
            raise TypeError("texts must be a collection of strings, not one string")
        shared = self._request(options)
        # Its iterables are read, and its words indexed, once for all the items.
        settled = options | Options(
            words=shared.own_words,
            learned=shared.learned,
            kept=shared.kept,
            layers=shared.layers,
            language=shared.languages,
            hints=shared.hints,
        )

        def order(item: Item) -> Order:
            if not isinstance(item, tuple):
                return _text(item), (), shared
            request = self._request(settled | item[2]) if len(item) == 3 else shared
            return _text(item[0]), item[1], request

        def answers(batch: list[Order]) -> list[Answer]:
            with collector_paused():
                return list(map(answer, self._pipeline.run(batch)))

        # A stream's next text may wait on this one's answer.
        is_at_hand = isinstance(texts, Sized) or (isinstance(texts, IOBase) and texts.seekable())
        batches = _batches(map(order, texts), BATCH if is_at_hand else 1)
        return chain.from_iterable(map(answers, batches))

    def _request(self, options: Options) -> Request:
        if not options:
            return self._plain
        if unknown := options.keys() - Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        language = options.get("language")
        strictness, dialect = options.get("strictness", "normal"), options.get("dialect", "either")
        require_known("strictness", (strictness,), STRICTNESSES)
        require_known("dialect", (dialect,), DIALECTS)
        layers, hints = options.get("layers", ()), options.get("hints", ())
        return Request(
            _indexed(options.get("words", ())),
            strictness,
            dialect,
            require_known("layer", layers, self.layers) if layers else (),
            self._plain.languages if language is None else self._languages(language),
            (hints,) if isinstance(hints, str) else tuple(hints),
            options.get("grammar", False),
            options.get("replacements") or None,
            options.get("conversation"),
            _indexed(options.get("learned", ())),
            _indexed(options.get("kept", ())),
        )

    def _languages(self, language: str | Iterable[str]) -> tuple[str, ...]:
        if language == AUTO:
            return self.languages
        codes = (language,) if isinstance(language, str) else language
        if not (codes := require_known("language", codes, LANGUAGES)):
            raise ValueError(f"name at least one language, or {AUTO!r}")
        return tuple(map(self._cascades.require, codes))


def _text(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    return text


def _indexed(words: Dictionary | Iterable[str]) -> Dictionary:
    return words if isinstance(words, Dictionary) else Dictionary(words)


def _corrected(message: Message) -> str:
    found = message.findings
    return apply_edits(message.text, [finding.edit for finding in found]) if found else message.text


def _batches(orders: Iterable[Order], size: int) -> Iterator[list[Order]]:
    batch = []
    for order in orders:
        batch.append(order)
        if len(batch) == size:
            yield batch
            batch = []
    if batch:
        yield batch
