"""Adding and removing words: the sender's own, or the group's for an admin."""

import asyncio
from collections.abc import Sequence

from telegram import Document, Message
from telegram.error import TelegramError

from bot import wording
from bot.handlers import learning
from bot.handlers.commands import argument_of, command_of, replied_to
from bot.handlers.rights import own_id, require_admin
from bot.handlers.trouble import Refusal
from bot.people import is_private
from bot.replies import sending
from bot.services import Services
from spellengine.files import FileError, Skipped, clean_word, parse_word_list, word_problem

WORD_LIST_SUFFIXES = (".txt", ".csv", ".tsv", ".dic", ".pws", ".zip")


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
    await learning.unlearn(message.get_bot(), user_id, _named_words(message), services)
    await _remove(message, user_id, services)


async def remove_from_group(message: Message, services: Services) -> None:
    await _remove(message, await _group_id(message), services)


async def _group_id(message: Message) -> int:
    if is_private(message):
        raise Refusal(wording.GROUPS_ONLY)
    await require_admin(message)
    return message.chat_id


async def _add(message: Message, owner_id: int, services: Services) -> None:
    if document := _word_file(message):
        await _import(message, document, owner_id, services)
        return
    problems = {word: word_problem(word) for word in _named_words(message)}
    words = [word for word, problem in problems.items() if not problem]
    skipped = [Skipped(0, word, problem) for word, problem in problems.items() if problem]
    await _confirm(message, await _store(owner_id, words, skipped, services), services)


def _word_file(message: Message) -> Document | None:
    """The file that came with the command, or that a bare command replies to."""
    target = None if argument_of(message) else replied_to(message)
    return message.document or (target.document if target else None)


async def _import(message: Message, document: Document, owner_id: int, services: Services) -> None:
    limit = services.limits.import_bytes
    if (document.file_size or 0) > limit:
        raise Refusal(wording.file_too_large(limit))
    try:
        data = bytes(await (await document.get_file()).download_as_bytearray())
    except TelegramError:
        raise Refusal(wording.DOWNLOAD_FAILED) from None
    try:
        name = document.file_name or ""
        found = await asyncio.to_thread(parse_word_list, data, name, max_bytes=limit)
    except FileError as error:
        raise Refusal(wording.file_refused(str(error))) from None
    report = await _store(owner_id, found.words, found.skipped, services)
    await _confirm(message, f"{wording.file_read(found)}\n{report}", services)


async def _store(
    owner_id: int, words: Sequence[str], skipped: Sequence[Skipped], services: Services
) -> str:
    """Returns the report, so there is none unless the words are stored."""
    limit = services.limits.words_per_dictionary
    if len(words) > limit:
        raise Refusal(wording.dictionary_full(limit))
    new = await services.store.add_words(owner_id, words, limit=limit)
    return wording.added(new, _without(words, new), skipped, group=owner_id < 0)


async def _remove(message: Message, owner_id: int, services: Services) -> None:
    words = _named_words(message)
    gone = await services.store.remove_words(owner_id, words)
    report = wording.removed(gone, _without(words, gone), group=owner_id < 0)
    await _confirm(message, report, services)


async def _confirm(message: Message, report: str, services: Services) -> None:
    await sending.reply(message, report)
    await services.writer_of(message)  # into the cache, so that it holds if the database fails


def _named_words(message: Message) -> list[str]:
    parts = argument_of(message).plain.replace(",", " ").split()
    words = list(dict.fromkeys(filter(None, map(clean_word, parts))))
    if not words:
        raise Refusal(wording.words_usage(f"/{command_of(message)}"))
    return words


def _without(words: Sequence[str], others: Sequence[str]) -> list[str]:
    excluded = set(others)
    return [word for word in words if word not in excluded]
