"""Words within Damerau-Levenshtein distance two, through an index of deletions.

If two words are that close, deleting at most two letters from each makes them equal. The
distance is the restricted one (optimal string alignment): no letter is edited twice.
"""

from rapidfuzz import process
from rapidfuzz.distance import OSA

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


def sorted_letters(word: str) -> str:
    """The key that a word shares with its anagrams; the mark tells it from a deletion."""
    return "=" + "".join(sorted(word))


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
            typed, words, scorer=OSA.distance, score_cutoff=distance, limit=None
        )
        return [(ids[position], int(edits)) for _, edits, position in found if edits]

    def anagrams(self, typed: str) -> list[int]:
        """Words with the same letters, however far they are scrambled."""
        key = sorted_letters(typed)
        ids = self._postings.get([key]).tolist()
        return [word for word in ids if sorted_letters(self._targets[word]) == key]
