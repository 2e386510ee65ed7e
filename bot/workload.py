"""Keep long work off the event loop, so that it delays no other chat and no lease's renewal."""

import asyncio
from collections.abc import Callable, Sized
from typing import TypeVar

from bot.delivery import waiting_for

# Up to this length a text is quickly done, whatever it holds.
SHORT_TEXT = 300
# Longer texts queue apart, so that an ordinary paragraph does not wait behind them.
LONG_TEXT = 1000

Result = TypeVar("Result")


class Workload:
    def __init__(self) -> None:
        self._short = asyncio.Lock()
        # The work holds the GIL, so each further thread would only slow the loop down.
        self._medium, self._long = asyncio.Lock(), asyncio.Lock()

    async def run(self, text: Sized, work: Callable[[], Result]) -> Result:
        if len(text) <= SHORT_TEXT:
            async with self._short:
                # A burst of them would otherwise all run in one pass of the loop.
                await asyncio.sleep(0)
                return work()
        with waiting_for("engine"):
            async with self._medium if len(text) <= LONG_TEXT else self._long:
                return await asyncio.to_thread(work)
