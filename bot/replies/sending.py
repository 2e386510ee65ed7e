"""Every message leaves through here: as entities, never markup, and with users' text defused."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from telegram import (
    Bot,
    CallbackQuery,
    InlineKeyboardMarkup,
    LinkPreviewOptions,
    Message,
    ReplyParameters,
)
from telegram.constants import ChatType, MessageEntityType, MessageLimit
from telegram.error import BadRequest, NetworkError, RetryAfter, TelegramError
from telegram.ext import ExtBot

from bot.delivery import clock, raw_call
from bot.locales import Phrase
from bot.people import author_id, ephemeral_id
from bot.replies.text import Text

NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
# For so long, any bot may whisper a reply to a hidden command. Later only an admin may, and not as
# a reply.
HIDDEN_REPLY_SECONDS = 15

Result = TypeVar("Result")
Content = Text | str | Phrase
"""A phrase is the bot's own words alone, whose commands are there to be tapped."""


async def reply(
    message: Message,
    text: Content,
    keyboard: InlineKeyboardMarkup | None = None,
    *,
    deadline: float | None = None,
    whisper: bool = False,
) -> Message:
    """A reply with a deadline was not asked for: it is dropped if late, or if `message` is gone."""
    bot = message.get_bot()
    fields = content(text) | only_if(bot, deadline=deadline)

    async def send(**address: Any) -> Message:
        call = partial(bot.send_message, message.chat_id, **fields, **address)
        return await with_keyboard(call, keyboard)

    return await respond(message, send, even_if_deleted=deadline is None, whisper=whisper)


async def instruct(message: Message, instructions: str) -> None:
    """Reply with the bot's own words alone, whose commands are there to be tapped."""
    await respond(message, partial(message.get_bot().send_message, message.chat_id, instructions))


async def rewrite(
    near: Message,
    message_id: int,
    text: Content,
    keyboard: InlineKeyboardMarkup | None = None,
    *,
    seen_by: int | None = None,
) -> bool:
    """Edit a message of the bot's, or its whisper to `seen_by`. False if it has been deleted."""
    bot = near.get_bot()

    async def edit(reply_markup: InlineKeyboardMarkup | None) -> None:
        new = {**content(text), "reply_markup": reply_markup}
        if seen_by:
            whisper = _whisper(near, message_id, seen_by)
            await raw_call(bot, "editEphemeralMessageText", whisper | new)
        else:
            await bot.edit_message_text(chat_id=near.chat_id, message_id=message_id, **new)

    try:
        await with_keyboard(edit, keyboard)
    except BadRequest as error:
        if is_gone(error):
            return False
        if not is_unchanged(error):
            raise
    return True


async def rewrite_buttons(message: Message, keyboard: InlineKeyboardMarkup) -> None:
    try:
        await message.get_bot().edit_message_reply_markup(
            message.chat_id, message.id, reply_markup=keyboard
        )
    except BadRequest as error:
        if not is_unchanged(error):
            raise


async def delete(near: Message, message_id: int, *, seen_by: int | None = None) -> None:
    bot = near.get_bot()
    with suppress(BadRequest):  # already deleted, or too old to be
        if seen_by:
            await raw_call(bot, "deleteEphemeralMessage", _whisper(near, message_id, seen_by))
        else:
            await bot.delete_message(near.chat_id, message_id)


async def react(message: Message, emoji: str | None, *, deadline: float | None = None) -> None:
    bot = message.get_bot()
    in_time = only_if(bot, deadline=deadline)
    await bot.set_message_reaction(message.chat_id, message.id, emoji, **in_time)


async def unreact(message: Message) -> None:
    with suppress(NetworkError, RetryAfter):  # there may be none, and no words could stand in
        await react(message, None)


async def answer(
    query: CallbackQuery, notice: str | Phrase | None = None, *, alert: bool = False
) -> None:
    """Stop the button's spinner. The tap counts even if that comes too late."""
    text, limit = None if notice is None else str(notice), query.MAX_ANSWER_TEXT_LENGTH
    if text and len(text) > limit:
        text = f"{text[: limit - 1]}…"
    with suppress(NetworkError, RetryAfter):
        await query.answer(text, show_alert=alert)


async def respond(
    message: Message,
    send: Callable[..., Awaitable[Result]],
    *,
    even_if_deleted: bool = True,
    whisper: bool = False,
) -> Result:
    """Call `send` with the arguments that make it a reply to `message`.

    What only its sender could see is always answered in a whisper.
    """
    # Outside forums the thread id only names a chain of replies, and Telegram refuses it.
    address: dict[str, Any] = {
        "message_thread_id": message.message_thread_id if message.is_topic_message else None,
        "disable_notification": message.chat.type != ChatType.PRIVATE,
    }
    if topic := message.direct_messages_topic:
        address |= {"direct_messages_topic_id": topic.topic_id, "message_thread_id": None}
    secrecy = {"ephemeral_message_parameters": {"receiver_user_id": author_id(message)}}
    if unseen := ephemeral_id(message):
        if clock.now() - message.date.timestamp() < HIDDEN_REPLY_SECONDS:
            target = {"reply_parameters": {"ephemeral_message_id": unseen}}
            with suppress(BadRequest):  # it may have become late on its way
                return await send(**address, api_kwargs=secrecy | target)
        return await send(**address, api_kwargs=secrecy)
    quoted = ReplyParameters(message.id, allow_sending_without_reply=even_if_deleted)
    return await send(**address, reply_parameters=quoted, api_kwargs=secrecy if whisper else None)


def is_gone(error: TelegramError) -> bool:
    reason = error.message.lower()
    return "message_id_invalid" in reason or ("not found" in reason and "method" not in reason)


def is_unchanged(error: TelegramError) -> bool:
    return "not modified" in error.message.lower().replace("_", " ")


async def with_keyboard(
    call: Callable[..., Awaitable[Result]], keyboard: InlineKeyboardMarkup | None
) -> Result:
    """A server older than the copy button refuses the whole message for it."""
    try:
        return await call(reply_markup=keyboard)
    except BadRequest as error:
        if not keyboard or "button" not in error.message.lower():
            raise
        rows = [row for row in keyboard.inline_keyboard if not row[0].copy_text]
        return await call(reply_markup=InlineKeyboardMarkup(rows))


def content(text: Content) -> dict[str, Any]:
    if isinstance(text, Phrase):
        safe = Text(str(text))
    else:
        safe = _plain(text) if isinstance(text, str) else text.defused()
    return {
        "text": safe.plain,
        "entities": safe.entities() or None,
        "link_preview_options": NO_PREVIEW,
    }


def only_if(bot: Bot, **conditions: Any) -> dict[str, Any]:
    """The arguments by which `Outgoing` drops a call that is no longer fit to be made."""
    limited = isinstance(bot, ExtBot) and bot.rate_limiter is not None
    given = {name: value for name, value in conditions.items() if value}
    return {"rate_limit_args": given} if given and limited else {}


def _plain(text: str) -> Text:
    safe = Text(text).defused()
    too_many = len(safe.spans) > MessageLimit.MESSAGE_ENTITIES
    return Text(text).marked(MessageEntityType.PRE, [(0, len(text))]) if too_many else safe


def _whisper(near: Message, number: int, receiver_id: int) -> dict[str, Any]:
    return {
        "chat_id": near.chat_id,
        "receiver_user_id": receiver_id,
        "ephemeral_message_id": number,
    }
