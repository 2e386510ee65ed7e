"""The bot's one door to the engine: a writer's options go in, and long work leaves the loop."""

import asyncio
from functools import partial
from typing import Any

from cachetools import TTLCache

from bot.profiles import Writer
from bot.replies.text import Text
from spellengine import Corrector, Dictionary, Edit

# Up to this length, even the worst text costs the event loop little more than a thread would.
SHORT_TEXT = 300
SUGGESTIONS = 5
TOPIC_SECONDS = 30 * 60
REMEMBERED_TOPICS = 20_000


class Checker:
    def __init__(self, corrector: Corrector) -> None:
        self._corrector = corrector
        self.layers = corrector.layers
        self._recent_topics: TTLCache[tuple[int, str], bool] = TTLCache(
            REMEMBERED_TOPICS, TOPIC_SECONDS
        )
        # The engine holds the GIL, so each further thread would only slow the loop down.
        self._long_work = asyncio.Lock()

    async def check(self, text: Text, writer: Writer, *, discreet: bool = False) -> list[Edit]:
        """If `discreet`, the writer's own words are let be but never offered, so never shown."""
        words = writer.group.added if discreet else writer.group.added + writer.own.added
        work = partial(self._run, text, self._options(writer, words), writer)
        if len(text) <= SHORT_TEXT:
            edits, topics = work()
        else:
            async with self._long_work:
                edits, topics = await asyncio.to_thread(work)
        for topic in topics:
            self._recent_topics[writer.chat_id, topic] = True
        return [edit for edit in edits if not writer.own.accepts(edit.typed)]

    def suggest(self, word: str, writer: Writer) -> list[str]:
        """Best first. A word that is spelled right comes first itself."""
        options = self._options(writer, writer.group.added + writer.own.added)
        found = self._corrector.suggest(word, SUGGESTIONS, **options)
        return list(dict.fromkeys([word, *found])) if writer.own.accepts(word) else found

    def _run(
        self, text: Text, options: dict[str, Any], writer: Writer
    ) -> tuple[list[Edit], frozenset[str]]:
        edits = self._corrector.check(
            text.plain, masked=text.masked, strictness=writer.settings.strictness, **options
        )
        return edits, self._corrector.topics(text.plain)

    def _options(self, writer: Writer, words: Dictionary) -> dict[str, Any]:
        layers = [
            layer
            for layer in self.layers
            if layer in writer.settings.layers or (writer.chat_id, layer) in self._recent_topics
        ]
        return {"words": words, "dialect": writer.settings.dialect, "layers": layers}
