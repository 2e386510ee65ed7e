"""What chats and writers have used lately: topics and languages. It lives in memory alone."""

import time
from collections import Counter
from collections.abc import Callable
from functools import lru_cache

from cachetools import LRUCache

from bot.locales import base_language
from bot.profiles import CACHED_CHATS, Writer
from spellengine import Report

TOPIC_SECONDS = 30 * 60
REMEMBERED_LANGUAGES = 6
# The language of a shorter message is mostly a guess from these very hints.
TELLING_WORDS = 3


class Recent:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        # By chat: when each topic last came up.
        self._topics: LRUCache[int, dict[str, float]] = LRUCache(CACHED_CHATS)
        # By user or group, newest first.
        self._languages: LRUCache[int, tuple[str, ...]] = LRUCache(2 * CACHED_CHATS)

    def note(self, writer: Writer, text: str, report: Report) -> None:
        for topic in report.topics:
            self._topics.setdefault(writer.chat_id, {})[topic] = self._clock()
        if report.language and len(text.split(maxsplit=TELLING_WORDS)) >= TELLING_WORDS:
            for owner_id in {writer.author_id, writer.chat_id}:
                latest = (report.language, *self._languages.get(owner_id, ()))
                self._languages[owner_id] = latest[:REMEMBERED_LANGUAGES]

    def topics(self, chat_id: int) -> list[str]:
        now, raised = self._clock(), self._topics.get(chat_id, {})
        return [topic for topic, at in raised.items() if 0 <= now - at < TOPIC_SECONDS]

    def hints(self, writer: Writer) -> tuple[str, ...]:
        """The writer's languages, the chat's, then the app's; the commonest of each first."""
        used = (self._languages.get(each, ()) for each in (writer.author_id, writer.chat_id))
        return _ranked(*used, base_language(writer.app_language))

    def forget(self, user_id: int) -> None:
        self._languages.pop(user_id, None)


@lru_cache(1024)
def _ranked(own: tuple[str, ...], chats: tuple[str, ...], app: str | None) -> tuple[str, ...]:
    hints = [code for used in (own, chats) for code, _ in Counter(used).most_common()]
    return tuple(dict.fromkeys([*hints, app] if app else hints))
