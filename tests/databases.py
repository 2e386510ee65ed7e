"""Throw-away databases of both kinds, for the tests and the load benchmark."""

import os
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import urlsplit

import asyncpg

POSTGRESQL_URL = os.environ.get("TEST_DATABASE_URL", "")
NO_POSTGRESQL = "no PostgreSQL: set TEST_DATABASE_URL"


@asynccontextmanager
async def connect(url: str) -> AsyncIterator[Any]:
    connection = await asyncpg.connect(url)
    try:
        yield connection
    finally:
        await connection.close()


@asynccontextmanager
async def scratch_postgresql() -> AsyncIterator[str]:
    """The URL of a new, empty database on the test server."""
    name = f"spellbot_test_{secrets.token_hex(6)}"
    async with connect(POSTGRESQL_URL) as server:
        await server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(POSTGRESQL_URL)._replace(path=f"/{name}").geturl()
        finally:
            await server.execute(f"DROP DATABASE {name} WITH (FORCE)")
