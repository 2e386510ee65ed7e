"""Real misspellings, sorted with what caused them."""

from collections.abc import Iterator
from importlib.resources import files
from math import sqrt
from typing import NamedTuple
from zlib import crc32

from rapidfuzz.distance import OSA

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.language import BY_CODE, normal_form
from spellengine.model.vocabulary import ORDINARY, Vocabulary
from spellengine.training.corpus.found_typos import found_typos
from spellengine.training.corpus.sources import Sources, name_of
from spellengine.training.corpus.word_forms import has_dictionary
from spellengine.training.recipe import TypoSet

MAX_TYPO_ZIPF = 3.0
HELD_OUT_SHARE = 0.4


class Misspelling(NamedTuple):
    typed: str
    meant: str
    source: TypoSet
    weight: float

    @property
    def is_held_out(self) -> bool:
        """Shown to the reranker, and so kept from the channel that scores it then."""
        return crc32(self.typed.encode()) < HELD_OUT_SHARE * 2**32


def read_misspellings(sources: Sources, vocabulary: Vocabulary) -> list[Misspelling]:
    found, is_plain = [], sources.language.is_plain
    for typed, meant, name, count in _rows(sources):
        source = sources.typo_sets.get(name, TypoSet())
        if not (is_plain(typed) and is_plain(meant)):
            continue
        index = vocabulary.id_of(typed)
        is_word = vocabulary.strata[index] & ORDINARY or vocabulary.zipf(index) > MAX_TYPO_ZIPF
        if source.is_automatic and (is_word or meant not in vocabulary.target_ids):
            continue
        # Further off than this, the writer was after another word.
        if 0 < OSA.distance(typed, meant) <= max(2, len(meant) // 2):
            found.append(Misspelling(typed, meant, source, source.weight * sqrt(count)))
    return found


def _rows(sources: Sources) -> Iterator[tuple[str, str, str, int]]:
    for path in sources.pairs:
        for number, line in enumerate(read_lines(path), 1):
            if not line.strip():
                continue
            typed, meant, count, *_ = *normal_form(line).split("\t"), "1", ""
            if "\t" not in line or not count.strip().isdecimal():
                raise TrainingError(f"{path}:{number}: expected typed, intended and a count")
            yield typed.strip(), meant.strip(), name_of(path), max(int(count), 1)
    if has_dictionary(sources):
        yield from found_typos(sources)
    for typed, meanings in codespell_entries() if "codespell" in sources.packages else ():
        yield typed, meanings[0], "codespell", 1


def codespell_entries() -> Iterator[tuple[str, list[str]]]:
    is_plain = BY_CODE["en"].is_plain
    text = files("codespell_lib").joinpath("data", "dictionary.txt").read_text("utf-8")
    for line in text.lower().splitlines():
        typed, _, rest = line.partition("->")
        meanings = [meaning.strip() for meaning in rest.split(",")]
        meanings = [m for m in meanings if all(map(is_plain, m.split(" ")))]
        if is_plain(typed) and meanings:
            yield typed, meanings
