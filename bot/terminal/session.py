"""People's doings as updates, handed to the same application that serves Telegram."""

import itertools
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from telegram import Update
from telegram.ext import Application

from bot import wording
from bot.app import wire
from bot.limits import Limits
from bot.storage import Store
from bot.terminal.local_api import BOT, Event, Json, LocalApi
from spellengine import Corrector

GROUP_ID = -1
FIRST_USER_ID = 100
# One person tries things quickly here, and would take a cooldown for a fault.
LIMITS = Limits(requests_per_minute=0, sender_cooldown=0, chat_cooldown=0)


class Session:
    """Each action returns what the bot did about it."""

    def __init__(self, application: Application[Any, Any, Any, Any, Any, Any], api: LocalApi):
        self.name = wording.TERMINAL_USER
        self.in_group = False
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
        user_id = self._user_ids.setdefault(self.name, FIRST_USER_ID + len(self._user_ids))
        return {"id": user_id, "is_bot": False, "first_name": self.name}

    @property
    def history(self) -> list[Json]:
        """The current chat, newest first."""
        messages = reversed(self._api.messages.values())
        return [message for message in messages if message["chat"]["id"] == self._chat_id]

    async def say(self, text: str, reply_to: Json | None = None) -> list[Event]:
        return await self._post({"text": text, "reply_to_message": reply_to})

    async def edit(self, message: Json, text: str) -> list[Event]:
        message["text"] = text
        return await self._deliver({"edited_message": message})

    async def send_file(self, name: str, data: bytes) -> list[Event]:
        self._api.upload = data
        document = {
            "file_id": "1",
            "file_unique_id": "1",
            "file_name": name,
            "file_size": len(data),
        }
        caption = "/addgroupword" if self.in_group else None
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
        return GROUP_ID if self.in_group else int(self.user["id"])

    async def _post(self, content: Json) -> list[Event]:
        return await self._deliver({"message": self._api.store(self._chat_id, self.user, content)})

    async def _deliver(self, content: Json) -> list[Event]:
        self._api.events = []
        update = {"update_id": next(self._update_ids), **content}
        await self._application.process_update(Update.de_json(update, self._application.bot))
        return self._api.events
