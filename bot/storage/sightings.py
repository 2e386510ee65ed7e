"""Queries by which a group's usage becomes its learned words.

Until enough members have used a word, only the keyed hash of each form that they used is stored.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from sqlalchemy import (
    BindParameter,
    Connection,
    Executable,
    bindparam,
    delete,
    func,
    select,
    tuple_,
)

from bot.storage import dictionaries
from bot.storage.dialects import upsert
from bot.storage.schema import sightings, unlearned, words
from spellengine import has_enough_uses, headword

MAX_LEARNED = 2_000
MAX_SIGHTINGS = 5_000
# Trimming goes this far, so that a full group is not trimmed at every message.
TRIMMED_SHARE = 0.9

Digests = Mapping[str, Mapping[str, str]]
"""For each folded word, the digest of each form in its paradigm. No two groups share a digest."""

# These run for many messages, so they are built once.
_CHATS: BindParameter[list[int]] = bindparam("chats", expanding=True)
_KEYS: BindParameter[list[str]] = bindparam("keys", expanding=True)
_FIND_LEARNED = select(words.c.owner_id, words.c.folded).where(
    words.c.owner_id.in_(_CHATS), words.c.folded.in_(_KEYS), words.c.learned
)
_FIND_UNLEARNED = select(unlearned).where(
    unlearned.c.chat_id.in_(_CHATS), unlearned.c.folded.in_(_KEYS)
)
_FIND_MEMBERS = select(sightings.c.digest, sightings.c.user_id).where(
    sightings.c.chat_id.in_(_CHATS), sightings.c.digest.in_(_KEYS)
)
_FIND_CROWDED = (
    select(sightings.c.chat_id, func.count())
    .where(sightings.c.chat_id.in_(_CHATS))
    .group_by(sightings.c.chat_id)
    .having(func.count() > bindparam("limit"))
)


class Usage(NamedTuple):
    """The doubtful words of one message."""

    chat_id: int
    user_id: int
    digests: Digests
    dictionary_limit: int
    at: float


def record(connection: Connection, usages: list[Usage]) -> list[frozenset[str]]:
    """For each message, those of its words that the group has now learned, in some form."""
    chats = list({usage.chat_id for usage in usages})
    paradigms = [forms for usage in usages for forms in usage.digests.values()]
    all_forms = list({form for forms in paradigms for form in forms})
    all_digests = list({digest for forms in paradigms for digest in forms.values()})
    held = set(_find(connection, _FIND_LEARNED, chats, all_forms))
    refused = set(_find(connection, _FIND_UNLEARNED, chats, all_forms))
    members: dict[str, set[int]] = defaultdict(set)
    for digest, user_id in _find(connection, _FIND_MEMBERS, chats, all_digests):
        members[digest].add(user_id)

    verdicts = []
    fresh: dict[str, list[Usage]] = defaultdict(list)
    for usage in usages:
        learned = set()
        for word, forms in usage.digests.items():
            keys = {(usage.chat_id, form) for form in forms}
            if not held.isdisjoint(keys):
                learned.add(word)
            elif refused.isdisjoint(keys) and usage.user_id not in members[forms[word]]:
                members[forms[word]].add(usage.user_id)
                used = {form: digest for form, digest in forms.items() if members.get(digest)}
                if not has_enough_uses(len(set().union(*map(members.__getitem__, used.values())))):
                    fresh[forms[word]].append(usage)
                elif learn(connection, usage.chat_id, [headword(used)], usage.dictionary_limit):
                    held.add((usage.chat_id, headword(used)))
                    learned.add(word)
                    _forget(connection, usage.chat_id, list(used.values()), fresh)
        verdicts.append(frozenset(learned))
    _store(connection, fresh)
    return verdicts


def learn(connection: Connection, chat_id: int, found: Sequence[str], limit: int) -> list[int]:
    """As many of the new ones as there is room for, from the first. Returns their positions."""
    counts = select(func.count(), func.count().filter(words.c.learned))
    total, learned = connection.execute(counts.where(words.c.owner_id == chat_id)).one()
    room = max(min(limit - total, MAX_LEARNED - learned), 0)
    new = dictionaries.absent(connection, chat_id, found)[:room]
    dictionaries.add(connection, chat_id, [found[at] for at in new], limit, learned=True)
    return new


def removed(connection: Connection, chat_id: int) -> list[str]:
    return list(connection.scalars(select(unlearned.c.folded).filter_by(chat_id=chat_id)))


def _find(
    connection: Connection, query: Executable, chats: list[int], keys: list[str]
) -> Iterator[tuple[Any, ...]]:
    """A burst of messages can have more forms than one statement has parameters."""
    for chunk in dictionaries.chunks(keys):
        yield from map(tuple, connection.execute(query, {"chats": chats, "keys": chunk}))


def _forget(
    connection: Connection, chat_id: int, digests: list[str], fresh: dict[str, list[Usage]]
) -> None:
    theirs = delete(sightings).filter_by(chat_id=chat_id)
    connection.execute(theirs.where(sightings.c.digest.in_(digests)))
    for digest in digests:
        fresh.pop(digest, None)


def _store(connection: Connection, fresh: Mapping[str, list[Usage]]) -> None:
    rows = [
        {"chat_id": usage.chat_id, "digest": digest, "user_id": usage.user_id, "at": usage.at}
        for digest, usages in fresh.items()
        for usage in usages
    ]
    if not rows:
        return
    upsert(connection, sightings, rows)
    grown = {"chats": list({row["chat_id"] for row in rows}), "limit": MAX_SIGHTINGS}
    for chat_id, count in connection.execute(_FIND_CROWDED, grown).all():
        oldest = select(*sightings.primary_key).filter_by(chat_id=chat_id).order_by(sightings.c.at)
        surplus = oldest.limit(count - int(TRIMMED_SHARE * MAX_SIGHTINGS))
        connection.execute(delete(sightings).where(tuple_(*sightings.primary_key).in_(surplus)))
