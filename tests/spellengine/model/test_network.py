import numpy as np
import pytest

from spellengine import ModelError
from spellengine.model.network import Network
from spellengine.model.storage import pack_strings

# One unit in each layer: odds = 2 · relu(relu(x' + 3 y' + 4 · [y is off] + 1) - 1) - 5.
PART = {
    "features": pack_strings(["x", "y"]),
    "switches": pack_strings(["method y"]),
    "mean": np.array([1.0, 0.0]),
    "scale": np.array([2.0, 1.0]),
    "weights0": np.array([[1.0], [3.0]]),
    "switch_weights": np.array([[4.0]]),
    "bias0": np.array([1.0]),
    "weights1": np.array([[1.0]]),
    "bias1": np.array([-1.0]),
    "weights2": np.array([2.0]),
    "bias2": np.array([-5.0]),
}


def test_the_odds_match_the_sum_by_hand():
    network = Network(PART, {"x": None, "y": "method y"}, {"method y"})
    assert network.log_odds(np.array([[5.0, 1.0], [-9.0, 0.0]])).tolist() == [2 * (2 + 3) - 5, -5]


def test_a_method_that_is_off_gives_its_switch_and_not_its_features():
    network = Network(PART, {"x": None, "y": "method y"}, set())
    assert network.log_odds(np.array([[5.0, 100.0]])).tolist() == [2 * (2 + 4) - 5]


def test_a_model_reads_its_own_features_among_newer_ones():
    network = Network(PART, dict.fromkeys(["y", "new", "x"]), {"method y"})
    assert network.log_odds(np.array([[1.0, 100.0, 5.0]])).tolist() == [5]
    with pytest.raises(ModelError, match="needs the feature 'y'"):
        Network(PART, {"x": None}, set())
