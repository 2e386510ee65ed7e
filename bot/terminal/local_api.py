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
    name: str = ""
    """The person whom it concerns."""


class LocalApi(BaseRequest):
    def __init__(self, admin_id: int) -> None:
        self.events: list[Event] = []
        self.messages: dict[int, Json] = {}
        self.names: dict[int, str] = {}
        self.admins = {admin_id}
        self.upload = b""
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
        number = call.get("message_id") or call.get("ephemeral_message_id", 0)
        match method:
            case "getMe":
                return BOT | {"can_read_all_group_messages": True}
            case "getFile":
                return {"file_id": "1", "file_unique_id": "1", "file_path": "documents/upload"}
            case "getChatMember":
                return {"status": "administrator" if call["user_id"] in self.admins else "member"}
            case "sendMessage" | "sendDocument":
                return self._send(call, {**content, "text": call.get("text") or call["caption"]})
            case "editMessageText" | "editEphemeralMessageText":
                edited = self.messages[number]
                edited.update(content)
                kind = "fixes" if "business_connection_id" in call else "edits"
                return self._show(kind, edited, edited["from"]["first_name"])
            case "editMessageReplyMarkup":
                self.messages[number]["reply_markup"] = call["reply_markup"]
                return self._show("edits", self.messages[number])
            case "deleteMessage" | "deleteEphemeralMessage":
                del self.messages[number]
                self._show("deletes", {"text": ""})
            case "setMessageReaction":
                emoji = "".join(reaction["emoji"] for reaction in call.get("reaction", ()))
                self._show("reacts" if emoji else "unreacts", {"text": emoji})
            case "answerCallbackQuery" if call.get("text"):
                self._show("notifies", content)
            case "answerInlineQuery":
                lines = [f"{r['title']}  ({r['description']})" for r in call["results"]]
                self._show("offers", {"text": "\n".join(lines) or call["button"]["text"]})
            case "answerGuestQuery":
                return self._visit(int(call["guest_query_id"]), call["result"])
        return True

    def _send(self, call: Json, content: Json) -> Json:
        chat_id = call["chat_id"]
        if "reply_parameters" not in call:  # a greeting to the group, or a note to the user
            note = self.store(chat_id, BOT, content)
            if chat_id < 0:
                return self._show("says", note)
            return self._show("says elsewhere", note, self.names[chat_id])
        content["reply_to_message"] = self.messages[call["reply_parameters"]["message_id"]]
        sent = self.store(chat_id, BOT, content)
        if not (secrecy := call.get("ephemeral_message_parameters")):
            return self._show("says", sent)
        receiver_id = secrecy["receiver_user_id"]
        receiver = {"id": receiver_id, "first_name": self.names[receiver_id]}
        sent.update(ephemeral_message_id=sent["message_id"], message_id=0, receiver_user=receiver)
        return self._show("whispers", sent, self.names[receiver_id])

    def _visit(self, mention_id: int, result: Json) -> Json:
        said = result["input_message_content"]
        content = {"text": said["message_text"], "entities": said.get("entities")}
        content["reply_markup"] = result.get("reply_markup")
        self._show("visits", self.store(self.messages[mention_id]["chat"]["id"], BOT, content))
        return {"inline_message_id": "1"}

    def _show(self, kind: str, content: Json, name: str = "") -> Json:
        self.events.append(Event(kind, content, name))
        return content
