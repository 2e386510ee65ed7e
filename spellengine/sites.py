"""The two records that the stages hand on: the site of a possible error, and a candidate for it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from spellengine.passage import Passage


class Candidate(NamedTuple):
    """One reading of what was typed. It knows no context, so that it can be cached."""

    text: str
    ids: tuple[int, ...]
    origins: tuple[str, ...]
    channel: float
    """log P(typed | this), given that there is an error. Zero for the typed text itself."""
    spelling: float = 0.0
    """log P(this spelling | a word that the language model has no id for), if it is one."""


@dataclass(slots=True, eq=False)
class Site:
    """Tokens `first` to `last` of a passage, both included. Each stage fills in the next fields."""

    passage: Passage
    first: int
    last: int
    candidates: list[Candidate]
    """The first is the text as typed. The lists below run in the same order."""
    before: Sequence[int] = ()
    after: Sequence[int] = ()
    """The word ids nearest on each side, in the likeliest reading of the sentence."""
    scores: Sequence[float] = ()
    """The noisy channel's log odds against the text as typed."""
    log_odds: Sequence[float] = ()
    """The reranker's."""
    evidence: Sequence[Mapping[str, float]] = ()
    """For `explain`."""


def by_passage(sites: list[Site]) -> Iterator[list[Site]]:
    return (list(group) for _, group in groupby(sites, attrgetter("passage")))
