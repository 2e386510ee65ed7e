"""Everything in which SQLite and PostgreSQL differ."""

import socket
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import import_module
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import sqlalchemy
from sqlalchemy import (
    ARRAY,
    URL,
    Connection,
    Engine,
    Executable,
    Result,
    Row,
    Table,
    bindparam,
    event,
    func,
    select,
)

from bot.storage.errors import StorageError
from bot.storage.postgresql import connection_parameters

if TYPE_CHECKING:
    from sqlalchemy.dialects import postgresql, sqlite
    from sqlalchemy.ext.asyncio import AsyncEngine

Rows = Sequence[Mapping[str, Any]]

SQLITE_PREFIX = "sqlite:///"
POSTGRESQL_PREFIXES = ("postgres://", "postgresql://")
# One writer and a few readers; small hosted plans allow about twenty connections in all.
CONNECTIONS = 5
# Rows per statement: the event loop gets the interpreter between two.
CHUNK_ROWS = 1000

# The lock's number is "spellbot" in ASCII. The idle limit frees it from a frozen replica.
_LOCK_POSTGRESQL = (
    "BEGIN; SET LOCAL lock_timeout = '{seconds}s';"
    " SET LOCAL idle_in_transaction_session_timeout = '30s';"
    " SELECT pg_advisory_xact_lock(x'7370656c6c626f74'::bigint)"
)


def sqlite_path(url: str) -> Path | None:
    if not url.startswith(SQLITE_PREFIX):
        return None
    return Path(url.removeprefix(SQLITE_PREFIX)).expanduser()


def create_engine(url: str, *, lock_seconds: float) -> Engine:
    engine = sqlalchemy.create_engine(**_engine_options(url, lock_seconds, "sqlite"))
    return _configured(engine)


def create_async_engine(url: str, *, lock_seconds: float) -> "AsyncEngine":
    # Late: it brings the whole ORM, and serving starts sooner without it.
    from sqlalchemy.ext import asyncio

    engine = asyncio.create_async_engine(**_engine_options(url, lock_seconds, "sqlite+aiosqlite"))
    _configured(engine.sync_engine)
    return engine


def _engine_options(url: str, lock_seconds: float, sqlite_driver: str) -> dict[str, Any]:
    common = {
        "pool_size": CONNECTIONS,
        "max_overflow": 0,
        "hide_parameters": True,
        "execution_options": {"lock_seconds": lock_seconds},
    }
    if path := sqlite_path(url):
        location = URL.create(sqlite_driver, database=str(path))
        return {**common, "url": location, "connect_args": {"timeout": lock_seconds}}
    if not url.startswith(POSTGRESQL_PREFIXES):
        raise StorageError("the database URL must start with sqlite:/// or postgres://")
    return {
        **common,
        "url": "postgresql+psycopg://",
        # Behind a pooler each transaction may reach another server connection, so nothing may
        # outlive one: no prepared statement, and no lock or setting of the session.
        "connect_args": {**connection_parameters(url), "prepare_threshold": None},
        # Transactions are begun below, as on SQLite: a lone statement then costs one round trip.
        "isolation_level": "AUTOCOMMIT",
        "use_native_hstore": False,
    }


def _configured(engine: Engine) -> Engine:
    if engine.name == "sqlite":
        event.listen(engine, "connect", _configure_sqlite)
    return engine


def _configure_sqlite(connection: Any, _record: object) -> None:
    cursor = connection.cursor()
    cursor.execute("PRAGMA synchronous = FULL")
    cursor.execute("PRAGMA secure_delete = ON")
    cursor.close()


def link_of(connection: Connection) -> socket.socket:
    """A second handle on the socket to a PostgreSQL server, for the caller to close."""
    return socket.fromfd(connection.connection.fileno(), socket.AF_INET, socket.SOCK_STREAM)


def begin_writing(connection: Connection) -> None:
    """Start a transaction as the only writer, so that it may read, decide and then write."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        seconds = float(connection.get_execution_options()["lock_seconds"])
        connection.exec_driver_sql(_LOCK_POSTGRESQL.format(seconds=seconds))


def begin_snapshot(connection: Connection) -> None:
    """Start a transaction that sees one moment of the database and blocks no writer."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN")
    else:
        connection.exec_driver_sql("BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY")


def narrow_encoding(connection: Connection) -> str | None:
    """The database's encoding, if it cannot hold every alphabet."""
    if connection.dialect.name == "sqlite":
        return None
    encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
    return None if encoding in ("UTF8", "SQL_ASCII") else encoding


def purge_deleted(connection: Connection) -> None:
    """SQLite's write-ahead log would go on holding what has been deleted."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")


def upsert(connection: Connection, table: Table, rows: Rows) -> None:
    """Insert rows; where the key exists, change only the columns given."""
    distinct = _by_key(table, rows)
    for start in range(0, len(distinct), CHUNK_ROWS):
        _insert(connection, table, distinct[start : start + CHUNK_ROWS], overwrite=True)


def insert_new(connection: Connection, table: Table, rows: Rows) -> Sequence[Row[Any]]:
    """In one statement, insert the rows whose keys are not there yet. Returns those keys."""
    return _insert(connection, table, _by_key(table, rows), overwrite=False).all()


def _by_key(table: Table, rows: Rows) -> Rows:
    """The last for each key, and sorted, lest two replicas each hold a row that the other needs."""
    key = itemgetter(*table.primary_key.columns.keys())
    return sorted({key(row): row for row in rows}.values(), key=key)


def _insert(connection: Connection, table: Table, rows: Rows, *, overwrite: bool) -> Result[Any]:
    dialect, names = connection.dialect.name, tuple(rows[0])
    # PostgreSQL takes whole columns much faster than rows.
    by_column = dialect != "sqlite" and len(rows) > 1
    statement = _insert_statement(dialect, table, names, by_column, overwrite)
    if by_column:
        return connection.execute(statement, {f"{n}_list": [row[n] for row in rows] for n in names})
    return connection.execute(statement, rows)


@cache
def _insert_statement(
    dialect: str, table: Table, names: tuple[str, ...], by_column: bool, overwrite: bool
) -> Executable:
    # Only the dialect in use is imported.
    insert: sqlite.Insert | postgresql.Insert = import_module(
        f"sqlalchemy.dialects.{dialect}"
    ).insert(table)
    if by_column:
        lists = (bindparam(f"{n}_list", type_=ARRAY(table.c[n].type, dimensions=1)) for n in names)
        insert = insert.from_select(names, select(*map(func.unnest, lists)))
    key = table.primary_key.columns.keys()
    changes = {name: insert.excluded[name] for name in names if name not in key}
    if not overwrite:
        return insert.on_conflict_do_nothing().returning(*table.primary_key)
    if not changes:
        return insert.on_conflict_do_nothing()
    return insert.on_conflict_do_update(index_elements=key, set_=changes)
