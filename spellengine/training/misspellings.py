"""Real misspellings, sorted by the habit that made them."""

from collections.abc import Iterator
from math import sqrt
from typing import NamedTuple
from zlib import crc32

from rapidfuzz.distance import OSA

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.model.vocabulary import ORDINARY, Vocabulary
from spellengine.text.spelling import fold
from spellengine.training.lexicon import PLAIN_WORD
from spellengine.training.rules import codespell_entries
from spellengine.training.sources import Sources

# The habit of each set, and what one of its pairs weighs. Any other set is of spelling errors.
SETS = {
    "birkbeck": ("spelling", 1.0),
    "toefl": ("spelling", 3.0),
    "wikipedia": ("spelling", 3.0),
    "twitter": ("typing", 1.0),
    "codespell": ("typing", 0.4),
}
# Paired by a program, so many of its "typos" are slang or other words.
AUTOMATIC_SET = "twitter"
MAX_TYPO_ZIPF = 3.0
HELD_OUT_SHARE = 0.4


class Misspelling(NamedTuple):
    typed: str
    meant: str
    source: str
    habit: str
    weight: float

    @property
    def is_held_out(self) -> bool:
        """Shown to the reranker, and so kept from the channel that scores it then."""
        return crc32(self.typed.encode()) < HELD_OUT_SHARE * 2**32


def read_misspellings(sources: Sources, vocabulary: Vocabulary) -> list[Misspelling]:
    found = []
    for typed, meant, source, count in _rows(sources):
        if not (PLAIN_WORD.match(typed) and PLAIN_WORD.match(meant)):
            continue
        index = vocabulary.id_of(typed)
        is_word = vocabulary.strata[index] & ORDINARY or vocabulary.zipf(index) > MAX_TYPO_ZIPF
        if source == AUTOMATIC_SET and (is_word or meant not in vocabulary.target_ids):
            continue
        # Further off than this, the writer was after another word.
        if 0 < OSA.distance(typed, meant) <= max(2, len(meant) // 2):
            habit, weight = SETS.get(source, ("spelling", 1.0))
            found.append(Misspelling(typed, meant, source, habit, weight * sqrt(count)))
    return found


def _rows(sources: Sources) -> Iterator[tuple[str, str, str, int]]:
    for path in sources.pairs:
        for number, line in enumerate(read_lines(path), 1):
            if not line.strip():
                continue
            typed, meant, count, *_ = *fold(line).split("\t"), "1", ""
            if "\t" not in line or not count.strip().isdecimal():
                raise TrainingError(f"{path}:{number}: expected typed, intended and a count")
            yield typed.strip(), meant.strip(), path.name.split(".")[0], max(int(count), 1)
    for typed, meanings in codespell_entries():
        yield typed, meanings[0], "codespell", 1
