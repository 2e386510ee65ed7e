"""Run a whole query at a time in a thread.

An asynchronous driver goes back to the event loop at every statement. That costs more, and keeps
the writers' lock for as long as the loop is busy with other things.
"""

import asyncio
import socket
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from typing import Any, TypeVar

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from bot.storage.dialects import CONNECTIONS, create_engine, link_of, sqlite_path
from bot.storage.errors import StorageError

Result = TypeVar("Result")
Query = Callable[[Connection], Result]

CLOSE_SECONDS = 1
_ERRAND = "errand"


class _Errand:
    """A thread cannot be cancelled. But it can be told not to commit, and cut off its server."""

    is_abandoned = False
    link: socket.socket | None = None

    def abandon(self) -> None:
        self.is_abandoned = True
        if self.link:
            with suppress(OSError):
                self.link.shutdown(socket.SHUT_RDWR)

    def require_awaited(self) -> None:
        if self.is_abandoned:
            raise StorageError("the database did not answer in time")


class Runner:
    def __init__(self, url: str, *, lock_seconds: float) -> None:
        self.is_file = sqlite_path(url) is not None
        self._engine = create_engine(url, lock_seconds=lock_seconds)
        self._impatient = create_engine(url, lock_seconds=0) if self.is_file else None
        self._threads = ThreadPoolExecutor(CONNECTIONS, "database")
        self._under_way: dict[_Errand, asyncio.Future[Any]] = {}

    async def run(self, query: Query[Result]) -> Result:
        errand = _Errand()
        outcome = asyncio.wrap_future(self._threads.submit(self._work, query, errand))
        self._under_way[errand] = outcome
        try:
            return await outcome
        except asyncio.CancelledError:
            errand.abandon()
            raise
        finally:
            del self._under_way[errand]

    def glance(self, query: Query[list[Result]]) -> list[Result] | None:
        """A short read of SQLite, which no writer holds up, needs no thread. None if it does."""
        if self._impatient:
            with suppress(DBAPIError), self._impatient.connect() as connection:
                return query(connection)
        return None

    async def close(self) -> None:
        if self._under_way:
            await asyncio.wait(self._under_way.values(), timeout=CLOSE_SECONDS)
        for errand in self._under_way:
            errand.abandon()
        if self._impatient:
            self._impatient.dispose()
        closing = asyncio.wrap_future(self._threads.submit(self._engine.dispose))
        self._threads.shutdown(wait=False)
        await asyncio.wait([closing], timeout=CLOSE_SECONDS)

    def _work(self, query: Query[Result], errand: _Errand) -> Result:
        try:
            return self._try(query, errand)
        except DBAPIError as error:
            if errand.is_abandoned or not error.connection_invalidated:
                raise
        # The pooled connection had died while idle, as after a restart of the server.
        return self._try(query, errand)

    def _try(self, query: Query[Result], errand: _Errand) -> Result:
        with ExitStack() as links, self._engine.connect() as connection:
            connection.info[_ERRAND] = errand
            if not self.is_file:
                errand.link = links.enter_context(link_of(connection))
            errand.require_awaited()
            return query(connection)


def commit_if_awaited(connection: Connection) -> None:
    """A write that was reported as failed must not be made."""
    connection.info[_ERRAND].require_awaited()
    connection.commit()
