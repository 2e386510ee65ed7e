"""Queries that cross the tables: erase a user, re-key a group, expire old rows."""

from sqlalchemy import Connection, Table, delete, select, tuple_

from bot.storage import accounts, chats, dictionaries
from bot.storage.dialects import CHUNK_ROWS, upsert
from bot.storage.schema import (
    barred,
    cooldowns,
    in_place,
    keeps,
    opt_outs,
    owners,
    pending_replies,
    receipts,
    replacements,
    replies,
    sightings,
    unlearned,
    updates,
    words,
)

DAY = 24 * 60 * 60
# Telegram redelivers an update for one day, and lets a bot delete its message for two.
LIFETIMES = {
    updates: 2 * DAY,
    receipts: 2 * DAY,
    replies: 2 * DAY,
    cooldowns: 2 * DAY,
    pending_replies: 2 * DAY,
    in_place: 2 * DAY,
    sightings: 30 * DAY,
    keeps: 90 * DAY,
}

_USER_COLUMNS = (
    owners.c.owner_id,
    words.c.owner_id,
    replacements.c.owner_id,
    barred.c.owner_id,
    keeps.c.user_id,
    sightings.c.user_id,
    in_place.c.user_id,
    pending_replies.c.chat_id,
    opt_outs.c.user_id,
    cooldowns.c.sender_id,
    replies.c.chat_id,
)
_MOVING_COLUMNS = (words.c.owner_id, unlearned.c.chat_id, opt_outs.c.chat_id, cooldowns.c.chat_id)


def forget_user(connection: Connection, user_id: int) -> None:
    for column in _USER_COLUMNS:
        connection.execute(delete(column.table).where(column == user_id))
    accounts.disown(connection, user_id)


def migrate_chat(connection: Connection, old_id: int, new_id: int) -> None:
    """Merge a group into its supergroup, whose own choices win."""
    for column in _MOVING_COLUMNS:
        rows = connection.execute(select(column.table).where(column == old_id)).mappings()
        upsert(connection, column.table, [{**row, column.name: new_id} for row in rows])
    both = select(owners).where(owners.c.owner_id.in_([old_id, new_id]))
    found = {row["owner_id"]: dict(row) for row in connection.execute(both).mappings()}
    if old_id in found:
        settings = chats.chosen_settings(found[old_id])
        settings |= chats.chosen_settings(found[new_id]) if new_id in found else {}
        chats.update_settings(connection, new_id, settings)
        dictionaries.revise(connection, new_id)
    # A supergroup numbers its messages afresh, and hashes of words depend on the chat's id.
    for column in (*_MOVING_COLUMNS, owners.c.owner_id, replies.c.chat_id, sightings.c.chat_id):
        connection.execute(delete(column.table).where(column == old_id))


def expire_some(connection: Connection, table: Table, now: float) -> bool:
    """A chunk at a time, to keep the write lock short. True if there may be more."""
    expired = select(*table.primary_key).where(table.c.at < now - LIFETIMES[table])
    doomed = tuple_(*table.primary_key).in_(expired.limit(CHUNK_ROWS))
    return connection.execute(delete(table).where(doomed)).rowcount == CHUNK_ROWS
