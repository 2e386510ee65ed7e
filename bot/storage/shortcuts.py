"""Queries on a user's replacements and barred words. Changes answer with positions, not text."""

from collections.abc import Sequence

from sqlalchemy import Connection, Table, bindparam, delete, select

from bot.storage import dictionaries
from bot.storage.dialects import upsert
from bot.storage.records import Shortcuts
from bot.storage.schema import barred, replacements
from spellengine import fold

_FIND_PAIRS = select(replacements).filter_by(owner_id=bindparam("owner_id"))
_FIND_BARRED = select(barred).filter_by(owner_id=bindparam("owner_id"))


def load(connection: Connection, owner_id: int) -> Shortcuts:
    """Sorted here, because the two databases collate differently."""
    pairs = sorted(connection.execute(_FIND_PAIRS, {"owner_id": owner_id}))
    words = sorted(connection.execute(_FIND_BARRED, {"owner_id": owner_id}))
    return Shortcuts(
        tuple((row.shortcut, row.expansion) for row in pairs), tuple(row.text for row in words)
    )


def add_with_words(
    connection: Connection, owner_id: int, words: Sequence[str], given: Shortcuts, limit: int
) -> tuple[list[int], list[int], list[int]] | str:
    """The new words, pairs and barred words; or, with nothing added, which would not fit."""
    held = load(connection, owner_id)
    expansions = {fold(shortcut): expansion for shortcut, expansion in held.pairs}
    held_barred = set(map(fold, held.barred))
    pairs = dictionaries.first_positions([shortcut for shortcut, _ in given.pairs])
    pairs = {key: at for key, at in pairs.items() if expansions.get(key) != given.pairs[at][1]}
    bars = dictionaries.first_positions(given.barred)
    bars = {key: at for key, at in bars.items() if key not in held_barred}
    growth = len(pairs.keys() - expansions.keys()) + len(bars)
    if growth and len(held) + growth > limit:
        return "shortcuts"
    new_words = dictionaries.add(connection, owner_id, words, limit, learned=False)
    if new_words is None:
        return "words"

    pair_rows = [
        {"folded": key, "shortcut": given.pairs[at][0], "expansion": given.pairs[at][1]}
        for key, at in pairs.items()
    ]
    barred_rows = [{"folded": key, "text": given.barred[at]} for key, at in bars.items()]
    for table, rows in ((replacements, pair_rows), (barred, barred_rows)):
        if rows:
            upsert(connection, table, [{"owner_id": owner_id, **row} for row in rows])
            dictionaries.revise(connection, owner_id)
    return new_words, list(pairs.values()), list(bars.values())


def remove_entries(
    connection: Connection, table: Table, owner_id: int, names: Sequence[str]
) -> list[int]:
    held = set(connection.scalars(select(table.c.folded).where(table.c.owner_id == owner_id)))
    present = {key: at for key, at in dictionaries.first_positions(names).items() if key in held}
    if present:
        doomed = delete(table).filter_by(owner_id=owner_id, folded=bindparam("folded"))
        connection.execute(doomed, [{"folded": key} for key in present])
        dictionaries.revise(connection, owner_id)
    return list(present.values())
