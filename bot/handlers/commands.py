"""Reading a command: its name, its argument, and what it replies to."""

import re

from telegram import Message
from telegram.constants import MessageEntityType as Kind

from bot.replies.text import Text

_COMMAND = re.compile(r"/(\w+)(?:@(\w+))?(?![\w/])\s*")


def command_of(message: Message) -> str | None:
    """The command that opens the text or the caption, if the sender means it for this bot."""
    match = _COMMAND.match(message.text or message.caption or "")
    if not match or message.forward_origin or message.via_bot:
        return None
    if any(
        span.start == 0 and span.kind in (Kind.CODE, Kind.PRE) for span in Text.of(message).spans
    ):
        return None
    name, addressee = match.groups()
    if addressee and addressee.lower() != message.get_bot().username.lower():
        return None
    return name.lower()


def argument_of(message: Message) -> Text:
    text = Text.of(message)
    match = _COMMAND.match(text.plain)
    return text.cut(match.end() if match else 0, len(text))


def replied_to(message: Message) -> Message | None:
    """In a topic or under a channel post, Telegram makes every message a reply to its opening."""
    target = message.reply_to_message
    if target is None or target.forum_topic_created:
        return None
    return (
        None if target.is_automatic_forward and target.id == message.message_thread_id else target
    )
