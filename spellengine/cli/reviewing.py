"""A batch's edits: line by line for plain text, and paragraph by paragraph for a document."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from spellengine import Edit, apply_edits, fold
from spellengine.cli.engine import Engine
from spellengine.cli.inputs import Batch
from spellengine.cli.status import tell
from spellengine.files.errors import blaming
from spellengine.markup import FORMATS, PLAIN_TEXT, Paragraph, paragraphs

# The language of a file is judged on this many pieces, taken from all over it.
_SAMPLES = 16
_SAMPLE_LENGTH = 200
# In a file of another language, a shorter paragraph only happens to look like ours.
_MIN_WORDS_AGAINST_THE_FILE = 6
# The probabilities are true of chat. Documents are proofread and worded otherwise, and in manuals
# and comments most of the changes to a real word that fall short of this are wrong.
_LEAST_FOR_A_REAL_WORD = 0.95
_WORD = re.compile(r"[^\W_]+")


def edits_of(engine: Engine, batch: Batch) -> Iterator[tuple[int, Edit]]:
    """In order, each with the index of its line; its offsets count from the start of that line."""
    if batch.source.format == PLAIN_TEXT:
        reports = engine.corrector.review_many(batch.texts, **engine.options)
        found = ((index, edit) for index, report in enumerate(reports) for edit in report.edits)
        return (pair for pair in found if pair[0] not in batch.silenced)
    return (pair for pair in _in_document(engine, batch) if pair[0] not in batch.silenced)


def corrected(engine: Engine, batch: Batch) -> list[str]:
    if batch.source.format == PLAIN_TEXT and not batch.silenced:
        return list(engine.corrector.correct_many(batch.texts, **engine.options))
    edits = defaultdict(list)
    for index, edit in edits_of(engine, batch):
        edits[index].append(edit)
    return [apply_edits(text, edits.get(index, ())) for index, text in enumerate(batch.texts)]


def _in_document(engine: Engine, batch: Batch) -> Iterator[tuple[int, Edit]]:
    source = "\n".join(batch.texts)
    with blaming(batch.source.name):
        prose = paragraphs(source, batch.source.format)
    if not prose:
        return
    language = engine.corrector.review(_sample(prose)).language
    is_foreign = language is not None and language not in engine.languages
    if is_foreign:
        tell(f"{batch.source.name}: what is in its language ({language}) was not checked")
    options = engine.options.copy()
    options["hints"] = () if language is None else (language,)
    texts = [(paragraph.text, paragraph.masked) for paragraph in prose]
    reports = engine.corrector.review_many(texts, **options)
    names = set() if batch.source.format in FORMATS else _names_in_code(source, prose)
    starts = [0, *accumulate(len(text) + 1 for text in batch.texts)]
    for paragraph, report in zip(prose, reports, strict=True):
        if is_foreign and report.checked_words < _MIN_WORDS_AGAINST_THE_FILE:
            continue
        for edit in report.edits:
            # A comment may speak of the code's names; a known misspelling is mended all the same.
            if fold(edit.typed) in names and fold(edit.typed) in report.learnable:
                continue
            place = paragraph.place_of(edit.start, edit.end)
            # A replacement of several lines would run out of its comment or its cell.
            if place is not None and "\n" not in edit.best.text:
                index = bisect_right(starts, place) - 1
                start = place - starts[index]
                placed = replace(edit, start=start, end=start + edit.end - edit.start)
                yield index, placed if options["strictness"] == "eager" else _warily(placed)


def _warily(edit: Edit) -> Edit:
    is_doubtful = edit.kind == "confusion" and edit.best.probability < _LEAST_FOR_A_REAL_WORD
    return replace(edit, action="offer") if is_doubtful else edit


def _names_in_code(source: str, comments: Sequence[Paragraph]) -> set[str]:
    said = Counter(word for comment in comments for word in _WORD.findall(fold(comment.text)))
    return set(Counter(_WORD.findall(fold(source))) - said)


def _sample(prose: Sequence[Paragraph]) -> str:
    """On one line, so that short paragraphs lend each other their evidence."""
    text = " ".join(paragraph.text for paragraph in prose)
    if len(text) <= _SAMPLES * _SAMPLE_LENGTH:
        return text
    pieces = (
        text[start : start + _SAMPLE_LENGTH] for start in range(0, len(text), len(text) // _SAMPLES)
    )
    return " ".join(word for piece in pieces for word in piece.split()[1:-1])
