"""An admin sends their group's export in private, sees its words, and has them learned by a tap.

Nothing is stored before the tap. The words stand in the bot's own message, which the tap brings
back, so a restart in between loses nothing.
"""

import asyncio
import textwrap
from collections.abc import Sequence

from telegram import Chat, InlineKeyboardButton, InlineKeyboardMarkup, Message
from telegram.error import BadRequest, ChatMigrated, Forbidden, NetworkError, RetryAfter

from bot import wording
from bot.delivery import out_of_order, waiting_for
from bot.handlers import dictionaries
from bot.handlers.buttons import Press
from bot.handlers.trouble import Refusal
from bot.people import is_admin
from bot.preview import records
from bot.preview.records import ExportError
from bot.preview.replay import Group
from bot.preview.upload import Contents, TooLarge, Upload
from bot.replies import sending
from bot.services import Services

PREFIX = "history"
EXPORT_SUFFIXES = (".json", ".zip", ".html")
# With its heading, a list of this many characters fits in a message.
LIST_LENGTH = 3000
SEPARATOR = ", "


def may_be_export(message: Message) -> bool:
    name = (message.document and message.document.file_name) or ""
    return dictionaries.is_word_list(message) and name.lower().endswith(EXPORT_SUFFIXES)


async def receive(message: Message, services: Services) -> None:
    """Only the content tells an export from a word list in JSON or in an archive."""
    document, limit = message.document, services.limits.export_bytes
    assert document
    data = await dictionaries.fetch(document, limit, wording.export_too_large(limit))
    upload = Upload(data)
    try:
        if chat := await asyncio.to_thread(upload.chat):
            await _offer_words(message, chat, upload, services)
        else:
            await dictionaries.import_file(message, document, data, message.chat_id, services)
    except TooLarge:
        raise Refusal(wording.export_too_large(limit)) from None
    except ExportError as error:
        raise Refusal(wording.export_refused(error.code)) from None
    finally:
        upload.cancel()


async def _offer_words(
    message: Message, chat: records.Chat, upload: Upload, services: Services
) -> None:
    if not chat.kind:
        raise Refusal(wording.EXPORT_NEEDS_JSON)
    if not chat.kind.endswith("group") or chat.id is None:
        raise Refusal(wording.NOT_ONE_GROUP)
    group_id = await _administered(chat.id, message)
    # The work holds the GIL, so a second one would only slow every chat down.
    if services.reading_export.locked():
        raise Refusal(wording.BUSY_WITH_EXPORT)
    async with services.reading_export:
        await sending.reply(message, wording.READING_EXPORT)
        with waiting_for("engine"), out_of_order():
            contents = await asyncio.to_thread(upload.contents)
            words = await _find_words(upload, contents, group_id, services)

    await sending.reply(message, wording.export_read(chat.name, contents.latest, len(words)))
    for line in textwrap.wrap(SEPARATOR.join(words), LIST_LENGTH, break_on_hyphens=False):
        button = InlineKeyboardButton(
            str(wording.LEARN_BUTTON), callback_data=f"{PREFIX}:{group_id}"
        )
        listed = f"{wording.found_words(chat.name)}\n\n{line.removesuffix(',')}"
        await sending.reply(message, listed, InlineKeyboardMarkup([[button]]))


async def learn(press: Press, services: Services) -> None:
    """Rights, removals and room count as they are now, and not as they were at the reading."""
    group_id = await _administered(int(press.fields[0]), press.message)
    line = (press.message.text or "").rpartition("\n")[2]
    words = line.split(SEPARATOR)
    if removed := set(await services.store.removed_words(group_id)):
        words = await asyncio.to_thread(_without_forms_of, removed, words, services)
    limit = services.limits.words_per_dictionary
    learned = await services.store.learn_words(group_id, words, limit=limit)
    if press.is_first(services):
        await press.rewrite_message(wording.export_learned(learned, line.count(SEPARATOR) + 1))
    await sending.answer(press.query)


async def _administered(group_id: int, private: Message) -> int:
    """The group's present id, if the user of that private chat is one of its admins."""
    group = Chat(group_id, Chat.SUPERGROUP)
    group.set_bot(private.get_bot())
    try:
        allowed = await is_admin(group, private.chat_id)
    except ChatMigrated as error:
        return await _administered(error.new_chat_id, private)
    except (BadRequest, Forbidden):  # The bot is not in it.
        allowed = False
    except (NetworkError, RetryAfter):
        raise Refusal(wording.RIGHTS_UNKNOWN) from None
    if not allowed:
        raise Refusal(wording.NOT_YOUR_GROUP)
    return group_id


async def _find_words(
    upload: Upload, contents: Contents, group_id: int, services: Services
) -> list[str]:
    if len(contents.survey.chats) > 1:
        raise Refusal(wording.NOT_ONE_GROUP)
    store = services.store
    members = contents.senders - await store.opted_out(group_id)
    held = await store.words(group_id)
    group = Group(
        (await store.profile(group_id, None)).settings,
        services.limits,
        added=tuple(word.text for word in held if not word.learned),
        bots=contents.survey.bots,
        learned=tuple(word.text for word in held if word.learned),
        removed=tuple(await store.removed_words(group_id)),
    )
    return await asyncio.to_thread(upload.words, contents, services.corrector, group, members)


def _without_forms_of(removed: set[str], words: Sequence[str], services: Services) -> list[str]:
    return [word for word in words if removed.isdisjoint(services.checker.paradigm(word))]
