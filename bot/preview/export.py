"""The door to an export: a file, a folder or a zip archive in, a stream of records out."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path

from bot.preview.html_format import Page
from bot.preview.json_format import read_json
from bot.preview.records import Chat, ExportError, Record
from bot.preview.sources import Progress, Source, find_sources


class Export:
    """It can be read any number of times, and nothing of it is unpacked to the disk."""

    def __init__(self, chats: list[list[Source]]) -> None:
        self._chats = chats
        self.size = sum(source.size for sources in chats for source in sources)
        """The bytes that one reading takes. Check it before reading a stranger's archive."""

    def records(self, progress: Progress = lambda _: None) -> Iterator[Record]:
        """Chat by chat, oldest first. A fault raises `ExportError` when it is reached."""
        for number, sources in enumerate(self._chats):
            chat = Chat(number)
            for source in sources:
                opening, chunks = _opening(source.chunks(progress))
                if opening == "<":
                    page = Page(chat, source.name)
                    yield from page.records(chunks)
                    if page.has_next and source is sources[-1] and not source.is_alone:
                        raise ExportError(f"the page after {source.name} is missing", "cut off")
                elif opening in ("{", "["):
                    yield from read_json(chunks, source.name)
                elif opening:
                    raise ExportError(
                        f"{source.name} is not a Telegram export: it is neither JSON nor HTML",
                        "not an export",
                    )
                else:
                    raise ExportError(f"{source.name} is empty", "cut off")


@contextmanager
def open_export(export: Path | bytes) -> Iterator[Export]:
    """Bytes are the content of one file or archive."""
    with ExitStack() as stack:
        yield Export(find_sources(export, stack))


def _opening(chunks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The first character tells the format, since a file may have been renamed."""
    for chunk in chunks:
        if start := chunk.lstrip():
            return start[0], chain([start], chunks)
    return "", chunks
