"""`spellengine correct`: a filter."""

import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import closing

from spellengine.cli.engine import Engine, load_engine
from spellengine.cli.inputs import STANDARD_INPUT, Batch, Line, read_batches
from spellengine.cli.progress import Progress
from spellengine.cli.status import SUCCESS


def run(arguments: Namespace) -> int:
    sources = arguments.files or [STANDARD_INPUT]
    engine = load_engine(arguments)
    batches = _concatenated(sources, arguments.encoding)
    is_typed = STANDARD_INPUT in sources and sys.stdin is not None and sys.stdin.isatty()
    if arguments.jobs == 1 or is_typed:
        results = (_corrected(engine, batch) for batch in batches)
    else:
        from spellengine.cli.workers import map_in_processes

        results = map_in_processes(_corrected, batches, engine.options, arguments)
    with closing(results), closing(Progress(() if is_typed else sources)) as progress:
        for text, size in results:
            progress.write(text, size)
    return SUCCESS


def _concatenated(sources: Sequence[str], encoding: str | None) -> Iterator[Batch]:
    """A file that lacks its last line end must not run into the next."""
    is_line_open = False
    for source in sources:
        for batch in read_batches(source, encoding):
            if is_line_open:
                batch.lines.insert(0, Line("", "\n"))
            is_line_open = not batch.lines[-1].untouched.endswith(("\r", "\n"))
            yield batch


def _corrected(engine: Engine, batch: Batch) -> tuple[str, int]:
    texts = engine.corrector.correct_many((line.text for line in batch.lines), **engine.options)
    lines = zip(texts, batch.lines, strict=True)
    return "".join(text + line.untouched for text, line in lines), batch.size
