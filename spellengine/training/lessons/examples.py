"""Run the lessons through the serving pipeline, and record what it sees and what was right."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from random import Random

import numpy as np

from spellengine.model import Model
from spellengine.model.storage import Part
from spellengine.model.vocabulary import Vocabulary
from spellengine.options import Request
from spellengine.passage import Suspect
from spellengine.pipeline.judge import Examiner
from spellengine.text.tokens import hidden_spans, passages, scan
from spellengine.training.corpus.labels import AMBIGUOUS, UNDECIDED, Line, Original, read_originals
from spellengine.training.corpus.sources import Sources, written_pairs
from spellengine.training.corpus.typo_pairs import Misspelling, read_misspellings
from spellengine.training.lessons.teacher import Lesson, Materials, Teacher
from spellengine.training.recipe import Writer
from spellengine.training.stages import progress

BATCH = 200
KEEP = 0

Asked = tuple[Suspect, int | None, str]
"""A suspect, its right option if there is one to learn, and its kind of lesson."""


class _Pupil:
    def __init__(self, parts: dict[str, Part], materials: Materials, kinds: list[str]) -> None:
        self._examiner = Examiner(Model(parts))
        self._teacher = Teacher(self._examiner.model, materials)
        self._kinds = kinds
        self._seed = materials.seed

    def examine(self, number: int, batch: list[Original] | list[Misspelling]) -> Part:
        """Each batch has its own seed, so the result is the same for any number of processes."""
        random = Random(f"{self._seed} {number}")
        originals = [item for item in batch if isinstance(item, Original)]
        lessons = [lesson for item in originals for lesson in self._teacher.lessons(item, random)]
        asked = self._from_lessons(lessons)
        asked += [
            a for item in batch if isinstance(item, Misspelling) for a in self._looked_up(item)
        ]

        # Each option has a row, but only the candidates of the answered suspects are kept.
        suspects = [suspect for suspect, _, _ in asked]
        is_kept = [i > 0 and at is not None for s, at, _ in asked for i in range(len(s.options))]
        width = len(self._examiner.evidence.features)
        rows = self._examiner.rows(suspects)[is_kept] if suspects else np.zeros((0, width))
        answered = [entry for entry in asked if entry[1] is not None]
        return {
            "rows": rows.astype(np.float16),
            "sizes": np.array([len(suspect.options) - 1 for suspect, _, _ in answered], np.int32),
            "answers": np.array([answer for _, answer, _ in answered], np.int32),
            "kinds": np.array([self._kinds.index(kind) for _, _, kind in answered], np.int8),
        }

    def _from_lessons(self, lessons: list[Lesson]) -> list[Asked]:
        examiner = self._examiner
        read = [
            (examiner.passage(lesson.line.text, tokens, lesson.request), lesson)
            for lesson in lessons
            for tokens in passages(scan(lesson.line.text, hidden_spans(lesson.line.text, ())))
        ]
        lesson_of = {id(passage): lesson for passage, lesson in read}
        suspects = examiner.suspects(examiner.cases([p for p, _ in read if not p.request.grammar]))
        suspects += examiner.grammar_suspects([p for p, _ in read if p.request.grammar])
        taught = [(suspect, lesson_of[id(suspect.passage)]) for suspect in suspects]
        return [(s, self._answer(lesson.line, s), lesson.kind) for s, lesson in taught]

    def _looked_up(self, pair: Misspelling) -> list[Asked]:
        suspects = self._examiner.look_up(pair.typed, Request())
        return [
            (suspect, self._place(pair.meant, suspect) or None, "lookup") for suspect in suspects
        ]

    def _answer(self, line: Line, suspect: Suspect) -> int | None:
        """None where nothing can be learned: an error of several fixes, or half a broken word."""
        start, end = suspect.passage.span(suspect.first, suspect.last)
        for label in line.labels:
            if label.start < end and start < label.end:
                if label.meant == AMBIGUOUS or label.end - label.start > end - start:
                    return None
                if (label.start, label.end) == (start, end) and label.meant != UNDECIDED:
                    return self._place(label.meant, suspect)
        return KEEP

    def _place(self, meant: str, suspect: Suspect) -> int:
        """If the right word was not proposed, keeping is the least harm."""
        words = [option.text for option in suspect.options]
        if meant not in words:
            meant, *words = map(self._examiner.model.rules.without_dialect, (meant, *words))
        return words.index(meant) if meant in words else KEEP


_pupil: _Pupil


def _start_worker(parts: dict[str, Part], materials: Materials, kinds: list[str]) -> None:
    global _pupil
    _pupil = _Pupil(parts, materials, kinds)


def _examine(number: int, batch: list[Original] | list[Misspelling]) -> Part:
    return _pupil.examine(number, batch)


def build_examples(
    sources: Sources,
    parts: dict[str, Part],
    writers: dict[str, Writer],
    kinds: list[str],
    lines: int,
    lookups: int,
    seed: int,
    *,
    jobs: int,
) -> Part:
    """The examples from at most so many lines and isolated misspellings."""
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
    with ProcessPoolExecutor(jobs, context, _start_worker, (parts, materials, kinds)) as pool:
        results = pool.map(_examine, range(len(batches)), batches)
        found = list(progress(results, "examples", len(batches)))
    return {name: np.concatenate([part[name] for part in found]) for name in found[0]}
