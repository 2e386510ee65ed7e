"""A bounded record of the words that a conversation has used, and of those that it has learned."""

from collections.abc import Iterable
from threading import Lock

from spellengine.dictionary import Dictionary


class Conversation:
    """Pass one to each call about a chat: its own usage then tells its jargon from its typos.

    It holds single words and how many messages had each, never the messages. Past `limit` words,
    the half that were used least lately are forgotten. Threads may share one. The rules are in
    `spellengine.learning`.
    """

    def __init__(self, limit: int = 20_000) -> None:
        if limit < 1:
            raise ValueError(f"limit must be at least 1, and is {limit}")
        self._limit = limit
        self._uses: dict[str, int] = {}  # The latest come last.
        # Of those uses, the ones that were flagged. In another language a word may be right.
        self._flagged: dict[str, float] = {}
        self._learned = Dictionary()
        self._lock = Lock()

    def __len__(self) -> int:
        return len(self._uses)

    @property
    def learned(self) -> list[str]:
        """One form of each word that use has proved right."""
        return list(self._learned)

    def uses(self, word: str) -> int:
        """How many messages had `word`, in lower case."""
        return self._uses.get(word, 0)

    def _count(self, words: Iterable[str]) -> None:
        """One message's words."""
        with self._lock:
            uses = self._uses
            for word in dict.fromkeys(words):
                uses[word] = uses.pop(word, 0) + 1
            if len(uses) > self._limit:
                self._uses = uses = dict(list(uses.items())[len(uses) // 2 :])
                self._flagged = {w: n for w, n in self._flagged.items() if w in uses}
                self._learned = Dictionary(word for word in self._learned if word in uses)

    def _count_flagged(self, word: str, weight: float, forms: Iterable[str]) -> dict[str, float]:
        """Returns how often each of `forms` has now been flagged, if it has."""
        with self._lock:
            self._flagged[word] = self._flagged.get(word, 0) + weight
            return {form: self._flagged[form] for form in forms if form in self._flagged}

    def _learn(self, word: str) -> None:
        """Into a new dictionary, since earlier messages still go by the old one."""
        with self._lock:
            self._learned = Dictionary((*self._learned, word))
