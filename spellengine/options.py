"""The choices that a caller makes for each message."""

from collections.abc import Iterable, Sequence
from typing import Literal, get_args

Strictness = Literal["careful", "normal", "eager"]
Dialect = Literal["either", "us", "gb"]

STRICTNESSES: tuple[Strictness, ...] = get_args(Strictness)
DIALECTS: tuple[Dialect, ...] = get_args(Dialect)


def require_known(kind: str, names: Iterable[str], known: Sequence[str]) -> tuple[str, ...]:
    """Return `names`, or raise an error that lists the choices."""
    if isinstance(names, str):
        raise TypeError(f"pass a collection of {kind} names, not one string")
    names = tuple(names)
    for name in names:
        if name not in known:
            raise ValueError(f"unknown {kind} {name!r}: choose from {', '.join(known)}")
    return names
