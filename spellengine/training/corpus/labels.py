"""Lines whose errors are known: from labelled sets, and from our own stand-off labels."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator
from hashlib import blake2s
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.language import normal_form
from spellengine.training.corpus.sources import OWN_TEXT, Sources, data_lines, name_of
from spellengine.training.recipe import TypoSet

UNDECIDED, AMBIGUOUS, UNJUDGED = _MARKS = "?", "*", "_"
MAX_LINE_LENGTH = 400
MAX_LINES_OF_A_TEXT = 50_000
_WORD = re.compile(r"\w+(?:['’]\w+)*")


class Label(NamedTuple):
    start: int
    end: int
    meant: str
    """What the span should be (itself, if it is right); UNDECIDED for a matter of taste or
    grammar; AMBIGUOUS for an error that may stand for several words; or UNJUDGED."""

    def overlaps(self, other: "Label") -> bool:
        return self.start < other.end and other.start < self.end


class Line(NamedTuple):
    text: str
    labels: list[Label]
    """In order. Whatever has no label is right."""

    def meant(self, start: int, end: int) -> str | None:
        """The fix of just this span, with spaces for hyphens, or "" if it is to be kept.

        None where nothing can be learned: an error of several fixes, or half a broken word.
        """
        for label in self.labels:
            if label.start < end and start < label.end:
                if label.meant in (AMBIGUOUS, UNJUDGED) or label.end - label.start > end - start:
                    return None
                if (label.start, label.end) == (start, end) and label.meant != UNDECIDED:
                    return label.meant.replace("-", " ")
        return ""

    def corrected(self) -> str:
        text = self.text
        for start, end, meant in reversed(self.labels):
            if meant not in (*_MARKS, normal_form(text[start:end])):
                text = text[:start] + meant + text[end:]
        return text


class Original(NamedTuple):
    """A held-out line, as it was written."""

    line: Line
    kind: str
    """Of sample: "chat", "edited" or "essay"."""
    is_labelled: bool
    """It comes from a text that was searched for errors."""


def read_originals(sources: Sources) -> list[Original]:
    own = OwnLabels(sources.labels)
    originals = []
    for path in sources.sentences:
        kind = "essay" if sources.typo_sets.get(name_of(path), TypoSet()).is_essays else "chat"
        originals += [Original(own.on(*line), kind, True) for line in read_sentences(path)]
    for text in sources.texts:
        if text.role.gives_examples and text.role.held_out:
            kind = "edited" if text.role.is_edited else "chat"
            is_labelled = kind == "chat" and text.role != OWN_TEXT
            lines = islice(filter(text.holds_out, read_lines(text.path)), MAX_LINES_OF_A_TEXT)
            originals += [Original(own.on(line), kind, is_labelled) for line in lines]
    return [original for original in originals if len(original.line.text) <= MAX_LINE_LENGTH]


def line_digest(text: str) -> str:
    return blake2s(text.encode(errors="replace"), digest_size=5).hexdigest()


class OwnLabels:
    """Rows of a line's digest, a span of it, and what the span should be."""

    def __init__(self, paths: tuple[Path, ...]) -> None:
        self._by_digest = defaultdict(list)
        for row in data_lines(paths):
            digest, start, end, meant = row.split("\t")
            self._by_digest[digest].append(Label(int(start), int(end), meant))

    def on(self, text: str, given: list[Label] | None = None) -> Line:
        """`text` with the `given` labels, and ours where they do not overlap those."""
        return Line(text, merged(given or [], self._by_digest.get(line_digest(text), [])))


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
        tolerated = {normal_form(pair.partition(">")[0]) for pair in "".join(rest).split("|")}
        open_questions = [
            Label(*word.span(), UNDECIDED)
            for word in _WORD.finditer(typed)
            if normal_form(word.group()) in tolerated
        ]
        yield Line(typed, merged(_differences(typed, intended), open_questions))


def _differences(typed: str, intended: str) -> list[Label]:
    old = list(_WORD.finditer(typed))
    new = [normal_form(word) for word in _WORD.findall(intended)]
    matcher = difflib.SequenceMatcher(
        None, [normal_form(w.group()) for w in old], new, autojunk=False
    )
    labels = []
    for kind, i, j, k, m in matcher.get_opcodes():
        if kind == "replace" and j - i == m - k:
            labels += [
                Label(*word.span(), meant) for word, meant in zip(old[i:j], new[k:m], strict=True)
            ]
        elif kind == "replace":
            labels.append(Label(old[i].start(), old[j - 1].end(), " ".join(new[k:m])))
    return labels
