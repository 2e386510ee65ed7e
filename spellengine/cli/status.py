"""Exit statuses, as linters use them, and messages for the person at the terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from spellengine.files.errors import FileError

SUCCESS = 0
FINDINGS = 1
FAILURE = 2
INTERRUPTED = 130


def tell(message: object) -> None:
    print(f"spellengine: {message}", file=sys.stderr)


def tell_guess(name: object, encoding: str | None) -> None:
    tell(f"{name}: read as {encoding}; see --encoding")


@contextmanager
def naming_the_flag() -> Iterator[None]:
    """The readers' messages serve the bot too, whose users have no flags."""
    try:
        yield
    except FileError as error:
        if error.code != "encoding":
            raise
        message = f"{str(error).removesuffix('.')}, or name its encoding with --encoding."
        raise FileError(message, code=error.code, line=error.line) from None


class Failures:
    """Troubles that are told at once, and that set the exit status when the rest is done."""

    def __init__(self) -> None:
        self._any = False

    def add(self, message: object) -> None:
        tell(message)
        self._any = True

    def __bool__(self) -> bool:
        return self._any
