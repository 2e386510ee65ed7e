"""N-SIM: the Jaccard similarity of two words' sets of character n-grams.

It reaches typos beyond edit distance two, such as "thruout" for "throughout".
"""

from functools import cache, lru_cache
from itertools import repeat
from operator import getitem

import numpy as np

from spellengine.language.base import EDGE
from spellengine.model.storage import Part
from spellengine.model.tables import Postings

# Bigrams find more, which short words need; trigrams are more precise, and cheaper to look up.
SIZES = (2, 3)
MIN_LENGTH_FOR_TRIGRAMS = 12
# A word must have this share of the typed n-grams before its similarity is worked out.
MIN_SHARED = {2: 0.42, 3: 0.25}
# Ids run by falling frequency. Similarity is docked this much for each unit of an id's logarithm.
RARITY_PENALTY = 0.03
_ONE = np.uint8(1)


@cache
def _cuts(length: int, n: int) -> list[slice]:
    return [slice(i, i + n) for i in range(length - n + 1)]


@lru_cache(maxsize=16)  # A typed word is compared with several candidates in a row.
def ngrams(word: str, n: int) -> frozenset[str]:
    return frozenset(map(getitem, repeat(word), _cuts(len(word), n)))


def edged_ngrams(word: str, n: int) -> frozenset[str]:
    """With marks for the word's edges, where typos are rarest."""
    return ngrams(EDGE + word + EDGE, n)


def nsim(one: str, other: str, n: int) -> float:
    """nsim("thruout", "throughout", 2) is 4/10."""
    ours, theirs = ngrams(one, n), ngrams(other, n)
    shared = len(ours & theirs)
    return shared / (len(ours) + len(theirs) - shared) if shared else 0.0


class NsimIndex:
    def __init__(self, part: Part) -> None:
        self._postings = Postings(part["ngram_offsets"], part["ngram_ids"])
        self._sizes = dict(zip(SIZES, part["ngram_counts"], strict=True))

    def similar(self, typed: str, limit: int) -> list[int]:
        """The ids of the most similar common words, best first."""
        n = SIZES[len(typed) >= MIN_LENGTH_FOR_TRIGRAMS]
        wanted = edged_ngrams(typed, n)
        # Counting in bytes keeps the counts in the processor's cache.
        counts = np.zeros(len(self._sizes[n]), np.uint8)
        np.add.at(counts, self._postings.get(wanted), _ONE)
        ids = (counts > int(MIN_SHARED[n] * len(wanted))).nonzero()[0]
        shared = counts.take(ids).astype(np.float64)
        similarity = shared / (len(wanted) - shared + self._sizes[n].take(ids))
        demerit = RARITY_PENALTY * np.log(ids + 1.0) - similarity
        found: list[int] = ids.take(demerit.argsort(kind="stable")[:limit]).tolist()
        return found
