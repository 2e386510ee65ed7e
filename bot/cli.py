"""The `spellbot` command."""

import argparse
import asyncio
import signal
import sys
from collections.abc import Coroutine, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar

from bot import abilities, doctor, logs
from bot.errors import Fatal
from bot.preview import command as preview
from bot.preview.arguments import add_arguments as add_preview_arguments
from bot.serve import serve
from bot.settings import Settings, load_settings
from bot.storage import StorageError, backup
from bot.terminal import chat
from spellengine import SpellengineError

INTERRUPTED = 128 + signal.SIGINT

Result = TypeVar("Result")


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        status: int | None = arguments.run(arguments)
    except (Fatal, StorageError, SpellengineError) as error:
        print(f"spellbot: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
    return status or 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="spellbot",
        description="A Telegram bot with autocorrect.",
        epilog="Settings come from the environment or a .env file: BOT_TOKEN, DATABASE_URL, "
        "WEBHOOK_URL and the others in docs/operations.md.",
    )
    parser.add_argument("--version", action="version", version=f"spellbot {version('spellbot')}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    command = commands.add_parser("serve", help="run the bot; needs BOT_TOKEN")
    command.set_defaults(run=lambda _: _run(serve(_settings())))

    command = commands.add_parser("setup", help="turn on what the bot needs on Telegram's side")
    command.add_argument("--yes", action="store_true", help="turn it all on without asking")
    command.set_defaults(run=_set_up)

    command = commands.add_parser("doctor", help="check that the bot could serve; changes nothing")
    command.set_defaults(run=lambda _: 0 if _run(doctor.examine()) else 1)

    command = commands.add_parser("chat", help="try the bot in this terminal, with no token")
    command.add_argument("--group", action="store_true", help="play a group, not a private chat")
    command.set_defaults(run=lambda arguments: chat(group=arguments.group))

    summary = "show what the bot would have said in a group, from its exported history"
    command = commands.add_parser("preview", help=summary, description=f"{summary.capitalize()}.")
    add_preview_arguments(command)
    command.set_defaults(run=preview.run)

    command = commands.add_parser("backup", help="copy the data to FILE, even while the bot runs")
    command.add_argument("file", type=Path, metavar="FILE")
    command.set_defaults(run=_back_up)

    command = commands.add_parser("restore", help="replace the data with the backup in FILE")
    command.add_argument("file", type=Path, metavar="FILE")
    command.set_defaults(run=_restore)
    return parser


def _settings() -> Settings:
    settings = load_settings()
    logs.configure(settings.log_level, settings.secrets)
    return settings


def _run(work: Coroutine[Any, Any, Result]) -> Result:
    # psycopg's asynchronous side, which backups use, cannot work with Windows's default loop.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        return runner.run(work)


def _set_up(arguments: argparse.Namespace) -> None:
    settings = _settings()
    missing = _run(abilities.find_missing(settings))
    wanted = missing if arguments.yes else abilities.choose(missing, _agrees)
    if not wanted:
        print("Nothing was changed." if missing else "All that the bot needs is on.")
        return
    _run(abilities.turn_on(settings, wanted))
    for ability in wanted:
        print(f"Turned on {ability.name}. {ability.caution}".strip())


def _agrees(question: str) -> bool:
    try:
        return input(f"{question} [y/N] ").strip().lower() in ("y", "yes")
    except EOFError:
        raise Fatal("no answer, so nothing was changed; --yes turns it all on") from None


def _back_up(arguments: argparse.Namespace) -> None:
    counts = _run(backup.back_up(_settings().database, arguments.file))
    print(f"Saved to {arguments.file} ({_summary(counts)}).")


def _restore(arguments: argparse.Namespace) -> None:
    counts, former = _run(backup.restore(_settings().database, arguments.file))
    print(f"Restored from {arguments.file} ({_summary(counts)}).")
    if former:
        print(f"The data that it replaced is in {former}.")


def _summary(counts: backup.RowCounts) -> str:
    return f"words: {counts['words']:,}; users and groups: {counts['owners']:,}"
