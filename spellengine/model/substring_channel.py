"""A channel of substring edits, after Brill and Moore (2000): ph → f, ant → ent.

The two spellings are aligned, and each run of differences is one slip, scored with the letter on
each side of it. There is a channel for each of two causes, because people who cannot spell a word
and people whose fingers miss a key make different slips.
"""

from itertools import zip_longest
from math import log

from rapidfuzz.distance import Levenshtein

from spellengine.language.base import EDGE
from spellengine.model.storage import Part, unpack_strings

CAUSES = ("spelling", "typing")
ANY = "*"
# A slip never seen with some neighbour is rarer there than elsewhere.
UNSEEN_CONTEXT = log(0.5)
# A run of differences never seen whole is scored letter by letter, and each letter after the
# first is likelier than it would be alone.
RUN_BONUS = 1.5
UNSEEN_LETTER = -10.0

Slip = tuple[str, str, str, str]
"""The letter before, the letters meant, the letters typed, the letter after."""
Estimate = tuple[list[tuple[int, float]], float]
"""A log probability, as a weighted sum of stored rows and a constant."""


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
        self._rows = dict(zip(keys, range(len(keys)), strict=True))
        self._logs = part["prices"]

    def log_probabilities(self, typed: str, intended: str) -> tuple[float, float]:
        """log P(typed | intended) for each of CAUSES."""
        spelling = typing = 0.0
        for slip in slips(typed, intended):
            rows, offset = self._estimate(*slip)
            spelling, typing = spelling + offset, typing + offset
            for row, weight in rows:
                spelling += weight * self._logs.item(row, 0)
                typing += weight * self._logs.item(row, 1)
        return spelling, typing

    def _estimate(self, before: str, meant: str, written: str, after: str) -> Estimate:
        """With both neighbours if that was seen, else the mean of the estimates with each one."""
        slip, find = f"{meant}>{written}", self._rows.get
        if (row := find(before + slip + after)) is not None:
            return [(row, 1.0)], 0.0
        sides = find(before + slip + ANY), find(ANY + slip + after)
        rows = [(row, 0.5) for row in sides if row is not None]
        if not (unseen := 1 - len(rows) / 2):
            return rows, 0.0
        if (row := find(ANY + slip + ANY)) is not None:
            return [*rows, (row, unseen)], unseen * UNSEEN_CONTEXT
        pairs = zip_longest(meant, written, fillvalue="")
        letters = [find(slip_key(ANY, one, other, ANY)) for one, other in pairs]
        offset = RUN_BONUS * (len(letters) - 1) + UNSEEN_LETTER * letters.count(None)
        rows += [(row, unseen) for row in letters if row is not None]
        return rows, unseen * (offset + UNSEEN_CONTEXT)
