"""Teach the screen to foresee the reranker: its verdicts are the only labels."""

import numpy as np

from spellengine.decide.decision import THRESHOLDS
from spellengine.model import Model
from spellengine.model.storage import Part
from spellengine.pipeline.judge import Judge
from spellengine.score.glimpse import FEATURES
from spellengine.score.screen import droppable
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.lessons.classroom import Pupil, passages_of
from spellengine.training.lessons.reranker import fit
from spellengine.training.lessons.teacher import Lesson

HIDDEN = (64, 24)
EPOCHS = 10
# A verdict near the threshold counts partly for each side. The higher this, the narrower that band.
SHARPNESS = 2
_NO_KIND = -1


class ScreenPupil(Pupil):
    def __init__(self, model: Model, kinds: list[str]) -> None:
        super().__init__(model, kinds)
        self._judge = Judge(model)

    def notes(self, lessons: list[Lesson], misspellings: list[Misspelling]) -> Part:
        judge = self._judge
        read = passages_of(judge, [lesson for lesson in lessons if not lesson.request.grammar])
        kind_of = {id(passage): self.kinds.index(lesson.kind) for passage, lesson in read}
        cases = judge.cases([passage for passage, _ in read])
        doubts = droppable(cases)
        rows = judge.screen.glimpse.rows(doubts)

        judge.decide(judge.suspects(cases), explain=True)
        keeps = {
            (id(case), found.edit.start, found.edit.end): found.keep_probability
            for case in cases
            for found in case.passage.findings
        }
        verdicts = [keeps.get((id(c), *c.passage.span(d.first, d.last)), 1.0) for c, d in doubts]
        return {
            "rows": rows.astype(np.float16),
            "keeps": np.array(verdicts, np.float32),
            "kinds": np.array([kind_of[id(case.passage)] for case, _ in doubts], np.int8),
        }


def build_screen(verdicts: Part, weights: list[float], seed: int) -> Part:
    """Each doubt is shown twice, as idle and as raised, weighted by how far it is each."""
    keeps, offer = verdicts["keeps"], THRESHOLDS["normal"].offer
    idle, raised = (keeps / (1 - offer)) ** SHARPNESS, ((1 - keeps) / offer) ** SHARPNESS
    # The lessons that are rare in chat weigh little, but hold most of the errors.
    of_kind = np.sqrt(weights).take(verdicts["kinds"]) / (idle + raised)
    count = 2 * len(keeps)
    examples = {
        "rows": np.tile(verdicts["rows"], (2, 1)),
        "sizes": np.ones(count, np.int32),
        "answers": np.arange(2).repeat(len(keeps)),
        "kinds": np.arange(count),
    }
    of_each = np.concatenate((idle * of_kind, raised * of_kind)).tolist()
    return fit(FEATURES, HIDDEN, examples, None, of_each, _NO_KIND, EPOCHS, seed)
