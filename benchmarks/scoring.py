"""Score corrections against labels, edit by edit. quality/README.md defines the measures."""

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from functools import cache
from itertools import product
from typing import NamedTuple

Figures = dict[str, float]
"""rows, errors, and as percentages precision, recall, F0.5, F1, alarms and exact."""

WORD = re.compile(r"\w+(?:'\w+)*")
_SAME_LETTERS = str.maketrans("’‘´ё", "'''е")
# The words that one change may take and give: a split in up to six, or a join of up to three.
_SHAPES = sorted({(1, n) for n in range(7)} | {(n, 1) for n in range(4)}, reverse=True)
_COST_OF_A_WORD_GAINED = 0.1


class Row(NamedTuple):
    typed: str
    intended: str
    tolerated: str = ""
    """Changes that count neither for nor against, as in "tho>though|sooo>so"."""


class Change(NamedTuple):
    position: int
    """Of its first word among those typed."""
    old: str
    new: str


class Verdict(NamedTuple):
    right: frozenset[Change]
    wrong: frozenset[Change]
    missed: frozenset[Change]


def words(text: str) -> list[str]:
    """Case and punctuation are not compared."""
    return WORD.findall(text.lower().translate(_SAME_LETTERS))


@cache
def changes(typed: str, corrected: str) -> frozenset[Change]:
    if typed == corrected:
        return frozenset()
    old, new = words(typed), words(corrected)
    runs = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return frozenset(
        change._replace(position=start + change.position)
        for tag, start, end, new_start, new_end in runs
        if tag != "equal"
        for change in _aligned(old[start:end], new[new_start:new_end])
    )


def _aligned(old: list[str], new: list[str]) -> list[Change]:
    """The cheapest way to cut a run of changed words into changes that each earn their credit."""
    cheapest = {(0, 0): (0.0, 0, 0)}

    def arriving(i: int, j: int, taken: int, given: int) -> tuple[float, int, int]:
        before, after = "".join(old[i - taken : i]), "".join(new[j - given : j])
        unlike = (1 - SequenceMatcher(None, before, after).ratio()) * len(before + after)
        so_far = cheapest[i - taken, j - given][0]
        return so_far + unlike + _COST_OF_A_WORD_GAINED * abs(taken - given), taken, given

    for i, j in product(range(len(old) + 1), range(len(new) + 1)):
        if ways := [arriving(i, j, a, b) for a, b in _SHAPES if a <= i and b <= j]:
            cheapest[i, j] = min(ways, key=lambda way: way[0])
    found, i, j = [], len(old), len(new)
    while i or j:
        _, taken, given = cheapest[i, j]
        i, j = i - taken, j - given
        found.append(Change(i, " ".join(old[i : i + taken]), " ".join(new[j : j + given])))
    return [change for change in found if change.old != change.new]


def judge(row: Row, output: str) -> Verdict:
    wanted, made = changes(row.typed, row.intended), changes(row.typed, output)
    pairs = (pair.split(">") for pair in row.tolerated.split("|"))
    tolerated = [[" ".join(words(side)) for side in pair] for pair in pairs]
    wrong = frozenset(c for c in made - wanted if [c.old, c.new] not in tolerated)
    return Verdict(made & wanted, wrong, wanted - made)


def score(rows: Sequence[Row], outputs: Iterable[str]) -> Figures:
    verdicts = [judge(row, output) for row, output in zip(rows, outputs, strict=True)]
    right, wrong, missed = (sum(map(len, column)) for column in zip(*verdicts, strict=True))
    clean = [verdict for verdict in verdicts if not verdict.right and not verdict.missed]
    return {
        "rows": len(rows),
        "errors": right + missed,
        "precision": _percent(right, right + wrong),
        "recall": _percent(right, right + missed),
        "F0.5": _percent(5 * right, 5 * right + 4 * wrong + missed),
        "F1": _percent(2 * right, 2 * right + wrong + missed),
        "alarms": _percent(sum(bool(verdict.wrong) for verdict in clean), len(clean)),
        "exact": _percent(sum(not (v.wrong or v.missed) for v in verdicts), len(rows)),
    }


def found_within(suggestions: Iterable[Sequence[str]], rows: Sequence[Row], n: int) -> float:
    """The percentage of isolated misspellings whose word is among the first `n` suggestions."""
    pairs = zip(rows, suggestions, strict=True)
    return _percent(
        sum(words(r.intended) in map(words, found[:n]) for r, found in pairs), len(rows)
    )


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
