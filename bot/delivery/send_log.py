"""An update's messages, each sent once even if the update is handled again.

A reply is sent first and noted afterwards, so that none is lost. A crash in between doubles it, so
only a few replies may be in between at a time.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from bot.storage import StorageError
from bot.storage.journal import Journal

REPLIES_AT_ONCE = 5
# A call that hangs must not keep a slot from other chats.
HOLD_SECONDS = 1


class SendLog:
    def __init__(self, journal: Journal, update_id: int, slots: asyncio.Semaphore) -> None:
        self._journal = journal
        self._update_id = update_id
        self._slots = slots
        self._steps: list[str] = []
        self.earlier: dict[str, Any] | None = None
        """The results of what other processes sent for this update. None until that is known."""

    async def begin(self, method: str) -> tuple[str, Any]:
        """Name the next call. With its name comes its result, if an earlier process made it."""
        if self.earlier is None:
            self.earlier = {}
            with suppress(StorageError):
                self.earlier = await self._journal.sent(self._update_id)
        self._steps.append(method)
        step = f"{method} {self._steps.count(method)}"
        return step, self.earlier.get(step)

    async def wait_for_slot(self) -> None:
        await self._slots.acquire()

    async def make(self, step: str, call: Callable[[], Awaitable[Any]]) -> Any:
        """Follows `wait_for_slot`, and gives the slot back."""
        is_held = True

        def release() -> None:
            nonlocal is_held
            if is_held:
                is_held = False
                self._slots.release()

        latest = asyncio.get_running_loop().call_later(HOLD_SECONDS, release)
        try:
            result = await call()
            latest.cancel()
            with suppress(StorageError):
                await self._journal.note_sent(self._update_id, step, numbers_of(result))
            return result
        finally:
            latest.cancel()
            release()


def numbers_of(result: object) -> dict[str, Any]:
    """All that is kept of a new message."""
    fields = result.items() if isinstance(result, dict) else ()
    return {name: value for name, value in fields if name.endswith("message_id")}
