"""/words, /replacements and /export show the chat's own, so a user's never reach a group."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, Self, TypeVar

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, Message

from bot import wording
from bot.handlers.buttons import Press
from bot.handlers.trouble import Refusal
from bot.people import is_private
from bot.replies import sending
from bot.services import Services
from spellengine.files import export_word_list

WORDS_PREFIX = "words"
SHORTCUTS_PREFIX = "shortcuts"
# A page of the longest entries still fits in a message.
WORDS_PER_PAGE = 40
SHORTCUTS_PER_PAGE = 20
EXPORT_NAME = "spellbot-words.txt"

Entry = TypeVar("Entry")
Listing = tuple[sending.Content, InlineKeyboardMarkup | None]


class _Page(NamedTuple):
    number: int
    pages: int
    size: int

    @classmethod
    def nearest(cls, wanted: int, total: int, size: int) -> Self:
        pages = -(-total // size)
        return cls(min(wanted, pages - 1), pages, size)

    def of(self, entries: Sequence[Entry]) -> Sequence[Entry]:
        return entries[self.number * self.size :][: self.size]

    def keyboard(self, prefix: str) -> InlineKeyboardMarkup | None:
        targets = (0, self.number - 1, self.number + 1, self.pages - 1)
        buttons = [
            InlineKeyboardButton(str(label), callback_data=f"{prefix}:{target}")
            for label, target in zip(wording.PAGE_BUTTONS, targets, strict=True)
            if 0 <= target < self.pages and target != self.number
        ]
        return InlineKeyboardMarkup([buttons]) if buttons else None


async def show_words(message: Message, services: Services) -> None:
    await sending.reply(message, *await _words(message, 0, services))


async def show_shortcuts(message: Message, services: Services) -> None:
    # Not even whispered: a server that cannot whisper would post them for all to see.
    if not is_private(message):
        raise Refusal(wording.PRIVATE_ONLY)
    await sending.reply(message, *await _shortcuts(message, 0, services))


async def turn_page(press: Press, services: Services) -> None:
    listed = _words if press.prefix == WORDS_PREFIX else _shortcuts
    listing = await listed(press.message, int(press.fields[0]), services)
    await sending.answer(press.query)
    await press.rewrite_message(*listing)


async def export(message: Message, services: Services) -> None:
    group = not is_private(message)
    words = [word.text for word in await services.store.words(message.chat_id)]
    shortcuts = await services.store.shortcuts(message.chat_id)
    if not words and not shortcuts:
        await sending.instruct(message, wording.no_words(group))
        return
    send = partial(
        message.get_bot().send_document,
        message.chat_id,
        export_word_list(words, shortcuts.pairs, shortcuts.barred),
        filename=EXPORT_NAME,
        caption=wording.export_caption(len(words), len(shortcuts), group),
    )
    await sending.respond(message, send)


async def _words(message: Message, wanted: int, services: Services) -> Listing:
    group = not is_private(message)
    # Learned words come first: nobody put them there.
    words = sorted(await services.store.words(message.chat_id), key=lambda word: not word.learned)
    if not words:
        return wording.no_words(group), None
    page = _Page.nearest(wanted, len(words), WORDS_PER_PAGE)
    text = wording.word_page(page.of(words), len(words), page.number, page.pages, group)
    return text, page.keyboard(WORDS_PREFIX)


async def _shortcuts(message: Message, wanted: int, services: Services) -> Listing:
    lines = wording.shortcut_lines(await services.store.shortcuts(message.chat_id))
    if not lines:
        return wording.NO_SHORTCUTS, None
    page = _Page.nearest(wanted, len(lines), SHORTCUTS_PER_PAGE)
    text = wording.shortcut_page(page.of(lines), len(lines), page.number, page.pages)
    return text, page.keyboard(SHORTCUTS_PREFIX)
