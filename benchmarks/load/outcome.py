"""What a run with faults came to, and whether it passes."""

import bisect
import itertools
from collections import Counter, defaultdict
from dataclasses import dataclass, field

import numpy as np

from benchmarks.load.traffic import Kind, Sent, Write
from bot.delivery.send_log import REPLIES_AT_ONCE

PERIODS = 5
# The bot is behind for a slice of time if most of its private messages wait longer than this.
SLICE_SECONDS, PROMPT_SECONDS = 0.5, 0.25
# The fake may take a killed process's last call this much later.
LAST_CALL_SECONDS = 0.5


@dataclass
class Outcome:
    ledger: list[Sent] = field(default_factory=list)
    stored: set[Write] = field(default_factory=set)
    memory: list[tuple[float, float]] = field(default_factory=list)
    kills: list[float] = field(default_factory=list)
    faults: int = 0
    duplicates: int = 0
    recalled: int = 0
    unanswered: int = 0
    unacknowledged: int = 0
    clean_exit: bool = False

    @property
    def passed(self) -> bool:
        asked_for = self._writes("word", "replacement", "connection")
        # A run in which the bot did none of some kind of work would prove nothing about it.
        proves_much = (
            len({sent.write.kind for sent in asked_for if sent.write and sent.confirmed}) == 3
            and any(sent.write in self.stored for sent in self._writes("group word"))
            and any(sent.edits for sent in self.ledger)
        )
        harm = self._lost(asked_for) + self._edited_twice() + self.unanswered + self.unacknowledged
        few_doubled = self._doubled().total() <= REPLIES_AT_ONCE * len(self.kills)
        return proves_much and not harm and few_doubled and self.clean_exit

    def keep_only(self, kind: Kind) -> None:
        """For a release that makes no other kind of write."""
        for sent in self.ledger:
            if sent.write and sent.write.kind != kind:
                sent.write = None

    def totals(self) -> dict[str, object]:
        asked_for = self._writes("word", "replacement", "connection")
        confirmed = [sent for sent in asked_for if sent.confirmed]
        kinds = Counter(sent.write.kind for sent in confirmed if sent.write)
        taught, doubled = self._writes("group word"), self._doubled()
        due = [sent for sent in self.ledger if sent.is_due_a_fix]
        lives = itertools.pairwise([*self.kills, np.inf])
        behind = [self._seconds_behind(*life) for life in lives] or [0]
        return {
            "updates": len(self.ledger),
            "kill -9": len(self.kills),
            "429s and 5xx": self.faults,
            "duplicate updates": self.duplicates,
            "words confirmed": kinds["word"],
            "replacements confirmed": kinds["replacement"],
            "connections confirmed": kinds["connection"],
            "**confirmed writes lost**": self._lost(confirmed),
            "those writes lost, confirmed or not": self._lost(asked_for),
            "group words learned / due": f"{len(taught) - self._lost(taught)} / {len(taught)}",
            "messages fixed in place / due": f"{sum(sent.edits > 0 for sent in due)} / {len(due)}",
            "**messages edited twice**": self._edited_twice(),
            "**private messages unanswered**": self.unanswered,
            "private messages recalled": self.recalled,
            "doubled replies": doubled.total(),
            "**most doubled by one kill**": max(doubled.values(), default=0),
            "reactions set again": sum(max(sent.reactions - 1, 0) for sent in self.ledger),
            "seconds behind after a kill: median / worst": (
                f"{np.median(behind):.1f} / {max(behind):.1f}"
            ),
            "latency in ms: median / 99th percentile": _figures(*_latencies(self.ledger)),
            "updates never acknowledged": self.unacknowledged,
            "clean exit on SIGTERM": "yes" if self.clean_exit else "no",
        }

    def timeline(self) -> dict[str, object]:
        """By period: the median and 99th percentile of latency in ms, and the peak MB."""
        rows: dict[str, object] = {}
        size = -(-len(self.ledger) // PERIODS)
        for number, first in enumerate(range(0, len(self.ledger), size), 1):
            period = self.ledger[first : first + size]
            since, until = period[0].at, period[-1].at
            peak = max((mb for at, mb in self.memory if since <= at <= until), default=np.nan)
            rows[f"{number} of {PERIODS}"] = _figures(*_latencies(period), peak)
        return rows

    def _writes(self, *kinds: Kind) -> list[Sent]:
        return [sent for sent in self.ledger if sent.write and sent.write.kind in kinds]

    def _lost(self, among: list[Sent]) -> int:
        return sum(sent.write not in self.stored for sent in among)

    def _edited_twice(self) -> int:
        return sum(sent.edits > 1 for sent in self.ledger)

    def _doubled(self) -> Counter[int]:
        """By the kill that followed the reply which was then repeated."""
        return Counter(
            bisect.bisect(self.kills, answer.at - LAST_CALL_SECONDS)
            for sent in self.ledger
            for answer in sent.replies[:-1]
        )

    def _seconds_behind(self, kill: float, next_kill: float) -> float:
        """The time between the two in which most private messages were answered late, or never."""
        late = defaultdict(list)
        for sent in self.ledger:
            if sent.is_private and kill < sent.at <= next_kill:
                is_late = not sent.answers or sent.latency > PROMPT_SECONDS
                late[(sent.at - kill) // SLICE_SECONDS].append(is_late)
        return SLICE_SECONDS * sum(2 * sum(each) > len(each) for each in late.values())


def _latencies(among: list[Sent]) -> list[float]:
    """The median and the 99th percentile, in ms."""
    latencies = [1000 * sent.latency for sent in among if sent.answers] or [np.nan]
    return list(np.percentile(latencies, (50, 99)))


def _figures(*figures: float) -> str:
    return " / ".join(f"{figure:,.0f}" for figure in figures)
