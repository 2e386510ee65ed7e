import pytest
from rapidfuzz.distance import OSA

from spellengine.detect.detector import Detector
from spellengine.model import Model
from spellengine.model.formats import open_parts
from spellengine.model.index.edit_distance import outline, outlines
from spellengine.model.index.nsim import nsim
from spellengine.model.storage import shipped_model
from spellengine.model.vocabulary import FIRST_WORD_ID
from spellengine.options import Request
from spellengine.propose.joins import Joiner
from spellengine.propose.proposer import Proposer
from spellengine.propose.sources import USUAL
from spellengine.propose.splits import Splitter
from spellengine.score.word_features import MORPHOLOGY, morphology
from spellengine.text.passages import passages
from spellengine.text.tokens import scan


@pytest.fixture(scope="module")
def model():
    return Model(open_parts(shipped_model()))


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
    assert word in dict(Proposer(model).searcher.sources.search(typed, USUAL))[source]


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
    assert dict(zip(MORPHOLOGY, morphology(word, model.vocabulary), strict=True))[feature] > 0
    assert not any(morphology("bnick", model.vocabulary))


@pytest.mark.parametrize(
    ("text", "joined"), [("be a", []), ("up on", ["upon"]), ("face book", ["facebook"])]
)
def test_two_everyday_words_are_not_joined_into_a_short_name(model, text, joined):
    [tokens] = passages(scan(text, []))
    passage = Detector(model).passage(text, tokens, Request())
    found = Joiner(model, Splitter(model)).respacings(passage)
    assert [reading for _, readings in found for reading in readings] == joined


def test_stored_outlines_are_those_that_a_search_works_out():
    words = ["a", "don't", "привет", "straße", "x" * 32, "y" * 40]
    assert outlines(words).tolist() == list(map(outline, words))
