"""Run the lessons through the serving pipeline, and record what it sees and what was right."""

import multiprocessing
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from random import Random
from typing import NamedTuple

import numpy as np

from spellengine.decide.features import FEATURES
from spellengine.dictionary import Dictionary
from spellengine.model import Model
from spellengine.model.files import Array, Part
from spellengine.model.vocabulary import Vocabulary
from spellengine.passage import Passage, Suspect
from spellengine.pipeline import Pipeline
from spellengine.training.labels import UNDECIDED, Line, Original, read_originals
from spellengine.training.lessons import KINDS, Lesson, Teacher
from spellengine.training.misspellings import AUTOMATIC_SET, Misspelling, read_misspellings
from spellengine.training.sources import Sources
from spellengine.training.stages import progress

BATCH = 500
KEEP = 0


class Example(NamedTuple):
    rows: Array
    """One for each candidate."""
    answer: int
    """The right option: KEEP, or a row counted from one."""
    kind: int


class _Examiner:
    def __init__(self, parts: dict[str, Part], misspellings: list[Misspelling], seed: int) -> None:
        self._pipeline = Pipeline(Model(parts))
        self._teacher = Teacher(self._pipeline.model, misspellings, seed)
        self._seed = seed

    def examine(self, number: int, batch: list[Original] | list[Misspelling]) -> Part:
        """Each batch has its own seed, so the result is the same for any number of processes."""
        random = Random(f"{self._seed} {number}")
        examples: list[Example] = []
        for item in batch:
            if isinstance(item, Misspelling):
                examples += self._from_lookup(item)
            else:
                for lesson in self._teacher.lessons(item, random):
                    examples += self._from_lesson(lesson)
        no_rows = np.zeros((0, len(FEATURES)))
        return {
            "rows": np.concatenate([no_rows, *(e.rows for e in examples)], dtype=np.float16),
            "sizes": np.array([len(example.rows) for example in examples], np.int32),
            "answers": np.array([example.answer for example in examples], np.int32),
            "kinds": np.array([example.kind for example in examples], np.int8),
        }

    def _from_lesson(self, lesson: Lesson) -> Iterator[Example]:
        for passage in self._pipeline.read(lesson.line.text, lesson.own_words):
            positions = self._pipeline.detector.open_positions(passage)
            if not (suspects := self._pipeline.suspects(passage, positions)):
                continue
            ends = np.cumsum([len(suspect.options) for suspect in suspects])
            rows = np.split(self._pipeline.evidence(passage, suspects), ends[:-1])
            for suspect, its_rows in zip(suspects, rows, strict=True):
                if (answer := self._answer(lesson.line, passage, suspect)) is not None:
                    yield Example(its_rows[1:], answer, KINDS.index(lesson.kind))

    def _from_lookup(self, pair: Misspelling) -> Iterator[Example]:
        passage, suspects = self._pipeline.look_up(pair.typed, Dictionary())
        if suspects and (answer := self._place(pair.meant, suspects[0])) != KEEP:
            rows = self._pipeline.evidence(passage, suspects)
            yield Example(rows[1:], answer, KINDS.index("lookup"))

    def _answer(self, line: Line, passage: Passage, suspect: Suspect) -> int | None:
        """None where there is nothing to learn: a matter of taste, or half of a broken word."""
        start, end = passage.span(suspect.first, suspect.last)
        for label in line.labels:
            if label.start < end and start < label.end:
                if label.meant == UNDECIDED or label.end - label.start > end - start:
                    return None
                if (label.start, label.end) == (start, end):
                    return self._place(label.meant, suspect)
        return KEEP

    def _place(self, meant: str, suspect: Suspect) -> int:
        """If the right word was not proposed, keeping is the least harm."""
        words = [option.text for option in suspect.options]
        if meant not in words:
            meant, *words = map(self._pipeline.model.rules.without_dialect, (meant, *words))
        return words.index(meant) if meant in words else KEEP


_examiner: _Examiner


def _start_worker(parts: dict[str, Part], misspellings: list[Misspelling], seed: int) -> None:
    global _examiner
    _examiner = _Examiner(parts, misspellings, seed)


def _examine(number: int, batch: list[Original] | list[Misspelling]) -> Part:
    return _examiner.examine(number, batch)


def build_examples(
    sources: Sources, parts: dict[str, Part], lines: int, lookups: int, seed: int, *, jobs: int
) -> Part:
    """The examples from at most so many lines and isolated misspellings."""
    misspellings = read_misspellings(sources, Vocabulary(parts["vocabulary"]))
    misspellings = [pair for pair in misspellings if pair.is_held_out]
    originals = read_originals(sources)
    isolated = [
        pair for pair in misspellings if pair.habit == "spelling" or pair.source == AUTOMATIC_SET
    ]
    random = Random(seed)
    random.shuffle(originals)
    random.shuffle(isolated)
    originals, isolated = originals[:lines], isolated[:lookups]
    batches = [
        *(originals[i : i + BATCH] for i in range(0, max(len(originals), 1), BATCH)),
        *(isolated[i : i + BATCH] for i in range(0, len(isolated), BATCH)),
    ]
    # Not "fork", which is unsafe once a library has started threads.
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(jobs, context, _start_worker, (parts, misspellings, seed)) as pool:
        results = pool.map(_examine, range(len(batches)), batches)
        found = list(progress(results, "examples", len(batches)))
    return {name: np.concatenate([part[name] for part in found]) for name in found[0]}
