"""`spellengine check`: a linter."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import NamedTuple

from spellengine import Edit
from spellengine.cli.engine import Engine, load_engine
from spellengine.cli.inputs import STANDARD_INPUT, display_name, read_batches
from spellengine.cli.status import FAILURE, FINDINGS, SUCCESS, tell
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
        doubt = " (unsure)" if self.edit.action == "offer" else ""
        return f"{place}: {self.edit.typed} -> {', '.join(self.suggestions)}{doubt}"

    def as_json(self) -> str:
        record = {
            "file": self.file,
            "line": self.line,
            "column": self.edit.start + 1,
            "word": self.edit.typed,
            "suggestions": self.suggestions,
            "probability": round(self.edit.best.probability, _PROBABILITY_DIGITS),
            "action": self.edit.action,
        }
        return json.dumps(record)


def run(arguments: Namespace) -> int:
    engine = load_engine(arguments)
    count, failed = 0, False
    for source in arguments.files or [STANDARD_INPUT]:
        try:
            for finding in _findings(engine, source, arguments.encoding):
                if arguments.json:
                    print(",\n " if count else "[", finding.as_json(), sep="", end="")
                else:
                    print(finding.as_text())
                count += 1
        except FileError as error:
            tell(error)
            failed = True
    if arguments.json:
        print("]" if count else "[]")
    return FAILURE if failed else FINDINGS if count else SUCCESS


def _findings(engine: Engine, source: str, encoding: str | None) -> Iterator[_Finding]:
    number = 0
    for batch in read_batches(source, encoding):
        for line in batch.lines:
            number += 1
            for edit in engine.corrector.check(line.text, **engine.options):
                yield _Finding(display_name(source), number, edit)
        sys.stdout.flush()
