"""Fetch updates by long polling, acknowledging none too early.

An offset acknowledges everything before it, and Telegram shows only the hundred updates after
it. So the offset stays at the oldest update that is not safe yet, and those behind it come again
with each call. `Job.may_acknowledge` keeps a stuck chat from closing that window on the others.
"""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from telegram import Bot
from telegram.error import BadRequest, Conflict, EndPointNotFound, InvalidToken, TelegramError

from bot.delivery.dispatcher import Dispatcher, Job
from bot.delivery.parsing import MalformedUpdate
from bot.delivery.raw import raw_call
from bot.delivery.retries import until_answered
from bot.delivery.transport import READ_SECONDS, InvalidResponse
from bot.delivery.webhook_info import WebhookInfo

logger = logging.getLogger(__name__)

WINDOW = 100
LONG_POLL_SECONDS = 25
# Telegram answers with a single update if an offset is repeated within half a second.
REPEAT_SECONDS = 0.55
HOLD_SECONDS = 5
# With this many updates in a second, too many would wait for the repeat on one chat's account.
BUSY_UPDATES, BUSY_SECONDS = 20, 1
TICK_SECONDS = 0.05
LAST_CALL_SECONDS = 2


class Poller:
    def __init__(self, bot: Bot, dispatcher: Dispatcher, allowed_updates: Sequence[str]) -> None:
        self._bot = bot
        self._dispatcher = dispatcher
        self._allowed_updates = list(allowed_updates)
        # The updates of the latest answer. None stands for one that could not be parsed.
        self._window: dict[int, Job | None] = {}
        self._is_full = False
        self._offset: int | None = None
        self._arrivals: deque[float] = deque(maxlen=BUSY_UPDATES)

    async def run(self) -> None:
        """Polls until cancelled."""
        await until_answered(self._delete_webhook, self._survives)
        while True:
            updates = await until_answered(self._poll, self._survives)
            self._window = {each["update_id"]: self._job_for(each) for each in updates}
            self._is_full = len(updates) >= WINDOW  # an update may be there twice
            await self._wait_for_progress()

    async def acknowledge(self) -> None:
        """The last call before stopping. If it fails, the journal catches the redeliveries."""
        if self._window:
            with suppress(TelegramError, TimeoutError):
                async with asyncio.timeout(LAST_CALL_SECONDS):
                    offset = await self._safe_offset(congested=False)
                    await self._get_updates(offset, limit=1, wait=0)

    async def _delete_webhook(self) -> None:
        with suppress(BadRequest):  # a server that has no webhooks
            await self._bot.delete_webhook()

    async def _poll(self) -> list[dict[str, Any]]:
        try:
            return await self._get_updates(self._offset, WINDOW, LONG_POLL_SECONDS)
        except Conflict as error:
            if "webhook" in error.message:
                await self._delete_dead_webhook()
            raise

    async def _delete_dead_webhook(self) -> None:
        """In a deploy from webhook to polling, the old instance sets its webhook again."""
        with suppress(TelegramError):
            if WebhookInfo.read(await raw_call(self._bot, "getWebhookInfo", {})).is_failing:
                await self._delete_webhook()

    async def _get_updates(self, offset: int | None, limit: int, wait: int) -> list[dict[str, Any]]:
        parameters = {"offset": offset, "limit": limit, "timeout": wait}
        updates = await raw_call(
            self._bot,
            "getUpdates",
            {**parameters, "allowed_updates": self._allowed_updates},
            read_timeout=wait + READ_SECONDS,
        )
        if not isinstance(updates, list) or not all(map(_is_numbered, updates)):
            raise InvalidResponse("Invalid server response")
        return updates

    def _job_for(self, update: dict[str, Any]) -> Job | None:
        if update["update_id"] in self._window:
            return self._window[update["update_id"]]
        self._arrivals.append(time.monotonic())
        try:
            return self._dispatcher.submit(update)
        except MalformedUpdate:
            logger.warning("Skipped an update that could not be parsed.")
            return None

    async def _wait_for_progress(self) -> None:
        if not self._window:
            await asyncio.sleep(TICK_SECONDS)
            return
        repeat_at = time.monotonic() + REPEAT_SECONDS
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(TICK_SECONDS):
                    for job in filter(None, self._window.values()):
                        await job.ended.wait()
            self._offset = await self._safe_offset(congested=self._is_congested())
            if self._dispatcher.full or not self._dispatcher.open:
                await asyncio.sleep(TICK_SECONDS)
            elif self._offset > min(self._window) or time.monotonic() > repeat_at:
                return

    def _is_congested(self) -> bool:
        """Whether the window is full, or its oldest update has slowed other chats for long."""
        jobs = list(filter(None, self._window.values()))
        shared = len({job.chat for job in jobs}) > 1
        overdue = shared and time.monotonic() - jobs[0].entry.arrived_at > HOLD_SECONDS
        return overdue or self._is_full

    def _is_busy(self) -> bool:
        arrivals = self._arrivals
        return len(arrivals) == BUSY_UPDATES and time.monotonic() - arrivals[0] < BUSY_SECONDS

    async def _safe_offset(self, *, congested: bool) -> int:
        jobs = list(filter(None, self._window.values()))
        busy = self._is_busy()
        held = (
            job.update_id
            for job in jobs
            if not job.may_acknowledge(
                congested=congested or (busy and job.pending_reply is not None)
            )
        )
        offset = min(held, default=max(self._window) + 1)
        early = (job for job in jobs if job.update_id < offset and not job.ended.is_set())
        await asyncio.gather(*map(self._dispatcher.prepare_early_ack, early))
        return offset

    def _survives(self, error: TelegramError) -> bool:
        if isinstance(error, Conflict):
            action = "has set a webhook" if "webhook" in error.message else "is polling"
            self._dispatcher.conflict.note(
                f"Telegram answers 409 Conflict: another instance {action} with this BOT_TOKEN"
            )
        # `do_api_request` reports a rejected token as a missing endpoint.
        return not isinstance(error, InvalidToken | EndPointNotFound)


def _is_numbered(update: object) -> bool:
    return isinstance(update, dict) and type(update.get("update_id")) is int
