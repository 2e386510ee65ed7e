"""People's doings as updates, handed to the same application that serves Telegram."""

import itertools
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from telegram import ChatAdministratorRights, Update
from telegram.ext import Application

from bot import wording
from bot.app import wire
from bot.limits import Limits
from bot.storage import Store
from bot.terminal.local_api import BOT, Event, Json, LocalApi
from spellengine import Corrector

FIRST_USER_ID = 100
# The chats besides each person's own with the bot.
SHARED_CHATS = {"group": -1, "guest": -2, "friend": FIRST_USER_ID - 1}
CONNECTION_ID = "terminal"
# One person tries things quickly here, and would take a cooldown for a fault.
LIMITS = Limits(requests_per_minute=0, sender_cooldown=0, chat_cooldown=0)


class Session:
    """Each action returns what the bot did about it."""

    def __init__(self, application: Application[Any, Any, Any, Any, Any, Any], api: LocalApi):
        self.name = wording.TERMINAL_USER
        self.place = "private"
        self._connected = self._joined = False
        self._languages: dict[str, str] = {}
        self._application = application
        self._api = api
        self._user_ids = {self.name: FIRST_USER_ID}
        self._update_ids = itertools.count(1)

    @classmethod
    @asynccontextmanager
    async def open(cls, corrector: Corrector) -> AsyncIterator[Self]:
        api = LocalApi(admin_id=FIRST_USER_ID)
        builder = Application.builder().token(f"{BOT['id']}:terminal").updater(None)
        application = builder.request(api).get_updates_request(api).build()
        with TemporaryDirectory(prefix="spellbot-") as folder:
            async with Store.open(f"sqlite:///{Path(folder, 'chat.db')}") as store, application:
                wire(application, corrector=corrector, store=store, limits=LIMITS)
                yield cls(application, api)

    @property
    def user(self) -> Json:
        return self._user(self.name)

    @property
    def history(self) -> list[Json]:
        """What the speaker can see of the current chat, newest first."""
        return self._visible(self._chat_id)

    @property
    def tappable(self) -> list[Json]:
        """The same, but the notes of fixes in place are in the bot's own chat with the speaker."""
        return self._visible(self.user["id"]) if self.place == "friend" else self.history

    def set_language(self, code: str) -> None:
        self._languages[self.name] = code

    async def move(self, place: str) -> list[Event]:
        self.place = place
        if place == "group" and not self._joined:
            self._joined = True
            is_admin = BOT["id"] in self._api.admins
            return await self._change_status("left", "administrator" if is_admin else "member")
        return await self.connect(True) if place == "friend" and not self._connected else []

    async def connect(self, enabled: bool) -> list[Event]:
        self._connected = enabled
        connection = {
            "id": CONNECTION_ID,
            "user": self._user(wording.TERMINAL_USER),
            "user_chat_id": FIRST_USER_ID,
            "date": int(time.time()),
            "is_enabled": enabled,
            "rights": {"can_reply": True},
        }
        return await self._deliver({"business_connection": connection})

    async def promote(self, promoted: bool) -> list[Event]:
        (self._api.admins.add if promoted else self._api.admins.discard)(BOT["id"])
        statuses = ("member", "administrator") if promoted else ("administrator", "member")
        return await self._change_status(*statuses)

    async def say(self, text: str, reply_to: Json | None = None) -> list[Event]:
        return await self._post({"text": text, "reply_to_message": reply_to})

    async def edit(self, message: Json, text: str) -> list[Event]:
        message["text"] = text
        return await self._report(message, edited=True)

    async def send_file(self, name: str, data: bytes) -> list[Event]:
        self._api.upload = data
        document = {
            "file_id": "1",
            "file_unique_id": "1",
            "file_name": name,
            "file_size": len(data),
        }
        caption = "/addgroupword" if self.place == "group" else None
        return await self._post({"document": document, "caption": caption})

    async def press(self, message: Json, button: Json) -> list[Event]:
        if "copy_text" in button:
            return [Event("copies", button["copy_text"])]
        query = {"id": "1", "from": self.user, "chat_instance": "1", "message": message}
        return await self._deliver({"callback_query": {**query, "data": button["callback_data"]}})

    async def ask_inline(self, text: str) -> list[Event]:
        query = {"id": "1", "from": self.user, "query": text, "offset": ""}
        return await self._deliver({"inline_query": query})

    @property
    def _chat_id(self) -> int:
        return SHARED_CHATS.get(self.place, int(self.user["id"]))

    def _user(self, name: str) -> Json:
        user_id = self._user_ids.setdefault(name, FIRST_USER_ID + len(self._user_ids))
        self._api.names[user_id] = name
        language = self._languages.get(name)
        return {"id": user_id, "is_bot": False, "first_name": name, "language_code": language}

    def _visible(self, chat_id: int) -> list[Json]:
        return [
            message
            for message in reversed(self._api.messages.values())
            if message["chat"]["id"] == chat_id
            and message.get("receiver_user", self.user)["id"] == self.user["id"]
        ]

    async def _change_status(self, old: str, new: str) -> list[Event]:
        """The bot's, in the group."""
        rights = ChatAdministratorRights.no_rights().to_dict() | {"can_be_edited": False}
        change = {
            "chat": {"id": SHARED_CHATS["group"], "type": "supergroup"},
            "from": self.user,
            "date": int(time.time()),
            "old_chat_member": {"user": BOT, "status": old, **rights},
            "new_chat_member": {"user": BOT, "status": new, **rights},
        }
        return await self._deliver({"my_chat_member": change})

    async def _post(self, content: Json) -> list[Event]:
        return await self._report(self._api.store(self._chat_id, self.user, content), edited=False)

    async def _report(self, message: Json, *, edited: bool) -> list[Event]:
        """As Telegram would, for this kind of chat."""
        kind = "edited_message" if edited else "message"
        if self.place == "guest":
            query = {**message, "guest_query_id": str(message["message_id"])}
            return [] if edited else await self._deliver({"guest_message": query})
        if self.place != "friend":
            return await self._deliver({kind: message})
        # Whoever else speaks here is the friend, and such a chat has the friend's id.
        friend = {"id": self._chat_id, "first_name": wording.TERMINAL_FRIEND}
        sender = self.user if self.name == wording.TERMINAL_USER else self.user | friend
        seen = {**message, "chat": message["chat"] | friend, "from": sender}
        seen["business_connection_id"] = CONNECTION_ID
        kind = kind.replace("message", "business_message")
        return await self._deliver({kind: seen}) if self._connected else []

    async def _deliver(self, content: Json) -> list[Event]:
        self._api.events = []
        update = {"update_id": next(self._update_ids), **content}
        await self._application.process_update(Update.de_json(update, self._application.bot))
        return self._api.events
