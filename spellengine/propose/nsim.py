"""N-SIM: the Jaccard similarity of two words' sets of character n-grams.

It reaches typos beyond edit distance two, such as "thruout" for "throughout".
"""

import numpy as np

from spellengine.model import Model
from spellengine.model.letters import EDGE
from spellengine.model.tables import Postings

# Bigrams find more, which short words need; trigrams are more precise, and cheaper to look up.
SIZES = (2, 3)
MIN_LENGTH_FOR_TRIGRAMS = 7
MIN_SIMILARITY = 0.2


def ngrams(word: str, n: int) -> set[str]:
    return {word[i : i + n] for i in range(len(word) - n + 1)}


def edged_ngrams(word: str, n: int) -> set[str]:
    """With marks for the word's edges, where typos are rarest."""
    return ngrams(EDGE + word + EDGE, n)


def nsim(one: str, other: str, n: int) -> float:
    """nsim("thruout", "throughout", 2) is 4/10."""
    ours, theirs = ngrams(one, n), ngrams(other, n)
    shared = len(ours & theirs)
    return shared / (len(ours) + len(theirs) - shared) if shared else 0.0


class NsimIndex:
    def __init__(self, model: Model) -> None:
        part = model.parts["index"]
        self._postings = Postings(part["ngram_offsets"], part["ngram_ids"])
        self._sizes = dict(zip(SIZES, part["ngram_counts"], strict=True))

    def similar(self, typed: str, limit: int) -> list[int]:
        """The ids of the most similar words, best first."""
        n = SIZES[len(typed) >= MIN_LENGTH_FOR_TRIGRAMS]
        wanted = edged_ngrams(typed, n)
        ids, shared = np.unique(self._postings.get(wanted), return_counts=True)
        similarity = shared / (len(wanted) + self._sizes[n].take(ids).astype(np.int64) - shared)
        close = np.flatnonzero(similarity >= MIN_SIMILARITY)
        best = close[np.argsort(-similarity[close], kind="stable")[:limit]]
        found: list[int] = ids[best].tolist()
        return found
