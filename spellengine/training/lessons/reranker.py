"""Fit the reranker: a softmax over each suspect's candidates and "keep as typed"."""

from collections.abc import Iterator
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np
from autograd import grad
from autograd.extend import defvjp, primitive

from spellengine.methods import Features
from spellengine.model.storage import Array, Part, unpack_strings
from spellengine.training.adam import Adam, Parameters
from spellengine.training.parts.tables import pack_strings
from spellengine.training.stages import progress

HIDDEN = (192, 64)
BATCH = 512
LEARNING_RATE, FINE_TUNING_RATE = 3e-3, 2e-4
WEIGHT_DECAY = 0.3
# Each method is silenced for this share of the examples, so the network can do without it.
SILENCE_RATE = 0.02
_NEVER = np.float32(-1e4)


class Batch(NamedTuple):
    rows: Array
    switches: Array
    places: Array
    """For each example, the row of each option."""
    barred: Array
    """Added to the scores at `places`: _NEVER for padding, and for keeping a looked-up word."""
    answers: Array
    weights: Array


class Course(NamedTuple):
    """The examples, and how they are shown."""

    examples: Part
    weights: Array
    """Of each kind of lesson."""
    lookup: int
    """The kind in which keeping is no answer."""
    columns: list[Array]
    """The features of each method."""
    mean: Array
    scale: Array


def fit(
    features: Features,
    hidden: tuple[int, int],
    examples: Part,
    start: Part | None,
    weights: list[float],
    lookup: int,
    epochs: int,
    seed: int,
) -> Part:
    """Train from scratch, or adapt the network `start` to a smaller corpus."""
    random = np.random.default_rng(seed)
    methods = [method for method in dict.fromkeys(features.values()) if method]
    parameters = _initial_parameters(len(features), hidden, len(methods), random)
    if start is None:
        sample = examples["rows"][:: max(len(examples["rows"]) // 200_000, 1)].astype(np.float32)
        # The floor keeps a rare flag from becoming a huge input.
        mean, scale = sample.mean(axis=0), np.maximum(sample.std(axis=0), np.float32(0.25))
        rate = LEARNING_RATE
    else:
        start = _aligned(start, features, [method.value for method in methods])
        mean, scale = start["mean"], start["scale"]
        parameters = {name: start[name].copy() for name in parameters}
        rate = FINE_TUNING_RATE

    columns = [np.flatnonzero([m == method for m in features.values()]) for method in methods]
    course = Course(examples, np.array(weights, np.float32), lookup, columns, mean, scale)
    steps = epochs * -(-len(examples["sizes"]) // BATCH)
    stream = (batch for _ in range(epochs) for batch in batches(course, random))
    adam, gradient_of = Adam(parameters, WEIGHT_DECAY), grad(_loss)
    for step, batch in enumerate(progress(stream, "fitting", steps)):
        adam.step(gradient_of(parameters, batch), rate * (1 - step / steps))
    return {
        **parameters,
        "mean": mean,
        "scale": scale,
        "features": pack_strings(features),
        "switches": pack_strings(methods),
    }


def _aligned(start: Part, features: Features, methods: list[str]) -> Part:
    """A reranker with a row for each of `features`, deaf to those that it never had."""

    def rows(name: str, by: str, wanted: list[str], absent: float) -> Array:
        had = dict(zip(unpack_strings(start[by]), start[name], strict=True))
        return np.array([had.get(key, np.full_like(start[name][0], absent)) for key in wanted])

    return {
        **start,
        "weights0": rows("weights0", "features", list(features), 0),
        "mean": rows("mean", "features", list(features), 0),
        "scale": rows("scale", "features", list(features), 1),
        "switch_weights": rows("switch_weights", "switches", methods, 0),
    }


def _initial_parameters(
    features: int, hidden: tuple[int, int], methods: int, random: np.random.Generator
) -> Parameters:
    first, second = hidden
    shapes = {"weights0": (features, first), "weights1": hidden, "weights2": (second,)}
    parameters = {name: random.normal(0, shape[0] ** -0.5, shape) for name, shape in shapes.items()}
    parameters |= {
        "switch_weights": np.zeros((methods, first)),
        "bias0": np.zeros(first),
        "bias1": np.zeros(second),
        "bias2": np.full(1, -4.0),  # Most candidates are wrong.
    }
    return {name: value.astype(np.float32) for name, value in parameters.items()}


def batches(course: Course, random: np.random.Generator) -> Iterator[Batch]:
    examples, weights, lookup, columns, mean, scale = course
    sizes = examples["sizes"]
    starts = sizes.cumsum() - sizes
    order = random.permutation(len(sizes))
    for first in range(0, len(order), BATCH):
        chosen = order[first : first + BATCH]
        counts, kinds = sizes[chosen], examples["kinds"][chosen]
        offsets = counts.cumsum() - counts
        rows = examples["rows"][(starts[chosen] - offsets).repeat(counts) + np.arange(counts.sum())]
        rows = rows.astype(np.float32)
        rows -= mean
        rows /= scale
        switches = (random.random((len(chosen), len(columns))) < SILENCE_RATE).repeat(counts, 0)
        for is_off, silenced in zip(switches.T, columns, strict=True):
            rows[np.ix_(is_off, silenced)] = 0
        # Place zero holds the score of keeping.
        option = np.arange(counts.max() + 1)
        exists = option <= counts[:, None]
        places = (offsets[:, None] + option) * (exists & (option > 0))
        exists[kinds == lookup, 0] = False
        answers = examples["answers"][chosen]
        yield Batch(
            rows, switches.astype(np.float32), places, ~exists * _NEVER, answers, weights[kinds]
        )


@primitive  # type: ignore[untyped-decorator]
def _relu(values: Array) -> Array:
    return np.maximum(values, 0)


# Autograd's own rule for maximum is several times slower, and leaves float32.
defvjp(_relu, lambda result, _: lambda gradient: gradient * (result > 0))


def log_probabilities(parameters: Parameters, batch: Batch) -> Array:
    hidden = anp.dot(batch.rows, parameters["weights0"]) + parameters["bias0"]
    hidden = _relu(hidden + anp.dot(batch.switches, parameters["switch_weights"]))
    hidden = _relu(anp.dot(hidden, parameters["weights1"]) + parameters["bias1"])
    odds = anp.dot(hidden, parameters["weights2"]) + parameters["bias2"]
    scores = anp.concatenate((np.zeros(1, np.float32), odds))[batch.places] + batch.barred
    scores = scores - anp.max(scores, axis=1, keepdims=True)
    result: Array = scores - anp.log(anp.sum(anp.exp(scores), axis=1, keepdims=True))
    return result


def _loss(parameters: Parameters, batch: Batch) -> Array:
    right = log_probabilities(parameters, batch)[np.arange(len(batch.answers)), batch.answers]
    loss: Array = -anp.dot(right, batch.weights) / BATCH
    return loss
