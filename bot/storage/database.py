"""Run queries with a deadline, and commit the writes of many updates together."""

import asyncio
import logging
import time
from collections.abc import Callable, Coroutine
from contextlib import suppress
from functools import partial
from typing import Any, Literal, NamedTuple

from sqlalchemy import Connection

from bot.batching import Batcher, Item
from bot.storage.dialects import begin_writing
from bot.storage.errors import StorageError, translated_errors
from bot.storage.runner import Query, Result, Runner, commit_if_awaited

logger = logging.getLogger(__name__)

Access = Literal["read", "write"]

LOCK_SECONDS = 2
DEADLINE_SECONDS = 6
# A failure that takes this long would hold up every message if each had to repeat it.
STALL_SECONDS = 1
PROBE_SECONDS = 0.5


class _Write(NamedTuple):
    query: Query[Any]
    patient: bool


class Database:
    """Every failure comes out as StorageError.

    After a slow failure the database counts as stalled until it answers again. Meanwhile only a
    user's own change waits for it, and all else fails at once, so that corrections go on.
    """

    def __init__(self, url: str) -> None:
        self._runner = Runner(url, lock_seconds=LOCK_SECONDS)
        self._writer: Batcher[_Write, Any] = Batcher(self._commit_together)
        self._failing: set[Access] = set()
        self._stalled: set[Access] = set()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._prober: asyncio.Task[None] | None = None
        self._closed = False

    @property
    def healthy(self) -> bool:
        return not self._failing

    async def read(self, query: Query[Result]) -> Result:
        self._refuse_if_stalled("read")
        return await self._attempt("read", query)

    async def write(self, query: Query[Result], *, patient: bool = False) -> Result:
        """Returns once the change is committed."""
        if not patient:
            self._refuse_if_stalled("write")
        result: Result = await self._writer(_Write(query, patient))
        return result

    async def write_unlocked(self, query: Query[Result]) -> Result:
        """For one statement that rests on no earlier read: a server need not make it queue."""
        if self._runner.is_file or "write" in self._failing:
            return await self.write(query)
        self._refuse_if_stalled("write")
        # Its success says nothing of whether the writers' lock can be had.
        return await self._attempt("write", query, heals=False)

    def insist(self, query: Query[None], then: Callable[[], None]) -> None:
        """Keep trying a write in the background, until it commits or the database is closed."""

        async def retry() -> None:
            while not self._closed:
                await asyncio.sleep(PROBE_SECONDS)
                with suppress(StorageError):
                    await self.write(query)
                    then()
                    break

        self._spawn(retry())

    def batched(
        self,
        kind: Literal["read", "write", "unlocked"],
        query: Callable[[Connection, list[Item]], list[Result]],
        spacing: float = 0,
    ) -> Batcher[Item, Result]:
        """Turn a short query over many items into a call for one."""

        async def run(items: list[Item]) -> list[Result]:
            def whole(connection: Connection) -> list[Result]:
                return query(connection, items)

            if kind == "read":
                return await self._glance(whole)
            return await (self.write(whole) if kind == "write" else self.write_unlocked(whole))

        return Batcher(run, spacing)

    async def close(self) -> None:
        self._closed = True
        for task in self._tasks:
            task.cancel()
        await self._runner.close()

    async def _glance(self, query: Query[list[Result]]) -> list[Result]:
        # Only the long way round notes a failure, or a recovery.
        found = None if self._closed or "read" in self._failing else self._runner.glance(query)
        return await self.read(query) if found is None else found

    def _refuse_if_stalled(self, access: Access) -> None:
        if access in self._stalled:
            raise StorageError("the database is not answering")

    async def _commit_together(self, writes: list[_Write]) -> list[Any]:
        try:
            if not any(write.patient for write in writes):
                self._refuse_if_stalled("write")
            return await self._attempt("write", partial(_commit, writes=writes))
        except Exception as error:
            if len(writes) == 1 or "write" in self._stalled:
                return [error] * len(writes)
        # One bad write must not take the others down with it.
        middle = len(writes) // 2
        first_half = await self._commit_together(writes[:middle])
        return first_half + await self._commit_together(writes[middle:])

    async def _attempt(self, access: Access, query: Query[Result], *, heals: bool = True) -> Result:
        if self._closed:
            raise StorageError("the database is closed")
        started = time.monotonic()
        try:
            result = await self._execute(query)
        except StorageError as error:
            self._note_failure(access, error, stalled=time.monotonic() - started > STALL_SECONDS)
            raise
        if heals:
            self._note_success(access)
        return result

    async def _execute(self, query: Query[Result]) -> Result:
        try:
            async with asyncio.timeout(DEADLINE_SECONDS):
                with translated_errors():
                    return await self._runner.run(query)
        except TimeoutError:
            raise StorageError("the database did not answer in time") from None

    def _note_failure(self, access: Access, error: StorageError, *, stalled: bool) -> None:
        if access not in self._failing:
            logger.error("Cannot %s: %s. Corrections go on.", access, error)
        self._failing.add(access)
        if stalled:
            self._stalled |= {access, "write"}
            if not self._closed and (self._prober is None or self._prober.done()):
                self._prober = self._spawn(self._probe())

    def _note_success(self, access: Access) -> None:
        if access in self._failing:
            logger.info("The database can be %s again.", "read" if access == "read" else "written")
        self._failing.discard(access)
        self._stalled -= {access, "read"}

    async def _probe(self) -> None:
        while self._stalled:
            await asyncio.sleep(PROBE_SECONDS)
            with suppress(StorageError):
                if "read" in self._stalled:
                    await self._attempt("read", _ping)
                await self._attempt("write", partial(_commit, writes=[]))

    def _spawn(self, work: Coroutine[Any, Any, Result]) -> asyncio.Task[Result]:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task


def _commit(connection: Connection, writes: list[_Write]) -> list[Any]:
    begin_writing(connection)
    results = [write.query(connection) for write in writes]
    commit_if_awaited(connection)
    return results


def _ping(connection: Connection) -> None:
    connection.exec_driver_sql("SELECT 1")
