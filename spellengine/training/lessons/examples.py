"""The reranker's examples: what the serving pipeline sees in the lessons, and what was right."""

import numpy as np

from spellengine.model import Model
from spellengine.model.storage import Part
from spellengine.options import Request
from spellengine.passage import Suspect
from spellengine.pipeline.judge import Examiner
from spellengine.training.corpus.labels import AMBIGUOUS, UNDECIDED, Line
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.lessons.classroom import Pupil, passages_of
from spellengine.training.lessons.teacher import Lesson

KEEP = 0

Asked = tuple[Suspect, int | None, str]
"""A suspect, its right option if there is one to learn, and its kind of lesson."""


class RerankerPupil(Pupil):
    def __init__(self, model: Model, kinds: list[str]) -> None:
        super().__init__(model, kinds)
        self._examiner = Examiner(model)

    def notes(self, lessons: list[Lesson], misspellings: list[Misspelling]) -> Part:
        asked = self._from_lessons(lessons)
        asked += [entry for pair in misspellings for entry in self._looked_up(pair)]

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
            "kinds": np.array([self.kinds.index(kind) for _, _, kind in answered], np.int8),
        }

    def _from_lessons(self, lessons: list[Lesson]) -> list[Asked]:
        examiner = self._examiner
        read = passages_of(examiner, lessons)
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
