"""Fit a network: a softmax over each example's candidates and "keep as typed"."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax

from spellengine.methods import Features
from spellengine.model.storage import Array, Part, pack_strings, unpack_strings
from spellengine.training.optimising import Parameters, adamw, minimise

BATCH = 512
LEARNING_RATE, FINE_TUNING_RATE = 3e-3, 2e-4
# Each method is silenced for this share of the examples, so the network can do without it.
SILENCE_RATE = 0.02
# The floor keeps a rare flag from becoming a huge input.
MIN_SCALE = 0.25


class Settings(NamedTuple):
    features: Features
    hidden: tuple[int, int]
    epochs: int
    weight_decay: float
    weights: list[float]
    """Of each kind of example."""
    lookup: int
    """The kind in which keeping is no answer."""
    seed: int


class Batch(NamedTuple):
    rows: Array
    switches: Array
    """For each row, the methods that are silenced."""
    places: Array
    """For each example, the row of each candidate, counted from one. Zero stands for keeping."""
    is_open: Array
    """False at the `places` that are padding, and for keeping a word that was looked up."""
    answers: Array
    weights: Array


def fit(examples: Part, settings: Settings, start: Part | None = None) -> Part:
    """Train from scratch, or adapt the network `start` to a smaller corpus."""
    features, random = settings.features, np.random.default_rng(settings.seed)
    methods = [method for method in dict.fromkeys(features.values()) if method]
    parameters = _initial_parameters(len(features), settings.hidden, len(methods), random)
    if start is None:
        sample = examples["rows"][:: max(len(examples["rows"]) // 200_000, 1)].astype(np.float32)
        mean, scale = sample.mean(axis=0), np.maximum(sample.std(axis=0), np.float32(MIN_SCALE))
    else:
        start = _aligned(start, features, [method.value for method in methods])
        mean, scale = start["mean"], start["scale"]
        parameters = {name: start[name] for name in parameters}
    columns = np.array([[m == method for m in features.values()] for method in methods], np.float32)

    def loss(parameters: Parameters, batch: Batch) -> Any:
        inputs = (batch.rows - mean) / scale * (1 - batch.switches @ columns)
        hidden = inputs @ parameters["weights0"] + batch.switches @ parameters["switch_weights"]
        hidden = jax.nn.relu(hidden + parameters["bias0"])
        hidden = jax.nn.relu(hidden @ parameters["weights1"] + parameters["bias1"])
        odds = jnp.pad(hidden @ parameters["weights2"] + parameters["bias2"], (1, 0))
        scores = jnp.where(batch.is_open, odds[batch.places], -1e4)
        losses = optax.softmax_cross_entropy_with_integer_labels(scores, batch.answers)
        return losses @ batch.weights / BATCH

    steps = settings.epochs * -(-len(examples["sizes"]) // BATCH)
    rate = LEARNING_RATE if start is None else FINE_TUNING_RATE
    optimiser = adamw(rate, settings.weight_decay, steps)
    batches = _batches(examples, settings, len(methods), random)
    return {
        **minimise(loss, parameters, optimiser, batches, steps),
        "mean": mean,
        "scale": scale,
        "features": pack_strings(features),
        "switches": pack_strings(methods),
    }


def _aligned(start: Part, features: Features, methods: list[str]) -> Part:
    """The network with a row for each of `features`, which ignores those that it never had."""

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


def _batches(
    examples: Part, settings: Settings, methods: int, random: np.random.Generator
) -> Iterator[Batch]:
    """Padded to a few shapes, since each shape is compiled anew."""
    sizes, weights = examples["sizes"], np.array(settings.weights, np.float32)
    starts, ranks = sizes.cumsum() - sizes, np.arange(sizes.max(initial=0) + 1)
    for _ in range(settings.epochs):
        order = random.permutation(len(sizes))
        for chosen in np.resize(order, (-(-len(order) // BATCH), BATCH)):
            counts, kinds = sizes[chosen], examples["kinds"][chosen]
            offsets, padding = counts.cumsum() - counts, (0, -counts.sum() % (BATCH // 2))
            rows = (starts[chosen] - offsets).repeat(counts) + np.arange(counts.sum())
            switches = (random.random((BATCH, methods)) < SILENCE_RATE).repeat(counts, 0)
            is_open = ranks <= counts[:, None]
            places = (offsets[:, None] + ranks) * (is_open & (ranks > 0))
            is_open[kinds == settings.lookup, 0] = False
            yield Batch(
                examples["rows"][np.pad(rows, padding)],
                np.pad(switches, (padding, (0, 0))).astype(np.float32),
                places,
                is_open,
                examples["answers"][chosen],
                weights[kinds] * examples["counts"][chosen],
            )
