"""Read the corpora once, into arrays of ids of words as they were written."""

from array import array
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.model.storage import Array, Part, pack_strings
from spellengine.model.vocabulary import BOUNDARY_ID, FIRST_WORD_ID
from spellengine.passage import MARKERS, OPAQUE
from spellengine.text.chunks import MAX_CHUNK_LENGTH, read_chunk
from spellengine.training.corpus.labels import OwnLabels
from spellengine.training.corpus.sources import Text
from spellengine.training.stages import progress

# Stands for the end of a line until the corpus is mapped to the vocabulary.
LINE_END = -1


class Stream(NamedTuple):
    """The tokens of one corpus, or of its held-out lines."""

    ids: Array
    weight: float
    is_edited: bool


class _Spellings(dict[str, tuple[int, ...]]):
    """Each chunk's ids. A word has two: an even one for lower case, the next for a capital."""

    def __init__(self) -> None:
        self.words = {marker: index for index, marker in enumerate(MARKERS)}

    def __missing__(self, chunk: str) -> tuple[int, ...]:
        if len(chunk) > MAX_CHUNK_LENGTH:
            return (2 * self.words[OPAQUE],)
        self[chunk] = ids = tuple(
            2 * self.words.setdefault(token.word, len(self.words)) + chunk[token.start].isupper()
            for token in read_chunk(chunk)
        )
        return ids


def read_corpus(texts: tuple[Text, ...]) -> Part:
    """The lines that are not held out; and of a community's own text, all the lines too."""
    spellings = _Spellings()
    part = {}
    for number, text in enumerate(progress(texts, "reading")):
        kept = (line for line in read_lines(text.path) if not text.holds_out(line))
        part[f"text{number}"] = _ids(kept, spellings)
        if text.is_own:
            part[f"own{number}"] = _ids(read_lines(text.path), spellings)
    if len(spellings.words) == FIRST_WORD_ID:
        raise TrainingError("the text files hold no words")
    return {**part, "words": pack_strings(spellings.words)}


def read_held_out(texts: tuple[Text, ...], labels: tuple[Path, ...]) -> Part:
    """The other lines, with their labelled errors mended."""
    spellings, own_labels = _Spellings(), OwnLabels(labels)
    part = {}
    for number, text in enumerate(texts):
        lines = filter(text.holds_out, read_lines(text.path)) if text.role.held_out else ()
        part[f"text{number}"] = _ids((own_labels.on(line).corrected() for line in lines), spellings)
    return {**part, "words": pack_strings(spellings.words)}


def _ids(lines: Iterable[str], spellings: _Spellings) -> Array:
    ids = array("i", [LINE_END])
    for line in lines:
        for chunk in line.split():
            ids.extend(spellings[chunk])
        ids.append(LINE_END)
    return np.array(ids)


def streams(part: Part, texts: tuple[Text, ...]) -> Iterator[Stream]:
    for number, text in enumerate(texts):
        yield Stream(part[f"text{number}"], text.role.weight, text.role.is_edited)


def sentences(ids: Array) -> Array:
    """The ids with one boundary, and no more, wherever a line or a sentence ends."""
    ids = np.maximum(ids, BOUNDARY_ID).astype(np.int64)
    repeated = np.concatenate(([False], (ids[1:] == BOUNDARY_ID) & (ids[:-1] == BOUNDARY_ID)))
    kept: Array = ids[~repeated]
    return kept
