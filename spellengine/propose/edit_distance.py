"""Words within Damerau-Levenshtein distance two, through an index of deletions.

If two words are that close, deleting at most two letters from each makes them equal.
"""

from rapidfuzz import process
from rapidfuzz.distance import DamerauLevenshtein

from spellengine.model import Model
from spellengine.model.tables import Postings

MAX_DISTANCE = 2
# Only a word's start is indexed, which keeps the index small; matches are verified whole.
PREFIX_LENGTH = 7


def deletions(word: str, distance: int = MAX_DISTANCE) -> set[str]:
    found = {word[:PREFIX_LENGTH]}
    for _ in range(distance):
        found |= {part[:i] + part[i + 1 :] for part in found for i in range(len(part))}
    return found


class EditIndex:
    def __init__(self, model: Model) -> None:
        part = model.parts["index"]
        self._postings = Postings(part["deletion_offsets"], part["deletion_ids"])
        self._targets = model.vocabulary.targets

    def near(self, typed: str, distance: int = MAX_DISTANCE) -> list[tuple[int, int]]:
        """(word id, distance) pairs: nearest first and, among equals, commonest first."""
        ids = sorted(set(self._postings.get(deletions(typed, distance)).tolist()))
        words = [self._targets[word] for word in ids]
        found = process.extract(
            typed, words, scorer=DamerauLevenshtein.distance, score_cutoff=distance, limit=None
        )
        return [(ids[position], int(edits)) for _, edits, position in found if edits]
