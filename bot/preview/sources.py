"""Find an export's files in a folder or a zip archive, and read each as text, piece by piece."""

import codecs
import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from bot.preview.records import ExportError

RESULT = "result.json"
FIRST_PAGE = "messages.html"
ACCOUNT_PAGE = "export_results.html"
CHUNK_BYTES = 1 << 16

_PAGE = re.compile(r"messages(\d{0,9})\.html")
# An export may lie one folder down. Media folders, which can be huge, are not searched.
_PLACES = ("*", "chats/*/messages*.html", "*/*.json", "*/*.html", "*/chats/*/messages*.html")
_ZIP_SIGNATURE = b"PK\x03\x04"
# zipfile can bound the output of these two methods only.
_ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ZIP_ENCRYPTED = 0x1
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError)
# UTF-32's mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}

Progress = Callable[[int], object]
"""Is told of each further number of bytes read."""


class Source(NamedTuple):
    name: str
    size: int
    """Unpacked. No more than this is ever read from an archive."""
    open: Callable[[], IO[bytes]]
    is_alone: bool = False
    """It was given by itself, so the other pages of its export are not missed."""

    def chunks(self, progress: Progress) -> Iterator[str]:
        """Telegram writes UTF-8. An editor or a shell that saved it otherwise left a mark."""
        with _explaining(self.name), self.open() as stream:
            data = stream.read(CHUNK_BYTES)
            marked = (encoding for mark, encoding in _MARKS.items() if data.startswith(mark))
            decoder = codecs.getincrementaldecoder(next(marked, "utf-8-sig"))()
            # A character that is cut off at the end is left for the parser to miss.
            while data:
                progress(len(data))
                yield decoder.decode(data)
                data = stream.read(CHUNK_BYTES)


def find_sources(export: Path | bytes, stack: ExitStack) -> list[list[Source]]:
    """One JSON file, or each chat's pages in order. `stack` closes the archive, if it is one."""
    if isinstance(export, bytes):
        return _in_file(Source("the file", len(export), partial(io.BytesIO, export)), stack)
    with _explaining(str(export)):
        if export.is_dir():
            return _choose(_listing(export), str(export))
        if export.exists() and not export.is_file():
            raise ExportError(f"{export} is not a file or a folder; save it first", "unreadable")
        source = _on_disk(export)
        if export.name == ACCOUNT_PAGE:
            return _choose(_listing(export.parent), str(export))
        if export.name == FIRST_PAGE:
            beside = (path for path in export.parent.iterdir() if _PAGE.fullmatch(path.name))
            if len(pages := {PurePosixPath(path.name): _on_disk(path) for path in beside}) > 1:
                return _pages(pages)
        return _in_file(source, stack)


def _on_disk(path: Path) -> Source:
    return Source(str(path), path.stat().st_size, lambda: path.open("rb"))


def _listing(folder: Path) -> dict[PurePosixPath, Source]:
    paths = (path for place in _PLACES for path in folder.glob(place) if path.is_file())
    return {PurePosixPath(path.relative_to(folder).as_posix()): _on_disk(path) for path in paths}


def _in_file(source: Source, stack: ExitStack) -> list[list[Source]]:
    with _explaining(source.name):
        stream = stack.enter_context(source.open())
        if stream.read(len(_ZIP_SIGNATURE)) != _ZIP_SIGNATURE:
            return [[source._replace(is_alone=True)]]
        archive = stack.enter_context(zipfile.ZipFile(stream))
    members = {
        # Some Windows programs write backslashes.
        PurePosixPath(member.filename.replace("\\", "/")): Source(
            f"{member.filename} in {source.name}",
            member.file_size,
            partial(_unzip, archive, member),
        )
        for member in archive.infolist()
        if not member.is_dir() and not member.filename.startswith("__MACOSX/")
    }
    if len(members) == 1:
        return [[member._replace(is_alone=True) for member in members.values()]]
    return _choose(members, source.name)


def _unzip(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & _ZIP_ENCRYPTED or member.compress_type not in _ZIP_METHODS:
        raise ExportError(
            "the archive has a password, or is packed in an unusual way; unpack it first", "archive"
        )
    return archive.open(member)


def _choose(files: Mapping[PurePosixPath, Source], name: str) -> list[list[Source]]:
    """The topmost export, since a file that was sent in the chat may have any name."""
    roots = {path.parent for path in files if path.name in (RESULT, FIRST_PAGE, ACCOUNT_PAGE)}
    if not roots:
        raise ExportError(f"{name} holds no {RESULT} and no {FIRST_PAGE}", "not an export")
    root = min(roots, key=lambda folder: len(folder.parts))
    if (count := sum(len(folder.parts) == len(root.parts) for folder in roots)) > 1:
        raise ExportError(f"{name} holds {count} exports; give one of them", "several exports")
    if root / RESULT in files:
        return [[files[root / RESULT]]]
    chats = root / "chats"
    return _pages({p: files[p] for p in files if p.parent == root or p.parent.parent == chats})


def _pages(files: Mapping[PurePosixPath, Source]) -> list[list[Source]]:
    chats: dict[PurePosixPath, dict[int, Source]] = defaultdict(dict)
    for path, source in files.items():
        if page := _PAGE.fullmatch(path.name):
            chats[path.parent][int(page[1] or 1)] = source
    for pages in chats.values():
        for expected, number in enumerate(sorted(pages), 1):
            if number != expected:
                raise ExportError(f"the page before {pages[number].name} is missing", "cut off")
    return [[pages[number] for number in sorted(pages)] for _, pages in sorted(chats.items())]


@contextmanager
def _explaining(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ExportError(f"cannot read {name}: {error.strerror or error}", "unreadable") from None
    except UnicodeError:
        raise ExportError(
            f"{name} is not UTF-8 text or a zip archive; give the export as Telegram wrote it",
            "encoding",
        ) from None
    except _ZIP_FAULTS:
        raise ExportError(f"{name}: the archive is damaged or cut off", "archive") from None
