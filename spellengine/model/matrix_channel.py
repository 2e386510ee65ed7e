"""The channel of Kernighan, Church and Gale (1990): four confusion matrices.

P(typed | intended) is the sum, over the ways to get from one to the other, of the product of
each way's edits. Each edit's probability depends on the letters that it touches.
"""

from math import inf, log

from rapidfuzz.distance import Postfix, Prefix

from spellengine.language.base import EDGE, Language
from spellengine.model.storage import Part

EDITS = ("deletion", "insertion", "substitution", "transposition")


class MatrixChannel:
    """deletion[x][y]: xy typed as x. insertion[x][y]: x typed as xy.
    substitution[x][y]: x typed as y. transposition[x][y]: xy typed as yx.
    """

    def __init__(self, part: Part, language: Language) -> None:
        self._encode = language.encode
        self._matrices: list[list[list[float]]] = part["matrices"].tolist()

    def log_probability(self, typed: str, intended: str) -> float:
        deletion, insertion, substitution, transposition = self._matrices
        meant, written = _differing_parts(self._encode(EDGE + intended), self._encode(EDGE + typed))
        # Paths that stray further from the diagonal hold needless edits, and weigh next to nothing.
        growth = len(written) - len(meant)
        behind, ahead = min(growth, 0) - 1, max(growth, 0) + 1

        # row[j]: the probability that meant[1..i] was typed as written[1..j].
        size, before = len(written), meant[0]
        columns = range(size)
        above = row = [1.0] + [0.0] * (size - 1)
        for j in columns[1 : ahead + 1]:
            row[j] = row[j - 1] * insertion[before][written[j]]
        for i in range(1, len(meant)):
            letter, two_above, above, row = meant[i], above, row, [0.0] * size
            added, dropped, struck = (
                insertion[letter],
                deletion[before][letter],
                substitution[letter],
            )
            total = row[0] = above[0] * dropped if i + behind <= 0 else 0.0
            for j in columns[i + behind if i + behind > 0 else 1 : i + ahead + 1]:
                key = written[j]
                total = total * added[key] + above[j] * dropped
                total += above[j - 1] if key == letter else above[j - 1] * struck[key]
                if key == before and letter == written[j - 1] and i > 1 and j > 1:
                    total += two_above[j - 2] * transposition[before][letter]
                row[j] = total
            before = letter
        return log(row[-1]) if row[-1] else -inf


def _differing_parts(meant: bytes, written: bytes) -> tuple[bytes, bytes]:
    """Trim what both share, but for one letter on each side and, before that, one of context."""
    shared_start = Prefix.similarity(meant, written)
    shared_end = Postfix.similarity(meant[shared_start:], written[shared_start:])
    start, end = max(shared_start - 2, 0), max(shared_end - 1, 0)
    return meant[start : len(meant) - end], written[start : len(written) - end]
