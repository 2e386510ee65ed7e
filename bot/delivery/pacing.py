"""Telegram's flood limits: one message a second in a chat, 20 a minute in a group, 30 overall.

Time is counted from the end of a call, so the limits hold as the server sees them.
"""

import asyncio
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, nullcontext
from typing import Any

from telegram.error import RetryAfter

from bot.delivery.retries import asked_delay
from bot.delivery.transport import Unreachable

Call = Callable[[], Awaitable[Any]]

CHAT_SECONDS = 1
GROUP_MESSAGES, GROUP_SECONDS = 20, 60
OVERALL_SECONDS = 1
# A call that is slower than this has long since arrived, and must not keep a slot from others.
ARRIVAL_SECONDS = 1


class ChatPace:
    """When one chat may be called next. Hold `lock` from asking until the call has ended."""

    def __init__(self, *, is_group: bool) -> None:
        self.lock = asyncio.Lock()
        self._is_group = is_group
        self._sent_at: list[float] = []
        self._free_at = 0.0

    def delay(self) -> float:
        return max(0, self._free_at - time.monotonic())

    async def send(self, call: Call) -> Any:
        refused = False
        try:
            return await call()
        except (RetryAfter, Unreachable) as error:
            refused = True
            if isinstance(error, RetryAfter):
                # Binds the chat's next message too, should this one be dropped.
                self._free_at = time.monotonic() + asked_delay(error)
            raise
        finally:
            if not refused:
                self._count_message()

    def _count_message(self) -> None:
        now = time.monotonic()
        self._sent_at = [*self._sent_at, now][-GROUP_MESSAGES:]
        self._free_at = now + CHAT_SECONDS
        if self._is_group and len(self._sent_at) == GROUP_MESSAGES:
            self._free_at = max(self._free_at, self._sent_at[0] + GROUP_SECONDS)


class OverallPace:
    """First come, first served. A chat waits here with one message at most, so it is fair."""

    def __init__(self, per_second: int) -> None:
        self._slots = asyncio.Semaphore(per_second)
        self._ordinary = asyncio.Lock()

    async def wait(self, *, is_urgent: bool = False) -> None:
        """Ordinary calls queue apart, so an urgent one is behind one of them at most."""
        async with nullcontext() if is_urgent else self._ordinary:
            await self._slots.acquire()

    @asynccontextmanager
    async def sending(self) -> AsyncIterator[None]:
        """Follows `wait`, and gives the slot back a second after the call."""
        loop = asyncio.get_running_loop()
        started = loop.time()
        latest = loop.call_later(ARRIVAL_SECONDS + OVERALL_SECONDS, self._slots.release)
        try:
            yield
        finally:
            if loop.time() - started < ARRIVAL_SECONDS:
                latest.cancel()
                loop.call_later(OVERALL_SECONDS, self._slots.release)
