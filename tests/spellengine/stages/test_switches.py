"""A method that is off has no say anywhere, and one that is on has."""

from pathlib import Path

import numpy as np
import pytest

from spellengine import METHODS, Corrector
from spellengine.methods import ALL_METHODS, Method
from spellengine.model import Model
from spellengine.model.formats import open_parts
from spellengine.model.storage import shipped_model
from spellengine.pipeline.cascades import Cascades

CLEAN = (Path(__file__).parents[1] / "data" / "clean_chat.txt").read_text("utf-8").splitlines()
TEXTS = [
    *(line.replace("ea", "ae").replace("you're", "your") for line in CLEAN[:60]),
    "mine is bigger then yours, thanks alot",
    "the perfor mance was a nightmear thruout, like fizzix",
    "we memoize the async callback in the webpack bundel",
    "no waht iss goign on, I recieve tom9rrow",
    "la casa es muy bonita pero pequena",
]
# The arrays that only that method reads.
KNOWLEDGE = {
    Method.EDIT: ["index.deletion_ids"],
    Method.NSIM: ["index.ngram_ids"],
    Method.SOUND: ["index.sound_ids", "index.pronunciations"],
    Method.RULES: ["rules.confusion_rates"],
    Method.MATRIX_CHANNEL: ["channel.matrices"],
    Method.SUBSTRING_CHANNEL: ["channel.prices"],
    Method.GENERAL_MODEL: ["general.unigrams", "general.table"],
    Method.WINDOW_MODEL: ["window.outputs"],
    Method.REAL_WORDS: ["confusion_sets.ids"],
    Method.CONTEXT_WORDS: ["context.table"],
    Method.PART_OF_SPEECH: ["classes.trigrams", "classes.priors"],
    Method.PLAUSIBILITY: ["letters.costs"],
    Method.TOPICS: ["topics.cues"],
}


@pytest.fixture(scope="module")
def parts():
    return open_parts(shipped_model())


def verdicts(parts, methods):
    corrector = Corrector(Cascades.of(Model(parts, methods)))
    return [
        [(found.edit, found.keep_probability) for found in corrector.explain(text)]
        for text in TEXTS
    ] + [corrector.review(text) for text in TEXTS[-5:]]


@pytest.fixture(scope="module")
def with_all(parts):
    return verdicts(parts, ALL_METHODS)


@pytest.mark.parametrize("method", KNOWLEDGE)
def test_scrambling_a_methods_knowledge_matters_only_while_it_is_on(parts, method):
    scrambled = {name: dict(part) for name, part in parts.items() if name != "shortlists"}
    whole = dict(scrambled)
    for part, array in (name.split(".") for name in KNOWLEDGE[method]):
        backwards = np.ascontiguousarray(np.flip(parts[part][array]))
        scrambled[part] = {**scrambled[part], array: backwards}
    assert verdicts(scrambled, ALL_METHODS) != verdicts(whole, ALL_METHODS)
    assert verdicts(scrambled, ALL_METHODS - {method}) == verdicts(whole, ALL_METHODS - {method})


@pytest.mark.parametrize("method", [m for m in METHODS if m != "screen"])
def test_each_switch_changes_the_verdicts(parts, with_all, method):
    assert verdicts(parts, ALL_METHODS - {Method(method)}) != with_all


@pytest.mark.parametrize("method", METHODS)
def test_the_others_make_up_for_any_one_method(method):
    assert Corrector.load(without=[method]).correct("the resturant") == "the restaurant"


@pytest.mark.parametrize(
    ("method", "text"),
    [
        ("real-words", "mine is bigger then yours"),
        ("real-words", "I do it everyday"),
        ("spacing", "perfor mance"),
    ],
)
def test_a_method_that_is_off_finds_nothing(corrector, method, text):
    assert Corrector.load(without=[method]).correct(text) != corrector.correct(text)


@pytest.mark.parametrize("source", ["edit", "nsim", "sound", "spacing", "rules", "real-words"])
def test_a_source_that_is_off_proposes_nothing(corrector, source):
    def origins(engine):
        edits = [found.edit for text in TEXTS for found in engine.explain(text)]
        return {origin for edit in edits for each in edit.candidates for origin in each.origins}

    assert source in origins(corrector)
    assert source not in origins(Corrector.load(without=[source]))
