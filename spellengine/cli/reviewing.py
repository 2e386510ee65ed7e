"""A batch's edits: line by line for plain text, and paragraph by paragraph for a document."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, repeat
from typing import NamedTuple

from spellengine import Edit, apply_edits, is_fit_for
from spellengine.cli.engine import Engine
from spellengine.cli.inputs import Batch
from spellengine.cli.notices import (
    FIX_IN_MARKUP,
    UNKNOWN_WORDS,
    Gap,
    gaps_in,
    in_language,
    left_out,
)
from spellengine.cli.usage import Usage
from spellengine.files.errors import blaming
from spellengine.markup import PLAIN_TEXT, Paragraph, read_prose

# The language of a file is judged on this many pieces, taken from all over it.
_SAMPLES = 16
_SAMPLE_LENGTH = 200
# In a file of another language, a shorter paragraph only happens to look like ours.
_MIN_WORDS_AGAINST_THE_FILE = 6


class Review(NamedTuple):
    edits: list[tuple[int, Edit]]
    """In order, each with the index of its line; its offsets count from the start of that line."""
    gaps: list[Gap]
    underlines: Sequence[tuple[int, int]] = ()
    """The lines of a title and of its underline."""


class Corrected(NamedTuple):
    texts: list[str]
    gaps: list[Gap]


def review(engine: Engine, batch: Batch) -> Review:
    found = (_of_lines if batch.source.format == PLAIN_TEXT else _of_document)(engine, batch)
    return found._replace(
        edits=[pair for pair in found.edits if pair[0] not in batch.silenced],
        gaps=[gap for gap in found.gaps if gap.at not in batch.silenced],
    )


def corrected(engine: Engine, batch: Batch) -> Corrected:
    found = review(engine, batch)
    edits = defaultdict(list)
    for index, edit in found.edits:
        edits[index].append(edit)
    texts = [apply_edits(text, edits.get(index, ())) for index, text in enumerate(batch.texts)]
    for title, index in found.underlines:
        if texts[title] != batch.texts[title]:
            texts[index] = _refitted(texts[index], batch.texts[title], texts[title])
    return Corrected(texts, found.gaps)


def filtered(engine: Engine, batch: Batch) -> Corrected:
    """As `corrected`, but faster for plain text, whose gaps it does not look for."""
    if batch.source.format != PLAIN_TEXT or batch.silenced:
        return corrected(engine, batch)
    return Corrected(list(engine.corrector.correct_many(batch.texts, **engine.options)), [])


def _refitted(underline: str, old_title: str, new_title: str) -> str:
    marks, old, new = underline.rstrip(), len(old_title.rstrip()), len(new_title.rstrip())
    length = new if len(marks) == old else max(len(marks), new)
    return marks[:length].ljust(length, marks[-1]) + underline[len(marks) :]


def _of_lines(engine: Engine, batch: Batch) -> Review:
    found = Review([], [])
    for index, report in enumerate(engine.corrector.review_many(batch.texts, **engine.options)):
        found.edits.extend((index, edit) for edit in report.edits)
        found.gaps.extend(gaps_in(engine, report, repeat(index)))
    return found


def _of_document(engine: Engine, batch: Batch) -> Review:
    source = "\n".join(batch.texts)
    with blaming(batch.source.name):
        prose = read_prose(source, batch.source.format)
    starts = [0, *accumulate(len(text) + 1 for text in batch.texts)]

    def line_of(place: int) -> int:
        return bisect_right(starts, place) - 1

    edits = []
    gaps = [
        Gap(line_of(place), left_out(what, routine)) for place, what, routine in prose.omissions
    ]
    for paragraph, finding in _findings(engine, source, prose.paragraphs):
        if isinstance(finding, Gap):
            gaps.append(finding._replace(at=line_of(paragraph.place_near(finding.at))))
            continue
        line = line_of(paragraph.place_near(finding.start))
        place = paragraph.place_of(finding.start, finding.end)
        fits = place is not None and set(prose.reserved).isdisjoint(finding.best.text)
        breaks_columns = paragraph.is_aligned and len(finding.best.text) != len(finding.typed)
        if finding.action == "fix" and (breaks_columns or not fits):
            gaps.append(Gap(line, FIX_IN_MARKUP, finding.typed))
        if place is not None and fits:
            start = place - starts[line]
            edit = replace(finding, start=start, end=start + finding.end - finding.start)
            edits.append((line, replace(edit, action="offer") if breaks_columns else edit))
    edits.sort(key=lambda pair: (pair[0], pair[1].start))
    underlines = [(line_of(title), line_of(line)) for title, line in prose.underlines]
    return Review(edits, gaps, underlines)


def _findings(
    engine: Engine, source: str, prose: Sequence[Paragraph]
) -> Iterator[tuple[Paragraph, Edit | Gap]]:
    """Both kinds count from the start of their paragraph."""
    if not prose:
        return
    language = engine.corrector.review(_sample(prose)).language
    options = engine.options.copy()
    strictness = options["strictness"]
    options["hints"] = () if language is None else (language,)
    items = [(paragraph.text, paragraph.masked) for paragraph in prose]
    reports = list(engine.corrector.review_many(items, **options))
    usage = Usage(engine.corrector, source, (paragraph.text for paragraph in prose), reports)
    for paragraph, report in zip(prose, reports, strict=True):
        is_short = report.checked_words < _MIN_WORDS_AGAINST_THE_FILE
        if is_short and language is not None and language not in engine.languages:
            yield paragraph, in_language(engine, 0, language)
            continue
        for gap in gaps_in(engine, report, (span.start for span in report.unchecked)):
            if gap.cause != UNKNOWN_WORDS or not usage.recurs(gap.name):
                yield paragraph, gap
        for found in report.edits:
            if edit := usage.weighed(found, report):
                is_stray = is_short and language not in (None, edit.language) and not edit.is_sure
                if is_stray or not is_fit_for("document", edit, strictness):
                    edit = replace(edit, action="offer")
                yield paragraph, found if strictness == "eager" else edit


def _sample(prose: Sequence[Paragraph]) -> str:
    """On one line, so that short paragraphs lend each other their evidence."""
    text = " ".join(paragraph.text for paragraph in prose)
    if len(text) <= _SAMPLES * _SAMPLE_LENGTH:
        return text
    pieces = (
        text[start : start + _SAMPLE_LENGTH] for start in range(0, len(text), len(text) // _SAMPLES)
    )
    return " ".join(word for piece in pieces for word in piece.split()[1:-1])
