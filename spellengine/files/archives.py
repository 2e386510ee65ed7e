"""Unpack a list that came packed, and never more of it than shows it to be too big."""

import importlib
import io
from pathlib import PurePath

from spellengine.files.errors import FileError

_ZIP_SIGNATURE = b"PK\x03\x04"
_UNPACKERS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ": "lzma"} | {
    b"BZh%d1AY&SY" % level: "bz2" for level in range(1, 10)
}


def unpacked(name: str, data: bytes, max_bytes: int) -> tuple[str, bytes]:
    """The name and bytes of the file inside; a file that is not packed is its own."""
    if len(data) <= max_bytes:
        name, data = _unpack(name, data, max_bytes + 1)
    if len(data) > max_bytes:
        raise FileError(
            f"The file is too large: a word list may have {max_bytes:,} bytes at most.",
            code="too large",
        )
    return name, data


def _unpack(name: str, data: bytes, size: int) -> tuple[str, bytes]:
    try:
        if data.startswith(_ZIP_SIGNATURE):
            return _unzip(data, size)
        for signature, unpacker in _UNPACKERS.items():
            if data.startswith(signature):
                with importlib.import_module(unpacker).open(io.BytesIO(data)) as stream:
                    return PurePath(name).stem, stream.read(size)
    except FileError:
        raise
    except Exception:  # a damaged archive raises any of half a dozen types
        raise FileError(
            "The archive is damaged or has a password. Unpack it first.", code="archive"
        ) from None
    return name, data


def _unzip(data: bytes, size: int) -> tuple[str, bytes]:
    """The one file in an archive, as Gboard exports it."""
    import zipfile  # slow to load, and seldom needed

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX/" not in n]
        if "[Content_Types].xml" in names or "mimetype" in names:
            raise FileError(
                "The file is an Office document. Save it as CSV or plain text.", code="not text"
            )
        if len(names) != 1:
            raise FileError(
                f"The archive holds {len(names)} files. Use the word list alone.", code="archive"
            )
        # zipfile can bound the output of these two methods only.
        method = archive.getinfo(names[0]).compress_type
        if method not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FileError(
                "The archive is packed in an unusual way. Unpack it first.", code="archive"
            )
        with archive.open(names[0]) as member:
            return names[0], member.read(size)
