"""What the usual search finds for each of the commonest unknown words, found in training.

Three in four unknown words of chat are names, slang and misspellings that the vocabulary lists.
"""

from collections.abc import Iterator

import numpy as np

from spellengine.model.ngrams import LOG_STEP
from spellengine.model.storage import Part, unpack_strings

# A stored channel score takes a byte, counted down from this.
MAX_CHANNEL = 5.0
# The sizes are added up ahead only for blocks of so many words, which saves most of the memory.
BLOCK = 32


class Shortlists:
    """Each word of the vocabulary has `sizes[id]` entries, and most have none.

    An entry is a target, a channel score and a line of `origin_names`. The first line is empty,
    and marks a word that the next entry continues; alone, such an entry is an empty shortlist.
    """

    def __init__(self, part: Part) -> None:
        self._sizes = part["sizes"].data
        self._columns = [part[name].data for name in ("ids", "channel", "origins")]
        self._origins = [tuple(line.split()) for line in unpack_strings(part["origin_names"])]
        totals = part["sizes"].reshape(-1, BLOCK).sum(axis=1, dtype=np.uint32)
        self._starts = (totals.cumsum(dtype=np.uint32) - totals).data

    def __contains__(self, index: int) -> bool:
        return self._sizes[index] > 0

    def of(self, index: int) -> Iterator[tuple[tuple[int, ...], tuple[str, ...], float]]:
        """The ids, the origins and the channel's score of each candidate, the best first."""
        start = self._starts[index // BLOCK] + sum(self._sizes[index - index % BLOCK : index])
        among = slice(start, start + self._sizes[index])
        ids: tuple[int, ...] = ()
        for word, cost, origins in zip(*[column[among] for column in self._columns], strict=True):
            ids += (word,)
            if origins:
                yield ids, self._origins[origins], MAX_CHANNEL - cost * LOG_STEP
                ids = ()
