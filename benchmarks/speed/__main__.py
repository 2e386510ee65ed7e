"""Print the speed tables as Markdown. Run it on a quiet machine."""

import argparse
import os
import platform
import re
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from operator import truediv
from pathlib import Path
from statistics import median

from benchmarks.dev_sets import load_set
from benchmarks.markdown import print_table
from benchmarks.rivals import RIVALS, installed
from benchmarks.speed import texts
from benchmarks.speed.bench import Bench, Run
from benchmarks.speed.probe import OURS

PARTS = ("rivals", "engine", "worst", "growth")
LONGEST_MESSAGE = 4096
DICTIONARY_WORDS = 10_000
MESSAGES_OF_A_KIND = 5
GROWTH = 10
JOBS = 2


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    add = parser.add_argument
    add("--only", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    add("--rounds", type=int, default=3, metavar="N", help="default: %(default)s")
    add("--limit", type=int, metavar="N", help="only the first N messages of each set")
    add("--megabytes", type=float, default=10, help="of the large files (default: %(default)s)")
    add("--model", type=lambda path: Path(path).resolve(), metavar="DIR")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        parser.error("only Linux can pin a process to a core and report its memory as this needs")

    print(f"{_processor()}, Python {platform.python_version()}, {arguments.rounds} rounds\n")
    comments, bea = ([row[0] for row in load_set(n, arguments.limit)] for n in ("comments", "bea"))
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.model)
        if "rivals" in arguments.only:
            beside_rivals(bench, comments, bea, arguments.rounds)
        if "engine" in arguments.only:
            engine_alone(bench, comments, bea, arguments.rounds)
        if "worst" in arguments.only:
            worst_messages(bench)
        if "growth" in arguments.only:
            large_files(bench, round(arguments.megabytes * 1e6))


def beside_rivals(bench: Bench, comments: Sequence[str], bea: Sequence[str], rounds: int) -> None:
    checkers = [OURS, *installed(RIVALS)]
    on_comments, on_bea = defaultdict(list), defaultdict(list)
    # Turn by turn, so that a slow minute of the machine does not fall on one checker alone.
    for number in range(1, rounds + 1):
        for checker in checkers:
            print(f"round {number}: {checker}", file=sys.stderr)
            on_comments[checker].append(bench.messages(checker, comments))
            on_bea[checker].append(bench.messages(checker, bea))

    def throughput(runs: dict[str, list[Run]], checker: str) -> list[str]:
        rate, ours = (_typical(runs[name], lambda run: run.rate) for name in (checker, OURS))
        return [f"{rate:,.0f}", f"{ours / rate:,.2f}"]

    print_table(
        "Beside the rivals",
        [
            *("checker", "comments, messages/s", "ours ÷ theirs", "bea, messages/s"),
            *("ours ÷ theirs", "comments p99, ms", "start, s", "peak memory, MB"),
        ],
        (
            [
                checker,
                *throughput(on_comments, checker),
                *throughput(on_bea, checker),
                f"{_typical(runs, lambda run: run.latency_ms(99)):.2f}",
                f"{_typical(runs, lambda run: run.start_seconds):.2f}",
                round(_typical(runs, lambda run: run.peak)),
            ]
            for checker, runs in on_comments.items()
        ),
    )


def engine_alone(bench: Bench, comments: Sequence[str], bea: Sequence[str], rounds: int) -> None:
    words = texts.user_dictionary(DICTIONARY_WORDS)
    rows = []
    for name, messages in (("comments", comments), ("bea", bea)):
        pairs = [
            (bench.messages(OURS, messages), bench.messages(OURS, messages, words))
            for _ in range(rounds)
        ]
        alone = [run for run, _ in pairs]
        rows.append(
            [
                name,
                f"{_typical(alone, lambda run: run.latency_ms(50)):.2f}",
                f"{_typical(alone, lambda run: run.latency_ms(99)):.2f}",
                round(_typical(alone, lambda run: run.peak)),
                round(_typical(alone, lambda run: run.unshared)),
                f"{median(plain.rate / own.rate for plain, own in pairs):.2f}",
            ]
        )
    slowdown = f"time with {DICTIONARY_WORDS:,} own words ÷ without"
    header = ["set", "median, ms", "p99, ms", "peak memory, MB", "unshared, MB", slowdown]
    print_table("The engine alone", header, rows)


def worst_messages(bench: Bench) -> None:
    def milliseconds(kind: str, length: int) -> list[float]:
        """A process for each message, so that none profits from the one before."""
        messages = (texts.hard_message(kind, length, seed) for seed in range(MESSAGES_OF_A_KIND))
        return [1000 * bench.messages(OURS, [message]).seconds[0] for message in messages]

    rows = []
    for kind in texts.HARD_KINDS:
        short = milliseconds(kind, LONGEST_MESSAGE)
        long = milliseconds(kind, GROWTH * LONGEST_MESSAGE)
        rows.append([kind, median(short), max(short), median(map(truediv, long, short))])
    header = ["kind", "median, ms", "slowest, ms", f"ratio at {GROWTH} times the length"]
    print_table(f"Hard messages of {LONGEST_MESSAGE:,} characters", header, rows)


def large_files(bench: Bench, size: int) -> None:
    chat = texts.conversation()[:size]
    kinds = [
        ("lines of chat", chat, 1),
        ("one line of chat", chat.replace("\n", " "), 1),
        ("one line without spaces", re.sub("[^A-Za-z]", "", texts.conversation())[:size], 1),
    ]
    if len(os.sched_getaffinity(0)) >= JOBS:
        kinds.insert(1, (f"lines of chat, --jobs {JOBS} on {JOBS} cores", chat, JOBS))
    rows = []
    for kind, text, jobs in kinds:
        small, large = bench.file(text[: size // GROWTH], jobs), bench.file(text, jobs)
        [before], [after] = small.seconds, large.seconds
        # Workers have ended by the time that a probe can read their memory.
        memory = [round(run.peak) if jobs == 1 else "not measured" for run in (small, large)]
        rows.append([kind, before, after, after / before, *memory])
    one, ten = f"{size / GROWTH / 1e6:g} MB", f"{size / 1e6:g} MB"
    header = ["input", f"{one}, s", f"{ten}, s", "ratio", f"{one}, peak MB", f"{ten}, peak MB"]
    print_table("Large files through `spellengine correct`", header, rows)


def _typical(runs: Sequence[Run], figure: Callable[[Run], float]) -> float:
    return median(map(figure, runs))


def _processor() -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return name[1] if name else platform.machine()


if __name__ == "__main__":
    main()
