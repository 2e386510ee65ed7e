"""A channel of substring edits, after Brill and Moore (2000): ph → f, ant → ent.

The two spellings are aligned, and each run of differences is one slip, priced with the letter on
each side of it. There are two habits, because people who cannot spell a word and people whose
fingers miss a key make different slips.
"""

from itertools import zip_longest
from math import log

import numpy as np
from rapidfuzz.distance import Levenshtein

from spellengine.language.base import EDGE
from spellengine.model.storage import Part, unpack_strings

HABITS = ("spelling", "typing")
ANY = "*"
_BOTH = 1 + 1j
# A slip never seen with some neighbour is rarer there than elsewhere.
UNSEEN_CONTEXT = log(0.5) * _BOTH
# A run of differences never seen whole is priced letter by letter, and each letter after the
# first is likelier than it would be alone.
RUN_BONUS = 1.5 * _BOTH
UNSEEN_LETTER = -10.0 * _BOTH

Slip = tuple[str, str, str, str]
"""The letter before, the letters meant, the letters typed, the letter after."""
Prices = tuple[float, float]


def slips(typed: str, intended: str) -> list[Slip]:
    """slips("fone", "phone") is [("^", "ph", "f", "o")]."""
    runs: list[list[int]] = []
    for kind, i, j in Levenshtein.editops(intended, typed).as_list():  # type: ignore[misc]
        m, n = i + (kind != "insert"), j + (kind != "delete")
        if runs:
            start, typed_start, end, _ = run = runs[-1]
            # An alignment may show "ie" → "ei" as a deletion and an insertion around a match.
            if end == i or (m - start == 2 and intended[start:m][::-1] == typed[typed_start:n]):
                run[2:] = m, n
                continue
        runs.append([i, j, m, n])
    edged = EDGE + intended + EDGE
    return [(edged[i], intended[i:m], typed[j:n], edged[m + 1]) for i, j, m, n in runs]


def slip_key(before: str, meant: str, written: str, after: str) -> str:
    return f"{before}{meant}>{written}{after}"


class SubstringChannel:
    def __init__(self, part: Part) -> None:
        keys = unpack_strings(part["slips"])
        # Both prices as one complex number, which adds and averages them at once.
        prices = np.ascontiguousarray(part["prices"], np.float32).view(np.complex64)
        self._stored: dict[str, complex] = dict(zip(keys, prices.ravel().tolist(), strict=True))

    def log_probabilities(self, typed: str, intended: str) -> Prices:
        """log P(typed | intended) for each of HABITS."""
        stored, total = self._stored.get, 0j
        for before, meant, written, after in slips(typed, intended):
            slip = f"{meant}>{written}"
            if (price := stored(before + slip + after)) is None:
                left, right = stored(before + slip + ANY), stored(ANY + slip + after)
                if left is None or right is None:
                    alone = stored(ANY + slip + ANY) or self._by_letters(meant, written)
                    left, right = left or alone + UNSEEN_CONTEXT, right or alone + UNSEEN_CONTEXT
                price = (left + right) / 2
            total += price
        return total.real, total.imag

    def _by_letters(self, meant: str, written: str) -> complex:
        length = max(len(meant), len(written))
        total = RUN_BONUS * (length - 1)
        for one, other in zip_longest(meant, written, fillvalue=""):
            total += self._stored.get(slip_key(ANY, one, other, ANY), UNSEEN_LETTER)
        return total
