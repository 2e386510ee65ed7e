"""Copy the data out to one SQLite file, and back in, while the bot runs."""

import os
import sqlite3
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import JSON, Connection, MetaData, Table, delete, event, insert, select
from sqlalchemy.engine.interfaces import ReflectedColumn

from bot.storage import migrate, schema
from bot.storage.dialects import (
    CHUNK_ROWS,
    SQLITE_PREFIX,
    begin_snapshot,
    begin_writing,
    sqlite_path,
)
from bot.storage.errors import StorageError
from bot.storage.migrate import maintenance_connection

if TYPE_CHECKING:
    from sqlalchemy.ext.asyncio import AsyncConnection

# The record of what has been handled belongs to the running bot: a restore must not wind it back.
_HANDLED = (schema.updates, schema.receipts, schema.pending_replies, schema.in_place)
_NOT_COPIED = {migrate.VERSION_TABLE, *(table.name for table in _HANDLED)}
_USERS_CHOICES = (schema.owners, schema.opt_outs, schema.connections)

RowCounts = dict[str, int]


async def back_up(url: str, file: Path) -> RowCounts:
    """The file appears whole or not at all, and replaces nothing but an earlier backup."""
    _check_destination(url, file)
    with _scratch_file(beside=file) as scratch:
        async with (
            maintenance_connection(url) as live,
            maintenance_connection(f"{SQLITE_PREFIX}{scratch}") as copy,
        ):
            counts = await _run_on_both(_snapshot, live, copy)
        scratch.replace(file)
    return counts


async def restore(url: str, file: Path) -> tuple[RowCounts, Path | None]:
    """Replace the data in one transaction. Also returns where the former data was saved."""
    _refuse_live_file(url, file)
    with _scratch_file(beside=None) as scratch:
        _copy_sound_backup(file, scratch)
        async with maintenance_connection(f"{SQLITE_PREFIX}{scratch}") as copy:
            try:
                await copy.run_sync(migrate.upgrade)
            except StorageError as error:
                raise StorageError(f"cannot restore {file}: {error}") from None
            await migrate.prepare(url)
            saved = await _save_former_data(url, file)
            async with maintenance_connection(url) as live:
                return await _run_on_both(_replace, live, copy), saved


async def _run_on_both(
    job: Callable[[Connection, Connection], RowCounts],
    live: "AsyncConnection",
    copy: "AsyncConnection",
) -> RowCounts:
    assert copy.sync_connection is not None
    return await live.run_sync(job, copy.sync_connection)


def _snapshot(live: Connection, copy: Connection) -> RowCounts:
    """At the live schema, not the newest: a backup never migrates its source."""
    begin_snapshot(live)
    version = migrate.schema_version(live)
    if version is None:
        raise StorageError("the database holds no Spellbot data: check DATABASE_URL")
    migrate.upgrade(copy, version)
    return _copy_rows(live, copy, _tables(copy))


def _replace(live: Connection, copy: Connection) -> RowCounts:
    tables = _tables(copy)
    begin_writing(live)
    for table in tables:
        live.execute(delete(table))
    return _copy_rows(copy, live, tables)


def _tables(copy: Connection) -> list[Table]:
    found = MetaData()
    event.listen(found, "column_reflect", _keep_nulls)
    found.reflect(copy)
    return [table for table in found.sorted_tables if table.name not in _NOT_COPIED]


def _keep_nulls(_inspector: object, _table: Table, column: ReflectedColumn) -> None:
    if isinstance(column["type"], JSON):
        column["type"] = JSON(none_as_null=column["nullable"])


def _copy_rows(source: Connection, target: Connection, tables: list[Table]) -> RowCounts:
    counts = dict.fromkeys((table.name for table in tables), 0)
    for table in tables:
        result = source.execute(select(table).execution_options(yield_per=CHUNK_ROWS))
        for rows in result.mappings().partitions():
            target.execute(insert(table), [dict(row) for row in rows])
            counts[table.name] += len(rows)
    target.commit()
    return counts


async def _save_former_data(url: str, file: Path) -> Path | None:
    async with maintenance_connection(url) as live:
        found = [await live.scalar(select(table).limit(1)) for table in _USERS_CHOICES]
    if not any(found):
        return None
    folder = file.parent if os.access(file.parent, os.W_OK) else None
    with _os_errors(file):
        descriptor, name = tempfile.mkstemp(prefix=f"{file.name}.replaced-", dir=folder)
    os.close(descriptor)
    await back_up(url, Path(name))
    return Path(name)


def _check_destination(url: str, file: Path) -> None:
    source = sqlite_path(url)
    with _os_errors(file):
        if source and not source.exists():
            raise StorageError(f"there is no database at {source}: check DATABASE_URL")
        _refuse_live_file(url, file)
        if file.exists() and not _may_overwrite(file):
            raise StorageError(f"{file} exists and is not a Spellbot backup: choose another name")


def _may_overwrite(file: Path) -> bool:
    """An empty file or a backup. A database that a bot has served from is in WAL mode."""
    return file.is_file() and (not file.stat().st_size or _journal_mode(file) == "delete")


def _refuse_live_file(url: str, file: Path) -> None:
    live = sqlite_path(url)
    if live and live.resolve() == file.resolve():
        raise StorageError(f"{file} is the bot's own database: choose another file")


def _copy_sound_backup(file: Path, scratch: Path) -> None:
    with _os_errors(file):
        file.open("rb").close()
    if _journal_mode(file) is None:
        raise StorageError(f"{file} is not a Spellbot backup, or is damaged; nothing was changed")
    with closing(_open_read_only(file)) as source, closing(sqlite3.connect(scratch)) as copy:
        try:
            source.backup(copy)
            sound = copy.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        except sqlite3.Error:
            sound = False
    if not sound:
        raise StorageError(f"{file} is damaged; nothing was changed")


def _journal_mode(file: Path) -> str | None:
    """None unless the file is a Spellbot database."""
    try:
        with closing(_open_read_only(file)) as connection:
            versioned = connection.execute(f"SELECT 1 FROM {migrate.VERSION_TABLE}").fetchone()
            return connection.execute("PRAGMA journal_mode").fetchone()[0] if versioned else None
    except sqlite3.Error:
        return None


def _open_read_only(file: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{file.resolve().as_uri()}?mode=ro", uri=True)


@contextmanager
def _scratch_file(beside: Path | None) -> Iterator[Path]:
    """Readable by its owner alone, and gone afterwards unless it has been moved."""
    with (
        _os_errors(beside or Path(tempfile.gettempdir())),
        tempfile.TemporaryDirectory(prefix=".spellbot-", dir=beside and beside.parent) as folder,
    ):
        scratch = Path(folder, "backup.db")
        scratch.touch(mode=0o600)
        yield scratch


@contextmanager
def _os_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise StorageError(f"{path}: {error.strerror}") from None
