"""Adding and removing words: the sender's own, or the group's for an admin."""

import asyncio
from collections.abc import Sequence

from telegram import Document, Message
from telegram.error import TelegramError

from bot import wording
from bot.delivery import FilesOutOfReach, download
from bot.handlers import learning, whispers
from bot.handlers.commands import argument_of, command_of, replied_to
from bot.handlers.rights import own_id, require_admin
from bot.handlers.trouble import Refusal
from bot.people import is_private
from bot.services import Services
from bot.storage import DictionaryFull, Shortcuts
from spellengine.files import FileError, Skipped, clean_word, parse_word_list, word_problem

WORD_LIST_SUFFIXES = (
    *(".txt", ".csv", ".tsv", ".dic", ".pws", ".prepl", ".add", ".json", ".xml", ".yaml", ".yml"),
    *(".zip", ".gz", ".bz2", ".xz"),
)


def is_word_list(message: Message) -> bool:
    """Any file that comes alone is tried. A caption on another kind of file is text to check."""
    if not message.document or message.animation:
        return False
    name = (message.document.file_name or "").lower()
    return not message.caption or name.endswith(WORD_LIST_SUFFIXES)


async def add_own(message: Message, services: Services) -> None:
    await _add(message, own_id(message), services)


async def add_to_group(message: Message, services: Services) -> None:
    await _add(message, await _group_id(message), services)


async def remove_own(message: Message, services: Services) -> None:
    user_id = own_id(message)
    await learning.unlearn(message.get_bot(), user_id, named_words(message), services)
    await _remove(message, user_id, services)


async def remove_from_group(message: Message, services: Services) -> None:
    await _remove(message, await _group_id(message), services)


async def fetch(document: Document, limit: int, too_large: str) -> bytes:
    if (document.file_size or 0) > limit:
        raise Refusal(too_large)
    try:
        data = await download(document, max_bytes=limit)
    except FilesOutOfReach:
        raise Refusal(wording.FILES_OUT_OF_REACH) from None
    except TelegramError:
        raise Refusal(wording.DOWNLOAD_FAILED) from None
    if len(data) > limit:
        raise Refusal(too_large)
    return data


async def import_file(
    message: Message, document: Document, data: bytes, owner_id: int, services: Services
) -> None:
    name, limit = document.file_name or "", services.limits.import_bytes
    try:
        found = await asyncio.to_thread(parse_word_list, data, name, max_bytes=limit)
    except FileError as error:
        raise Refusal(wording.file_refused(error)) from None
    shortcuts = Shortcuts(found.replacements, found.barred)
    report = await store_entries(owner_id, found.words, shortcuts, found.skipped, services)
    await whispers.answer(message, f"{wording.file_read(found)}\n{report}", services)


async def store_entries(
    owner_id: int,
    words: Sequence[str],
    shortcuts: Shortcuts,
    skipped: Sequence[Skipped],
    services: Services,
) -> str:
    """Returns the report, so there is none unless all of it is stored."""
    store, limit, group = services.store, services.limits.words_per_dictionary, owner_id < 0
    if len(words) > limit:
        raise DictionaryFull
    if shortcuts and not group:
        changed, new = await store.add_shortcuts(owner_id, shortcuts, words, limit=limit)
        about_shortcuts = wording.shortcuts_added(changed, shortcuts)
    else:
        new = await store.add_words(owner_id, words, limit=limit)
        about_shortcuts = wording.shortcuts_left_out(len(shortcuts)) if shortcuts else ""
    about_words = wording.added(new, without(words, new), group)
    return "\n".join(filter(None, (about_words, about_shortcuts, wording.skipped(skipped))))


def named_words(message: Message) -> list[str]:
    parts = argument_of(message).plain.replace(",", " ").split()
    words = list(dict.fromkeys(filter(None, map(clean_word, parts))))
    if not words:
        raise Refusal(wording.words_usage(f"/{command_of(message)}"))
    return words


def sorted_out(words: Sequence[str]) -> tuple[list[str], list[Skipped]]:
    """Those fit for a dictionary, and the others."""
    problems = {word: word_problem(word) for word in words}
    fit = [word for word, problem in problems.items() if not problem]
    return fit, [Skipped(0, word, problem) for word, problem in problems.items() if problem]


def without(words: Sequence[str], others: Sequence[str]) -> list[str]:
    excluded = set(others)
    return [word for word in words if word not in excluded]


async def _group_id(message: Message) -> int:
    if is_private(message):
        raise Refusal(wording.GROUPS_ONLY)
    await require_admin(message)
    return message.chat_id


async def _add(message: Message, owner_id: int, services: Services) -> None:
    if document := _word_file(message):
        limit = services.limits.import_bytes
        data = await fetch(document, limit, wording.file_too_large(limit))
        await import_file(message, document, data, owner_id, services)
    else:
        words, skipped = sorted_out(named_words(message))
        report = await store_entries(owner_id, words, Shortcuts(), skipped, services)
        await whispers.answer(message, report, services)


def _word_file(message: Message) -> Document | None:
    """The file that came with the command, or that a bare command replies to."""
    target = None if argument_of(message) else replied_to(message)
    return message.document or (target.document if target else None)


async def _remove(message: Message, owner_id: int, services: Services) -> None:
    words = named_words(message)
    gone = await services.store.remove_words(owner_id, words)
    report = wording.removed(gone, without(words, gone), "group" if owner_id < 0 else "own")
    await whispers.answer(message, report, services)
