"""A small neural model of a word's place: four words on each side in, a word's fit out.

N-grams know only the phrases that they have seen. This one carries what it learned of one word
over to others like it, and sees twice as far.
"""

import numpy as np

from spellengine.model.network import ZERO
from spellengine.model.storage import Array, Part

SIDE = 4


def symbols(ids: Array, classes: Array, own_vectors: int) -> Array:
    """The commonest words have vectors of their own; the others share their class's."""
    return np.where(ids < own_vectors, ids, classes.take(ids) + np.int64(own_vectors))


class WindowModel:
    def __init__(self, part: Part, classes: Array) -> None:
        self._classes = classes
        self._own_vectors = part["own_vectors"].item()
        self._inputs, self._outputs = part["inputs"], part["outputs"]
        self._hidden, self._summary = part["hidden"], part["summary"]
        self._bias = part["bias"][None]

    def fit(self, windows: Array, words: Array, owners: Array) -> Array:
        """About log P(word | window) / P(word), where `words[i]` has `windows[owners[i]]`."""
        both = symbols(np.concatenate((words, windows.ravel())), self._classes, self._own_vectors)
        around = self._inputs.take(both[len(words) :], 0).reshape(len(windows), -1)
        hidden = around.astype(np.float32).dot(self._hidden)
        hidden += self._bias
        places = np.maximum(hidden, ZERO, out=hidden).dot(self._summary)
        vectors = self._outputs.take(both[: len(words)], 0).astype(np.float32)
        fit: Array = np.vecdot(places.take(owners, 0), vectors)
        return fit
