"""Replies in a group that only one member sees, and what happens where there can be none."""

from contextlib import suppress
from functools import partial

from telegram import Chat, InlineKeyboardMarkup, Message
from telegram.error import BadRequest, Forbidden, NetworkError, RetryAfter

from bot import wording
from bot.handlers.commands import PERSONAL_COMMANDS, command_of
from bot.people import author_id, ephemeral_id, is_admin, is_anonymous, is_private
from bot.replies import sending
from bot.replies.text import Text
from bot.services import Services
from bot.storage import ChatSettings, StorageError
from bot.storage.records import Whispers

# Refusals that are about one member, and so are no reason to correct anyone in public.
_ABOUT_THE_MEMBER = ("participant", "blocked by the user", "user is deactivated")


async def find_out(chat: Chat, settings: ChatSettings, services: Services) -> Whispers | None:
    """Whether the bot may whisper here. Telegram is asked once, and tells of changes by itself."""
    if settings.whispers:
        return settings.whispers
    try:
        promoted = await is_admin(chat, chat.get_bot().id)
    except (NetworkError, RetryAfter):
        return None
    state: Whispers = "allowed" if promoted else "not admin"
    await note(chat, state, services)
    return state


async def note(chat: Chat, state: Whispers, services: Services) -> None:
    with suppress(StorageError):
        await services.store.note_about_chat(chat.id, whispers=state)


async def whisper(
    message: Message,
    text: sending.Content,
    keyboard: InlineKeyboardMarkup | None,
    services: Services,
    deadline: float | None = None,
) -> Message:
    """Falls back to a public reply, and stores why."""
    send = partial(sending.reply, message, text, keyboard, deadline=deadline)
    if message.chat.is_direct_messages:  # which no other member sees anyway
        return await send()
    try:
        sent = await send(whisper=True)
    except (BadRequest, Forbidden) as error:
        reason = error.message.lower()
        if sending.is_gone(error) or any(sign in reason for sign in _ABOUT_THE_MEMBER):
            raise
        # If the chat refuses this too, whispering was not the trouble.
        sent = await send()
        await note(message.chat, "refused", services)
        return sent
    if not ephemeral_id(sent):
        await note(message.chat, "ignored", services)
    return sent


async def answer(
    message: Message,
    text: sending.Content,
    services: Services,
    keyboard: InlineKeyboardMarkup | None = None,
) -> None:
    """Reply to a command: privately if it is a personal one, and the server allows."""
    # This also caches what the command has changed, so that it holds if the database fails.
    settings = (await services.writer_of(message)).settings
    in_public = not (is_private(message) or ephemeral_id(message) or is_anonymous(message))
    personal = in_public and command_of(message) in PERSONAL_COMMANDS
    if personal and await find_out(message.chat, settings, services) == "allowed":
        await whisper(message, text, keyboard, services)
        return
    try:
        await sending.reply(message, text, keyboard)
    except (BadRequest, Forbidden):
        if not ephemeral_id(message):
            raise
        # Only an admin may whisper late, and a hidden command is never answered in public.
        opening = Text(wording.too_late_in_group(message.chat.title or ""))
        body = Text.lines([opening, Text(""), text if isinstance(text, Text) else Text(str(text))])
        await message.get_bot().send_message(
            author_id(message), **sending.content(body), reply_markup=keyboard
        )
