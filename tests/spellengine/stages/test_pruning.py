from pathlib import Path
from random import Random

import numpy as np
import pytest

from spellengine import Corrector
from spellengine.methods import ALL_METHODS
from spellengine.model import Model
from spellengine.model.formats import open_parts
from spellengine.model.network import Network
from spellengine.model.storage import shipped_model
from spellengine.model.vocabulary import UNKNOWN_ID
from spellengine.propose.pruning_features import FEATURES
from spellengine.training.corpus.labels import Label, Line
from spellengine.training.ranking.examples import PrunerExamples, RerankerExamples
from spellengine.training.ranking.fitting import Settings, fit
from spellengine.training.ranking.hiding import with_hidden_words
from spellengine.training.ranking.samples import Sample

CLEAN = (Path(__file__).parents[1] / "data" / "clean_chat.txt").read_text("utf-8").splitlines()
SPOILED = [line.replace("ea", "ae").replace("you're", "your") for line in CLEAN]


@pytest.fixture(scope="module")
def by_formula():
    return Corrector.load(without=["screen"])


@pytest.fixture(scope="module")
def model():
    return Model(open_parts(shipped_model()))


def test_the_network_keeps_fewer_idle_sites_than_the_formula(corrector, by_formula):
    def sites(engine):
        return sum(len(engine.explain(line)) for line in CLEAN)

    assert 3 * sites(corrector) < 2 * sites(by_formula)


def test_it_costs_next_to_no_fix(corrector, by_formula):
    with_it, without = (list(engine.correct_many(SPOILED)) for engine in (corrector, by_formula))
    mended = sum(map(str.__ne__, without, SPOILED))
    assert 50 * sum(map(str.__ne__, with_it, without)) < mended


def test_a_word_that_it_drops_is_still_not_called_clear(corrector):
    text = "we watched Qwrtzan play last night"
    assert not corrector.explain(text)
    assert [gap.typed for gap in corrector.review(text).unchecked] == ["Qwrtzan"]


def test_it_never_drops_the_writers_own_words(corrector):
    [found] = corrector.explain("we watched Qwrtzan play last night", words=["Qwrtzen"])
    assert found.edit.best.text == "Qwrtzen"


@pytest.mark.parametrize("maker", [PrunerExamples, RerankerExamples])
def test_lines_without_a_word_give_no_examples(model, maker):
    for samples in ([], [Sample(Line("12 34", []), "chat")]):
        examples = maker(model, ["chat"]).examples(samples, [], Random(0))
        assert len(examples["rows"]) == len(examples["sizes"]) == 0


def test_it_learns_from_labelled_lines(model):
    def samples(lines):
        for line in lines:
            at = line.find(" the ") + 1
            yield Sample(Line(line, []), "chat")
            if at:
                typed = f"{line[:at]}they{line[at + 3 :]}"
                yield Sample(Line(typed, [Label(at, at + 4, "the")]), "chat")

    maker = PrunerExamples(model, ["chat"])
    seen, unseen = (maker.examples([*samples(CLEAN[half::2])], [], Random(0)) for half in (0, 1))
    part = fit(seen, Settings(FEATURES, (16, 8), 300, 0.0, [1.0], lookup=-1, seed=0))
    is_kept = Network(part, FEATURES, ALL_METHODS).log_odds(unseen["rows"].astype(np.float32)) > -2
    assert is_kept[unseen["answers"] == 1].mean() > 0.8
    assert is_kept[unseen["answers"] == 0].mean() < 0.1


def test_hidden_words_are_unknown_and_all_others_keep_their_ids(model):
    hidden = Model(with_hidden_words(dict(model.parts), 1.0)).vocabulary
    vocabulary = model.vocabulary
    for word in ("bruh", "yeet"):
        assert hidden.id_of(word) == UNKNOWN_ID
    assert vocabulary.id_of("bruh") != UNKNOWN_ID != vocabulary.id_of("yeet")
    for word in ("the", "lol", "aardvark", "zygote", "recieve", "dont"):
        assert hidden.id_of(word) == vocabulary.id_of(word) != UNKNOWN_ID
