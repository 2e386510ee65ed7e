"""`spellengine check`: a linter."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import NamedTuple

from spellengine import Edit
from spellengine.cli.engine import Engine, load_engine
from spellengine.cli.inputs import read_batches
from spellengine.cli.notices import Notice
from spellengine.cli.reviewing import review
from spellengine.cli.sources import Source, find_sources
from spellengine.cli.status import FAILURE, FINDINGS, SUCCESS, Failures
from spellengine.files import FileError

_MAX_SUGGESTIONS = 3
_PROBABILITY_DIGITS = 3


class _Finding(NamedTuple):
    file: str
    line: int
    edit: Edit

    @property
    def suggestions(self) -> list[str]:
        return [candidate.text for candidate in self.edit.candidates[:_MAX_SUGGESTIONS]]

    def as_text(self) -> str:
        place = f"{self.file}:{self.line}:{self.edit.start + 1}"
        remark = " (unsure)" if self.edit.action == "offer" else ""
        return f"{place}: {self.edit.typed} -> {', '.join(self.suggestions)}{remark}"

    def as_json(self) -> str:
        record = {
            "file": self.file,
            "line": self.line,
            "column": self.edit.start + 1,
            "word": self.edit.typed,
            "suggestions": self.suggestions,
            "probability": round(self.edit.best.probability, _PROBABILITY_DIGITS),
            "action": self.edit.action,
            "kind": self.edit.kind,
            "language": self.edit.language,
        }
        return json.dumps(record)


def run(arguments: Namespace) -> int:
    engine = load_engine(arguments)
    count, failures = 0, Failures()
    for source in find_sources(arguments, failures):
        try:
            for finding in _findings(engine, source, arguments.encoding):
                if arguments.json:
                    print(",\n " if count else "[", finding.as_json(), sep="", end="")
                else:
                    print(finding.as_text())
                count += 1
        except FileError as error:
            failures.add(error)
    if arguments.json:
        print("]" if count else "[]")
    return FAILURE if failures else FINDINGS if count else SUCCESS


def _findings(engine: Engine, source: Source, encoding: str | None) -> Iterator[_Finding]:
    first_line, notice = 1, Notice(source.name, tells_routine=True)
    for batch in read_batches(source, encoding):
        found = review(engine, batch)
        notice.add(found.gaps, len(batch.texts))
        for index, edit in found.edits:
            yield _Finding(source.name, first_line + index, edit)
        first_line += len(batch.texts)
        sys.stdout.flush()
    notice.tell()
