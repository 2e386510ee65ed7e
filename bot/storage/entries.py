"""One query for the words and shortcuts of many owners: after a restart, none is cached."""

from collections import defaultdict
from typing import Any

from sqlalchemy import BindParameter, Connection, Row, bindparam, literal, null, select, union_all

from bot.storage.records import Entries, Shortcuts, Word
from bot.storage.schema import barred, replacements, words

# So many are read and indexed in a few milliseconds.
MAX_ROWS = 3000

_IDS: BindParameter[list[int]] = bindparam("ids", expanding=True)
_COLUMNS: dict[Any, tuple[Any, ...]] = {
    words: (words.c.text, null().label("expansion"), words.c.learned),
    replacements: (replacements.c.shortcut, replacements.c.expansion, null()),
    barred: (barred.c.text, null(), null()),
}
_FIND = union_all(
    *(
        select(table.c.owner_id, literal(table.name).label("kind"), table.c.folded, *columns).where(
            table.c.owner_id.in_(_IDS)
        )
        for table, columns in _COLUMNS.items()
    )
).limit(bindparam("limit"))


def load_if_few(connection: Connection, owner_ids: list[int]) -> list[Entries | None]:
    """In alphabetical order. None for every owner, if together they have too many."""
    rows = connection.execute(_FIND, {"ids": list(set(owner_ids)), "limit": MAX_ROWS + 1}).all()
    if len(rows) > MAX_ROWS:
        return [None] * len(owner_ids)
    found: dict[tuple[int, str], list[Row[Any]]] = defaultdict(list)
    for row in sorted(rows):
        found[row.owner_id, row.kind].append(row)
    return [
        Entries(
            [Word(row.text, row.learned) for row in found[owner_id, words.name]],
            Shortcuts(
                tuple((row.text, row.expansion) for row in found[owner_id, replacements.name]),
                tuple(row.text for row in found[owner_id, barred.name]),
            ),
        )
        for owner_id in owner_ids
    ]
