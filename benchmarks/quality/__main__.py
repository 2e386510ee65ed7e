"""Print the quality tables as Markdown, and draw the two plots."""

import argparse
import importlib.util
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.dev_sets import SENTENCE_SETS, Figures, Row, evaluate, found_within, load_set
from benchmarks.markdown import print_table
from benchmarks.quality import curves
from benchmarks.rivals import RIVALS, installed
from spellengine import STRICTNESSES, Corrector

OURS = "spellengine"
# The other builds of SymSpell differ from these in speed, not in method.
COMPARED = (
    "codespell",
    "symspellpy, word by word",
    "symspellpy, lookup_compound",
    "Aspell",
    "Hunspell",
)
MEASURES = ("precision", "recall", "F0.5", "alarms", "exact")
IMAGES = Path(__file__).resolve().parents[2] / "docs" / "images"


class Result(NamedTuple):
    by_set: dict[str, Figures]
    first: float
    among_three: float


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.quality", description=__doc__)
    parser.add_argument("--model", type=Path, metavar="DIR", help="default: the shipped one")
    parser.add_argument("--images", type=Path, default=IMAGES, metavar="DIR")
    parser.add_argument("--limit", type=int, metavar="N", help="only the first N rows of each set")
    parser.add_argument("--no-rivals", action="store_true", help="they take most of the time")
    arguments = parser.parse_args()

    sets = {name: load_set(name, arguments.limit) for name in (*SENTENCE_SETS, "words")}
    corrector = Corrector.load(arguments.model)
    ours = {
        level: _measure(partial(corrector.correct, strictness=level), corrector.suggest, sets)
        for level in STRICTNESSES
    }
    rivals = {}
    for name in [] if arguments.no_rivals else installed(COMPARED):
        print(f"measuring {name}", file=sys.stderr)
        with closing(RIVALS[name].load()) as rival:
            rivals[name] = _measure(rival.correct, rival.suggest, sets)
    nothing = _measure(lambda text: text, lambda word: [word], sets)

    _print_ours(ours["normal"])
    levels = {f"{OURS}, {level}": result for level, result in ours.items()}
    _print_comparison({**levels, **rivals, "doing nothing": nothing})

    doubts = curves.doubts_of(corrector, sets["comments"])
    bins = curves.calibration(curves.verdicts(sets["comments"], doubts))
    print_table(
        "Calibration on comments",
        ["rated", "fixes", "mean rating %", "right %"],
        ([f"{b.low:g} to {b.high:g}", b.fixes, 100 * b.rated, 100 * b.right] for b in bins),
    )
    if importlib.util.find_spec("matplotlib") is None:
        print("Missing: matplotlib, so no plots. To draw them: pip install -e '.[bench]'")
        return
    from benchmarks.quality import plots

    arguments.images.mkdir(parents=True, exist_ok=True)
    points = {name: result.by_set["comments"] for name, result in rivals.items()}
    plots.precision_recall(
        curves.sweep(sets["comments"], doubts),
        {level: result.by_set["comments"] for level, result in ours.items()},
        points,
        arguments.images / "precision-recall.png",
    )
    plots.calibration(bins, points, arguments.images / "calibration.png")


def _measure(
    correct: Callable[[str], str],
    suggest: Callable[[str], Sequence[str]],
    sets: Mapping[str, list[Row]],
) -> Result:
    by_set = {name: evaluate(correct, sets[name]) for name in SENTENCE_SETS}
    found = partial(found_within, cache(suggest), sets["words"])
    return Result(by_set, found(1), found(3))


def _print_ours(result: Result) -> None:
    columns = ("rows", "errors", *MEASURES)
    print_table(
        f"{OURS} at the default strictness",
        ["set", *columns],
        ([name, *(figures[c] for c in columns)] for name, figures in result.by_set.items()),
    )


def _print_comparison(results: Mapping[str, Result]) -> None:
    print_table(
        "F0.5 on each set",
        ["checker", *SENTENCE_SETS],
        ([name, *(f["F0.5"] for f in r.by_set.values())] for name, r in results.items()),
    )
    print_table(
        "On comments, the nearest thing to chat",
        ["checker", *MEASURES],
        ([name, *(r.by_set["comments"][m] for m in MEASURES)] for name, r in results.items()),
    )
    # Neither strictness nor SymSpell's mode bears on a single word.
    by_checker = {name.partition(",")[0]: result for name, result in results.items()}
    print_table(
        "Isolated words: the right one is suggested",
        ["checker", "first %", "among three %"],
        ([name, result.first, result.among_three] for name, result in by_checker.items()),
    )


if __name__ == "__main__":
    main()
