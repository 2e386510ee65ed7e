"""`spellengine correct`: a filter, or with --diff and --write a mender of files."""

import os
import sys
from argparse import Namespace
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby

from spellengine.cli.engine import load_engine
from spellengine.cli.inputs import Batch, read_batches
from spellengine.cli.notices import Notice
from spellengine.cli.progress import Progress
from spellengine.cli.reviewing import Corrected, corrected, filtered
from spellengine.cli.sources import STANDARD_INPUT, Source, find_sources
from spellengine.cli.status import FAILURE, SUCCESS, Failures
from spellengine.files import FileError

Results = Generator[tuple[Batch, Corrected], None, None]


def run(arguments: Namespace) -> int:
    failures = Failures()
    engine = load_engine(arguments)
    sources = find_sources(arguments, failures)
    reads_input = any(source.path == STANDARD_INPUT for source in sources)
    is_typed = reads_input and sys.stdin is not None and sys.stdin.isatty()
    mends = arguments.diff or arguments.write
    if mends:
        batches = _whole_files(sources, arguments.encoding, failures)
    else:
        batches = (b for source in sources for b in read_batches(source, arguments.encoding))
    work = corrected if mends else filtered
    # A conversation is learned in order, so it cannot be shared out.
    if arguments.jobs == 1 or is_typed or arguments.learn:
        results: Results = ((batch, work(engine, batch)) for batch in batches)
    else:
        from spellengine.cli.workers import map_in_processes

        results = map_in_processes(work, batches, engine, arguments)
    with closing(results), closing(Progress(() if is_typed else sources)) as progress:
        if mends:
            from spellengine.cli.mending import mend

            mend(
                _with_notices(results),
                progress,
                failures,
                diff=arguments.diff,
                write=arguments.write,
            )
        else:
            _concatenate(_with_notices(results), progress)
    return FAILURE if failures else SUCCESS


def _with_notices(results: Results) -> Iterator[tuple[Batch, list[str]]]:
    for source, group in groupby(results, key=lambda result: result[0].source):
        notice = Notice(source.name, tells_routine=False)
        for batch, (texts, gaps) in group:
            notice.add(gaps, len(texts))
            yield batch, texts
        notice.tell()


def _concatenate(results: Iterable[tuple[Batch, list[str]]], progress: Progress) -> None:
    """A file that lacks its last line end must not run into the next."""
    missing_end = ""
    for batch, texts in results:
        progress.write(missing_end + batch.joined(texts), batch.size)
        missing_end = "" if batch.ends[-1] else "\n"


def _whole_files(
    sources: Sequence[Source], encoding: str | None, failures: Failures
) -> Iterator[Batch]:
    """A file is mended whole or not at all, and its trouble does not hold up the others."""
    seen = set()
    for source in sources:
        if (real := os.path.realpath(source.path)) in seen:
            continue
        seen.add(real)
        try:
            batches = list(read_batches(source, encoding))
        except FileError as error:
            failures.add(error)
        else:
            yield from batches
