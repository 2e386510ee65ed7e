"""The reranker's network: a small perceptron from a candidate's features to its log odds."""

from collections.abc import Sequence

import numpy as np

from spellengine.errors import ModelError
from spellengine.model.storage import Array, Part, unpack_strings

# On small inputs, an array is a quicker operand than a number, and `dot` is quicker than @.
ZERO = np.array(0, np.float32)


class Network:
    """Inputs are standardised, so zero means "average". Methods that are off feed in zeros."""

    def __init__(self, part: Part, features: Sequence[str], silenced: set[str], off: set[str]):
        # A model from an earlier release names fewer features, and is deaf to the rest.
        names = unpack_strings(part["features"])
        if unknown := sorted(set(names) - set(features)):
            raise ModelError(f"the model needs the feature {unknown[0]!r}: upgrade the package")
        audible = np.array([name not in silenced for name in names], np.float32)
        switches = np.array([name in off for name in unpack_strings(part["switches"])], np.float32)
        # Standardising and the switches are folded into the first layer.
        scaled = part["weights0"] * (audible / part["scale"])[:, None]
        bias = part["bias0"] - part["mean"] @ scaled + switches @ part["switch_weights"]
        first = np.zeros((len(features), len(bias)), np.float32)
        first[[features.index(name) for name in names]] = scaled
        self._hidden = [(first, bias[None]), (part["weights1"], part["bias1"][None])]
        self._output = part["weights2"], part["bias2"]

    def log_odds(self, rows: Array) -> Array:
        """For each row, the log odds of that candidate against keeping what was typed."""
        for weights, bias in self._hidden:
            rows = rows.dot(weights)
            rows += bias
            np.maximum(rows, ZERO, out=rows)
        odds: Array = rows.dot(self._output[0]) + self._output[1]
        return odds
