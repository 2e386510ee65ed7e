"""`correct --diff` and `correct --write`."""

import codecs
import difflib
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from spellengine.cli.inputs import Batch
from spellengine.cli.progress import Progress
from spellengine.cli.status import Failures, naming_the_flag, tell
from spellengine.files import FileError
from spellengine.files.code_pages import require_sure
from spellengine.files.decoding import unpacked_name
from spellengine.files.encodings import declared_code_page
from spellengine.files.errors import blaming
from spellengine.files.rewriting import rewrite


def mend(
    results: Iterable[tuple[Batch, list[str]]],
    progress: Progress,
    failures: Failures,
    *,
    diff: bool,
    write: bool,
) -> None:
    for source, group in groupby(results, key=lambda result: result[0].source):
        old_pieces, new_pieces = [], []
        for batch, texts in group:
            old_pieces.append(batch.joined(batch.texts))
            new_pieces.append(batch.joined(texts))
            progress.write("", batch.size)
        old, new = "".join(old_pieces), "".join(new_pieces)
        if old == new:
            continue
        if diff:
            mark = "\ufeff" if batch.mark == codecs.BOM_UTF8 else ""
            progress.write("".join(_diff(source.name, mark + old, mark + new)), 0)
        if write:
            try:
                _write(batch, old, new)
            except FileError as error:
                failures.add(error)


def _write(last: Batch, old: str, new: str) -> None:
    """Only a file's last batch is sure to know its encoding."""
    path = Path(last.source.path)
    with blaming(path), naming_the_flag():
        if not path.is_file() or unpacked_name(path) != path.name:
            raise FileError("Only an ordinary file that is not packed can be rewritten.")
        data = path.read_bytes()
        if last.is_encoding_guessed and last.encoding:
            require_sure(data, last.encoding, new)
        # A file that is all ASCII may still declare how a fix's accents must be written.
        rewrite(path, old, new, last.encoding or declared_code_page(data), last.mark)
    tell(f"{path}: corrected")


def _diff(name: str, old: str, new: str) -> Iterator[str]:
    # The tab tells `patch` where a name with spaces ends.
    label = f"{name}\t" if " " in name else name
    for line in difflib.unified_diff(_lines(old), _lines(new), label, label):
        yield line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"


def _lines(text: str) -> Sequence[str]:
    """As `patch` counts them."""
    *lines, last = text.split("\n")
    return [f"{line}\n" for line in lines] + ([last] if last else [])
