import pytest
from rapidfuzz.distance import OSA

from spellengine.model import Model
from spellengine.model.index.edit_distance import outline, outlines
from spellengine.model.index.nsim import nsim
from spellengine.model.storage import read_parts, shipped_model
from spellengine.model.vocabulary import FIRST_WORD_ID
from spellengine.pipeline.judge import Examiner
from spellengine.propose.proposer import USUAL
from spellengine.score.morphology import FEATURES, morphology


@pytest.fixture(scope="module")
def model():
    return Model(read_parts(shipped_model()))


def test_nsim_is_the_jaccard_similarity_of_ngrams():
    assert nsim("thruout", "throughout", 2) == 4 / 10
    assert nsim("thruout", "throughout", 3) == 2 / 11
    assert nsim("a", "b", 2) == 0


@pytest.mark.parametrize(
    "typed", ["acress", "teh", "xrestaurnt", "ocurrance", "hte", "abbreviaton"]
)
def test_the_deletion_index_finds_what_a_full_scan_does(model, typed):
    scanned = {
        (index, distance)
        for index, word in enumerate(model.vocabulary.targets)
        if index >= FIRST_WORD_ID and 0 < (distance := OSA.distance(typed, word)) <= 2
    }
    assert scanned
    assert set(model.index.edits.near(typed)) == scanned


@pytest.mark.parametrize(
    ("source", "typed", "word"),
    [
        ("edit", "kitchn", "kitchen"),
        ("edit", "hapiiiiily", "happily"),
        ("edit", "etalhpne", "elephant"),
        ("edit", "carpentr's", "carpenter's"),
        ("nsim", "thruout", "throughout"),
        ("sound", "fizzix", "physics"),
        ("spacing", "howareyou", "how are you"),
        ("spacing", "goodbnight", "good night"),
        ("rules", "alot", "a lot"),
        ("rules", "shouldnt", "shouldn't"),
    ],
)
def test_each_source_reaches_its_kind_of_error(model, source, typed, word):
    assert word in dict(Examiner(model).proposer.sources(typed, USUAL))[source]


@pytest.mark.parametrize(
    ("word", "feature"),
    [
        ("doomscrolling", "compound parts"),
        ("mockability", "derived stem"),
        ("bloggable", "derived stem"),
        ("rewatchability", "derived stem"),
        ("overcaffeinated", "prefixed stem"),
        ("citys", "misinflected"),
    ],
)
def test_morphology_finds_the_known_parts(model, word, feature):
    assert dict(zip(FEATURES, morphology(word, model.vocabulary), strict=True))[feature] > 0
    assert not any(morphology("bnick", model.vocabulary))


def test_stored_outlines_are_those_that_a_search_works_out():
    words = ["a", "don't", "привет", "straße", "x" * 32, "y" * 40]
    assert outlines(words).tolist() == list(map(outline, words))
