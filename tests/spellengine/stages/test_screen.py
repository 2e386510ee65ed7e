from pathlib import Path

import numpy as np
import pytest

from spellengine import Corrector
from spellengine.model import Model
from spellengine.model.network import Network
from spellengine.model.storage import read_parts, shipped_model
from spellengine.score.glimpse import FEATURES
from spellengine.training.corpus.labels import Line
from spellengine.training.lessons.screen import ScreenPupil, build_screen
from spellengine.training.lessons.teacher import Lesson

CLEAN = (Path(__file__).parents[1] / "data" / "clean_chat.txt").read_text("utf-8").splitlines()
SPOILED = [line.replace("ea", "ae").replace("you're", "your") for line in CLEAN]


@pytest.fixture(scope="module")
def unscreened():
    return Corrector.load(without=["screen"])


def test_it_drops_most_idle_doubts(corrector, unscreened):
    def suspects(engine):
        return sum(len(engine.explain(line)) for line in CLEAN)

    assert 2 * suspects(corrector) < suspects(unscreened)


def test_it_costs_next_to_no_fix(corrector, unscreened):
    with_it, without = (list(engine.correct_many(SPOILED)) for engine in (corrector, unscreened))
    mended = sum(map(str.__ne__, without, SPOILED))
    assert 50 * sum(map(str.__ne__, with_it, without)) < mended


def test_a_word_that_it_drops_is_still_not_called_clear(corrector):
    text = "we watched Qwrtzan play last night"
    assert not corrector.explain(text)
    assert [gap.typed for gap in corrector.review(text).unchecked] == ["Qwrtzan"]


def test_it_never_drops_a_doubt_that_the_writers_own_words_raise(corrector):
    text = "we watched Qwrtzan play last night"
    [found] = corrector.explain(text, words=["Qwrtzen"])
    assert found.edit.best.text == "Qwrtzen"


def test_lessons_without_a_doubt_give_no_notes():
    pupil = ScreenPupil(Model(read_parts(shipped_model())), ["chat"])
    notes = pupil.notes([Lesson(Line("thank you", []), "chat")], [])
    assert notes["rows"].shape == (0, len(FEATURES))


def test_it_learns_to_foresee_the_rerankers_verdicts():
    pupil = ScreenPupil(Model(read_parts(shipped_model())), ["chat"])
    notes = pupil.notes([Lesson(Line(text, []), "chat") for text in CLEAN + SPOILED], [])
    many = {name: np.concatenate([column] * 10) for name, column in notes.items()}
    network = Network(build_screen(many, [1.0], seed=0), list(FEATURES), set(), set())
    is_raised = network.log_odds(notes["rows"].astype(np.float32)) > 0
    was_raised = notes["keeps"] < 0.6
    assert is_raised[was_raised].mean() > 0.8
    assert is_raised[~was_raised].mean() < 0.1
