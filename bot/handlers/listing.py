"""/words and /export show the dictionary of the chat, so a user's own never appears in a group."""

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, Message

from bot import wording
from bot.handlers.buttons import Press
from bot.people import is_private
from bot.replies import sending
from bot.services import Services
from spellengine.files import export_word_list

PREFIX = "words"
WORDS_PER_PAGE = 40  # a page of the longest words still fits in a message
EXPORT_NAME = "spellbot-words.txt"


async def show_words(message: Message, services: Services) -> None:
    await sending.reply(message, *await _page(message, 0, services))


async def turn_page(press: Press, services: Services) -> None:
    content = await _page(press.message, int(press.fields[0]), services)
    await sending.answer(press.query)
    await sending.rewrite(press.message, press.message.id, *content)


async def export(message: Message, services: Services) -> None:
    group = not is_private(message)
    words = [word.text for word in await services.store.words(message.chat_id)]
    if not words:
        await sending.instruct(message, wording.no_words(group))
        return
    await message.get_bot().send_document(
        message.chat_id,
        export_word_list(words),
        filename=EXPORT_NAME,
        caption=wording.export_caption(words, group),
        **sending.addressed_to(message),
    )


async def _page(
    message: Message, page: int, services: Services
) -> tuple[str, InlineKeyboardMarkup | None]:
    group = not is_private(message)
    # Learned words come first: the user did not put them there.
    words = sorted(await services.store.words(message.chat_id), key=lambda word: not word.learned)
    if not words:
        return wording.no_words(group), None
    last = (len(words) - 1) // WORDS_PER_PAGE
    page = min(page, last)
    shown = words[page * WORDS_PER_PAGE :][:WORDS_PER_PAGE]
    buttons = [
        InlineKeyboardButton(label, callback_data=f"{PREFIX}:{target}")
        for label, target in zip(wording.PAGE_BUTTONS, (0, page - 1, page + 1, last), strict=True)
        if 0 <= target <= last and target != page
    ]
    keyboard = InlineKeyboardMarkup([buttons]) if buttons else None
    return wording.word_page(shown, len(words), page, last + 1, group), keyboard
