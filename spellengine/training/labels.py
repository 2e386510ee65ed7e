"""Lines whose errors are known: from labelled sets, and from our own stand-off labels."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from hashlib import blake2s
from pathlib import Path
from typing import NamedTuple

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.text.spelling import fold
from spellengine.training.sources import own_data

UNDECIDED = "?"
_WORD = re.compile(r"\w+(?:['’]\w+)*")


class Label(NamedTuple):
    start: int
    end: int
    meant: str
    """What the span should be (itself, if it is right), or UNDECIDED if that is a matter of taste."""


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
        if all(label.end <= other.start or label.start >= other.end for other in labels):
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
