"""The time and memory of `spellbot preview` as an export grows.

    python -m benchmarks.preview [--messages N ...] [--format json html] [--read-only] [--write]

The exports are made of real chat lines. Each message has a new writer, and one in ten gets a new
typo, so that every counter is pushed towards its bound. Each run has a process of its own.
"""

import html
import json
import os
import random
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import count, islice
from pathlib import Path
from string import ascii_lowercase
from tempfile import TemporaryDirectory

from benchmarks.dev_sets import add_data_argument, data_file
from benchmarks.markdown import add_page_argument
from spellengine.files import read_lines

START = 1_700_000_000
SECONDS_APART = 20
TYPO_SHARE = 0.1
MESSAGES_PER_PAGE = 1000
READ_ONLY = """
import sys, pathlib
from bot.preview.export import open_export
from bot.preview.survey import survey
with open_export(pathlib.Path(sys.argv[1])) as export:
    survey(export.records())
"""

Messages = Iterator[tuple[int, str]]


def messages(data: Path) -> Messages:
    chance, numbers = random.Random(0), count(1)
    while True:
        for line in filter(None, read_lines(data_file(data, "text/self_dialogue.txt.xz"))):
            place = chance.randrange(len(line))
            typo = chance.choice(ascii_lowercase) if chance.random() < TYPO_SHARE else ""
            yield next(numbers), line[:place] + typo + line[place:]


def write_json(folder: Path, source: Messages) -> None:
    with (folder / "result.json").open("w", encoding="utf-8") as file:
        file.write('{"name": "Group", "type": "private_supergroup", "id": 1, "messages": [')
        for number, text in source:
            message = {
                "id": number,
                "type": "message",
                "date": f"{_date(number):%Y-%m-%dT%H:%M:%S}",
                "date_unixtime": str(int(_date(number).timestamp())),
                "from": f"Writer {number}",
                "from_id": f"user{number}",
                "text": text,
                "text_entities": [{"type": "plain", "text": text}],
            }
            file.write("," * (number > 1) + json.dumps(message, indent=1, ensure_ascii=False))
        file.write("]}")


def write_html(folder: Path, source: Messages) -> None:
    for page in count(1):
        body = "".join(
            f'<div class="message default clearfix" id="message{number}">\n'
            '<div class="pull_left userpic_wrap"><div class="userpic userpic1">\n'
            '<div class="initials">W</div></div></div>\n<div class="body">\n'
            f'<div class="pull_right date details" title="{_date(number):%d.%m.%Y %H:%M:%S}">'
            f'</div>\n<div class="from_name">Writer {number}</div>\n'
            f'<div class="text">{html.escape(text)}</div>\n</div></div>\n'
            for number, text in islice(source, MESSAGES_PER_PAGE)
        )
        if not body:
            return
        path = folder / f"messages{page if page > 1 else ''}.html"
        path.write_text(f'<html><body><div class="history">{body}</div></body></html>', "utf-8")


def _date(number: int) -> datetime:
    return datetime.fromtimestamp(START + number * SECONDS_APART, UTC)


def measure(arguments: list[str]) -> tuple[float, float]:
    """CPU seconds and peak megabytes, with those of Python's start and of the models."""
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The preview failed.")
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6


def main() -> None:
    writers = {"json": write_json, "html": write_html}
    parser = ArgumentParser(description="The time and memory of `spellbot preview`.")
    add_data_argument(parser)
    add_page_argument(parser, "preview")
    parser.add_argument("--messages", type=int, nargs="+", default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--format", choices=writers, nargs="+", default=list(writers))
    parser.add_argument("--read-only", action="store_true", help="read it, and check no spelling")
    arguments = parser.parse_args()
    command = ["-c", READ_ONLY] if arguments.read_only else ["-m", "bot", "preview"]

    rows = []
    for form in arguments.format:
        for size in arguments.messages:
            with TemporaryDirectory() as folder:
                writers[form](Path(folder), islice(messages(arguments.data), size))
                megabytes = sum(path.stat().st_size for path in Path(folder).iterdir()) / 1e6
                seconds, peak = measure([*command, folder])
            rows.append((form, f"{size:,}", megabytes, seconds, 1000 * 1000 * seconds / size, peak))
    header = ("format", "messages", "export, MB", "CPU, s", "µs a message", "peak memory, MB")
    arguments.page.table("Reading alone" if arguments.read_only else "Preview", header, rows)


if __name__ == "__main__":
    main()
