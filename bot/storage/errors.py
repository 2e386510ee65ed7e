"""Storage failures, worded so that they are safe to log."""

from collections.abc import Iterator
from contextlib import contextmanager

import asyncpg
from sqlalchemy.exc import SQLAlchemyError

DRIVER_ERRORS = (
    SQLAlchemyError,
    asyncpg.PostgresError,
    asyncpg.InterfaceError,
    asyncpg.InternalClientError,
    OSError,
)

# A driver's own message can quote the values of a query, so only its code is used.
# Keys are prefixes of SQLite's result codes and of PostgreSQL's SQLSTATEs.
CAUSES = {
    ("SQLITE_BUSY", "SQLITE_LOCKED", "55P03"): "is locked",
    ("SQLITE_FULL", "53100"): "is full",
    ("SQLITE_READONLY", "25006"): "is read-only",
    ("SQLITE_IOERR", "58030"): "cannot be read or written (is the disk full?)",
    ("SQLITE_CANTOPEN",): "cannot be opened (is DATABASE_URL a file that this user may write?)",
    ("SQLITE_NOTADB",): "is not an SQLite file",
    ("SQLITE_CORRUPT", "XX001"): "is damaged",
    ("28",): "refused the user name or password",
    ("3D000",): "does not exist",
    ("42501",): "denies this user access",
    ("42704",): "does not know an option in its URL: remove it (sslmode is fine)",
    ("53300",): "has too many connections",
    ("08", "57P"): "is unreachable",
}


class StorageError(Exception):
    """The database failed. The message never holds a user's text or a password."""


class DictionaryFull(Exception):
    """The words would take a dictionary past its limit, so none was added."""


@contextmanager
def translated_errors() -> Iterator[None]:
    try:
        yield
    except DRIVER_ERRORS as error:
        raise StorageError(f"the database {_cause(error)}") from None


def _cause(error: Exception) -> str:
    original = getattr(error, "orig", None) or error
    if isinstance(original, OSError):
        return f"is unreachable ({original.strerror or type(original).__name__})"
    code = getattr(original, "sqlite_errorname", None) or getattr(original, "sqlstate", None) or ""
    for prefixes, cause in CAUSES.items():
        if code.startswith(prefixes):
            return cause
    return f"failed ({code or type(original).__name__})"
