"""What was not checked, told once for each file with the flag that would check it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from spellengine import Report
from spellengine.cli.engine import Engine
from spellengine.cli.status import tell
from spellengine.markup.prose import SENTENCE
from spellengine.options import AUTO

_MAX_NAMED = 4
_MAX_NAME_LENGTH = 30


class Cause(NamedTuple):
    what: str
    """With "{}" where the names go."""
    remedy: str
    """With "{}" where a language goes."""
    is_routine: bool = False
    """Most files have such gaps. Only a command that could seem to say "all clear" tells them."""


class Gap(NamedTuple):
    at: int
    """The index of its line; or of its first character, until its paragraph has been placed."""
    cause: Cause
    name: str = ""
    """Of the word or the language."""


UNKNOWN_WORDS = Cause("unknown words{} were left as typed", "--words would accept them", True)
FIX_IN_MARKUP = Cause("a likely typo{} could not be fixed within its markup", "mend it by hand")
_LIKE_CODE = Cause("text that looks like code was not checked", "no flag would check it", True)
_NO_MODEL = Cause("text in another language{} was not checked", "no flag would check it")
_HAS_MODEL = _NO_MODEL._replace(remedy="--language {} would check it")


def left_out(what: str, is_routine: bool) -> Cause:
    return Cause(f"{what} was not checked", "--format text would check it", is_routine)


def in_language(engine: Engine, at: int, language: str | None) -> Gap:
    if language is None or language in engine.languages:  # too short to tell
        return Gap(at, _NO_MODEL)
    return Gap(at, _HAS_MODEL if language in engine.corrector.languages else _NO_MODEL, language)


def gaps_in(engine: Engine, report: Report, places: Iterable[int]) -> Iterator[Gap]:
    """`places` tells where each of the report's unchecked spans is."""
    for span, at in zip(report.unchecked, places, strict=False):
        if span.reason == "unknown":
            # Among words that were checked, one with a capital or a digit passes for a name.
            if not report.checked_words or (span.typed.isalpha() and span.typed.islower()):
                yield Gap(at, UNKNOWN_WORDS, span.typed)
        elif span.reason == "code" and SENTENCE.search(span.typed):
            yield Gap(at, _LIKE_CODE)
        elif span.reason == "language":
            language = report.language
            if language in engine.languages:  # most of the text is, but not this span
                language = engine.corrector.review(span.typed, language=engine.languages).language
            yield in_language(engine, at, language)


class Notice:
    """Gathers one file's gaps. It keeps only counts and a few names, for a stream may be long."""

    def __init__(self, name: str, *, tells_routine: bool) -> None:
        self._name = name
        self._tells_routine = tells_routine
        self._first_lines: dict[Cause, int] = {}
        self._counts: defaultdict[Cause, int] = defaultdict(int)
        self._names: defaultdict[Cause, dict[str, None]] = defaultdict(dict)
        self._lines_before = 0

    def add(self, gaps: Sequence[Gap], lines: int) -> None:
        """The gaps of the file's next `lines` lines."""
        gaps = sorted(gap for gap in gaps if self._tells_routine or not gap.cause.is_routine)
        for line, cause in dict.fromkeys(gap[:2] for gap in gaps):
            self._first_lines.setdefault(cause, self._lines_before + line + 1)
            self._counts[cause] += 1
        for _, cause, name in gaps:
            if name and len(self._names[cause]) <= _MAX_NAMED:
                self._names[cause][name[:_MAX_NAME_LENGTH]] = None
        self._lines_before += lines

    def tell(self) -> None:
        if self._first_lines:
            tell(f"{self._name}: {'; '.join(map(self._described, self._first_lines))}")

    def _described(self, cause: Cause) -> str:
        names = list(self._names[cause])
        names[_MAX_NAMED:] = ["..."] if len(names) > _MAX_NAMED else []
        what = cause.what.replace("{}", f" ({', '.join(names)})" if names else "")
        remedy = cause.remedy.format(names[0] if len(names) == 1 else AUTO)
        more = f" and {self._counts[cause] - 1} more" if self._counts[cause] > 1 else ""
        return f"{what}, on line {self._first_lines[cause]}{more}: {remedy}"
