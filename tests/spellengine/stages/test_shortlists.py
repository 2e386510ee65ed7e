from random import Random

import numpy as np
import pytest

from spellengine import LANGUAGES, Corrector
from spellengine.model import Model
from spellengine.model.formats import open_parts
from spellengine.model.ngrams import LOG_STEP
from spellengine.model.storage import shipped_model
from spellengine.options import Request
from spellengine.propose.proposer import Proposer
from spellengine.propose.sources import USUAL
from spellengine.training.parts.shortlists import LEAST_CHANNEL, build_shortlists


def assert_stored_as_searched(parts, count):
    """Returns the stored shortlists that were compared."""
    model = Model(parts)
    bare = Model({name: part for name, part in parts.items() if name != "shortlists"})
    recalling, searching = Proposer(model).searcher, Proposer(bare).searcher
    ids = np.flatnonzero(parts["shortlists"]["sizes"]).tolist()
    compared = []
    for word in map(model.vocabulary.word_of, Random(0).sample(ids, count)):
        stored = recalling.search(word, Request(), USUAL)
        found = [p for p in searching.search(word, Request(), USUAL) if p.channel >= LEAST_CHANNEL]
        assert [p[:3] for p in stored] == [p[:3] for p in found]
        assert [p.channel for p in stored] == pytest.approx(
            [p.channel for p in found], abs=LOG_STEP
        )
        compared.append(stored)
    return compared


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_shipped_shortlists_are_what_a_search_finds(language):
    """After a change to the search, train the models' last stage again."""
    compared = assert_stored_as_searched(open_parts(shipped_model(language)), 400)
    assert any(" " in candidate.text for stored in compared for candidate in stored)
    assert [] in compared


def test_training_stores_the_commonest_unknown_words():
    parts = open_parts(shipped_model())
    parts["shortlists"] = build_shortlists(parts, 200)
    assert_stored_as_searched(parts, 150)
    model = Model(parts)
    assert model.vocabulary.id_of("dont") in model.shortlists
    assert model.vocabulary.id_of("the") not in model.shortlists
    assert model.vocabulary.id_of("wonderfull") not in model.shortlists


def test_a_model_may_store_none():
    parts = open_parts(shipped_model())
    model = Model({**parts, "shortlists": build_shortlists(parts, 0)})
    assert Proposer(model).searcher.search("dont", Request(), USUAL)[0].text == "don't"


def test_a_source_that_is_off_is_not_heard_through_the_stored_shortlists(corrector):
    def origins(engine):
        [found] = engine.explain("the resturant was shut")
        return set(found.edit.best.origins)

    assert "sound" in origins(corrector)
    assert origins(Corrector.load(without=["sound"])) == origins(corrector) - {"sound"}
