"""A small perceptron from a candidate's features to its log odds, to prune or to rerank."""

import numpy as np

from spellengine.errors import ModelError
from spellengine.methods import Features, Methods
from spellengine.model.storage import Array, Part, unpack_strings

ZERO = np.array(0, np.float32)


class Network:
    """Inputs are standardised, so zero means "average". Methods that are off feed in zeros."""

    def __init__(self, part: Part, features: Features, methods: Methods) -> None:
        # A network names the features that it was trained with, and ignores any others.
        names, columns = unpack_strings(part["features"]), list(features)
        if unknown := sorted(set(names) - set(features)):
            raise ModelError(f"the model needs the feature {unknown[0]!r}: upgrade the package")
        is_on = [features[name] is None or features[name] in methods for name in names]
        switches = [name not in methods for name in unpack_strings(part["switches"])]
        # Standardising and the switches are folded into the first layer.
        scaled = part["weights0"] * (np.array(is_on, np.float32) / part["scale"])[:, None]
        bias = part["bias0"] - part["mean"] @ scaled
        bias += np.array(switches, np.float32) @ part["switch_weights"]
        first = np.zeros((len(features), len(bias)), np.float32)
        first[[columns.index(name) for name in names]] = scaled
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
