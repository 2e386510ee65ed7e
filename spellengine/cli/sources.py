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
    is_check = arguments.command == "check"
    for name in arguments.files or [STANDARD_INPUT]:
        if name == STANDARD_INPUT:
            sources.append(Source(name, arguments.format or PLAIN_TEXT))
        elif name and Path(name).is_dir():
            sources += _in_folder(Path(name), arguments.format, failures, is_check)
        elif known := arguments.format or _format(Path(name)):
            sources.append(Source(name, known))
        elif arguments.skip_unknown:
            if is_check:
                tell(f"{name}: skipped, as of no known format; --format text would check it")
        elif not is_check and arguments.write and Path(name).exists():
            failures.add(
                f"{name}: The file is of no known format and may be data, so it was left as it is. "
                "If it is plain text, give --format text."
            )
        else:
            sources.append(Source(name))
    return sources


def _in_folder(
    folder: Path, stated: str | None, failures: Failures, tells_all: bool
) -> Iterator[Source]:
    """A file of an unknown kind may be data, which to correct is to damage."""
    from spellengine.files.folders import text_files

    unknown: list[str] = []
    passed: list[Path] = []
    is_empty = True
    for path in text_files(
        folder, lambda error: failures.add(f"{error.filename}: {error.strerror}"), passed.append
    ):
        is_empty = False
        if known := stated or _format(path):
            yield Source(str(path), known)
        else:
            unknown.append(f"*{path.suffix}" if path.suffix else path.name)
    if unknown:
        kinds = ", ".join(sorted(set(unknown)))
        tell(f"{folder}: skipped {kinds}; --format text would check such files")
    if tells_all and passed:
        more = f" and {len(passed) - 1} more" if len(passed) > 1 else ""
        tell(
            f"{folder}: skipped {passed[0]}{more}, as hidden, linked or not text; name any to read"
        )
    elif is_empty:
        tell(f"{folder}: holds no text file to check, but for any that git ignores")


def _format(path: Path) -> str | None:
    first_line = b""
    with suppress(OSError):
        if path.is_file():  # what is read from a pipe is gone
            with path.open("rb") as stream:
                first_line = stream.readline(_FIRST_LINE_BYTES)
    return format_of(unpacked_name(path), first_line.decode(errors="replace"))
