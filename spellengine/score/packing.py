"""Rows of evidence as bytes, which for so few numbers is far quicker than numpy."""

from collections.abc import Iterable
from struct import Struct

import numpy as np

from spellengine.model.storage import Array

_FLOAT = np.dtype(np.float32)
_MAX_NUMBERS = 64
_PACKERS = [Struct(f"{count}f").pack for count in range(_MAX_NUMBERS + 1)]


def packed(*numbers: float) -> bytes:
    return _PACKERS[len(numbers)](*numbers)


def unpacked(pieces: Iterable[bytes], width: int) -> Array:
    whole = b"".join(pieces)
    return np.ndarray((len(whole) // (width * _FLOAT.itemsize), width), _FLOAT, whole)
