"""Start probes, on one core, and read their reports."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import quantiles

_ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Run:
    start_seconds: float
    """From launching the process to its first correction."""
    seconds: list[float]
    peak: float
    unshared: float

    @property
    def rate(self) -> float:
        return len(self.seconds) / sum(self.seconds)

    def latency_ms(self, percentile: int) -> float:
        return 1000 * quantiles(self.seconds, n=100, method="inclusive")[percentile - 1]


@dataclass(frozen=True)
class Bench:
    scratch: Path
    model: Path | None

    def messages(self, checker: str, messages: Sequence[str], words: Sequence[str] = ()) -> Run:
        files = [self._saved("messages", messages), str(self.model or "")]
        if words:
            files.append(self._saved("words", words))
        return self._probe(1, "messages", checker, *files)

    def file(self, text: str, jobs: int = 1) -> Run:
        """`spellengine correct` on a file of `text`, with a core for each job."""
        path = self.scratch / "input.txt"
        path.write_text(text, "utf-8")
        model = ["--model", str(self.model)] if self.model else []
        return self._probe(jobs, "command", "correct", "--jobs", str(jobs), *model, str(path))

    def _saved(self, name: str, lines: Sequence[str]) -> str:
        path = self.scratch / f"{name}.json"
        path.write_text(json.dumps(list(lines)))
        return str(path)

    def _probe(self, cores: int, *arguments: str) -> Run:
        report = self.scratch / "report.json"
        command = [sys.executable, "-m", "benchmarks.speed.probe", str(report), *arguments]
        allowed = os.sched_getaffinity(0)
        os.sched_setaffinity(0, sorted(allowed)[-cores:])  # the probe and its children inherit it
        try:
            launched_at = time.monotonic()
            done = subprocess.run(
                command, cwd=_ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
            )
        finally:
            os.sched_setaffinity(0, allowed)
        if done.returncode:
            sys.exit(f"{' '.join(arguments)} failed with status {done.returncode}:\n{done.stderr}")
        measured = json.loads(report.read_bytes())
        return Run(measured.pop("ready_at") - launched_at, **measured)
