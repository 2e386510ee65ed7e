"""Let calls that come together share one trip to the database, or to the engine."""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
from typing import Generic, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_BATCH = 200


class Batcher(Generic[Item, Result]):
    """Runs one batch at a time; whatever arrives meanwhile forms the next.

    So a lone call never waits for company, and batches grow with the load. `run` gives one
    result for each item, and an exception in its place fails that item alone. Batches start at
    least `spacing` seconds apart, for where a larger batch is worth a wait.
    """

    def __init__(
        self,
        run: Callable[[list[Item]], Awaitable[Sequence[Result | Exception]]],
        spacing: float = 0,
    ) -> None:
        self._run = run
        self._spacing = spacing
        self._next_at = 0.0
        self._waiting: deque[tuple[Item, asyncio.Future[Result]]] = deque()
        self._worker: asyncio.Task[None] | None = None

    async def __call__(self, item: Item) -> Result:
        future: asyncio.Future[Result] = asyncio.get_running_loop().create_future()
        self._waiting.append((item, future))
        if self._worker is None or self._worker.done():
            self._worker = asyncio.create_task(self._work())
        return await future

    async def _work(self) -> None:
        while self._waiting:
            if len(self._waiting) < MAX_BATCH and (pause := self._next_at - time.monotonic()) > 0:
                await asyncio.sleep(pause)
            self._next_at = time.monotonic() + self._spacing
            batch = [self._waiting.popleft() for _ in range(min(len(self._waiting), MAX_BATCH))]
            results: Sequence[Result | Exception]
            try:
                results = await self._run([item for item, _ in batch])
            except Exception as error:
                results = [error] * len(batch)
            for (_, future), result in zip(batch, results, strict=True):
                if future.cancelled():
                    continue
                if isinstance(result, Exception):
                    future.set_exception(result)
                else:
                    future.set_result(result)
