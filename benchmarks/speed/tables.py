"""The speed tables. Each is given our bench, another version's if there is one, and the flags."""

import os
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from statistics import median

from benchmarks.dev_sets import CHAT, load_set, sets_of, typed
from benchmarks.rivals import RIVALS, installed
from benchmarks.speed import texts
from benchmarks.speed.bench import Bench, Run
from spellengine import Corrector

OURS, EARLIER, IN_BULK = "spellengine", "the other version", ", `correct_many`"
LONGEST_MESSAGE = 4096
DICTIONARY_WORDS = 10_000
GROWTH = 10
JOBS = 2


def beside_others(ours: Bench, earlier: Bench | None, arguments: Namespace) -> None:
    comments = _messages(arguments, "comments")
    probes: dict[str, Callable[[], Run]] = {}
    for name, bench in ((OURS, ours), (EARLIER, earlier)):
        if bench:
            probes[name] = partial(bench.engine, comments)
            probes[name + IN_BULK] = partial(bench.engine, comments, bulk=True)
    for rival in [] if arguments.no_rivals else installed(RIVALS):
        probes[rival] = partial(ours.rival, rival, comments)
    results = _in_turns(probes, arguments.rounds)
    if results[OURS][0].checksum != results[OURS + IN_BULK][0].checksum:
        sys.exit("correct_many and single calls gave different texts")
    arguments.page.table(
        "Beside other checkers",
        ["checker", "messages/s", "p99, ms", "start, s", "peak memory, MB"],
        (
            [
                name,
                f"{_rate(runs):,.0f}",
                "" if name.endswith(IN_BULK) else _latency(runs, 99),
                f"{median(run.start_seconds for run in runs):.2f}",
                round(median(run.peak for run in runs)),
            ]
            for name, runs in results.items()
        ),
    )


def engine_alone(ours: Bench, _: Bench | None, arguments: Namespace) -> None:
    words = texts.user_dictionary(arguments.data, DICTIONARY_WORDS)
    rows = []
    for name in ("comments", "bea"):
        probe = partial(ours.engine, _messages(arguments, name))
        probes = {name: probe, "own words": partial(probe, words)}
        alone, with_words = _in_turns(probes, arguments.rounds).values()
        unshared = round(median(run.unshared for run in alone))
        rows.append(
            [name, _latency(alone, 50), unshared, f"{_rate(alone) / _rate(with_words):.2f}"]
        )
    slowdown = f"time with {DICTIONARY_WORDS:,} own words ÷ without"
    arguments.page.table("The engine alone", ["set", "median, ms", "unshared, MB", slowdown], rows)


def languages(ours: Bench, _: Bench | None, arguments: Namespace) -> None:
    rows = []
    for language in Corrector.load(ours.model).languages:
        if language == "en":
            messages = _messages(arguments, CHAT)
        else:
            sets = sets_of(arguments.data, language, arguments.limit).values()
            messages = [row.typed for set_rows in sets for row in set_rows]
        probes = {c: partial(ours.engine, messages, language=c) for c in (language, "auto")}
        told, finding = _in_turns(probes, arguments.rounds).values()
        peak = round(median(run.peak for run in finding))
        rows.append([language, f"{_rate(told):,.0f}", f"{_rate(told) / _rate(finding):.2f}", peak])
    header = ["language", "messages/s", "time with auto ÷ told", "peak memory with auto, MB"]
    arguments.page.table("Each language", header, rows)


def worst_messages(ours: Bench, earlier: Bench | None, arguments: Namespace) -> None:
    def milliseconds(bench: Bench, kind: str, length: int, seeds: int) -> list[float]:
        """A process for each message, so that none profits from the one before."""
        messages = (texts.hard_message(arguments.data, kind, length, n) for n in range(seeds))
        return [1000 * bench.engine([message]).seconds[0] for message in messages]

    rows = []
    for kind in texts.HARD_KINDS:
        short = milliseconds(ours, kind, LONGEST_MESSAGE, arguments.rounds)
        [long] = milliseconds(ours, kind, GROWTH * LONGEST_MESSAGE, 1)
        rows.append([kind, max(short), long / short[0]])
        if earlier:
            before = milliseconds(earlier, kind, LONGEST_MESSAGE, arguments.rounds)
            rows.append([f"{kind}, {EARLIER}", max(before), ""])
    header = ["kind", "slowest, ms", f"ratio at {GROWTH} times the length"]
    arguments.page.table("Hard messages", header, rows)


def large_files(ours: Bench, earlier: Bench | None, arguments: Namespace) -> None:
    size, whole = round(arguments.megabytes * 1e6), texts.conversation(arguments.data)
    chat = whole[:size]
    kinds = [("lines of chat", ours, chat, 1)]
    if earlier:
        kinds.append((f"lines of chat, {EARLIER}", earlier, chat, 1))
    if len(os.sched_getaffinity(0)) >= JOBS:
        kinds.append((f"lines of chat, `--jobs {JOBS}` on {JOBS} cores", ours, chat, JOBS))
    kinds.append(("one line of chat", ours, chat.replace("\n", " "), 1))
    kinds.append(("one line without spaces", ours, re.sub("[^A-Za-z]", "", whole)[:size], 1))
    rows = []
    for kind, bench, text, jobs in kinds:
        small, large = bench.file(text[: size // GROWTH], jobs), bench.file(text, jobs)
        [before], [after] = small.seconds, large.seconds
        # Workers have ended by the time that a probe can read their memory.
        rows.append([kind, before, after, after / before, round(large.peak) if jobs == 1 else ""])
    one, ten = f"{size / GROWTH / 1e6:g} MB", f"{size / 1e6:g} MB"
    header = ["input", f"{one}, s", f"{ten}, s", "ratio", "peak memory, MB"]
    arguments.page.table("Large files", header, rows)


def _messages(arguments: Namespace, name: str) -> list[str]:
    return typed(load_set(arguments.data, name, arguments.limit))


def _in_turns(probes: Mapping[str, Callable[[], Run]], rounds: int) -> dict[str, list[Run]]:
    """Turn by turn, so that a slow minute of the machine does not fall on one probe alone."""
    results: dict[str, list[Run]] = {name: [] for name in probes}
    for number in range(1, rounds + 1):
        for name, probe in probes.items():
            print(f"round {number}: {name}", file=sys.stderr)
            results[name].append(probe())
    return results


def _rate(runs: Sequence[Run]) -> float:
    return median(run.rate for run in runs)


def _latency(runs: Sequence[Run], percentile: int) -> str:
    return f"{median(run.latency_ms(percentile) for run in runs):.2f}"
