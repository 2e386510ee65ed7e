"""Telegram's JSON as the library's objects, with a short cut for a message of plain text.

`Update.de_json` looks for a hundred kinds of content in each message, and guards each attribute as
it sets it. That takes about as long as checking the spelling.
"""

import json
import logging
from datetime import UTC, datetime
from typing import Any

from telegram import Bot, Chat, Message, MessageEntity, Update, User

logger = logging.getLogger(__name__)

Json = dict[str, Any]

MAX_ID = 2**63 - 1
_AS_TYPED = json.JSONEncoder(ensure_ascii=False, check_circular=False)
# The fields of a message that the library takes as they are.
_SCALARS = {"message_id", "text", "message_thread_id", "is_topic_message", "business_connection_id"}
_PLAIN_TEXT = _SCALARS | {"date", "chat", "from", "entities", "reply_to_message"}


class MalformedUpdate(Exception):
    """What arrived is not an update."""


class _Unguarded:
    __slots__ = ()
    __setattr__ = object.__setattr__


class _Update(_Unguarded, Update): ...


class _Message(_Unguarded, Message): ...


class _Chat(_Unguarded, Chat): ...


class _User(_Unguarded, User): ...


def parse_update(content: Any, bot: Bot) -> Update:
    try:
        # Half a surrogate pair is no text: no reply that repeats it could be sent.
        _AS_TYPED.encode(content).encode()
        update = _update(content, bot)
        chat_id = update.effective_chat.id if update.effective_chat else 0
        if all(type(each) is int and abs(each) <= MAX_ID for each in (update.update_id, chat_id)):
            return update
    except Exception as error:
        logger.debug("An update could not be parsed: %s", error)
    raise MalformedUpdate


def _update(content: Json, bot: Bot) -> Update:
    for kind in ("message", "business_message"):
        if content.keys() == {"update_id", kind}:
            message: Json = {kind: _message(content[kind], bot)}
            update = _Update(content["update_id"], **message)
            update.set_bot(bot)
            return update
    return Update.de_json(content, bot)


def _message(fields: Json, bot: Bot) -> Message:
    if not (fields.keys() <= _PLAIN_TEXT and "from" in fields):
        return Message.de_json(fields, bot)
    target = fields.get("reply_to_message")
    message = _Message(
        date=datetime.fromtimestamp(fields["date"], UTC),
        chat=_Chat.de_json(fields["chat"], bot),
        from_user=_User.de_json(fields["from"], bot),
        entities=MessageEntity.de_list(fields.get("entities") or [], bot),
        reply_to_message=None if target is None else _message(target, bot),
        **{name: fields[name] for name in fields.keys() & _SCALARS},
    )
    message.set_bot(bot)
    return message
