"""Gradient descent for all the networks, by JAX and optax."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeVar

import jax
import numpy as np
import optax

from spellengine.model.storage import Array
from spellengine.training.stages import progress

Parameters = dict[str, Array]
Batch = TypeVar("Batch")


def falling(rate: float, steps: int) -> optax.Schedule:
    return optax.linear_schedule(rate, 0.0, max(steps, 1))


def adamw(rate: float, weight_decay: float, steps: int) -> optax.GradientTransformation:
    """Only matrices decay, not biases."""
    is_matrix = partial(jax.tree.map, lambda value: value.ndim > 1)
    return optax.adamw(falling(rate, steps), weight_decay=weight_decay, mask=is_matrix)


def minimise(
    loss: Callable[[Parameters, Batch], Any],
    parameters: Parameters,
    optimiser: optax.GradientTransformation,
    batches: Iterable[Batch],
    steps: int,
) -> Parameters:
    @partial(jax.jit, donate_argnums=(0, 1))
    def step(parameters: Parameters, state: Any, batch: Batch) -> tuple[Any, Any]:
        updates, state = optimiser.update(jax.grad(loss)(parameters, batch), state, parameters)
        return optax.apply_updates(parameters, updates), state

    state = optimiser.init(parameters)
    for batch in progress(batches, "fitting", steps):
        parameters, state = step(parameters, state, batch)
    return {name: np.array(value) for name, value in parameters.items()}
