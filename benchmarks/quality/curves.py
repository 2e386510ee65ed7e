"""What the engine's probabilities are worth: a threshold swept over them, and their calibration."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from benchmarks.scoring import Figures, Row, judge, score
from spellengine import Corrector, Edit, apply_edits

THRESHOLDS = (0.02, *(step / 20 for step in range(1, 20)), 0.97, 0.98, 0.99)
# Finer towards the top, where the fixes are.
BIN_EDGES = (0.05, 0.2, 0.4, 0.6, 0.78, 0.85, 0.95, 1.0)


class Bin(NamedTuple):
    low: float
    high: float
    fixes: int
    rated: float
    right: float


def possible_fixes(corrector: Corrector, rows: Sequence[Row]) -> list[list[Edit]]:
    """For each row, every site as a fix, whatever the engine decided to do with it."""
    return [likeliest_apart(e.edit for e in corrector.explain(row.typed)) for row in rows]


def likeliest_apart(edits: Iterable[Edit]) -> list[Edit]:
    chosen: list[Edit] = []
    for edit in sorted((e for e in edits if e.candidates), key=lambda e: -e.best.probability):
        if all(edit.end <= other.start or other.end <= edit.start for other in chosen):
            chosen.append(replace(edit, action="fix"))
    return chosen


def sweep(rows: Sequence[Row], fixes: Sequence[list[Edit]]) -> list[Figures]:
    """The figures that each threshold on the probability would give."""
    curve = []
    for threshold in THRESHOLDS:
        outputs = (
            apply_edits(row.typed, (edit for edit in edits if edit.best.probability >= threshold))
            for row, edits in zip(rows, fixes, strict=True)
        )
        curve.append(score(rows, outputs))
    return [figures for figures in curve if figures["recall"]]


def verdicts(rows: Sequence[Row], fixes: Sequence[list[Edit]]) -> Iterator[tuple[float, bool]]:
    """Each fix's probability, and whether it is right. Tolerated changes count for nothing."""
    for row, edits in zip(rows, fixes, strict=True):
        for edit in edits:
            verdict = judge(row, apply_edits(row.typed, [edit]))
            if verdict.right or verdict.wrong:
                yield edit.best.probability, not verdict.wrong


def calibration(judged: Iterable[tuple[float, bool]]) -> list[Bin]:
    pairs = list(judged)
    bins = []
    for low, high in pairwise(BIN_EDGES):
        if inside := [pair for pair in pairs if low < pair[0] <= high]:
            ratings, outcomes = zip(*inside, strict=True)
            bins.append(Bin(low, high, len(inside), fmean(ratings), fmean(outcomes)))
    return bins
