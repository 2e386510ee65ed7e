"""The bot's one door to the engine, which it calls with a writer's words, settings and topics."""

from dataclasses import replace
from typing import Any

from cachetools import TTLCache

from bot.profiles import Writer
from bot.replies.text import Text
from bot.workload import Workload
from spellengine import Corrector, Dictionary, Edit

SUGGESTIONS = 5
TOPIC_SECONDS = 30 * 60
REMEMBERED_TOPICS = 20_000


class Checker:
    def __init__(self, corrector: Corrector, workload: Workload) -> None:
        self._workload = workload
        self._corrector = corrector
        self.layers = corrector.layers
        self._recent_topics: TTLCache[tuple[int, str], bool] = TTLCache(
            REMEMBERED_TOPICS, TOPIC_SECONDS
        )

    async def check(self, text: Text, writer: Writer, *, discreet: bool = False) -> list[Edit]:
        """If `discreet`, the writer's own words are let be but never offered, so never shown."""
        words = writer.group.added if discreet else writer.group.added + writer.own.added
        options = self._options(writer, words) | {"strictness": writer.settings.strictness}
        edits, topics = await self._workload.run(text, lambda: self._run(text, options))
        for topic in topics:
            self._recent_topics[writer.chat_id, topic] = True
        edits = [edit for edit in edits if not writer.own.accepts(edit.typed)]
        return edits if discreet else [self._without_private(edit, writer) for edit in edits]

    def suggest(self, word: str, writer: Writer) -> list[str]:
        """Best first. A word that is spelled right comes first itself."""
        options = self._options(writer, writer.group.added + writer.own.added)
        found = self._corrector.suggest(word, SUGGESTIONS, **options)
        if writer.own.accepts(word):
            found = list(dict.fromkeys([word, *found]))
        return found[:1] + [other for other in found[1:] if not self._is_private(other, writer)]

    def _without_private(self, edit: Edit, writer: Writer) -> Edit:
        others = (c for c in edit.candidates[1:] if not self._is_private(c.text, writer))
        return replace(edit, candidates=(edit.best, *others))

    def _is_private(self, choice: str, writer: Writer) -> bool:
        """A group may see an own word as the correction of a typo, but never as a runner-up."""
        return writer.chat_id < 0 and any(
            word in writer.own.added and not self._corrector.knows(word, words=writer.group.added)
            for word in choice.split()
        )

    def _run(self, text: Text, options: dict[str, Any]) -> tuple[list[Edit], frozenset[str]]:
        edits = self._corrector.check(text.plain, masked=text.masked, **options)
        return edits, self._corrector.topics(text.plain)

    def _options(self, writer: Writer, words: Dictionary) -> dict[str, Any]:
        layers = [
            layer
            for layer in self.layers
            if layer in writer.settings.layers or (writer.chat_id, layer) in self._recent_topics
        ]
        return {"words": words, "dialect": writer.settings.dialect, "layers": layers}
