"""Tune the noisy channel's λ and its two priors on a sample of the examples."""

from itertools import product

import numpy as np

from spellengine.language.base import Language
from spellengine.model import Weights
from spellengine.model.storage import Array, Part
from spellengine.score.features import feature_names

UNTUNED = Weights(language=1.0, real_word=-5.0, other_word=-3.0)
SAMPLE_LINES = 3000
LANGUAGE_WEIGHTS = np.arange(0.4, 2.05, 0.1)
PRIORS = np.arange(-9.0, 3.0, 0.5)
MIN_EXAMPLES = 1000


def as_part(weights: Weights) -> Part:
    return {"weights": np.array(weights, np.float32)}


def tune(language: Language, examples: Part, kind_weights: list[float]) -> Part:
    """The weights under which the right readings are likeliest."""
    sizes, answers = examples["sizes"], examples["answers"]
    if len(sizes) < MIN_EXAMPLES:
        return as_part(UNTUNED)
    starts = sizes.cumsum() - sizes
    weights = np.array(kind_weights)[examples["kinds"]]
    names = list(feature_names(language))

    def column(name: str) -> Array:
        return examples["rows"][:, names.index(name)].astype(float)

    channel = column("channel")
    fit = column("ngrams gain") - column("typed letters") * column("typed unlisted")
    is_real = (column("from real-words") + column("typed two words"))[starts] > 0

    def losses(weight: float, prior: float) -> tuple[float, float]:
        scores = prior + channel + weight * fit
        right = np.where(answers > 0, scores[starts + answers - 1], 0)
        loss = weights * (np.log1p(np.add.reduceat(np.exp(scores), starts)) - right)
        return loss[is_real].sum(), loss[~is_real].sum()

    grid = np.array([losses(*point) for point in product(LANGUAGE_WEIGHTS, PRIORS)])
    grid = grid.reshape(len(LANGUAGE_WEIGHTS), len(PRIORS), 2)
    best = grid.min(axis=1).sum(axis=1).argmin()
    return as_part(Weights(LANGUAGE_WEIGHTS[best], *PRIORS[grid[best].argmin(axis=0)]))
