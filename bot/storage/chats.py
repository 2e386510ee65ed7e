"""Queries on chats: settings, opt-outs, cooldowns and the bot's replies."""

import time
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, NamedTuple

from sqlalchemy import BindParameter, Connection, bindparam, delete, null, select, union_all

from bot.storage.dialects import upsert
from bot.storage.records import ChatSettings, Profile, Reply
from bot.storage.schema import cooldowns, opt_outs, owners, replies, sightings

SETTINGS = tuple(field.name for field in fields(ChatSettings))

# These run for every message, so they are built once.
_IDS: BindParameter[list[int]] = bindparam("ids", expanding=True)
# Owners and their opt-outs, in one round trip.
_FIND_PROFILES = union_all(
    select(null().label("silenced_in"), owners).where(owners.c.owner_id.in_(_IDS)),
    select(opt_outs.c.chat_id, opt_outs.c.user_id, *(null() for _ in owners.c[1:])).where(
        opt_outs.c.user_id.in_(_IDS)
    ),
)
_FIND_COOLDOWNS = select(cooldowns).where(
    cooldowns.c.chat_id.in_(_IDS), cooldowns.c.at > bindparam("since")
)


class CooldownClaim(NamedTuple):
    chat_id: int
    sender_id: int
    now: float
    per_sender: float
    per_chat: float


def profiles(connection: Connection, pairs: list[tuple[int, int | None]]) -> list[Profile]:
    """One profile for each (chat, user)."""
    ids = list({owner_id for pair in pairs for owner_id in pair if owner_id is not None})
    rows = connection.execute(_FIND_PROFILES, {"ids": ids}).all()
    found = [row for row in rows if row.silenced_in is None]
    settings = {row.owner_id: _settings(row._asdict()) for row in found}
    revisions = {row.owner_id: row.revision for row in found}
    silenced = {(row.silenced_in, row.owner_id) for row in rows}
    return [
        Profile(
            settings=settings.get(chat_id, Profile.settings),
            opted_out=(chat_id, user_id) in silenced or (user_id, user_id) in silenced,
            chat_revision=revisions.get(chat_id),
            user_revision=revisions.get(user_id),
            user_speech=settings.get(user_id, Profile.settings).speech,
        )
        for chat_id, user_id in pairs
    ]


def chosen_settings(row: Mapping[str, Any]) -> dict[str, Any]:
    return {name: row[name] for name in SETTINGS if row[name] is not None}


def _settings(row: Mapping[str, Any]) -> ChatSettings:
    chosen = chosen_settings(row)
    for name in ("layers", "languages"):
        chosen[name] = tuple(chosen.get(name, ()))
    return ChatSettings(**chosen)


def update_settings(connection: Connection, chat_id: int, changes: Mapping[str, Any]) -> None:
    upsert(connection, owners, [{"owner_id": chat_id, **changes}])
    if changes.get("learning") is False:
        connection.execute(delete(sightings).filter_by(chat_id=chat_id))


def set_opted_out(connection: Connection, chat_id: int, user_id: int, opted_out: bool) -> None:
    if opted_out:
        upsert(connection, opt_outs, [{"chat_id": chat_id, "user_id": user_id}])
        theirs = delete(sightings).filter_by(user_id=user_id)
        connection.execute(theirs if chat_id == user_id else theirs.filter_by(chat_id=chat_id))
    else:
        connection.execute(delete(opt_outs).filter_by(chat_id=chat_id, user_id=user_id))


def opted_out(connection: Connection, chat_id: int) -> set[int]:
    """The users who are out in this group, or in all."""
    applies = (opt_outs.c.chat_id == chat_id) | (opt_outs.c.chat_id == opt_outs.c.user_id)
    return set(connection.scalars(select(opt_outs.c.user_id).where(applies)))


def claim_cooldowns(connection: Connection, claims: list[CooldownClaim]) -> list[bool]:
    since = min(claim.now - max(claim.per_sender, claim.per_chat) for claim in claims)
    wanted = {"ids": list({claim.chat_id for claim in claims}), "since": since}
    corrected_at: dict[int, dict[int, float]] = defaultdict(dict)
    for row in connection.execute(_FIND_COOLDOWNS, wanted):
        corrected_at[row.chat_id][row.sender_id] = row.at

    verdicts, rows = [], []
    for chat_id, sender_id, now, per_sender, per_chat in claims:
        granted = all(
            abs(now - at) >= (max(per_sender, per_chat) if corrected == sender_id else per_chat)
            for corrected, at in corrected_at[chat_id].items()
        )
        if granted:
            corrected_at[chat_id][sender_id] = now
            rows.append({"chat_id": chat_id, "sender_id": sender_id, "at": now})
        verdicts.append(granted)
    upsert(connection, cooldowns, rows)
    return verdicts


def remember_replies(connection: Connection, answered: list[tuple[int, int, Reply]]) -> list[None]:
    rows = [
        {
            "chat_id": chat_id,
            "message_id": message_id,
            "reply_ids": reply.message_ids,
            "fingerprint": reply.fingerprint,
            "whispered": reply.whispered,
            "at": time.time(),
        }
        for chat_id, message_id, reply in answered
    ]
    upsert(connection, replies, rows)
    return [None] * len(rows)


def find_reply(connection: Connection, chat_id: int, message_id: int) -> Reply | None:
    query = select(replies).filter_by(chat_id=chat_id, message_id=message_id)
    row = connection.execute(query).first()
    return Reply(tuple(row.reply_ids), row.fingerprint, bool(row.whispered)) if row else None


def forget_reply(connection: Connection, chat_id: int, message_id: int) -> None:
    connection.execute(delete(replies).filter_by(chat_id=chat_id, message_id=message_id))
