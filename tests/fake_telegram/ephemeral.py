"""Ephemeral messages: in a group, but seen by one person and the bot alone.

The reference says who may send them but not how a refusal reads, so those words are made up.
"""

from typing import Any

from tests.fake_telegram.chats import BOT
from tests.fake_telegram.content import compose, without_reply
from tests.fake_telegram.errors import BadRequest, require
from tests.fake_telegram.methods import Methods
from tests.fake_telegram.schema import SINCE, Json

ANSWER_SECONDS = 15
# The reference promises 4,096, but the server is reported to stop here.
MAX_EDITED_TEXT = 1024


class Ephemeral(Methods):
    def __init__(self) -> None:
        super().__init__()
        self._ephemeral: dict[tuple[int, int], Json] = {}

    def say_unseen(self, sender: Json, command: str, chat: Json, **fields: Any) -> Json:
        """A command as the app sends it if the menu marks it as ephemeral."""
        assert self.version >= SINCE["is_ephemeral"], "this server has no ephemeral commands"
        message = self._keep_ephemeral(
            chat, {"from": sender, "receiver_user": BOT, "text": command, **fields}
        )
        self.push({"message": dict(message)})
        return message

    def whispers(self, chat: Json, to: Json | None = None) -> list[Json]:
        """The bot's ephemeral messages as they stand now. `bot_messages` has the public ones."""
        return [
            message
            for (chat_id, _), message in self._ephemeral.items()
            if chat_id == chat["id"] and message["from"] is BOT
            if to is None or message["receiver_user"]["id"] == to["id"]
        ]

    def delete(self, message: Json) -> None:
        if "ephemeral_message_id" in message:
            del self._ephemeral[message["chat"]["id"], message["ephemeral_message_id"]]
        else:
            super().delete(message)

    def _keep_ephemeral(self, chat: Json, fields: Json) -> Json:
        number = next(self._numbers)
        envelope = {"message_id": 0, "ephemeral_message_id": number, "date": int(self.now())}
        message = self._ephemeral[chat["id"], number] = compose(
            {**envelope, "chat": chat, **fields}
        )
        return message

    def _as_seen(self, message: Json) -> Json:
        """A tap is not promised to bring what an ephemeral message replies to."""
        if "ephemeral_message_id" in message:
            return without_reply(message)
        return super()._as_seen(message)

    def _send(self, params: Json, content: Json) -> Json:
        reply = params.get("reply_parameters", {})
        if not (secrecy := params.get("ephemeral_message_parameters")):
            require("ephemeral_message_id" not in reply, "the reply must be ephemeral too")
            return super()._send(params, content)
        chat = self._chat(params)
        receiver = self.users.get(secrecy["receiver_user_id"])
        require(chat["type"] != "private", "ephemeral messages are for groups")
        require(receiver and not receiver["is_bot"], "invalid receiver_user_id")
        if number := reply.get("ephemeral_message_id"):  # this binds an admin too
            prompt = self._ephemeral.get((chat["id"], number))
            if not prompt or self.now() - prompt["date"] > ANSWER_SECONDS:
                raise BadRequest("message to be replied not found")
        if chat.get("is_direct_messages") or not self._may_whisper(chat, secrecy, reply):
            raise BadRequest("BOT_NOT_ADMIN")
        # Neither a quote nor `allow_sending_without_reply` applies.
        target = {"message_id": reply["message_id"]} if reply.get("message_id") else None
        content |= self._surroundings(chat, params | {"reply_parameters": target})
        return dict(self._keep_ephemeral(chat, {"from": BOT, "receiver_user": receiver, **content}))

    def _may_whisper(self, chat: Json, secrecy: Json, reply: Json) -> bool:
        prompt = self._ephemeral.get((chat["id"], reply.get("ephemeral_message_id", 0)))
        prompt = prompt or self.queries.get(secrecy.get("callback_query_id", ""))
        return BOT["id"] in self.admins[chat["id"]] or bool(
            prompt
            and prompt["from"]["id"] == secrecy["receiver_user_id"]
            and self.now() - prompt["date"] <= ANSWER_SECONDS
        )

    async def _edit_ephemeral_message_text(self, params: Json) -> bool:
        if len(params["text"]) > MAX_EDITED_TEXT:
            raise BadRequest("MEDIA_CAPTION_TOO_LONG")
        return await self._edit_ephemeral_message_reply_markup(params)

    async def _edit_ephemeral_message_reply_markup(self, params: Json) -> bool:
        self._rewrite(self._whisper(params), params)
        return True

    async def _delete_ephemeral_message(self, params: Json) -> bool:
        self.delete(self._whisper(params))
        return True

    def _whisper(self, params: Json) -> Json:
        message = self._ephemeral.get((self._chat(params)["id"], params["ephemeral_message_id"]))
        if not message:
            raise BadRequest("MESSAGE_ID_INVALID")
        require(message["receiver_user"]["id"] == params["receiver_user_id"], "wrong receiver")
        return message
