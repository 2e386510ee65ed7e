"""The labelled sets in ../shared/data/dev, scored by ../shared/score.py itself."""

import importlib.util
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from types import ModuleType

SHARED = Path(__file__).resolve().parents[2] / "shared"
SENTENCE_SETS = ("comments", "posts", "web", "learners", "bea", "children", "reuters")

Row = list[str]
"""Typed, intended and, optionally, the tolerated changes."""
Figures = dict[str, float]
"""rows, errors, and as percentages precision, recall, F0.5, alarms and exact."""


def shared_file(name: str) -> Path:
    path = SHARED / name
    if not path.is_file():
        sys.exit(f"{path} is missing: the benchmarks need the shared data beside the project")
    return path


@cache
def scorer() -> ModuleType:
    spec = importlib.util.spec_from_file_location("score", shared_file("score.py"))
    assert spec is not None and spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def load_set(name: str, limit: int | None = None) -> list[Row]:
    text = shared_file(f"data/dev/{name}.tsv").read_text("utf-8")
    return [line.split("\t") for line in text.rstrip("\n").split("\n")][:limit]


def score(rows: Sequence[Row], outputs: Iterable[str]) -> Figures:
    figures: Figures = scorer().score(rows, list(outputs))
    return figures


def evaluate(correct: Callable[[str], str], rows: Sequence[Row]) -> Figures:
    return score(rows, (correct(row[0]) for row in rows))


def found_within(suggest: Callable[[str], Sequence[str]], rows: Sequence[Row], n: int) -> float:
    """The percentage of isolated misspellings whose word is among the first `n` suggestions."""
    words = scorer().words
    hits = sum(words(intended) in map(words, suggest(typed)[:n]) for typed, intended, *_ in rows)
    return 100 * hits / len(rows)
