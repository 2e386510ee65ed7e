"""Sum a replay up in bounded memory, as data for `--json` and as text made from that data."""

import textwrap
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from bot.preview.records import Record
from bot.preview.replay import Outcome
from spellengine import Edit, fold

Summary = dict[str, Any]

MAX_WRITERS = 200_000  # the most members that a group can have
MAX_CORRECTIONS = 20_000
EXAMPLE_MARGIN = 24
SHOWN_WORDS = 40
SHOWN_NAMES = 10
SHOWN_LANGUAGES = 5
WIDTH = 100

_SKIPS = {
    "service": "service",
    "no_text": "with no text",
    "not_typed": "forwards, commands and from bots",
}


class Tally:
    def __init__(self) -> None:
        self._messages = self._spoken = self._held_back = 0
        self._skipped: Counter[str] = Counter()
        self._languages: Counter[str] = Counter()
        self._writers: set[int] = set()
        self._period: tuple[date, date] | None = None
        self._corrections: Counter[tuple[str, str]] = Counter()
        self._examples: dict[tuple[str, str], str] = {}
        self._is_exact = True

    @property
    def checked(self) -> int:
        return self._messages - self._skipped.total()

    def add(self, record: Record, outcome: Outcome) -> None:
        self._messages += 1
        if outcome.skipped:
            self._skipped[outcome.skipped] += 1
            return
        day = record.date.date()
        first, last = self._period or (day, day)
        self._period = min(first, day), max(last, day)
        self._languages[outcome.language or "unknown"] += 1
        if len(self._writers) < MAX_WRITERS:
            self._writers.add(hash(record.sender.key))
        else:
            self._is_exact = False
        if outcome.spoke:
            self._spoken += 1
            self._count(outcome.fixes, record.text.plain)
        elif outcome.fixes:
            self._held_back += 1

    def summary(self, top: int) -> Summary:
        first, last = map(str, self._period) if self._period else (None, None)
        return {
            "first_day": first,
            "last_day": last,
            "messages": self._messages,
            "checked": self.checked,
            "skipped": {reason: self._skipped[reason] for reason in _SKIPS},
            "writers": len(self._writers),
            "languages": dict(self._languages.most_common()),
            "spoken": self._spoken,
            "spoken_per_thousand": round(1000 * self._spoken / max(self.checked, 1), 1),
            "held_back": self._held_back,
            "corrections": [
                {"typed": key[0], "fix": key[1], "count": count, "example": self._examples[key]}
                for key, count in self._corrections.most_common(top)
            ],
            "counts_are_exact": self._is_exact,
        }

    def _count(self, fixes: Iterable[Edit], text: str) -> None:
        for fix in fixes:
            key = fold(fix.typed), fold(fix.best.text)
            if key[0] == key[1]:  # only a capital is mended
                key = fix.typed, fix.best.text
            self._corrections[key] += 1
            self._examples.setdefault(key, _example(fix, text))
        if len(self._corrections) > MAX_CORRECTIONS:
            self._corrections = Counter(dict(self._corrections.most_common(MAX_CORRECTIONS // 2)))
            self._examples = {key: self._examples[key] for key in self._corrections}
            self._is_exact = False


def render(summary: Summary) -> str:
    """Of `Tally.summary`, with what `command` adds to it."""
    skipped = (f"{n:,} {_SKIPS[reason]}" for reason, n in summary["skipped"].items() if n)
    shares = (f"{code} {_share(n, summary['checked'])}" for code, n in summary["languages"].items())
    subject = " in ".join(filter(None, (summary["person"], summary["chat"]))) or "The export"
    facts = {
        "Messages": f"{summary['messages']:,}, of which {summary['checked']:,} were checked",
        "Skipped": "; ".join(skipped),
        "Taken for bots": _some(summary["bots"], SHOWN_NAMES),
        "Writers": f"{summary['writers']:,}",
        "Languages": _some(list(shares), SHOWN_LANGUAGES),
    }
    lines = [
        f"{subject}, {summary['first_day']} to {summary['last_day']}",
        *(f"{label}: {fact}" for label, fact in facts.items() if fact),
        "",
        f"The bot would have spoken {_times(summary['spoken'])}: "
        f"{summary['spoken_per_thousand']:g} per thousand checked messages.",
    ]
    if summary["held_back"]:
        lines.append(f"A cooldown would have kept it silent {_times(summary['held_back'])} more.")
    if off := summary["languages_off"]:
        lines.append(f"It stays silent in {', '.join(off)} unless chosen, as with --languages.")
    if summary["corrections"]:
        lines += ["", "Its commonest corrections:", *_table(summary["corrections"])]
    whose, words = "Their" if summary["person"] else "The group's", summary["words"]
    lines += ["", f"{whose} own words: {len(words):,}" if words else f"{whose} own words: none"]
    lines += (f"  {line}" for line in textwrap.wrap(_some(words, SHOWN_WORDS), WIDTH - 2))
    if not summary["counts_are_exact"]:
        lines += ["", "There were too many writers or corrections to count all: some may be low."]
    return "\n".join(map(printable, lines))


def printable(text: str) -> str:
    """Somebody's text must not move the cursor, or turn the rest of the line around."""
    return "".join(" " if _is_control(character) else character for character in text)


def _is_control(character: str) -> bool:
    is_direction = "\u202a" <= character <= "\u202e" or "\u2066" <= character <= "\u2069"
    return is_direction or unicodedata.category(character) in ("Cc", "Zl", "Zp")


def _example(fix: Edit, text: str) -> str:
    start, end = max(fix.start - EXAMPLE_MARGIN, 0), fix.end + EXAMPLE_MARGIN
    before, after = text[start : fix.start], text[fix.end : end]
    if start:
        before = "…" + before.split(" ", 1)[-1]
    if end < len(text):
        after = after.rsplit(" ", 1)[0] + "…"
    return " ".join(f"{before}{fix.typed}{after}".split())


def _table(corrections: Sequence[Summary]) -> list[str]:
    rows = [(f"{c['count']:,}", f"{c['typed']} → {c['fix']}", c["example"]) for c in corrections]
    counts, changes = (max(len(row[column]) for row in rows) for column in (0, 1))
    return [f"  {n:>{counts}}  {change:<{changes}}  “{example}”" for n, change, example in rows]


def _some(items: Sequence[str], shown: int) -> str:
    more = f" and {len(items) - shown:,} more" if len(items) > shown else ""
    return ", ".join(items[:shown]) + more


def _share(part: int, whole: int) -> str:
    return "<1%" if 100 * part < whole else f"{part / whole:.0%}"


def _times(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"
