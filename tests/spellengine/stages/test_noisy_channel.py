"""A language of two sentences, "a b" (three times) and "c d" (once)."""

from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest

from spellengine.methods import ALL_METHODS, Method
from spellengine.model import Weights
from spellengine.model.ngrams import NgramModel
from spellengine.score.noisy_channel import score
from spellengine.sites import Candidate, Site
from spellengine.training.corpus.reading import Stream
from spellengine.training.parts.ngrams import estimate, pack

S, UNKNOWN, A, B, C, D = 0, 1, 4, 5, 6, 7


@pytest.fixture
def model():
    corpus = [Stream(np.array([S, A, B] * 3 + [S, C, D, S]), 1.0, True)]
    ngrams = NgramModel(pack(estimate(corpus, np.full(8, 1 / 8), "kneser-ney", (99, 99))))
    return SimpleNamespace(
        ngrams=ngrams,
        weights=Weights(2.0, -5.0, -1.0),
        vocabulary=SimpleNamespace(strata=bytes(8)),
        methods=ALL_METHODS,
    )


PASSAGE = Mock(ids=[S, UNKNOWN, UNKNOWN, S], unknown=[1, 2], has_many_unknown=False)


def site(position, channels):
    as_typed = Candidate("?", (UNKNOWN,), (), 0.0, -20.0)
    candidates = [Candidate("", (word,), (), channel) for word, channel in channels.items()]
    return Site(PASSAGE, position, position, [as_typed, *candidates])


def test_the_log_odds_are_prior_plus_channel_plus_lambda_times_language(model):
    typo = site(1, {A: -3.0})
    typo.candidates[0] = typo.candidates[0]._replace(spelling=-2.0)
    score(model, [typo])
    as_typed, mended = model.ngrams.phrases([(S, S, word, UNKNOWN, S) for word in (UNKNOWN, A)])
    assert typo.scores == pytest.approx([0, -1 - 3 + 2 * (mended - (as_typed - 2))], abs=1e-4)


@pytest.mark.parametrize(("second", "first_read_as"), [(B, A), (D, C)])
def test_neighbouring_errors_resolve_together(model, second, first_read_as):
    sites = [site(1, {A: -3.0, C: -2.0}), site(2, {second: -3.0})]
    score(model, sites)
    assert sites[1].before == [S, S, S, first_read_as]
    assert sites[0].after == [second, S, S, S]
    model.methods -= {Method.SEARCH}
    score(model, sites)
    assert sites[1].before == [S, S, S, UNKNOWN]
