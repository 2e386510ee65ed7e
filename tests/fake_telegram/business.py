"""Business connections: the bot sees a person's private chats, and may edit what they send."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from tests.fake_telegram.chats import private_chat
from tests.fake_telegram.content import compose
from tests.fake_telegram.errors import BadRequest, require
from tests.fake_telegram.methods import Methods
from tests.fake_telegram.schema import Json

WINDOW_SECONDS = 24 * 3600
EDIT_SECONDS = 48 * 3600


class Business(Methods):
    def __init__(self) -> None:
        super().__init__()
        self.connections: dict[str, Json] = {}
        # The reference does not say whether a bot hears of its own edits, so it must bear both.
        self.echoes_edits = True
        # An edit's list of errors has this one. Others report BUSINESS_PEER_USAGE_MISSING.
        self.window_error = "BUSINESS_PEER_INVALID"
        # getBusinessConnection is answered from here, and so knows only what was announced.
        self._cached: dict[str, Json] = {}
        self._connection_of: dict[int, Json] = {}
        # Each account has its own copy of a chat, and numbers its messages by itself.
        self._copies: defaultdict[tuple[int, int], dict[int, Json]] = defaultdict(dict)
        self._counts: defaultdict[int, Iterator[int]] = defaultdict(lambda: itertools.count(1))

    def connect(self, owner: Json, *, can_reply: bool = True, announce: bool = True) -> Json:
        """Connecting again, as any change of settings does, gives a new id and ends the old one."""
        assert self.settings["can_connect_to_business"], "Secretary Mode is off"
        if earlier := self._connection_of.get(owner["id"]):
            del self.connections[earlier["id"]]
        connection = {
            "id": f"connection{next(self._ids)}",
            "user": owner,
            "user_chat_id": owner["id"],
            "date": int(self.now()),
        }
        self.connections[connection["id"]] = self._connection_of[owner["id"]] = connection
        self.change_connection(connection, can_reply=can_reply, announce=announce)
        return connection

    def change_connection(
        self,
        connection: Json,
        *,
        is_enabled: bool = True,
        can_reply: bool = True,
        announce: bool = True,
    ) -> None:
        connection.update(is_enabled=is_enabled, rights={"can_reply": True} if can_reply else {})
        if announce or connection["id"] not in self._cached:
            self._cached[connection["id"]] = dict(connection)
        if announce:
            self.push({"business_connection": dict(connection)})

    def say_to(self, sender: Json, receiver: Json, text: str | None, **fields: Any) -> Json:
        """One person writes to another. Returns the sender's copy, which their bot may edit."""
        content = {"date": int(self.now()), "from": sender, "text": text, **fields}
        sent = self._keep_copy(sender, receiver, content)
        self._keep_copy(receiver, sender, content)
        return sent

    def chat_between(self, owner: Json, other: Json) -> list[Json]:
        """As it stands now in the owner's account."""
        return list(self._copies[owner["id"], other["id"]].values())

    def edit(self, message: Json, text: str, entities: Iterable[Json] = ()) -> None:
        if "business_connection_id" not in message:
            super().edit(message, text, entities)
            return
        self._retype(message, text, entities)
        self._report("edited_business_message", message)

    def delete(self, message: Json) -> None:
        if not (connection_id := message.get("business_connection_id")):
            super().delete(message)
            return
        owner = self.connections[connection_id]["user"]
        del self._copies[owner["id"], message["chat"]["id"]][message["message_id"]]
        where = {key: message[key] for key in ("business_connection_id", "chat")}
        self._report("deleted_business_messages", {**where, "message_ids": [message["message_id"]]})

    def _keep_copy(self, account: Json, other: Json, content: Json) -> Json:
        number = next(self._counts[account["id"]])
        message = compose({"message_id": number, "chat": private_chat(other), **content})
        self._copies[account["id"], other["id"]][number] = message
        if connection := self._connection_of.get(account["id"]):
            message["business_connection_id"] = connection["id"]
            self._report("business_message", message)
        return message

    def _report(self, kind: str, content: Json) -> None:
        if self.connections.get(content["business_connection_id"], {}).get("is_enabled"):
            self.push({kind: dict(content)})

    async def _get_business_connection(self, params: Json) -> Json:
        if params["business_connection_id"] not in self._cached:
            raise BadRequest("business connection not found")
        return self._cached[params["business_connection_id"]]

    def _send(self, params: Json, content: Json) -> Json:
        require("business_connection_id" not in params, "the other person would see this")
        return super()._send(params, content)

    def _edit(self, params: Json) -> Json | bool:
        if "business_connection_id" not in params:
            return super()._edit(params)
        connection = self.connections.get(params["business_connection_id"])
        if not connection or not connection["is_enabled"]:
            raise BadRequest("BUSINESS_CONNECTION_INVALID")
        owner_id, now = connection["user"]["id"], self.now()
        if not connection["rights"].get("can_reply") or params.get("chat_id") == owner_id:
            raise BadRequest("BUSINESS_PEER_INVALID")
        chat = self._copies[owner_id, params.get("chat_id", 0)]
        heard_at = (each["date"] for each in chat.values() if each["from"]["id"] != owner_id)
        if now - max(heard_at, default=0) > WINDOW_SECONDS:
            raise BadRequest(self.window_error)
        if not (message := chat.get(params.get("message_id", 0))):
            raise BadRequest("MESSAGE_ID_INVALID")
        require(message["from"]["id"] == owner_id, "MESSAGE_AUTHOR_REQUIRED")
        require("reply_markup" not in params, "the other person would see these buttons")
        if now - message["date"] > EDIT_SECONDS:
            raise BadRequest("MESSAGE_EDIT_TIME_EXPIRED")
        self._rewrite(message, params)
        message["edit_date"] = int(now)
        if self.echoes_edits:
            self._report("edited_business_message", message)
        return dict(message)
