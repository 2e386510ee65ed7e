"""Telegram's JSON as the library's objects, or a refusal of what is no update."""

import json
import logging
from typing import Any

from telegram import Bot, Update

logger = logging.getLogger(__name__)

MAX_ID = 2**63 - 1
_AS_TYPED = json.JSONEncoder(ensure_ascii=False, check_circular=False)


class MalformedUpdate(Exception):
    """What arrived is not an update."""


def parse_update(content: Any, bot: Bot) -> Update:
    try:
        # Half a surrogate pair is no text: no reply that repeats it could be sent.
        _AS_TYPED.encode(content).encode()
        update = Update.de_json(content, bot)
        chat = update.effective_chat
        if update.effective_message and not chat:
            raise ValueError("a message without a chat")
        chat_id = chat.id if chat else 0
        if all(type(each) is int and abs(each) <= MAX_ID for each in (update.update_id, chat_id)):
            return update
    except Exception as error:
        logger.debug("An update could not be parsed: %s", error)
    raise MalformedUpdate
