"""Answers the bot's calls in this process, and notes what a Telegram client would show."""

import itertools
import json
import time
from typing import Any, NamedTuple

from telegram.request import BaseRequest, RequestData

Json = dict[str, Any]

BOT: Json = {"id": 1, "is_bot": True, "first_name": "Spellbot", "username": "bot"}


class Event(NamedTuple):
    kind: str
    """A key of `wording.TERMINAL_EVENTS`."""
    content: Json
    """Shaped like a message: a text, and perhaps entities and buttons."""


class LocalApi(BaseRequest):
    def __init__(self, admin_id: int) -> None:
        self.events: list[Event] = []
        self.messages: dict[int, Json] = {}
        self.upload = b""
        self._admin_id = admin_id
        self._message_ids = itertools.count(1)

    @property
    def read_timeout(self) -> None:
        return None

    async def initialize(self) -> None:
        """There is no connection to open."""

    async def shutdown(self) -> None:
        """Nor one to close."""

    async def do_request(
        self, url: str, method: str, request_data: RequestData | None = None, *_: Any, **__: Any
    ) -> tuple[int, bytes]:
        if request_data is None:  # a download
            return 200, self.upload
        for _name, data, _type in request_data.multipart_data.values():
            assert isinstance(data, bytes)
            self.events.append(Event("attaches", {"text": data.decode().strip()}))
        result = self._serve(url.rpartition("/")[2], request_data.parameters)
        return 200, json.dumps({"ok": True, "result": result}).encode()

    def store(self, chat_id: int, sender: Json, content: Json) -> Json:
        chat = {"id": chat_id, "type": "private" if chat_id > 0 else "supergroup"}
        message_id = next(self._message_ids)
        envelope = {"message_id": message_id, "date": int(time.time()), "chat": chat}
        self.messages[message_id] = {**envelope, "from": sender, **content}
        return self.messages[message_id]

    def _serve(self, method: str, call: Json) -> object:
        content = {key: call.get(key) for key in ("text", "entities", "reply_markup")}
        match method:
            case "getMe":
                return BOT
            case "getFile":
                return {"file_id": "1", "file_unique_id": "1", "file_path": "documents/upload"}
            case "getChatMember":
                status = "creator" if call["user_id"] == self._admin_id else "member"
                return {"status": status, "user": BOT, "is_anonymous": False}
            case "sendMessage" | "sendDocument":
                content["text"] = call.get("text") or call["caption"]
                content["reply_to_message"] = self.messages[call["reply_parameters"]["message_id"]]
                return self._show("says", self.store(call["chat_id"], BOT, content))
            case "editMessageText":
                self.messages[call["message_id"]].update(content)
                return self._show("edits", self.messages[call["message_id"]])
            case "deleteMessage":
                del self.messages[call["message_id"]]
                self._show("deletes", {"text": ""})
            case "setMessageReaction":
                emoji = "".join(reaction["emoji"] for reaction in call.get("reaction", ()))
                self._show("reacts" if emoji else "unreacts", {"text": emoji})
            case "answerCallbackQuery" if call.get("text"):
                self._show("notifies", content)
            case "answerInlineQuery":
                lines = [f"{r['title']}  ({r['description']})" for r in call["results"]]
                self._show("offers", {"text": "\n".join(lines) or call["button"]["text"]})
        return True

    def _show(self, kind: str, content: Json) -> Json:
        self.events.append(Event(kind, content))
        return content
