"""Find a group's own words, by the rules and the limits of a live group.

The bot's own queries do the counting, on tables that exist in memory alone.
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection

from bot.storage import dictionaries, lifecycle, schema, sightings
from bot.storage.dialects import upsert
from spellengine import fold

_GROUP = -1
_WORD = re.compile(r"[\w']+")


class WordFinder:
    def __init__(
        self, tables: Connection, limit: int, learned: Sequence[str], removed: Collection[str]
    ) -> None:
        """`limit` is the room for learned words in the group's dictionary."""
        self._tables = tables
        self._limit = limit
        self._known = frozenset(learned)
        self._uses: Counter[str] = Counter()
        self._now = self._expired_at = 0.0
        dictionaries.add(tables, _GROUP, learned, len(learned), learned=True)
        upsert(tables, schema.unlearned, [{"chat_id": _GROUP, "folded": word} for word in removed])

    def advance(self, now: float) -> None:
        """Uses expire by the messages' dates."""
        self._now = now
        if abs(now - self._expired_at) >= lifecycle.DAY:
            self._expired_at = now
            while lifecycle.expire_some(self._tables, schema.sightings, now):
                pass

    def observe(
        self, member_id: int, paradigms: Mapping[str, Collection[str]], text: str
    ) -> frozenset[str]:
        """Count a member's use of a message's words. Returns those that are now learned."""
        learned: frozenset[str] = frozenset()
        if paradigms:
            # Nothing is stored, so a form can stand for its own digest.
            digests = {word: {form: form for form in forms} for word, forms in paradigms.items()}
            usage = sightings.Usage(_GROUP, member_id, digests, self._limit, self._now)
            (learned,) = sightings.record(self._tables, [usage])
        if any(self._uses.keys().isdisjoint(paradigms[word]) for word in learned):
            held = (row.text for row in dictionaries.load(self._tables, _GROUP))
            self._uses.update({word: 0 for word in held if word not in self._known})
        self._uses.update(self._uses.keys() & _WORD.findall(fold(text)))
        return learned

    def words(self) -> list[str]:
        """The new ones. The most used since they were learned come first."""
        return [word for word, _ in self._uses.most_common()]
