"""How large each part of a model may be."""

from dataclasses import dataclass
from typing import Literal

Smoothing = Literal["kneser-ney", "good-turing"]


@dataclass(frozen=True)
class Recipe:
    """The defaults keep a model under 80 MB, and a run within 45 minutes on two cores."""

    smoothing: Smoothing = "kneser-ney"
    frequent_words: int = 220_000
    """How far down wordfreq's list the vocabulary reaches."""
    targets: int = 65_535
    """Their ids then fit in two bytes."""
    bigrams: int = 2_350_000
    trigrams: int = 2_550_000
    context_pairs: int = 700_000
    windows: int = 24_000_000
    """How many places in the corpus the window model learns from."""
    lines: int = 250_000
    """The most lines that the reranker learns from."""
    lookups: int = 9_000
    """Isolated misspellings shown to the reranker."""
    epochs: int = 6
    seed: int = 2026
