"""What the command line names: files, folders and standard input, each with its format."""

import os
import stat
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from spellengine.cli.status import Failures, tell
from spellengine.files.decoding import unpacked_name
from spellengine.markup import PLAIN_TEXT, format_of

STANDARD_INPUT = "-"
_FIRST_LINE_BYTES = 200


class Source(NamedTuple):
    path: str
    format: str = PLAIN_TEXT

    @property
    def name(self) -> str:
        return "<stdin>" if self.path == STANDARD_INPUT else self.path

    @property
    def size(self) -> int | None:
        """None for a pipe, a terminal, or a file whose trouble will be reported when it is read."""
        with suppress(OSError):
            status = os.fstat(0) if self.path == STANDARD_INPUT else Path(self.path).stat()
            if stat.S_ISREG(status.st_mode):
                return status.st_size
        return None


def find_sources(arguments: Namespace, failures: Failures) -> list[Source]:
    sources: list[Source] = []
    for name in arguments.files or [STANDARD_INPUT]:
        if name == STANDARD_INPUT:
            sources.append(Source(name, arguments.format or PLAIN_TEXT))
        elif name and Path(name).is_dir():
            sources += _in_folder(Path(name), arguments.format, failures)
        elif (known := arguments.format or _format(Path(name))) or not arguments.skip_unknown:
            sources.append(Source(name, known or PLAIN_TEXT))
    return sources


def _in_folder(folder: Path, stated: str | None, failures: Failures) -> Iterator[Source]:
    """A file of an unknown kind may be data, which to correct is to damage."""
    from spellengine.files.folders import text_files

    unknown = []
    for path in text_files(
        folder, lambda error: failures.add(f"{error.filename}: {error.strerror}")
    ):
        if known := stated or _format(path):
            yield Source(str(path), known)
        else:
            unknown.append(f"*{path.suffix}" if path.suffix else path.name)
    if unknown:
        kinds = ", ".join(sorted(set(unknown)))
        tell(f"{folder}: skipped {kinds}; name such files, to have them read as plain text")


def _format(path: Path) -> str | None:
    first_line = b""
    with suppress(OSError):
        if not path.suffix and path.is_file():  # what is read from a pipe is gone
            with path.open("rb") as stream:
                first_line = stream.readline(_FIRST_LINE_BYTES)
    return format_of(unpacked_name(path), first_line.decode(errors="replace"))
