"""Print the quality tables as Markdown, and draw the two plots."""

import argparse
from pathlib import Path

from benchmarks.dev_sets import add_data_argument
from benchmarks.markdown import add_page_argument
from benchmarks.quality import english, languages, stream
from benchmarks.quality.trial import Trial
from benchmarks.rivals.answers import Answers
from spellengine import Corrector

PARTS = {
    "english": english.beside_rivals,
    "grammar": english.grammar,
    "calibration": english.calibration,
    "languages": languages.each_language,
    "unasked": languages.unasked_fixes,
    "auto": languages.finding_the_language,
    "stream": stream.learning,
    "long-chat": stream.long_chat,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.quality", description=__doc__)
    add = parser.add_argument
    add_data_argument(parser)
    add_page_argument(parser, "quality")
    add("--only", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    add("--model", type=Path, metavar="DIR", help="default: the shipped ones")
    add("--images", type=Path, metavar="DIR", help="for the plots (with --write: beside the page)")
    add("--limit", type=int, metavar="N", help="only the first N rows of each set")
    add("--no-rivals", action="store_true", help="they take most of a first run's time")
    add(
        "--answers",
        type=Path,
        default=Path("build/rivals"),
        metavar="DIR",
        help="where the rivals' answers are kept; empty it after updating one (%(default)s)",
    )
    arguments = parser.parse_args()
    page = arguments.page
    trial = Trial(
        Corrector.load(arguments.model),
        arguments.data,
        arguments.limit,
        None if arguments.no_rivals else Answers(arguments.answers),
        page,
        arguments.images or (page.path and page.path.parent / "images"),
    )
    for part in arguments.only:
        PARTS[part](trial)


if __name__ == "__main__":
    main()
