"""Print the ablation tables as Markdown."""

import argparse
from collections.abc import Callable
from pathlib import Path

from benchmarks.ablation import methods, plain, seen, sources
from benchmarks.ablation.study import Study
from benchmarks.dev_sets import add_data_argument
from benchmarks.markdown import add_page_argument
from spellengine.training import DEFAULT_WORK

PARTS: dict[str, Callable[[Study], None]] = {
    "plain": plain.plain_channel,
    "methods": methods.less_each,
    "sources": sources.reach,
    "seen": seen.having_seen_its_answers,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ablation", description=__doc__)
    add = parser.add_argument
    add_data_argument(parser)
    add_page_argument(parser, "quality")
    add("--only", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    add("--limit", type=int, metavar="N", help="only the first N rows of each set")
    add("--no-good-turing", action="store_true", help="it needs the whole corpus, and minutes")
    add(
        "--work",
        type=Path,
        default=DEFAULT_WORK / "en",
        metavar="DIR",
        help="training's work folder, from which Good-Turing resumes (default: %(default)s)",
    )
    arguments = parser.parse_args()
    work = None if arguments.no_good_turing else arguments.work
    study = Study(arguments.data, arguments.limit, work, arguments.page)
    for part in arguments.only:
        PARTS[part](study)


if __name__ == "__main__":
    main()
