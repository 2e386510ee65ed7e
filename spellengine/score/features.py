"""Gather all the evidence into one row of numbers for each option."""

from collections.abc import Iterator
from math import copysign, exp

import numpy as np

from spellengine.language.base import Language
from spellengine.methods import Features
from spellengine.model import Model
from spellengine.model.storage import Array
from spellengine.model.vocabulary import UNKNOWN_ID
from spellengine.passage import Suspect
from spellengine.score import context, situation
from spellengine.score.description import TYPED_FEATURES, candidate_features
from spellengine.score.noisy_channel import by_passage, path_score
from spellengine.score.packing import packed, unpacked

_STANDING = ("noisy channel", "lag", "share", "doubt elsewhere", "active layer", "used elsewhere")
# Beyond these, more of the same says nothing more, and would only upset the network.
MAX_LOG_ODDS = 30.0
MAX_DOUBT = 4.0
_MAX_OVERLAPS = 3
_TYPED_BYTES = len(packed(0)) * len(TYPED_FEATURES)
_SHOWN = {
    "distance": "distance",
    "nsim": "nsim2",
    "sound": "same sound",
    "channel": "channel",
    "ngrams": "ngrams gain",
    "general": "general gain",
    "window": "window gain",
    "part of speech": "part of speech gain",
    "context words": "context words gain",
    "noisy channel": "noisy channel",
}


def features_of(language: Language) -> Features:
    """A row's columns. To add one, give its name and its value in the module of its group."""
    return {
        **candidate_features(language),
        **context.FEATURES,
        **{f"{name} gain": method for name, method in context.TOTALS.items()},
        **{f"typed {name}": method for name, method in (TYPED_FEATURES | context.FEATURES).items()},
        **situation.FEATURES,
        **dict.fromkeys(_STANDING),
    }


class Evidence:
    def __init__(self, model: Model) -> None:
        self._model = model
        self.features = features_of(model.language)
        self._candidate_width = len(candidate_features(model.language))
        self._shown = {label: list(self.features).index(name) for label, name in _SHOWN.items()}

    def shown(self, row: Array) -> dict[str, float]:
        """The features worth a person's time. Those of context are gains over the word as typed."""
        return {label: round(row.item(column), 2) for label, column in self._shown.items()}

    def rows(self, suspects: list[Suspect]) -> Array:
        """A row for each option of each suspect. Rows for "as typed" only hold a place."""
        model = self._model
        in_context = context.context_scores(model, suspects)
        fits = iter(in_context[:, 0].tolist())
        situations, standings = [], []
        for group in by_passage(suspects):
            situations += situation.situations(model, group)
            standings += _standings(model, group, fits)

        alone, typed_alone, in_situation = [], [], []
        as_typed: list[int] = []
        for suspect, its_situation in zip(suspects, situations, strict=True):
            size = len(suspect.options)
            alone += [option.features for option in suspect.options]
            typed_alone.append(suspect.options[0].features[:_TYPED_BYTES] * size)
            in_situation.append(its_situation * size)
            as_typed += [len(as_typed)] * size
        typed_in_context = in_context.take(as_typed, 0)
        return np.concatenate(
            (
                unpacked(alone, self._candidate_width),
                in_context,
                (in_context - typed_in_context)[:, : len(context.TOTALS)],
                unpacked(typed_alone, len(TYPED_FEATURES)),
                typed_in_context,
                unpacked(in_situation, len(situation.FEATURES)),
                unpacked(standings, len(_STANDING)),
            ),
            axis=1,
        )


def _standings(model: Model, suspects: list[Suspect], fits: Iterator[float]) -> list[bytes]:
    """Where the noisy channel puts each option: against the typed word, and against its rivals."""
    margins = []
    for suspect in suspects:
        scores = [path_score(model, suspect, option, next(fits)) for option in suspect.options]
        margins.append([_clip(score - scores[0]) for score in scores])
    totals = [sum(map(exp, scores)) for scores in margins]
    doubts = [1 - 1 / total for total in totals]

    all_doubt = sum(doubts)
    layers = model.vocabulary.layers
    rows: list[bytes] = []
    for number, (suspect, scores, total) in enumerate(zip(suspects, margins, totals, strict=True)):
        # The suspects are in order, so only its near neighbours can overlap it.
        near = range(max(number - _MAX_OVERLAPS, 0), min(number + _MAX_OVERLAPS + 1, len(doubts)))
        elsewhere = all_doubt - sum(
            doubts[i]
            for i in near
            if suspects[i].last >= suspect.first and suspects[i].first <= suspect.last
        )
        for first, last, chance in suspect.passage.dropped:
            elsewhere += chance if last < suspect.first or first > suspect.last else 0.0
        best = max(scores[1:])
        rows += [
            packed(
                score,
                _clip(best - score),
                exp(score) / total,
                min(elsewhere, MAX_DOUBT),
                layers[option.ids[0]] & suspect.passage.layers > 0,
                option.ids[-1] > UNKNOWN_ID and option.ids[-1] in suspect.passage.ids,
            )
            for option, score in zip(suspect.options, scores, strict=True)
        ]
    return rows


def _clip(log_odds: float) -> float:
    return log_odds if abs(log_odds) < MAX_LOG_ODDS else copysign(MAX_LOG_ODDS, log_odds)
