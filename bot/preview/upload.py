"""Read an export that was sent to the bot. It is a stranger's file, so each step is bounded.

All of it is slow and blocks, and is meant for a thread. Nothing goes to the disk.
"""

import asyncio
from collections import deque
from collections.abc import Container, Iterable, Iterator
from itertools import islice
from threading import Event
from typing import NamedTuple

from bot.preview.export import open_export
from bot.preview.records import Chat, ExportError, Record
from bot.preview.replay import Group, Replay, tables_in_memory
from bot.preview.survey import Survey, survey
from spellengine import Corrector

# An export has shown its first message long before this.
OPENING_BYTES = 2_000_000
# Ten times what Telegram lets a bot fetch, which is about what zipping saves.
MAX_UNPACKED_BYTES = 200_000_000
# Only so much of the latest history is checked, which takes a few minutes.
MAX_MESSAGES, MAX_CHARACTERS = 30_000, 3_000_000


class TooLarge(Exception):
    pass


class Contents(NamedTuple):
    survey: Survey
    texts: int
    """How many messages hold any."""
    latest: int
    """How many of those are checked."""
    senders: set[int]
    """Of the latest."""


class Upload:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._cancelled = Event()

    def cancel(self) -> None:
        """A reading that is under way in another thread ends at its next piece."""
        self._cancelled.set()

    def chat(self) -> Chat | None:
        """The first one, as far as the opening tells of it. None if this is no export.

        Raises `ExportError` for an export with no messages.
        """
        chat = None
        try:
            for record in self._records(OPENING_BYTES):
                chat = record.chat
                if not record.is_service:  # Only a sender's id shows how ids are written.
                    break
        except (ExportError, TooLarge):
            return chat
        if chat is None:
            raise ExportError("the export holds no messages", "no text")
        return chat

    def contents(self) -> Contents:
        """Raises `ExportError` or `TooLarge`."""
        with open_export(self._data) as export:
            if export.size > MAX_UNPACKED_BYTES:
                raise TooLarge
        latest = _Latest()
        found = survey(latest.watch(self._texts()))
        senders = {sender for sender, _ in latest.messages if sender is not None}
        return Contents(found, latest.count, len(latest.messages), senders)

    def words(
        self, contents: Contents, corrector: Corrector, group: Group, members: Container[int | None]
    ) -> list[str]:
        """Those that `group` would have learned from `members`, the most used first."""
        latest = islice(self._texts(), contents.texts - contents.latest, None)

        async def replayed(replay: Replay) -> list[str]:
            for record in latest:
                if record.sender.id in members:
                    await replay.take(record)
            return replay.finder.words()

        with tables_in_memory() as tables:
            return asyncio.run(replayed(Replay(corrector, tables, group)))

    def _texts(self) -> Iterator[Record]:
        return (each for each in self._records(MAX_UNPACKED_BYTES) if each.text.plain.strip())

    def _records(self, max_bytes: int) -> Iterator[Record]:
        left = max_bytes

        def progress(size: int) -> None:
            nonlocal left
            left -= size
            if self._cancelled.is_set():
                raise asyncio.CancelledError
            if left < 0:
                raise TooLarge

        with open_export(self._data) as export:
            yield from export.records(progress)


class _Latest:
    """The sender and the length of each of the last messages that are within the limits."""

    def __init__(self) -> None:
        self.messages: deque[tuple[int | None, int]] = deque()
        self.count = 0

    def watch(self, records: Iterable[Record]) -> Iterator[Record]:
        characters = 0
        for record in records:
            self.count += 1
            self.messages.append((record.sender.id, len(record.text.plain)))
            characters += len(record.text.plain)
            while len(self.messages) > MAX_MESSAGES or characters > MAX_CHARACTERS:
                characters -= self.messages.popleft()[1]
            yield record
