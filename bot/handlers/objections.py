"""The "That was right" button under a group's correction: the reply goes, and the words are kept.

A tap on a whisper does not bring the message that it answers, so the button carries the words.
"""

from collections.abc import Iterable

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, Message
from telegram.constants import InlineKeyboardButtonLimit

from bot import wording
from bot.handlers import learning, tracking
from bot.handlers.buttons import Press
from bot.handlers.trouble import Refusal
from bot.people import author_id, is_anonymous
from bot.replies import sending
from bot.services import Services

PREFIX = "ok"


def keyboard(message: Message, typed: Iterable[str]) -> InlineKeyboardMarkup | None:
    """None for an anonymous author, whose taps cannot be told from anyone else's."""
    if is_anonymous(message):
        return None
    data = f"{PREFIX}:{author_id(message):x}:{message.id:x}"
    for word in learning.dictionary_words(" ".join(typed)):
        if len(f"{data}:{word}".encode()) <= InlineKeyboardButtonLimit.MAX_CALLBACK_DATA:
            data += f":{word}"
    button = InlineKeyboardButton(str(wording.RIGHT_BUTTON), callback_data=data)
    return InlineKeyboardMarkup([[button]])


async def withdraw(press: Press, services: Services) -> None:
    author, message_id, *words = press.fields
    if press.user_id != int(author, 16):
        raise Refusal(wording.NOT_YOURS)
    learned = []
    if press.is_first(services):
        services.count("undone", 1)
        bot = press.message.get_bot()
        learned = await learning.keep(bot, press.user_id, " ".join(words), services)
    notice = wording.learned(learned, group=True) if learned else wording.NOTED
    await sending.answer(press.query, notice)
    await press.delete_message()
    await tracking.forget(services.store, press.message.chat_id, int(message_id, 16))
