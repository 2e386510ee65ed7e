"""Read the corpora once, into arrays of ids of words as they were written."""

from array import array
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.model.files import Array, Part
from spellengine.model.vocabulary import BOUNDARY_ID, FIRST_WORD_ID
from spellengine.text.tokens import MARKERS, MAX_CHUNK_LENGTH, OPAQUE, read_chunk
from spellengine.training.labels import labelled
from spellengine.training.sources import Text
from spellengine.training.stages import progress
from spellengine.training.tables import pack_strings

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
    spellings = _Spellings()
    part = {}
    for number, text in enumerate(progress(texts, "reading")):
        kept, held_out = array("i", [LINE_END]), array("i", [LINE_END])
        for line in read_lines(text.path):
            ids = kept
            if text.holds_out(line):
                ids, line = held_out, labelled(line).corrected()
            for chunk in line.split():
                ids.extend(spellings[chunk])
            ids.append(LINE_END)
        part[f"kept{number}"], part[f"held_out{number}"] = np.array(kept), np.array(held_out)
    if len(spellings.words) == FIRST_WORD_ID:
        raise TrainingError("the text files hold no words")
    return {**part, "words": pack_strings(spellings.words)}


def streams(part: Part, texts: tuple[Text, ...], kind: str = "kept") -> Iterator[Stream]:
    for number, text in enumerate(texts):
        yield Stream(part[f"{kind}{number}"], text.role.weight, text.role.is_edited)


def sentences(ids: Array) -> Array:
    """The ids with one boundary, and no more, wherever a line or a sentence ends."""
    ids = np.maximum(ids, BOUNDARY_ID).astype(np.int64)
    repeated = np.concatenate(([False], (ids[1:] == BOUNDARY_ID) & (ids[:-1] == BOUNDARY_ID)))
    kept: Array = ids[~repeated]
    return kept
