"""Tables of results: printed, and on request put in their place in a README."""

import re
import sys
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parent

Rows = Iterable[Sequence[object]]


def print_table(title: str, header: Sequence[str], rows: Rows) -> str:
    """Floats get one decimal; every column but the first is aligned right."""
    table = ""
    for row in (header, ["---", *["---:"] * (len(header) - 1)], *rows):
        cells = (f"{cell:,.1f}" if isinstance(cell, float) else str(cell) for cell in row)
        table += f"| {' | '.join(cells)} |\n"
    print(f"### {title}\n\n{table}", flush=True)
    return table


def add_page_argument(parser: ArgumentParser, folder: str) -> None:
    """`arguments.page` is then a `Page`."""
    parser.add_argument(
        "--write",
        dest="page",
        action="store_const",
        const=Page(BENCHMARKS / folder / "README.md"),
        default=Page(None),
        help=f"put the tables into benchmarks/{folder}/README.md too",
    )


@dataclass(frozen=True)
class Page:
    """In the file, a table stands under its title in a comment: <!-- title -->."""

    path: Path | None

    def table(self, title: str, header: Sequence[str], rows: Rows) -> None:
        table = print_table(title, header, rows)
        if self.path is None:
            return
        mark = f"<!-- {title} -->\n"
        old_table = re.compile(rf"{re.escape(mark)}(?:\|.*\n)*")
        text, places = old_table.subn(lambda _: mark + table, self.path.read_text("utf-8"))
        if not places:
            print(f"{self.path} has no place for “{title}”", file=sys.stderr)
        self.path.write_text(text, "utf-8")
