"""One measurement, in a process of its own, so that no cache or memory is left from another.

    python -m benchmarks.speed.probe REPORT messages CHECKER MESSAGES [MODEL [WORDS]]
    python -m benchmarks.speed.probe REPORT command ARGUMENT...

It imports little, since its own start is part of what is timed.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

OURS = "spellengine"
FIRST_MESSAGE = "the resturant was wonderfull"
_MEMORY_FIELDS = ("VmHWM", "RssAnon")


def time_messages(
    checker: str, messages: str, model: str = "", words: str = ""
) -> dict[str, object]:
    correct = _load(checker, model, words)
    correct(FIRST_MESSAGE)
    ready_at = time.monotonic()
    seconds = []
    for message in json.loads(Path(messages).read_bytes()):
        start = time.perf_counter()
        correct(message)
        seconds.append(time.perf_counter() - start)
    return {"ready_at": ready_at, "seconds": seconds, **_memory()}


def time_command(*arguments: str) -> dict[str, object]:
    from spellengine.cli import main

    start = time.monotonic()
    if status := main(arguments):
        sys.exit(status)
    return {"ready_at": start, "seconds": [time.monotonic() - start], **_memory()}


def _load(checker: str, model: str, words: str) -> Callable[[str], str]:
    if checker != OURS:
        from benchmarks.rivals import RIVALS

        return RIVALS[checker].load().correct
    from spellengine import Corrector, Dictionary

    corrector = Corrector.load(model or None)
    if not words:
        return corrector.correct
    own = Dictionary(json.loads(Path(words).read_bytes()))
    return lambda text: corrector.correct(text, words=own)


def _memory() -> dict[str, float]:
    """Megabytes, with those of a program that the checker runs. Unshared pages are anonymous."""
    own = os.getpid()
    totals = dict.fromkeys(_MEMORY_FIELDS, 0.0)
    for process in (own, *Path(f"/proc/{own}/task/{own}/children").read_text().split()):
        for line in Path(f"/proc/{process}/status").read_text().splitlines():
            field, _, kibibytes = line.partition(":")
            if field in totals:
                totals[field] += int(kibibytes.split()[0]) * 1024 / 1e6
    return {"peak": totals["VmHWM"], "unshared": totals["RssAnon"]}


if __name__ == "__main__":
    report, mode, *rest = sys.argv[1:]
    measured = time_messages(*rest) if mode == "messages" else time_command(*rest)
    Path(report).write_text(json.dumps(measured))
