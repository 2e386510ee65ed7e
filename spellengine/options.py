"""The choices that a caller makes for each message."""

from typing import Literal, get_args

Strictness = Literal["careful", "normal", "eager"]
Dialect = Literal["either", "us", "gb"]

STRICTNESSES: tuple[Strictness, ...] = get_args(Strictness)
DIALECTS: tuple[Dialect, ...] = get_args(Dialect)
