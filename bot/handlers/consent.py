"""What a user decides about themselves: /stop, /resume, /privacy and /forgetme."""

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, Message
from telegram.constants import KeyboardButtonStyle

from bot import wording
from bot.handlers.buttons import Press
from bot.handlers.rights import own_id
from bot.handlers.trouble import Refusal
from bot.people import author_id, is_private
from bot.replies import sending
from bot.services import Services

PREFIX = "forget"


async def stop(message: Message, services: Services) -> None:
    await _opt_out(message, True, services)
    everywhere = is_private(message)
    await sending.instruct(message, wording.STOPPED_ALL if everywhere else wording.STOPPED_HERE)


async def resume(message: Message, services: Services) -> None:
    if await _opt_out(message, False, services):
        notice = wording.STILL_STOPPED
    else:
        notice = wording.RESUMED_ALL if is_private(message) else wording.RESUMED_HERE
    await sending.reply(message, notice)


async def _opt_out(message: Message, opted_out: bool, services: Services) -> bool:
    """Returns whether the author is out now, which the cache thereby learns too."""
    await services.store.set_opted_out(message.chat_id, author_id(message), opted_out)
    return bool((await services.writer_of(message)).opted_out)


async def explain_privacy(message: Message, services: Services) -> None:
    await sending.instruct(message, wording.PRIVACY)


async def ask_to_forget(message: Message, services: Services) -> None:
    data = f"{PREFIX}:{own_id(message)}"
    erase = InlineKeyboardButton(
        wording.FORGET_BUTTON, callback_data=f"{data}:yes", style=KeyboardButtonStyle.DANGER
    )
    cancel = InlineKeyboardButton(wording.CANCEL_BUTTON, callback_data=f"{data}:no")
    await sending.reply(message, wording.FORGET_QUESTION, InlineKeyboardMarkup([[erase, cancel]]))


async def forget(press: Press, services: Services) -> None:
    asker, decision = press.fields
    if press.user_id != int(asker):
        raise Refusal(wording.NOT_YOURS)
    if decision == "yes":
        await services.store.forget_user(press.user_id)
        services.profiles.forget(press.user_id)
    outcome = wording.FORGOTTEN if decision == "yes" else wording.NOT_FORGOTTEN
    await sending.answer(press.query)
    await sending.rewrite(press.message, press.message.id, outcome)
