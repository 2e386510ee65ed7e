"""Exit statuses, as linters use them, and messages for the person at the terminal."""

import sys

SUCCESS = 0
FINDINGS = 1
FAILURE = 2
INTERRUPTED = 130


def tell(message: object) -> None:
    print(f"spellengine: {message}", file=sys.stderr)


def tell_guess(name: object, encoding: str | None) -> None:
    tell(f"{name}: read as {encoding}; see --encoding")


class Failures:
    """Troubles that are told at once, and that set the exit status when the rest is done."""

    def __init__(self) -> None:
        self._any = False

    def add(self, message: object) -> None:
        tell(message)
        self._any = True

    def __bool__(self) -> bool:
        return self._any
