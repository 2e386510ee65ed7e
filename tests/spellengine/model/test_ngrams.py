"""The corpus is three sentences: "a b", "a b", "a c". Every discount is 0.75."""

from math import log

import numpy as np
import pytest

from spellengine.model.ngrams import LOG_STEP, NgramModel
from spellengine.training.corpus.reading import Stream
from spellengine.training.parts.ngrams import estimate, pack

S, A, B, C = 0, 4, 5, 6
WORDS = 7
TINY = [S, A, B, S, A, B, S, A, C, S]
UNLIMITED = (10**6, 10**6)

# Of the five different bigrams, one ends in each word and two at the boundary. A quarter of the
# mass is spread evenly.
P_WORD = 0.75 * 1 / 5 + 0.25 / WORDS
P_END = 0.75 * 2 / 5 + 0.25 / WORDS
# Two different trigrams have "a" in the middle, one for each of b and c.
P_B_AFTER_A = (1 - 0.75) / 2 + 0.75 * P_WORD


def trained(ids=TINY, smoothing="kneser-ney", limits=UNLIMITED, words=WORDS, more=()):
    corpus = [Stream(np.array(ids), 1.0, True), *more]
    return NgramModel(pack(estimate(corpus, np.full(words, 1 / words), smoothing, limits)))


@pytest.mark.parametrize(
    ("trigram", "probability", "order"),
    [
        ((S, A, B), (2 - 0.75) / 3 + 0.5 * P_B_AFTER_A, 3),
        ((S, A, C), (1 - 0.75) / 3 + 0.5 * P_B_AFTER_A, 3),
        ((C, A, B), P_B_AFTER_A, 2),
        ((S, A, A), 0.5 * 0.75 * P_WORD, 1),
        ((B, S, A), (3 - 0.75) / 3 + 0.25 * P_WORD, 2),
        ((A, B, S), (2 - 0.75) / 2 + 0.375 * (0.25 + 0.75 * P_END), 3),
    ],
)
def test_kneser_ney_matches_the_sums_by_hand(trigram, probability, order):
    logs, orders, _ = trained().trigram(np.array(trigram))
    assert logs.item() == pytest.approx(log(probability), abs=LOG_STEP)
    assert orders.item() == order


def test_the_lower_orders_match_too():
    model = trained()
    assert model.bigram(np.array([A]), np.array([B])) == pytest.approx([log(P_B_AFTER_A)], abs=0.05)
    assert model.unigram((A, S)) == pytest.approx(log(P_WORD * P_END), abs=LOG_STEP)


def test_a_heavier_corpus_counts_for_more():
    model = trained(more=[Stream(np.array([S, A, C, S]), 5.0, True)])
    logs = model.trigram(np.array([S, A, B, S, A, C])).logs
    assert logs[3] > logs[0] + 0.5


@pytest.mark.parametrize("smoothing", ["kneser-ney", "good-turing"])
@pytest.mark.parametrize("limits", [UNLIMITED, (150, 100)])
def test_every_context_shares_out_a_probability_of_one(smoothing, limits):
    words = 60
    ids = np.random.default_rng(1).zipf(1.6, 4000) % words
    model = trained(ids, smoothing, limits, words)
    for context in [(1, 1), (1, 2), (2, 1), (S, 1), (3, S), (40, 50)]:
        stream = np.array([(*context, word) for word in range(words)]).ravel()
        assert np.exp(model.trigram(stream)[0][::3]).sum() == pytest.approx(1, abs=0.08)
