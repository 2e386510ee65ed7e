"""Answer the private messages that were acknowledged early by a process which then ended.

Telegram will not deliver those again, and no text is stored. But a reply comes back with the
message that it replies to. So a debt is two numbers, and a passing placeholder fetches the rest.
"""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from telegram import Bot
from telegram.error import TelegramError

from bot.delivery.parsing import MalformedUpdate
from bot.delivery.raw import raw_call
from bot.delivery.turns import Dropped
from bot.storage import StorageError
from bot.storage.journal import Debt, Journal

logger = logging.getLogger(__name__)

PLACEHOLDER = "⏳"
ROUND_SECONDS = 1
# Longer than a rolling deploy. After it an idle bot leaves its database to sleep.
VIGIL_SECONDS = 180

Submit = Callable[[dict[str, Any]], object]


class Debts:
    def __init__(self, bot: Bot, journal: Journal) -> None:
        self._bot = bot
        self._journal = journal
        self._own: set[int] = set()
        self._active_at = time.monotonic()

    def note_traffic(self) -> None:
        self._active_at = time.monotonic()

    async def take_on(self, debt: Debt) -> None:
        """Writes each time: an update that is delivered twice must wait for the commit twice."""
        self._own.add(debt.update_id)
        with suppress(StorageError):
            await self._journal.owe(debt)

    async def settle(self, update_id: int) -> None:
        if update_id in self._own:
            self._own.remove(update_id)
            with suppress(StorageError):
                await self._journal.settle(update_id)

    async def collect(self, submit: Submit, is_under_way: Callable[[int], bool]) -> None:
        """Until cancelled: keep up this process's debts, and adopt those that nobody keeps up."""
        async with asyncio.TaskGroup() as recalls:
            while True:
                for debt in await self._renew_and_adopt():
                    if not is_under_way(debt.update_id):
                        recalls.create_task(self._repay(debt, submit))
                await asyncio.sleep(ROUND_SECONDS)

    async def _renew_and_adopt(self) -> list[Debt]:
        if not self._own and time.monotonic() - self._active_at > VIGIL_SECONDS:
            return []
        try:
            if self._own:
                await self._journal.renew_debts(list(self._own))
            orphans = await self._journal.adopt()
        except StorageError:
            return []
        adopted = [debt for debt in orphans if debt.update_id not in self._own]
        self._own.update(debt.update_id for debt in adopted)
        return adopted

    async def _repay(self, debt: Debt, submit: Submit) -> None:
        """Once submitted, an update settles its own debt."""
        try:
            if not await self._journal.is_done(debt.update_id):
                submit(await self._recall(debt))
                return
        except StorageError:
            self._own.discard(debt.update_id)
            return
        except (TelegramError, Dropped, MalformedUpdate) as error:
            logger.warning("Update %d could not be recalled: %s", debt.update_id, error)
        await self.settle(debt.update_id)

    async def _recall(self, debt: Debt) -> dict[str, Any]:
        chat = {"chat_id": debt.chat_id}
        reply = {"reply_parameters": {"message_id": debt.message_id}, "disable_notification": True}
        placeholder = await raw_call(
            self._bot,
            "sendMessage",
            {**chat, **reply, "text": PLACEHOLDER},
            rate_limit_args={"whole": True},
        )
        with suppress(TelegramError):
            doomed = {**chat, "message_id": placeholder["message_id"]}
            await raw_call(self._bot, "deleteMessage", doomed)
        if not isinstance(message := placeholder.get("reply_to_message"), dict):
            raise MalformedUpdate
        # The receipts are for the text as it first stood, and an edit never runs a command.
        kind = "edited_message" if "edit_date" in message else "message"
        return {"update_id": debt.update_id, kind: message}
