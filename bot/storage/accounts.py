"""Queries on connected accounts, and on the messages that are fixed in place in them.

A message's row goes from "edited" (by its author, perhaps with no change to the text) to "fixed"
to "closed", never back. Only the step to "fixed" lets the bot edit it, so that happens once.
"""

import time
from dataclasses import asdict
from typing import Any

from sqlalchemy import Connection, Row, bindparam, delete, select, true, update

from bot.storage.dialects import upsert
from bot.storage.records import Account, ConnectionState, Fix
from bot.storage.schema import connections, in_place

_ACCOUNTS = select(
    connections.c.connection_id, connections.c.user_id, connections.c.chat_id, connections.c.state
)
_FIND_ACCOUNTS = _ACCOUNTS.where(connections.c.connection_id.in_(bindparam("ids", expanding=True)))
_FIND_FIXED = select(in_place).where(
    in_place.c.user_id.in_(bindparam("ids", expanding=True)),
    in_place.c.digest.in_(bindparam("digests", expanding=True)),
    in_place.c.state == "fixed",
)
_FIND_MESSAGE = select(in_place).filter_by(user_id=bindparam("user_id"), digest=bindparam("digest"))


def find(connection: Connection, connection_ids: list[str]) -> list[Account | None]:
    rows = connection.execute(_FIND_ACCOUNTS, {"ids": connection_ids})
    found = {row.connection_id: Account(*row) for row in rows}
    return [found.get(connection_id) for connection_id in connection_ids]


def of_user(connection: Connection, user_id: int) -> Account | None:
    accounts = [Account(*row) for row in connection.execute(_ACCOUNTS.filter_by(user_id=user_id))]
    return min(accounts, key=lambda account: account.state == "off", default=None)


def save(connection: Connection, account: Account) -> ConnectionState | None:
    """Returns the state that it had. A user's new connection takes the place of their old ones."""
    [before] = find(connection, [account.connection_id])
    if account.state == "off" and before and before.user_id is None:
        return before.state  # disconnecting after an erasure must not store the user again
    theirs = connections.c.user_id == account.user_id
    # Each change of its settings gives a connection a new id, and its owner is told only once.
    explained = connection.scalar(select(true()).where(theirs, connections.c.window_explained))
    if account.state != "off":
        others = theirs, connections.c.connection_id != account.connection_id
        connection.execute(delete(connections).where(*others, connections.c.state == "off"))
        # The last one stays, or a late message would bring it back from Telegram's cache.
        connection.execute(update(connections).where(*others).values(state="off"))
    upsert(connection, connections, [{**asdict(account), "window_explained": explained or None}])
    return before.state if before else None


def claim_window_notice(connection: Connection, connection_id: str) -> bool:
    first = update(connections).filter_by(connection_id=connection_id, window_explained=None)
    return connection.execute(first.values(window_explained=True)).rowcount == 1


def disown(connection: Connection, user_id: int) -> None:
    """The bare id stays, or the user's next message would bring the connection back."""
    owned = update(connections).filter_by(user_id=user_id)
    connection.execute(owned.values(user_id=None, chat_id=None, state="off"))


def claim_fix(connection: Connection, fix: Fix) -> bool:
    row = _message(connection, fix.user_id, fix.digest)
    if row and (row.state, row.before) != ("edited", fix.before):
        return False
    upsert(connection, in_place, [{**asdict(fix), "state": "fixed", "at": time.time()}])
    return True


def note_edit(connection: Connection, user_id: int, digest: str, fingerprint: str) -> None:
    """Telegram also reports edits that change no text, and may report the bot's own.

    Those leave a fix open, with `after` as the text that was last reported.
    """
    row = _message(connection, user_id, digest)
    if row is None:
        edited = {"state": "edited", "before": fingerprint, "at": time.time()}
        upsert(connection, in_place, [{"user_id": user_id, "digest": digest, **edited}])
    elif fingerprint in (row.before, row.after, *(row.layout or {}).get("versions", ())):
        _update_fix(connection, user_id, digest, after=fingerprint)
    else:
        close_fix(connection, user_id, digest)


def revise_fix(connection: Connection, user_id: int, digest: str, layout: dict[str, Any]) -> None:
    _update_fix(connection, user_id, digest, layout=layout)


def find_fixes(connection: Connection, messages: list[tuple[int, str]]) -> list[Fix | None]:
    """For each (user, digest), the fix if it can still be undone."""
    ids, digests = map(list, zip(*messages, strict=True))
    found = {
        (row.user_id, row.digest): Fix(row.user_id, row.digest, row.before, row.after, row.layout)
        for row in connection.execute(_FIND_FIXED, {"ids": ids, "digests": digests})
    }
    return [found.get(message) for message in messages]


def close_fix(connection: Connection, user_id: int, digest: str) -> None:
    message = update(in_place).filter_by(user_id=user_id, digest=digest)
    connection.execute(message.values(state="closed", layout=None))


def _update_fix(connection: Connection, user_id: int, digest: str, **values: Any) -> None:
    fix = update(in_place).filter_by(user_id=user_id, digest=digest, state="fixed")
    connection.execute(fix.values(**values))


def _message(connection: Connection, user_id: int, digest: str) -> Row[Any] | None:
    return connection.execute(_FIND_MESSAGE, {"user_id": user_id, "digest": digest}).first()
