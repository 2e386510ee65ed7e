from math import log

import nltk
import numpy as np
import pytest

from spellengine.model import Model
from spellengine.model.formats import open_parts
from spellengine.model.storage import pack_strings, shipped_model
from spellengine.model.window import WindowModel
from spellengine.training.corpus.cleaning import clean_corpus
from spellengine.training.corpus.labels import Label, Line, read_sentences
from spellengine.training.corpus.sources import OWN_TEXT, Text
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
    model = Model(open_parts(shipped_model()))
    ours = model.general_ngrams.trigram(np.array(model.vocabulary.ids_of(phrase.split()))).logs
    theirs = reference.prob(phrase.split()[::-1]) * log(1.0001)
    assert ours.item() == pytest.approx(theirs, abs=0.16)


def test_the_window_model_learns_which_word_fits_a_place():
    s, a, b, c, d, e, f = 0, 4, 5, 6, 7, 8, 9
    corpus = {"text0": np.array([s, a, b, c, s, d, e, f] * 4000)}
    classes = {"classes": np.zeros(10, np.uint8), "priors": np.zeros(1)}
    part = window.build_window((Text(None, OWN_TEXT),), corpus, classes, 20_000, seed=0)
    windows = np.array([[s, s, s, a, c, s, s, s], [s, s, s, d, f, s, s, s]])
    model = WindowModel(part, classes["classes"])
    fits = model.fit(windows, np.array([b, e, b, e]), np.array([0, 0, 1, 1]))
    assert fits[0] > fits[1] + 2
    assert fits[3] > fits[2] + 2


def test_a_line_says_what_each_span_should_be():
    labels = [Label(0, 3, "кто-то"), Label(4, 7, "?"), Label(8, 11, "_"), Label(12, 17, "joined")]
    line = Line("aaa bbb ccc dd ee fff", labels)
    spans = [(0, 3), (4, 7), (8, 11), (12, 14), (12, 17), (18, 21)]
    assert [line.meant(*span) for span in spans] == ["кто то", "", None, None, "joined", ""]
    assert line.corrected() == "кто-то bbb ccc joined fff"


def test_labelled_sentences_become_spans(tmp_path):
    path = tmp_path / "set.sentences.tsv"
    path.write_text("u ate alot, Teh end\tu ate a lot, The end\tu>you\n\nfine\tfine\n")
    first, second = read_sentences(path)
    assert first.labels[0] == Label(0, 1, "?")
    assert first.corrected().lower().replace(",", "") == "u ate a lot the end"
    assert second.labels == []


def test_raw_text_is_mended_where_proofread_text_finds_that_likelier():
    model = Model(open_parts(shipped_model()))
    text = "<s> i think your going to love your new car <s> i do it everyday <s>"
    corpus = {"text0": 2 * np.arange(len(text.split())), "words": pack_strings(text.split())}
    parts = {name: model.parts[name] for name in ("vocabulary", "rules")}

    def cleaned(**reference):
        ids = clean_corpus((Text(None, OWN_TEXT),), corpus, parts | reference)["text0"]
        return " ".join(map(model.vocabulary.word_of, ids))

    assert cleaned() == text
    mended = text.replace("your going", "you're going").replace("everyday", "every day")
    assert cleaned(reference=model.parts["general"]) == mended
