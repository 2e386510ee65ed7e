"""What goes wrong with a user's file."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from spellengine.errors import SpellengineError

FileFault = Literal[
    "no words",
    "encoding",
    "ambiguous table",
    "too large",
    "running text",
    "not text",
    "archive",
    "not a list",
    "bad line",
    "negative list",
]


class FileError(SpellengineError):
    """The file cannot be read as it is. The message may quote it, so keep it out of logs."""

    def __init__(
        self, *args: object, code: FileFault | None = None, line: int | None = None
    ) -> None:
        super().__init__(*args)
        self.code = code
        """For a program that words the refusal itself. `parse_word_list` always gives one."""
        self.line = line


@contextmanager
def blaming(name: object) -> Iterator[None]:
    """Start the message of any failure to read with the file's name."""
    try:
        yield
    except FileError as error:
        raise FileError(f"{name}: {error}", code=error.code, line=error.line) from None
    except OSError as error:
        raise FileError(f"{name}: {error.strerror or error}") from None
