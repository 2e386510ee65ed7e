"""The arguments of `spellbot preview`."""

import math
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction
from pathlib import Path

from bot.limits import Limits
from bot.storage import ChatSettings
from spellengine import DIALECTS, STRICTNESSES

DEFAULT = "default: %(default)s"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("export", type=Path, metavar="EXPORT", help="result.json, the export's folder, or a zip")
    add("--json", action="store_true", help="print the report as JSON")
    add("--words", type=Path, metavar="FILE", help="write the words found, one on each line")
    add("--from", dest="person", metavar="NAME", help="only one person's messages, by name or id")
    add("--chat", metavar="NAME", help="one chat of an account's export, by name or id")
    add(
        "--bot",
        dest="bots",
        action="append",
        default=[],
        metavar="NAME",
        help="skip this sender as a bot, by name or id; may be repeated",
    )
    add("--top", type=_count, default=10, metavar="N", help=f"corrections to list; {DEFAULT}")

    add = parser.add_argument_group("the group's settings").add_argument
    settings, limits = ChatSettings(), Limits()
    add("--strictness", choices=STRICTNESSES, default=settings.strictness, help=DEFAULT)
    add("--dialect", choices=DIALECTS, default=settings.dialect, help=DEFAULT)
    for flags, metavar, summary in (
        (("--languages", "--language"), "CODE,...", "check only these, such as en,es"),
        (("--layers",), "NAME,...", "topic vocabularies to keep on, such as software,gaming"),
    ):
        add(*flags, type=_names, action="extend", default=[], metavar=metavar, help=summary)
    add("--grammar", action=BooleanOptionalAction, help="light grammar; off unless given")
    add(
        "--learning",
        action=BooleanOptionalAction,
        default=settings.learning,
        help="stop correcting a word once several members have used it; on unless refused",
    )
    add("--dictionary", type=Path, metavar="FILE", help="the words that its admins would add")
    for flag, default in (
        ("--sender-cooldown", limits.sender_cooldown),
        ("--chat-cooldown", limits.chat_cooldown),
    ):
        add(flag, type=_seconds, default=default, metavar="SECONDS", help="default: %(default)g")


def _names(text: str) -> list[str]:
    return text.lower().replace(",", " ").split()


def _count(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError("must be a whole number, 0 or more")
    return int(text)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise ArgumentTypeError("must be a number of seconds, 0 or more")
    return seconds
