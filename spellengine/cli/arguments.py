"""Every subcommand and flag."""

import os
import re
import sys
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path

from spellengine import LANGUAGES
from spellengine.markup import FORMATS, format_named
from spellengine.methods import METHODS
from spellengine.options import AUTO, DIALECTS, STRICTNESSES

DEFAULT_SUGGESTIONS = 5


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    parser = ArgumentParser(prog="spellengine", description="Correct spelling in context.")
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    correct = command("correct", "write the corrected text, one line out for each line in")
    _add_files(correct)
    correct.add_argument("--diff", action="store_true", help="show the changes as a unified diff")
    correct.add_argument("--write", action="store_true", help="make the changes in the files")
    _add_jobs(correct, default=1)
    _add_engine_options(correct)

    suggest = command("suggest", "print each word's spellings, best first and tab-separated")
    suggest.add_argument(
        "typed", nargs="*", type=_text, metavar="WORD", help="default: standard input"
    )
    suggest.add_argument(
        "-n",
        type=_positive,
        default=DEFAULT_SUGGESTIONS,
        help="how many at most (default: %(default)s)",
    )
    _add_engine_options(suggest, decides=False)

    check = command("check", "report misspellings as file:line:column, and exit 1 if there are any")
    _add_files(check)
    check.add_argument("--json", action="store_true", help="print one JSON array")
    _add_engine_options(check)

    explain = command("explain", "show each possible error's candidates, scores and decision")
    explain.add_argument(
        "text", nargs="*", type=_text, metavar="TEXT", help="default: standard input"
    )
    _add_engine_options(explain)

    train = command("train", "build a model from the project's data or from your own")
    _add_training_options(train)

    argv = sys.argv[1:] if argv is None else argv
    if reader := {"correct": correct, "check": check}.get(argv[0] if argv else ""):
        argv = _with_dashed_files_as_paths(argv, reader)
    arguments = parser.parse_args(argv)
    if arguments.command == "train" and not (arguments.data or arguments.text):
        train.error("give --data DIR, or your own corpus with --text FILE")
    if arguments.command == "correct" and arguments.write and "-" in (arguments.files or "-"):
        correct.error("--write needs files or folders, not standard input")
    return arguments


def _with_dashed_files_as_paths(argv: Sequence[str], command: ArgumentParser) -> list[str]:
    """pre-commit puts the user's flags and then the files after a hook's entry, with no "--"."""

    def is_file(argument: str) -> bool:
        if not argument.startswith("-") or argument == "-" or not os.path.lexists(argument):
            return False
        return argument not in re.findall(r"(?<![\w-])--?\w[\w-]*", command.format_help())

    end = argv.index("--") if "--" in argv else len(argv)
    return [*(f"./{word}" if is_file(word) else word for word in argv[:end]), *argv[end:]]


def _add_files(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="or a folder; none, or -, is standard input")
    add(
        "--format",
        type=_format,
        metavar="NAME",
        help=f"{', '.join(FORMATS)}, or a programming language (default: by the file's name)",
    )
    add(
        "--skip-unknown",
        action="store_true",
        help="pass over a named file of no known format, as in a folder",
    )


def _add_jobs(parser: ArgumentParser, default: int) -> None:
    parser.add_argument(
        "-j",
        "--jobs",
        type=_positive,
        default=default,
        metavar="N",
        help="processes to use (default: %(default)s)",
    )


def _add_engine_options(parser: ArgumentParser, *, decides: bool = True) -> None:
    add = parser.add_argument
    add("--model", type=Path, metavar="DIR", help="a model that you trained, or a folder of them")
    add(
        "--words",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="a word list to accept and to correct towards; may be repeated",
    )
    add(
        "--replacements",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="Gboard's shortcuts, or lines such as omw->on my way; may be repeated",
    )
    add(
        "--language", choices=(*LANGUAGES, AUTO), help="auto finds it (default: en, or the model's)"
    )
    add("--dialect", choices=DIALECTS, default="either", help="default: %(default)s")
    add(
        "--layers",
        type=_names,
        action="extend",
        default=[],
        metavar="NAME,...",
        help="topic vocabularies to keep on, such as software,gaming",
    )
    add(
        "--without",
        type=_names,
        action="extend",
        default=[],
        metavar="NAME,...",
        help=f"methods to switch off: {', '.join(METHODS)}",
    )
    if decides:
        add("--strictness", choices=STRICTNESSES, default="normal", help="default: %(default)s")
        add("--grammar", action="store_true", help="light grammar and capitals too, in English")
        add("--learn", action="store_true", help="take the input as one chat, and learn its words")
    else:
        parser.set_defaults(strictness="normal", grammar=False, learn=False)
    add(
        "--encoding",
        type=_encoding,
        metavar="NAME",
        help="of input that has no byte-order mark, such as cp1250 (default: detected)",
    )


def _add_training_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--language", choices=LANGUAGES, default="en", help="default: %(default)s")
    add("--data", type=Path, metavar="DIR", help="a folder of text/, lists/, tagged/ and typos/")
    for flag, summary in (
        ("--text", "your own corpus, one message or sentence a line"),
        ("--words", "your own word lists"),
    ):
        add(flag, type=Path, nargs="+", action="extend", default=[], metavar="FILE", help=summary)
    add("--out", type=Path, metavar="DIR", help="default: models/LANGUAGE")
    add("--work", type=Path, metavar="DIR", help="where finished stages are kept, to resume from")
    add(
        "--smoothing",
        choices=("kneser-ney", "good-turing"),
        default="kneser-ney",
        help="default: %(default)s",
    )
    _add_jobs(parser, default=os.cpu_count() or 1)


def _text(argument: str) -> str:
    """In an ASCII locale, Python hands over the bytes of a UTF-8 argument undecoded."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def _names(text: str) -> list[str]:
    return text.replace(",", " ").split()


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def _format(name: str) -> str:
    if known := format_named(name):
        return known
    raise ArgumentTypeError(
        f"{name!r} is not a format; try {', '.join(FORMATS)}, or a language such as python"
    )


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, UnicodeError):
        raise ArgumentTypeError(f"{name!r} is not an encoding; try utf-8 or cp1252") from None
    return name


class _ShowVersion(Action):
    """argparse's own action wants the version beforehand, and finding it slows every start."""

    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(parser.prog, version("spellbot"))
        parser.exit()
