"""Find a group's own words, by the rules and the limits of a live group.

The bot's own queries do the counting, on tables that exist in memory alone.
"""

from collections import Counter
from collections.abc import Collection, Sequence

from sqlalchemy import Connection

from bot.handlers.learning import WORDS_PER_MESSAGE
from bot.limits import Limits
from bot.storage import sightings
from spellengine import Dictionary
from spellengine.files import word_problem

_GROUP = -1


class WordFinder:
    def __init__(self, tables: Connection, limits: Limits, added: Collection[str]) -> None:
        self.learned: frozenset[str] = frozenset()
        self._tables = tables
        self._room = limits.words_per_dictionary - len(added)
        self._added = Dictionary(added)
        self._uses: Counter[str] = Counter()

    def observe(self, member_id: int, learnable: Sequence[str]) -> None:
        """Count a member's use of the words in one message's `Report.learnable`."""
        new = [
            word
            for word in learnable
            if word not in self.learned and word not in self._added and not word_problem(word)
        ]
        if 0 < len(new) <= WORDS_PER_MESSAGE:
            # Nothing is stored, so a word can stand for its own digest.
            usage = sightings.Usage(_GROUP, member_id, {word: word for word in new}, self._room)
            (learned,) = sightings.record(self._tables, [usage])
            if learned:
                self.learned |= learned
        self._uses.update(word for word in learnable if word in self.learned)

    def words(self) -> list[str]:
        """The most used since they were learned come first."""
        return [word for word, _ in self._uses.most_common()]
