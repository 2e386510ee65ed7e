"""Give the lessons, batch by batch, to a pupil in each of several processes."""

import multiprocessing
from abc import ABC, abstractmethod
from concurrent.futures import ProcessPoolExecutor
from random import Random
from typing import NamedTuple

import numpy as np

from spellengine.model import Model
from spellengine.model.storage import Part
from spellengine.model.vocabulary import Vocabulary
from spellengine.passage import Passage
from spellengine.pipeline.judge import Examiner
from spellengine.text.passages import passages
from spellengine.text.tokens import hidden_spans, scan
from spellengine.training.corpus.labels import Original, read_originals
from spellengine.training.corpus.sources import Sources, written_pairs
from spellengine.training.corpus.typo_pairs import Misspelling, read_misspellings
from spellengine.training.lessons.teacher import Lesson, Materials, Teacher
from spellengine.training.recipe import Writer
from spellengine.training.stages import progress

BATCH = 200


class Syllabus(NamedTuple):
    writers: dict[str, Writer]
    kinds: list[str]
    lines: int
    lookups: int
    """At most so many lines, and isolated misspellings."""
    seed: int


class Pupil(ABC):
    """Runs lessons through the serving pipeline, and takes notes."""

    def __init__(self, model: Model, kinds: list[str]) -> None:
        self.kinds = kinds

    @abstractmethod
    def notes(self, lessons: list[Lesson], misspellings: list[Misspelling]) -> Part: ...


def passages_of(examiner: Examiner, lessons: list[Lesson]) -> list[tuple[Passage, Lesson]]:
    return [
        (examiner.passage(lesson.line.text, tokens, lesson.request), lesson)
        for lesson in lessons
        for tokens in passages(scan(lesson.line.text, hidden_spans(lesson.line.text, ())))
    ]


def teach(
    pupil: type[Pupil], sources: Sources, parts: dict[str, Part], syllabus: Syllabus, *, jobs: int
) -> Part:
    """All the pupil's notes, end to end."""
    writers, kinds, lines, lookups, seed = syllabus
    misspellings = read_misspellings(sources, Vocabulary(parts["vocabulary"]))
    misspellings = [pair for pair in misspellings if pair.is_held_out]
    shorthand = list(written_pairs(sources.own_data("shorthand.txt")))
    materials = Materials(writers, misspellings, shorthand, seed)
    originals = read_originals(sources)
    isolated = [p for p in misspellings if p.source.habit == "spelling" or p.source.is_automatic]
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
    setting = pupil, parts, materials, kinds
    with ProcessPoolExecutor(jobs, context, _start_worker, setting) as pool:
        results = pool.map(_take_notes, range(len(batches)), batches)
        found = list(progress(results, "lessons", len(batches)))
    return {name: np.concatenate([part[name] for part in found]) for name in found[0]}


_seat: tuple[Teacher, Pupil, int]


def _start_worker(
    pupil: type[Pupil], parts: dict[str, Part], materials: Materials, kinds: list[str]
) -> None:
    global _seat
    model = Model(parts)
    _seat = Teacher(model, materials), pupil(model, kinds), materials.seed


def _take_notes(number: int, batch: list[Original] | list[Misspelling]) -> Part:
    """Each batch has its own seed, so the result is the same for any number of processes."""
    teacher, pupil, seed = _seat
    random = Random(f"{seed} {number}")
    originals = [item for item in batch if isinstance(item, Original)]
    lessons = [lesson for item in originals for lesson in teacher.lessons(item, random)]
    return pupil.notes(lessons, [item for item in batch if isinstance(item, Misspelling)])
