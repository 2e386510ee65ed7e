"""Queries on dictionaries, and on the keeps from which words are learned.

Changes answer with positions in the list given, which a receipt can hold without any text.
"""

import secrets
import time
from collections.abc import Iterator, Sequence
from operator import itemgetter

from sqlalchemy import Connection, Row, bindparam, delete, func, select

from bot.storage import schema
from bot.storage.dialects import CHUNK_ROWS, upsert
from bot.storage.records import Word
from bot.storage.schema import keeps, owners, unlearned
from spellengine import fold

REVISION_BYTES = 8
# For more words than this, reading the whole dictionary once is cheaper than looking them up.
MAX_LOOKUPS = 50

_entries = schema.words
# To build a statement takes longer than to run it, so the common ones are built once.
_OWNED = _entries.c.owner_id == bindparam("owner_id")
_LOAD = select(_entries.c.folded, _entries.c.text, _entries.c.learned).where(_OWNED)
_FIND_ALL = select(_entries.c.folded, _entries.c.learned).where(_OWNED)
_FIND_SOME = _FIND_ALL.where(_entries.c.folded.in_(bindparam("folded", expanding=True)))
_COUNT = select(func.count()).where(_OWNED)


def load(connection: Connection, owner_id: int) -> Sequence[Row[str, str, bool]]:
    return connection.execute(_LOAD, {"owner_id": owner_id}).all()


def in_order(rows: Sequence[Row[str, str, bool]]) -> list[Word]:
    """Sorted here, because the two databases collate differently."""
    return [Word(text, learned) for _, text, learned in sorted(rows, key=itemgetter(0))]


def add(
    connection: Connection, owner_id: int, words: Sequence[str], limit: int, learned: bool
) -> list[int] | None:
    """None if they do not fit. Adding a learned word by hand promotes it."""
    if not (positions := first_positions(words)):
        return []
    was_learned = _find(connection, owner_id, list(positions))
    growth = len(positions) - len(was_learned)
    if growth and _count(connection, owner_id) + growth > limit:
        return None
    new = {
        folded: position
        for folded, position in positions.items()
        if folded not in was_learned or (was_learned[folded] and not learned)
    }
    rows = [
        {"owner_id": owner_id, "folded": folded, "text": words[position], "learned": learned}
        for folded, position in new.items()
    ]
    if rows:
        upsert(connection, _entries, rows)
        revise(connection, owner_id)
    return list(new.values())


def absent(connection: Connection, owner_id: int, words: Sequence[str]) -> list[int]:
    positions = first_positions(words)
    present = _find(connection, owner_id, list(positions))
    return [position for folded, position in positions.items() if folded not in present]


def remove(connection: Connection, owner_id: int, words: Sequence[str]) -> list[int]:
    positions = first_positions(words)
    was_learned = _find(connection, owner_id, list(positions))
    present = list(was_learned)
    if owner_id < 0:
        rows = [{"chat_id": owner_id, "folded": word} for word in present if was_learned[word]]
        upsert(connection, unlearned, rows)
    doomed = delete(_entries).filter_by(owner_id=owner_id, folded=bindparam("folded"))
    for chunk in chunks(present):
        connection.execute(doomed, [{"folded": folded} for folded in chunk])
    if present:
        revise(connection, owner_id)
    return sorted(positions[folded] for folded in present)


def revise(connection: Connection, owner_id: int) -> None:
    """Random rather than counted, so that none comes back after an erasure or a restore."""
    revision = secrets.token_hex(REVISION_BYTES)
    upsert(connection, owners, [{"owner_id": owner_id, "revision": revision}])


def count_keep(connection: Connection, user_id: int, digest: str, of_forms: Sequence[str]) -> int:
    """The counts of the word's other forms move to this one, so that to clear it clears them."""
    earlier = keeps.c.user_id == user_id, keeps.c.digest.in_([digest, *of_forms])
    times: int = sum(connection.scalars(select(keeps.c.times).where(*earlier))) + 1
    connection.execute(delete(keeps).where(*earlier))
    row = {"user_id": user_id, "digest": digest, "times": times, "at": time.time()}
    upsert(connection, keeps, [row])
    return times


def clear_keeps(connection: Connection, user_id: int, digests: Sequence[str]) -> None:
    for chunk in chunks(digests):
        connection.execute(
            delete(keeps).where(keeps.c.user_id == user_id, keeps.c.digest.in_(chunk))
        )


def first_positions(words: Sequence[str]) -> dict[str, int]:
    """Each folded word, with the position of its first spelling."""
    positions: dict[str, int] = {}
    for position, word in enumerate(words):
        positions.setdefault(fold(word), position)
    return positions


def _find(connection: Connection, owner_id: int, folded: list[str]) -> dict[str, bool]:
    """Those that the dictionary has, each with whether it was learned."""
    query = _FIND_SOME if len(folded) <= MAX_LOOKUPS else _FIND_ALL
    rows = connection.execute(query, {"owner_id": owner_id, "folded": folded})
    found = {row.folded: row.learned for row in rows}
    return {word: found[word] for word in folded if word in found}


def _count(connection: Connection, owner_id: int) -> int:
    return connection.execute(_COUNT, {"owner_id": owner_id}).scalar_one()


def chunks(values: Sequence[str]) -> Iterator[Sequence[str]]:
    return (values[start : start + CHUNK_ROWS] for start in range(0, len(values), CHUNK_ROWS))
