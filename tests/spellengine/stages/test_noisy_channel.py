"""A language of two sentences, "a b" (three times) and "c d" (once)."""

from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest

from spellengine.model import Weights
from spellengine.model.ngrams import NgramModel
from spellengine.passage import Option, Suspect
from spellengine.score.noisy_channel import path_score, set_contexts
from spellengine.training.corpus.reading import Stream
from spellengine.training.parts.ngrams import estimate, pack

S, UNKNOWN, A, B, C, D = 0, 1, 4, 5, 6, 7


@pytest.fixture
def model():
    corpus = [Stream(np.array([S, A, B] * 3 + [S, C, D, S]), 1.0, True)]
    ngrams = NgramModel(pack(estimate(corpus, np.full(8, 1 / 8), "kneser-ney", (99, 99))))
    return SimpleNamespace(ngrams=ngrams, weights=Weights(2.0, -5.0, -1.0))


PASSAGE = Mock(ids=[S, UNKNOWN, UNKNOWN, S], is_crowded=False)


def suspect(position, channels):
    as_typed = Option("?", (UNKNOWN,), (), 0.0, -20.0, None)
    options = [Option("", (word,), (), channel, 0.0, None) for word, channel in channels.items()]
    return Suspect(PASSAGE, position, position, [as_typed, *options], prior=-1.0)


def test_a_path_scores_prior_plus_channel_plus_lambda_times_language(model):
    typo = suspect(1, {A: -3.0})
    assert path_score(model, typo, typo.options[1], language=-4.0) == -1 - 3 + 2 * -4
    assert path_score(model, typo, typo.options[0], language=-4.0) == 2 * (-4 - 20)


@pytest.mark.parametrize(("second", "first_read_as"), [(B, A), (D, C)])
def test_neighbouring_errors_resolve_together(model, second, first_read_as):
    suspects = [suspect(1, {A: -3.0, C: -2.0}), suspect(2, {second: -3.0})]
    set_contexts(model, suspects, search=True)
    assert suspects[1].before == [S, S, S, first_read_as]
    assert suspects[0].after == [second, S, S, S]
    set_contexts(model, suspects, search=False)
    assert suspects[1].before == [S, S, S, UNKNOWN]
