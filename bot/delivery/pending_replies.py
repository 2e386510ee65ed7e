"""Answer the private messages that were acknowledged early by a process which then ended.

Telegram will not deliver those again, and no text is stored. But a reply comes back with the
message that it replies to. So a pending reply is stored as two numbers, and a placeholder that is
sent and deleted fetches the rest.
"""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from telegram import Bot
from telegram.error import TelegramError

from bot.delivery.ordering import Dropped
from bot.delivery.parsing import MalformedUpdate
from bot.delivery.raw import raw_call
from bot.storage import StorageError
from bot.storage.journal import Journal, PendingReply

logger = logging.getLogger(__name__)

PLACEHOLDER = "⏳"
RENEW_SECONDS = 1
# Longer than a rolling deploy. After it an idle bot leaves its database to sleep.
IDLE_SECONDS = 180

Submit = Callable[[dict[str, Any]], object]


class PendingReplies:
    def __init__(self, bot: Bot, journal: Journal) -> None:
        self._bot = bot
        self._journal = journal
        self._own: set[int] = set()
        self._active_at = time.monotonic()

    def note_traffic(self) -> None:
        self._active_at = time.monotonic()

    async def add(self, reply: PendingReply) -> None:
        """Writes each time: an update that is delivered twice must wait for the commit twice."""
        self._own.add(reply.update_id)
        with suppress(StorageError):
            await self._journal.add_pending(reply)

    async def remove(self, update_id: int) -> None:
        if update_id in self._own:
            self._own.remove(update_id)
            with suppress(StorageError):
                await self._journal.remove_pending(update_id)

    async def recover(self, submit: Submit, is_under_way: Callable[[int], bool]) -> None:
        """Until cancelled: renew this process's leases, and take over those that have expired."""
        async with asyncio.TaskGroup() as tasks:
            while True:
                for reply in await self._renew_and_take_over():
                    if not is_under_way(reply.update_id):
                        tasks.create_task(self._resubmit(reply, submit))
                await asyncio.sleep(RENEW_SECONDS)

    async def _renew_and_take_over(self) -> list[PendingReply]:
        if not self._own and time.monotonic() - self._active_at > IDLE_SECONDS:
            return []
        try:
            if self._own:
                await self._journal.renew_pending(list(self._own))
            expired = await self._journal.take_over_expired()
        except StorageError:
            return []
        taken = [reply for reply in expired if reply.update_id not in self._own]
        self._own.update(reply.update_id for reply in taken)
        return taken

    async def _resubmit(self, reply: PendingReply, submit: Submit) -> None:
        """Once submitted, an update removes its own record."""
        try:
            if not await self._journal.is_done(reply.update_id):
                submit(await self._fetch_message(reply))
                return
        except StorageError:
            self._own.discard(reply.update_id)
            return
        except (TelegramError, Dropped, MalformedUpdate) as error:
            logger.warning("Update %d could not be recovered: %s", reply.update_id, error)
        await self.remove(reply.update_id)

    async def _fetch_message(self, reply: PendingReply) -> dict[str, Any]:
        chat = {"chat_id": reply.chat_id}
        target = {
            "reply_parameters": {"message_id": reply.message_id},
            "disable_notification": True,
        }
        placeholder = await raw_call(
            self._bot,
            "sendMessage",
            {**chat, **target, "text": PLACEHOLDER},
            rate_limit_args={"whole": True},
        )
        with suppress(TelegramError):
            sent = {**chat, "message_id": placeholder["message_id"]}
            await raw_call(self._bot, "deleteMessage", sent)
        if not isinstance(message := placeholder.get("reply_to_message"), dict):
            raise MalformedUpdate
        # The receipts are for the text as it first stood, and an edit never runs a command.
        kind = "edited_message" if "edit_date" in message else "message"
        return {"update_id": reply.update_id, kind: message}
