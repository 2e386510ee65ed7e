"""What is measured: a release, and the way in which it is run."""

import os
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from benchmarks.speed.bench import Bench
from bot.settings import Settings
from tests.databases import NO_POSTGRESQL, POSTGRESQL_URL

_ROOT = Path(__file__).resolve().parents[2]
# By the number of processes.
SHAPES = {1: "one process, SQLite, polling", 2: "two replicas, PostgreSQL, webhook"}


@dataclass(frozen=True)
class Deployment:
    replicas: int
    is_release_1: bool
    environment: Mapping[str, str]
    """In which `python -m bot` is that release."""

    @property
    def name(self) -> str:
        return "the same, release 1" if self.is_release_1 else SHAPES[self.replicas]


def add_beside_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--beside", metavar="CHECKOUT_OR_COMMIT", help="release 1, to be measured in the same run"
    )


@contextmanager
def deployments(beside: str | None) -> Iterator[list[Deployment]]:
    """Each of ours is followed by release 1's, if that is to run `beside` it."""
    if not POSTGRESQL_URL:
        print(f"Skipping the replicas ({NO_POSTGRESQL}).")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        earlier = Bench(scratch).of_release(beside).checkout if beside else None
        environments = [_environment(each, scratch) for each in (_ROOT, earlier) if each]
        yield [
            Deployment(replicas, bool(place), environment)
            for replicas in (SHAPES if POSTGRESQL_URL else [1])
            for place, environment in enumerate(environments)
        ]


def _environment(checkout: Path, scratch: Path) -> dict[str, str]:
    """Compiled modules are kept, as an install keeps them, though a checkout be read-only."""
    unwanted = {*Settings.model_fields, "pythondontwritebytecode"}
    environment = {
        "PYTHONPYCACHEPREFIX": str(scratch / "compiled"),
        **{name: value for name, value in os.environ.items() if name.lower() not in unwanted},
        "PYTHONPATH": str(checkout),
    }
    compiling = [sys.executable, "-c", "import bot.cli, bot.serve"]
    subprocess.run(compiling, env=environment, cwd=scratch, check=True)
    return environment
