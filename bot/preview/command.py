"""`spellbot preview`: read the export twice, to survey it and to replay it, and print a report."""

import asyncio
import io
import json
import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from tqdm import tqdm

from bot import policy
from bot.errors import Fatal
from bot.limits import Limits
from bot.preview.export import Export, open_export
from bot.preview.records import ExportError, Record
from bot.preview.replay import Group, Replay, tables_in_memory
from bot.preview.report import Summary, Tally, render
from bot.preview.selection import Senders, choose_chat, only
from bot.preview.survey import survey
from bot.storage import ChatSettings
from spellengine import Corrector
from spellengine.files import export_word_list, read_word_list


def run(arguments: Namespace) -> None:
    if arguments.words:
        _check_destination(arguments.words, arguments.export, arguments.dictionary)
    corrector = Corrector.load()
    group = _group(arguments, corrector)
    with open_export(arguments.export) as export:
        summary = _preview(export, corrector, group, arguments)
    try:
        if arguments.words:
            _write_words(arguments.words, summary["words"])
    finally:
        _print(summary, as_json=arguments.json)
    if arguments.words:
        print(f"Words written to {arguments.words}: {len(summary['words']):,}", file=sys.stderr)


def _preview(export: Export, corrector: Corrector, group: Group, arguments: Namespace) -> Summary:
    senders = Senders(filter(None, [arguments.person, *arguments.bots]))
    with _reading(export, "Reading") as records:
        found = survey(senders.watch(records))
    person = senders.named(arguments.person) if arguments.person else None
    bots = found.bots | {bot.key: bot for bot in map(senders.named, filter(None, arguments.bots))}
    if person:
        bots.pop(person.key, None)
    # A person's words are theirs in every chat, but each group has its own.
    is_everywhere = person and arguments.chat is None and len(found.chats) > 1
    chat = None if is_everywhere else choose_chat(found.chats, arguments.chat)

    with tables_in_memory() as tables, _reading(export, "Checking") as records:
        replay = Replay(corrector, tables, group._replace(bots=bots), one_person=bool(person))
        tally = asyncio.run(_tally(only(records, chat, person), replay))
    if not tally.checked:
        whose = "that person" if person else "a person"
        raise ExportError(f"the chat holds no text that {whose} typed", "no text")
    summary = tally.summary(arguments.top)
    used = [code for code in summary["languages"] if code in corrector.languages]
    return {
        "chat": chat and chat.name,
        "person": person and (person.name or str(person.id)),
        **summary,
        "languages_off": policy.languages_off(used, group.settings, in_place=False),
        "bots": [bot.name or str(bot.id) for bot in bots.values()],
        "words": replay.finder.words(),
    }


async def _tally(records: Iterable[Record], replay: Replay) -> Tally:
    tally = Tally()
    for record in records:
        tally.add(record, await replay.take(record))
    return tally


@contextmanager
def _reading(export: Export, label: str) -> Iterator[Iterator[Record]]:
    """With a progress bar, which is drawn only on a terminal."""
    bar = tqdm(desc=label, total=export.size, leave=False, unit="B", unit_scale=True, disable=None)
    with bar:
        yield export.records(bar.update)


def _group(arguments: Namespace, corrector: Corrector) -> Group:
    settings = ChatSettings(
        strictness=arguments.strictness,
        dialect=arguments.dialect,
        layers=_known("layer", arguments.layers, corrector.layers),
        languages=_known("language", arguments.languages, corrector.languages),
        grammar=arguments.grammar,
        learning=arguments.learning,
    )
    limits = Limits(
        sender_cooldown=arguments.sender_cooldown, chat_cooldown=arguments.chat_cooldown
    )
    added = read_word_list(arguments.dictionary).words if arguments.dictionary else ()
    return Group(settings, limits, added)


def _known(kind: str, names: Sequence[str], known: Sequence[str]) -> tuple[str, ...]:
    if unknown := [name for name in names if name not in known]:
        raise Fatal(f"unknown {kind} “{unknown[0]}”: choose from {', '.join(known)}")
    return tuple(names)


def _check_destination(path: Path, export: Path, dictionary: Path | None) -> None:
    """Before the long work, and so that no input is written over."""
    if not path.exists():
        if not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
            raise Fatal(f"cannot write {path}: its folder is missing or read-only")
        return
    is_input = any(each and each.exists() and path.samefile(each) for each in (export, dictionary))
    if is_input or path.suffix.lower() in (".json", ".html", ".zip"):
        raise Fatal(f"--words names the file to write, and would overwrite {path}; choose another")
    if path.is_dir() or not os.access(path, os.W_OK):
        raise Fatal(f"cannot write {path}: it is a folder, or read-only")


def _write_words(path: Path, words: Sequence[str]) -> None:
    try:
        path.write_bytes(export_word_list(words))
    except OSError as error:
        raise Fatal(f"cannot write {path}: {error.strerror}") from None


def _print(summary: Summary, *, as_json: bool) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # JSON is UTF-8 wherever it goes. A terminal may lack a letter or the arrow.
        sys.stdout.reconfigure(encoding="utf-8" if as_json else None, errors="replace")
    print(json.dumps(summary, ensure_ascii=False, indent=2) if as_json else render(summary))
