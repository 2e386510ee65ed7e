"""Compare what was typed with what may have been meant."""

import re

_REPEATS = re.compile(r"(.)\1+")


def shared_start(one: str, other: str) -> int:
    """How many letters the two begin with in common."""
    for at, (letter, its) in enumerate(zip(one, other, strict=False)):
        if letter != its:
            return at
    return min(len(one), len(other))


def difference(typed: str, word: str) -> tuple[str, str]:
    """What is left of each without the start and the end that they share: ("b", "v")."""
    start = shared_start(typed, word)
    typed, word = typed[start:], word[start:]
    end = shared_start(typed[::-1], word[::-1])
    return typed[: len(typed) - end], word[: len(word) - end]


def without_repeats(word: str) -> str:
    return _REPEATS.sub(r"\1", word)
