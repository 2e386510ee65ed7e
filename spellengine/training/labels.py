"""Lines whose errors are known: from labelled sets, and from our own stand-off labels."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from hashlib import blake2s
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.text.spelling import fold
from spellengine.training.sources import OWN_TEXT, Sources, own_data

UNDECIDED = "?"
MAX_LINE_LENGTH = 400
MAX_LINES_OF_A_TEXT = 50_000
_WORD = re.compile(r"\w+(?:['’]\w+)*")


class Label(NamedTuple):
    start: int
    end: int
    meant: str
    """What the span should be (itself, if it is right), or UNDECIDED for a matter of taste."""

    def overlaps(self, other: "Label") -> bool:
        return self.start < other.end and other.start < self.end


class Line(NamedTuple):
    text: str
    labels: list[Label]
    """In order. Whatever has no label is right."""

    def corrected(self) -> str:
        text = self.text
        for start, end, meant in reversed(self.labels):
            if meant not in (UNDECIDED, fold(text[start:end])):
                text = text[:start] + meant + text[end:]
        return text


class Original(NamedTuple):
    """A held-out line, as it was written."""

    line: Line
    is_edited: bool
    is_labelled: bool
    """It comes from a text that was searched for errors."""


def read_originals(sources: Sources) -> list[Original]:
    originals = [
        Original(line, False, True) for path in sources.sentences for line in read_sentences(path)
    ]
    for text in sources.texts:
        if text.role.teaches_reranker and text.role.held_out:
            is_edited = text.role.is_edited
            is_labelled = not is_edited and text.role != OWN_TEXT
            lines = islice(filter(text.holds_out, read_lines(text.path)), MAX_LINES_OF_A_TEXT)
            originals += [Original(labelled(line), is_edited, is_labelled) for line in lines]
    return [original for original in originals if len(original.line.text) <= MAX_LINE_LENGTH]


def line_digest(text: str) -> str:
    return blake2s(text.encode(errors="replace"), digest_size=5).hexdigest()


@cache
def _own_labels() -> dict[str, list[Label]]:
    labels = defaultdict(list)
    for row in own_data("labels.tsv"):
        digest, start, end, meant = row.split("\t")
        labels[digest].append(Label(int(start), int(end), meant))
    return dict(labels)


def labelled(text: str, given: list[Label] | None = None) -> Line:
    """`text` with the `given` labels, and ours where they do not overlap those."""
    return Line(text, merged(given or [], _own_labels().get(line_digest(text), [])))


def merged(first: list[Label], second: list[Label]) -> list[Label]:
    labels = list(first)
    for label in second:
        if not any(map(label.overlaps, labels)):
            labels.append(label)
    return sorted(labels)


def read_sentences(path: Path) -> Iterator[Line]:
    """A set of rows: typed, intended, and tolerated changes such as "tho>though|u>you"."""
    for number, row in enumerate(read_lines(path), 1):
        if not row.strip():
            continue
        if "\t" not in row:
            raise TrainingError(f"{path}:{number}: expected the typed and the intended text")
        typed, intended, *rest = row.split("\t")
        tolerated = {fold(pair.partition(">")[0]) for pair in "".join(rest).split("|")}
        open_questions = [
            Label(*word.span(), UNDECIDED)
            for word in _WORD.finditer(typed)
            if fold(word.group()) in tolerated
        ]
        yield labelled(typed, merged(_differences(typed, intended), open_questions))


def _differences(typed: str, intended: str) -> list[Label]:
    old = list(_WORD.finditer(typed))
    new = [fold(word) for word in _WORD.findall(intended)]
    matcher = difflib.SequenceMatcher(None, [fold(w.group()) for w in old], new, autojunk=False)
    labels = []
    for kind, i, j, k, m in matcher.get_opcodes():
        if kind == "replace" and j - i == m - k:
            labels += [
                Label(*word.span(), meant) for word, meant in zip(old[i:j], new[k:m], strict=True)
            ]
        elif kind == "replace":
            labels.append(Label(old[i].start(), old[j - 1].end(), " ".join(new[k:m])))
    return labels
