"""Gather all the evidence into one row of numbers for each option."""

from math import exp

import numpy as np

from spellengine.decide import situation
from spellengine.methods import Method
from spellengine.model import Model
from spellengine.model.files import Array
from spellengine.passage import Passage, Suspect
from spellengine.score import context, morphology
from spellengine.score.noisy_channel import path_score
from spellengine.score.options import CANDIDATE_FEATURES, TYPED_FEATURES

_STANDING = ("noisy channel", "lag", "share", "doubt elsewhere", "active layer")
FEATURES = (
    *CANDIDATE_FEATURES,
    *context.FEATURES,
    *(f"{name} gain" for name in context.TOTALS),
    *(f"typed {name}" for name in (*TYPED_FEATURES, *context.FEATURES)),
    *situation.FEATURES,
    *_STANDING,
)
# Beyond these, more of the same says nothing more, and would only upset the network.
MAX_LOG_ODDS = 30.0
MAX_DOUBT = 4.0


def _named(*fragments: str) -> frozenset[str]:
    return frozenset(name for name in FEATURES if any(part in name for part in fragments))


FEATURES_OF = {
    Method.NSIM: _named("nsim"),
    Method.SOUND: _named("sound", "homophone"),
    Method.RULES: _named("rules", "confusion", "misspelling"),
    Method.MATRIX_CHANNEL: _named("matrix channel"),
    Method.SUBSTRING_CHANNEL: _named("spelling channel", "typing channel"),
    Method.GENERAL_MODEL: _named("general"),
    Method.WINDOW_MODEL: _named("window"),
    Method.CONTEXT_WORDS: _named("context word"),
    Method.PART_OF_SPEECH: _named("part of speech"),
    Method.PLAUSIBILITY: _named("typed letters", "worst letter", *morphology.FEATURES),
}
"""The features that fall silent when a method is off."""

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


def shown_scores(row: Array) -> dict[str, float]:
    """The features worth a person's time. Those of context are gains over the word as typed."""
    return {label: round(row.item(FEATURES.index(name)), 2) for label, name in _SHOWN.items()}


def feature_rows(model: Model, passage: Passage, suspects: list[Suspect]) -> Array:
    """A row for each option of each suspect. Rows for "as typed" only hold a place."""
    options = [option for suspect in suspects for option in suspect.options]
    sizes = np.array([len(suspect.options) for suspect in suspects])
    starts = sizes.cumsum() - sizes
    as_typed = starts.repeat(sizes)

    alone = np.array([option.features for option in options])
    in_context = context.context_scores(model, passage, suspects)
    typed_in_context = in_context.take(as_typed, axis=0)
    gains = (in_context - typed_in_context)[:, : len(context.TOTALS)]
    return np.concatenate(
        (
            alone,
            in_context,
            gains,
            alone.take(as_typed, axis=0)[:, : len(TYPED_FEATURES)],
            typed_in_context,
            np.array(situation.situations(model, passage, suspects), np.float32).repeat(sizes, 0),
            np.array(_standings(model, passage, suspects, in_context[:, 0].tolist()), np.float32),
        ),
        axis=1,
    )


def _standings(
    model: Model, passage: Passage, suspects: list[Suspect], language: list[float]
) -> list[tuple[float, ...]]:
    """Where the noisy channel puts each option: against the typed word, and against its rivals."""
    fits = iter(language)
    margins = []
    for suspect in suspects:
        scores = [path_score(model, suspect, option, next(fits)) for option in suspect.options]
        margins.append([_clip(score - scores[0]) for score in scores])
    totals = [sum(map(exp, scores)) for scores in margins]
    doubts = [1 - 1 / total for total in totals]

    layers = model.vocabulary.layers
    rows: list[tuple[float, ...]] = []
    for suspect, scores, total in zip(suspects, margins, totals, strict=True):
        elsewhere = sum(
            doubt
            for other, doubt in zip(suspects, doubts, strict=True)
            if other.last < suspect.first or other.first > suspect.last
        )
        best = max(scores[1:])
        rows += [
            (
                score,
                _clip(best - score),
                exp(score) / total,
                min(elsewhere, MAX_DOUBT),
                layers[option.ids[0]] & passage.layers > 0,
            )
            for option, score in zip(suspect.options, scores, strict=True)
        ]
    return rows


def _clip(log_odds: float) -> float:
    return max(-MAX_LOG_ODDS, min(log_odds, MAX_LOG_ODDS))
