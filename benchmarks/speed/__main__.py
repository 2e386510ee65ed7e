"""Print the speed tables as Markdown. Run it on a quiet machine."""

import argparse
import platform
import re
import sys
import tempfile
from pathlib import Path

from benchmarks.dev_sets import add_data_argument
from benchmarks.markdown import add_page_argument
from benchmarks.speed import tables
from benchmarks.speed.bench import Bench

PARTS = {
    "messages": tables.beside_others,
    "engine": tables.engine_alone,
    "languages": tables.languages,
    "worst": tables.worst_messages,
    "growth": tables.large_files,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    add = parser.add_argument
    add_data_argument(parser)
    add_page_argument(parser, "speed")
    add(
        "--beside", metavar="CHECKOUT_OR_COMMIT", help="another version, to measure in the same run"
    )
    add("--only", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    add("--no-rivals", action="store_true", help="they take most of the first table's time")
    add("--rounds", type=int, default=3, metavar="N", help="default: %(default)s")
    add("--limit", type=int, metavar="N", help="only the first N messages of each set")
    add("--megabytes", type=float, default=2, help="of the large files (default: %(default)s)")
    add("--model", type=lambda path: Path(path).resolve(), metavar="DIR")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        parser.error("only Linux can pin a process to a core and report its memory as this needs")

    machine = [_processor(), platform.python_version(), arguments.rounds]
    arguments.page.table("The machine", ["processor", "Python", "rounds"], [machine])
    with tempfile.TemporaryDirectory() as scratch:
        ours = Bench(Path(scratch), arguments.model)
        earlier = ours.of_release(arguments.beside) if arguments.beside else None
        for bench in filter(None, (ours, earlier)):
            bench.engine([])  # compiles the modules, and brings the model into the system's cache
            bench.file("hello", tables.JOBS)
        for part in arguments.only:
            PARTS[part](ours, earlier, arguments)


def _processor() -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return name[1] if name else platform.machine()


if __name__ == "__main__":
    main()
