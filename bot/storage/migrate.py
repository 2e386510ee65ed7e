"""Bring a database to this release's schema, or refuse it untouched."""

import logging
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import OperationalError

from bot.storage.dialects import begin_writing, create_async_engine, narrow_encoding, sqlite_path
from bot.storage.errors import USE_UTF8, StorageError, translated_errors
from bot.storage.runner import Runner

if TYPE_CHECKING:
    from sqlalchemy.ext.asyncio import AsyncConnection

logger = logging.getLogger(__name__)

# Not Alembic's usual name, which another program in the same database may be using.
VERSION_TABLE = "spellbot_version"
MIGRATIONS = Path(__file__).with_name("migrations")
# Long enough to wait out another process's migration or restore.
LOCK_SECONDS = 60
WAL_ATTEMPTS = 5
WAL_RETRY_SECONDS = 0.1


@asynccontextmanager
async def maintenance_connection(url: str) -> AsyncIterator["AsyncConnection"]:
    engine = create_async_engine(url, lock_seconds=LOCK_SECONDS)
    try:
        with translated_errors():
            async with engine.connect() as connection:
                yield connection
    finally:
        await engine.dispose()


async def prepare(url: str) -> None:
    """Create the database if it is new, and migrate it if it is old."""
    if path := sqlite_path(url):
        _create_private_file(path)
    runner = Runner(url, lock_seconds=LOCK_SECONDS)
    try:
        with translated_errors():
            await runner.run(_prepare)
    finally:
        await runner.close()


def schema_version(connection: Connection) -> str | None:
    """None for an empty database. Raises for a version that this release does not know."""
    if not inspect(connection).has_table(VERSION_TABLE):
        return None
    version = connection.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
    if version and version not in versions():
        raise StorageError(
            f"the database is from a newer Spellbot (schema {version}; this release knows "
            f"schema {versions()[0]}) and was left untouched: upgrade Spellbot"
        )
    return version


def upgrade(connection: Connection, target: str | None = None) -> None:
    target = target or versions()[0]
    if schema_version(connection) == target:
        return
    begin_writing(connection)
    # Another process may have migrated while this one waited for the lock.
    if schema_version(connection) != target:
        # Late: Alembic is slow to import, and a restart has nothing to migrate.
        from alembic import command
        from alembic.config import Config

        config = Config(attributes={"connection": connection, "version_table": VERSION_TABLE})
        config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
        command.upgrade(config, target)
    connection.commit()


def versions() -> list[str]:
    """Newest first. The step to version N is the file schema_N.py."""
    steps = MIGRATIONS.glob("versions/schema_*.py")
    return sorted((step.stem.removeprefix("schema_") for step in steps), key=int, reverse=True)


def _prepare(connection: Connection) -> None:
    upgrade(connection)
    if encoding := narrow_encoding(connection):
        logger.warning(
            "The database's encoding is %s, so words in other alphabets cannot be stored: %s.",
            encoding,
            USE_UTF8,
        )
    if connection.dialect.name == "sqlite":
        _let_readers_pass_writers(connection)


def _create_private_file(path: Path) -> None:
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch(mode=0o600)
    except OSError as error:
        raise StorageError(f"cannot create the database {path}: {error.strerror}") from None


def _let_readers_pass_writers(connection: Connection) -> None:
    """SQLite does not wait for this switch's lock. A read-only file can do without it."""
    for _ in range(WAL_ATTEMPTS):
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
        except OperationalError:
            time.sleep(WAL_RETRY_SECONDS)
        else:
            return
