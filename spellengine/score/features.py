"""Gather the reranker's features: a row of numbers for each candidate but the typed text."""

from functools import lru_cache
from math import exp, fsum

import numpy as np

from spellengine.language.base import Language
from spellengine.methods import Features
from spellengine.model import Model
from spellengine.model.storage import Array
from spellengine.model.vocabulary import UNKNOWN_ID
from spellengine.score import context_features as context
from spellengine.score import message_features as message
from spellengine.score import word_features as word
from spellengine.score.noisy_channel import MAX_LOG_ODDS, Phrases
from spellengine.score.pair_features import pair_feature_names, pair_features
from spellengine.sites import Candidate, Site, by_passage

_OF_SCORES = ("noisy channel", "lag", "share", "errors elsewhere", "active layer", "used elsewhere")
_MAX_ERRORS_ELSEWHERE = 4.0
_MAX_OVERLAPS = 3
_CACHED = 8192


def feature_names(language: Language) -> Features:
    """A row's columns. To add one, give its name and its value in the module of its group."""
    typed = word.typed_feature_names(language) | context.FEATURES
    return {
        **word.FEATURES,
        **pair_feature_names(language),
        **context.FEATURES,
        **{f"{name} gain": method for name, method in context.TOTALS.items()},
        **{f"typed {name}": method for name, method in typed.items()},
        **message.FEATURES,
        **dict.fromkeys(_OF_SCORES),
    }


class FeatureExtractor:
    def __init__(self, model: Model) -> None:
        self._model = model
        # What does not depend on the context is kept for the words that recur.
        self._of_typed = lru_cache(_CACHED)(self._describe_typed)
        self._of_candidate = lru_cache(_CACHED)(self._describe_candidate)

    def rows(self, sites: list[Site], phrases: Phrases) -> Array:
        of_message, of_scores, of_candidate = [], [], []
        for group in by_passage(sites):
            of_message += message.message_features(self._model, group)
            of_scores += _score_features(self._model, group)
        # For each row: its site, and its own row and the typed text's among those of context.
        indices: list[tuple[int, int, int]] = []
        for number, site in enumerate(sites):
            typed, *others = site.candidates
            first = len(indices) + number
            indices += [(number, first + rank, first) for rank in range(1, len(site.candidates))]
            of_candidate += [self._of_candidate(typed.text, other) for other in others]
        of_site, own, as_typed = np.array(indices).T
        of_context = context.context_features(self._model, sites, phrases)
        in_context, typed_in_context = of_context.take(own, 0), of_context.take(as_typed, 0)
        return np.concatenate(
            (
                np.array(of_candidate),
                in_context,
                (in_context - typed_in_context)[:, : len(context.TOTALS)],
                np.array([self._of_typed(s.candidates[0].text) for s in sites]).take(of_site, 0),
                typed_in_context,
                np.array(of_message, np.float32).take(of_site, 0),
                np.array(of_scores, np.float32),
            ),
            axis=1,
        )

    def _describe_typed(self, typed: str) -> Array:
        return np.array(word.typed_features(self._model, typed), np.float32)

    def _describe_candidate(self, typed: str, candidate: Candidate) -> Array:
        of_word = word.word_features(self._model.vocabulary, candidate.text, candidate.ids)
        return np.array(of_word + pair_features(self._model, typed, candidate), np.float32)


def _score_features(model: Model, sites: list[Site]) -> list[tuple[float, ...]]:
    """Where the noisy channel puts each candidate of one passage, and how many errors it sees."""
    passage, layers = sites[0].passage, model.vocabulary.layers
    totals = [sum(map(exp, site.scores)) for site in sites]
    errors = [1 - 1 / total for total in totals]
    all_errors = fsum(errors)
    rows: list[tuple[float, ...]] = []
    for number, (site, total) in enumerate(zip(sites, totals, strict=True)):
        # The sites are in order, so only its near neighbours can overlap it.
        near = slice(max(number - _MAX_OVERLAPS, 0), number + _MAX_OVERLAPS + 1)
        pairs = zip(sites[near], errors[near], strict=True)
        here = [error for s, error in pairs if s.last >= site.first and s.first <= site.last]
        elsewhere = min(all_errors - fsum(here), _MAX_ERRORS_ELSEWHERE)
        best = max(site.scores[1:])
        rows += [
            (
                score,
                min(best - score, MAX_LOG_ODDS),
                exp(score) / total,
                elsewhere,
                layers[candidate.ids[0]] & passage.layers > 0,
                candidate.ids[-1] > UNKNOWN_ID and candidate.ids[-1] in passage.ids,
            )
            for candidate, score in zip(site.candidates[1:], site.scores[1:], strict=True)
        ]
    return rows
