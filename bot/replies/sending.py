"""Every message leaves through here: as entities, never markup, and with users' text defused."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from telegram import (
    CallbackQuery,
    InlineKeyboardMarkup,
    LinkPreviewOptions,
    Message,
    ReplyParameters,
)
from telegram.constants import ChatType, MessageEntityType, MessageLimit
from telegram.error import BadRequest, NetworkError, RetryAfter
from telegram.ext import ExtBot

from bot.replies.text import Text

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)

Result = TypeVar("Result")


async def reply(
    message: Message,
    text: Text | str,
    keyboard: InlineKeyboardMarkup | None = None,
    *,
    deadline: float | None = None,
) -> Message:
    """A reply with a deadline was not asked for: it is dropped if late, or if `message` is gone."""
    send = partial(
        message.get_bot().send_message,
        message.chat_id,
        **_content(text),
        **addressed_to(message, even_if_deleted=deadline is None),
        **_not_after(message, deadline),
    )
    return await _with_keyboard(send, keyboard)


async def instruct(message: Message, instructions: str) -> None:
    """Reply with the bot's own words alone, whose commands are there to be tapped."""
    await message.get_bot().send_message(message.chat_id, instructions, **addressed_to(message))


async def rewrite(
    near: Message, message_id: int, text: Text | str, keyboard: InlineKeyboardMarkup | None = None
) -> bool:
    """Edit one of the bot's messages in the chat of `near`. False if someone has deleted it."""
    edit = partial(near.get_bot().edit_message_text, chat_id=near.chat_id, message_id=message_id)
    try:
        await _with_keyboard(partial(edit, **_content(text)), keyboard)
    except BadRequest as error:
        if is_gone(error):
            return False
        if "not modified" not in error.message.lower():
            raise
    return True


async def delete(near: Message, message_id: int) -> None:
    with suppress(BadRequest):  # already deleted, or too old to be
        await near.get_bot().delete_message(near.chat_id, message_id)


async def react(message: Message, emoji: str | None, *, deadline: float | None = None) -> None:
    await message.get_bot().set_message_reaction(
        message.chat_id, message.id, emoji, **_not_after(message, deadline)
    )


async def answer(query: CallbackQuery, notice: str | None = None, *, alert: bool = False) -> None:
    """Stop the button's spinner. The tap counts even if that comes too late."""
    with suppress(NetworkError, RetryAfter):
        await query.answer(notice, show_alert=alert)


def addressed_to(message: Message, *, even_if_deleted: bool = True) -> dict[str, Any]:
    return {
        "reply_parameters": ReplyParameters(
            message.id, allow_sending_without_reply=even_if_deleted
        ),
        # Outside forums the thread id only names a chain of replies, and Telegram refuses it.
        "message_thread_id": message.message_thread_id if message.is_topic_message else None,
        "disable_notification": message.chat.type != ChatType.PRIVATE,
    }


def is_gone(error: BadRequest) -> bool:
    reason = error.message.lower()
    return "not found" in reason and "method" not in reason


async def _with_keyboard(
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


def _content(text: Text | str) -> dict[str, Any]:
    safe = _plain(text) if isinstance(text, str) else text.defused()
    return {
        "text": safe.plain,
        "entities": safe.entities() or None,
        "link_preview_options": _NO_PREVIEW,
    }


def _plain(text: str) -> Text:
    safe = Text(text).defused()
    too_many = len(safe.spans) > MessageLimit.MESSAGE_ENTITIES
    return Text(text).marked(MessageEntityType.PRE, [(0, len(text))]) if too_many else safe


def _not_after(message: Message, deadline: float | None) -> dict[str, Any]:
    bot = message.get_bot()
    limited = isinstance(bot, ExtBot) and bot.rate_limiter is not None
    return {"rate_limit_args": {"deadline": deadline}} if deadline and limited else {}
