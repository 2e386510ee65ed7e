"""A quick first reading of an export: whether it is sound, and which chats and bots it has.

An export does not say who is a bot, so that is inferred.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from bot.preview.records import Chat, ExportError, Record, Sender

# Far more than any account has. Further ones are left out.
MAX_CHATS = 50_000
MAX_BOTS = 1_000

# "Quiz Bot", "QuizBot" and "quiz_bot", but not "Talbot".
_BOT_NAME = re.compile(r"(?:(?:\b|_)(?i:bot|бот)|(?<=[a-z0-9])(?:Bot|BOT))\W{0,8}$")


@dataclass
class Survey:
    chats: list[Chat] = field(default_factory=list)
    """Those that hold any text."""
    bots: dict[int | str, Sender] = field(default_factory=dict)
    """By `Sender.key`."""


def survey(records: Iterable[Record]) -> Survey:
    found = Survey()
    for record in records:
        if not record.text.plain.strip():
            continue
        if record.chat not in found.chats[-1:] and len(found.chats) < MAX_CHATS:
            found.chats.append(record.chat)
        if len(found.bots) < MAX_BOTS and _is_from_bot(record):
            found.bots[record.sender.key] = record.sender
    if not found.chats:
        raise ExportError("the export holds no text messages", "no text")
    return found


def _is_from_bot(record: Record) -> bool:
    """Only a bot can put buttons under a message of its own."""
    sender, chat = record.sender, record.chat
    if sender.is_anonymous:
        return False
    own_buttons = record.has_buttons and not (record.is_forward or record.via_bot)
    its_own_chat = chat.kind == "bot_chat" and sender.name == chat.name
    return own_buttons or its_own_chat or bool(_BOT_NAME.search(sender.name))
