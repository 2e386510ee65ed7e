from math import log

import numpy as np
import pytest

from spellengine.language import BY_CODE
from spellengine.model.letters import LetterModel
from spellengine.model.matrix_channel import EDITS, MatrixChannel
from spellengine.model.substring_channel import SubstringChannel, slips
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.parts.channel import confusion_matrices, substring_probabilities
from spellengine.training.parts.letters import letter_model
from spellengine.training.recipe import TypoSet

ENGLISH = BY_CODE["en"]
ALPHABET, encode = ENGLISH.alphabet, ENGLISH.encode


def pairs(*entries):
    return [Misspelling(*entry.split(">"), TypoSet(), 1.0) for entry in entries]


@pytest.fixture
def channel():
    matrices = np.full((len(EDITS), len(ALPHABET), len(ALPHABET)), 1e-9)
    for edit, letters, probability in [
        ("deletion", "^a", 0.05),
        ("deletion", "ct", 0.1),
        ("deletion", "al", 0.01),
        ("deletion", "ll", 0.2),
        ("insertion", "ae", 0.03),
        ("substitution", "oe", 0.04),
        ("transposition", "ca", 0.02),
    ]:
        matrices[EDITS.index(edit), *encode(letters)] = probability
    return MatrixChannel({"matrices": matrices}, ENGLISH)


@pytest.mark.parametrize(
    ("typed", "intended", "probability"),
    [
        ("acress", "actress", 0.1),
        ("acress", "across", 0.04),
        ("acress", "caress", 0.02),
        ("cross", "across", 0.05),
        ("caet", "cat", 0.03),
        ("tal", "tall", 0.01 + 0.2),  # Either l may be the lost one.
        ("cress", "across", 0.05 * 0.04),
    ],
)
def test_the_matrix_channel_sums_over_edit_paths(channel, typed, intended, probability):
    assert channel.log_probability(typed, intended) == pytest.approx(log(probability), abs=1e-4)


def test_the_matrices_are_counts_plus_one_over_chances():
    matrices = confusion_matrices(pairs("ct>cat", "cta>cat", "cet>cat"), ENGLISH)
    chances = 3 + len(ALPHABET)
    assert matrices[EDITS.index("deletion"), *encode("ca")] == pytest.approx(2 / chances)
    assert matrices[EDITS.index("transposition"), *encode("at")] == pytest.approx(2 / chances)
    assert matrices[EDITS.index("substitution"), *encode("ae")] == pytest.approx(2 / chances)
    assert matrices[EDITS.index("substitution"), *encode("ao")] == pytest.approx(1 / chances)


@pytest.mark.parametrize(
    ("typed", "intended", "found"),
    [
        ("fone", "phone", [("^", "ph", "f", "o")]),
        ("wierd", "weird", [("w", "ei", "ie", "r")]),
        ("untill", "until", [("l", "", "l", "^")]),
        ("seperat", "separate", [("p", "a", "e", "r"), ("t", "e", "", "^")]),
    ],
)
def test_slips_are_runs_of_differences(typed, intended, found):
    assert slips(typed, intended) == found


def test_a_substring_slip_carries_over_to_other_words_and_keeps_no_single_pair():
    part = substring_probabilities(
        pairs("fone>phone", "foto>photo", "graf>graph", "nite>night"), ENGLISH
    )
    channel = SubstringChannel(part)
    learned, _ = channel.log_probabilities("fase", "phase")
    unseen, _ = channel.log_probabilities("dase", "phase")
    assert learned > unseen + 3
    assert b"ght>" not in part["slips"].tobytes()


def test_typing_favours_neighbouring_keys():
    channel = SubstringChannel(substring_probabilities(pairs("fone>phone"), ENGLISH))
    assert channel.log_probabilities("cst", "cat")[1] > channel.log_probabilities("cpt", "cat")[1]


def test_the_letter_model_prefers_spellings_like_those_it_saw():
    model = LetterModel(
        letter_model(["black", "blink", "click", "slick", "nick"], ENGLISH), ENGLISH
    )
    assert sum(model.log_probabilities("blick")) > sum(model.log_probabilities("bnick")) + 3
    after_bl = [model.log_probabilities("bl" + letter)[2] for letter in ALPHABET]
    assert np.exp(after_bl).sum() == pytest.approx(1, abs=0.05)
