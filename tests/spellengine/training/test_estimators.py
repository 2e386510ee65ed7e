from math import log

import nltk
import numpy as np
import pytest

from spellengine.model import Model
from spellengine.model.storage import read_parts, shipped_model
from spellengine.training.corpus.labels import Label, read_sentences
from spellengine.training.parts import window
from spellengine.training.parts.general import model_folder
from spellengine.training.parts.smoothing import good_turing_kept, kneser_ney_kept


def test_good_turing_agrees_with_nltk():
    counts = np.random.default_rng(0).zipf(2.3, 5000)
    reference = nltk.SimpleGoodTuringProbDist(nltk.FreqDist(dict(enumerate(counts.tolist()))))
    theirs = np.array([reference.prob(index) for index in range(len(counts))])
    ours = counts * good_turing_kept(counts)
    assert ours / ours.sum() == pytest.approx(theirs / theirs.sum(), rel=0.01)


def test_kneser_ney_discounts_follow_the_counts_of_counts():
    counts = np.repeat([1, 2, 3, 4, 10], [8, 4, 2, 1, 1])
    # Y = 8 / (8 + 2·4) = 1/2, and the discount of k is k - (k + 1) · Y · n[k + 1] / n[k].
    discounts = dict(zip(counts, counts * (1 - kneser_ney_kept(counts)), strict=True))
    assert discounts == pytest.approx({1: 0.5, 2: 1.25, 3: 2, 4: 2, 10: 2})


@pytest.mark.parametrize("phrase", ["one of the", "thank you very", "camels across the"])
def test_the_general_model_agrees_with_pocketsphinx(phrase):
    pocketsphinx = pytest.importorskip("pocketsphinx._pocketsphinx")
    reference = pocketsphinx.NGramModel.readfile(str(model_folder() / "en-us.lm.bin"))
    model = Model(read_parts(shipped_model()))
    ours = model.general_ngrams.trigram(np.array(model.vocabulary.ids_of(phrase.split()))).logs
    theirs = reference.prob(phrase.split()[::-1]) * log(1.0001)
    assert ours.item() == pytest.approx(theirs, abs=0.16)


def test_the_window_models_gradients_match_finite_differences():
    random = np.random.default_rng(0)
    inputs = window._Vectors(20, window.INPUT_SIZE, random)
    outputs = window._Vectors(20, window.OUTPUT_SIZE, random)
    around, words = random.integers(20, size=(6, 8)), np.array([4, 5, 4, 6, 7, 4])
    dense = {
        "hidden": random.normal(size=(8 * window.INPUT_SIZE, 5)),
        "bias": random.normal(size=5),
        "summary": random.normal(size=(5, window.OUTPUT_SIZE)),
    }

    def loss():
        hidden = inputs.table[around].reshape(6, -1) @ dense["hidden"] + dense["bias"]
        scores = np.maximum(hidden, 0) @ dense["summary"] @ outputs.table[words].T
        return (np.log(np.exp(scores).sum(axis=1)) - scores.diagonal()).sum()

    for name, gradient in window._learn(dense, inputs, outputs, around, words, 0).items():
        direction, before = random.normal(size=gradient.shape), loss()
        dense[name] += 1e-7 * direction
        assert (loss() - before) / 1e-7 == pytest.approx((gradient * direction).sum(), rel=1e-3)


def test_labelled_sentences_become_spans(tmp_path):
    path = tmp_path / "set.sentences.tsv"
    path.write_text("u ate alot, Teh end\tu ate a lot, The end\tu>you\n\nfine\tfine\n")
    first, second = read_sentences(path)
    assert first.labels[0] == Label(0, 1, "?")
    assert first.corrected().lower().replace(",", "") == "u ate a lot the end"
    assert second.labels == []
