"""Tell a file's encoding from a sample of its bytes.

A byte-order mark decides. Without one, UTF-16 shows in the rhythm of its bytes and UTF-8 by being
valid. What is left is a code page, which few files declare: see `code_pages`.
"""

import codecs
import re
from contextlib import suppress

from spellengine.files.errors import FileError

# UTF-32 stands first because its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_SIGNATURES = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "compressed",
    b"\xfd7zXZ": "compressed",
}
# Every other byte of UTF-16 is one of these for Latin, Greek, Cyrillic, Hebrew, Arabic and Thai.
_ALPHABET_BLOCKS = bytes([*range(7), 0x0E])
_MIN_RHYTHM = 0.25
_CONTROL_BYTES = bytes(range(9)) + bytes(range(14, 27))
# Text holds a stray control character at most; in random bytes, one in twelve is one.
_MAX_CONTROL_SHARE = 0.04
_FEW_CONTROLS = 16
# As Aspell, XML, HTML, Python and LaTeX name a file's encoding, near its start.
_DECLARATION = re.compile(
    rb"""(?:\Apersonal_\w+-1\.1[ ]\S+[ ]\d+[ ] | <\?xml[^>]+encoding=["'] | <meta[^>]+charset=["']?
          | \#.*coding[:=][ ]* | \\usepackage\[(?=[\w-]+\]\{inputenc))([\w-]+)""",
    re.VERBOSE | re.IGNORECASE,
)
_DECLARATION_BYTES = 1024


def is_undecided(sample: bytes) -> bool:
    """Whether the sample is so short that the next bytes could change the verdict."""
    return len(sample) < len(codecs.BOM_UTF32) and not sample.endswith(b"\n")


def byte_order_mark(sample: bytes) -> bytes:
    return next((mark for mark in _MARKS if sample.startswith(mark)), b"")


def marked_encoding(sample: bytes) -> str | None:
    return _MARKS.get(byte_order_mark(sample))


def is_text(sample: bytes) -> bool:
    try:
        return bool(marked_encoding(sample) or unmarked_encoding(sample)) or b"\0" not in sample
    except FileError:
        return False


def declared_code_page(sample: bytes) -> str | None:
    """Believe it only of a file that is not UTF-8: an editor leaves the declaration as it was."""
    if declared := _DECLARATION.search(sample[:_DECLARATION_BYTES]):
        name = declared[1].decode().upper()
        with suppress(LookupError, UnicodeError):
            codec = codecs.lookup(name).name
            if not codec.startswith(("utf", "ascii")) and "a".encode(name) == b"a":
                # As browsers read it, for such files hold curly quotes all the same.
                return "Windows-1252" if codec == "iso8859-1" else name
    return None


def unmarked_encoding(sample: bytes) -> str | None:
    """Recognise UTF-16 that has no mark, and refuse what is not text."""
    for signature, kind in _SIGNATURES.items():
        if sample.startswith(signature):
            raise FileError(
                f"The file is {kind}, not plain text. Save it as a UTF-8 text file.",
                code="not text",
            )
    for encoding, high, low in (("UTF-16LE", 1, 0), ("UTF-16BE", 0, 1)):
        if _is_utf16(sample, encoding, sample[high::2], sample[low::2]):
            return encoding
    if _count(sample, _CONTROL_BYTES) > max(_FEW_CONTROLS, _MAX_CONTROL_SHARE * len(sample)):
        raise FileError(
            "The file holds binary data, not text. Save it as a UTF-8 text file.", code="not text"
        )
    return None


def is_mostly_utf8(sample: bytes) -> bool:
    """True for damaged UTF-8 too: read as a code page, all its good characters would be garbled."""
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(sample)
    foreign = re.sub("[\0-\x7f]+", "", text)
    invalid = len(re.findall("[\udc80-\udcff]", foreign))
    return invalid <= len(foreign) - invalid


def _is_utf16(sample: bytes, encoding: str, high_bytes: bytes, low_bytes: bytes) -> bool:
    try:
        text = codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeDecodeError:
        return False
    if "\0" in text or (b"\n" in sample and "\n" not in text):
        return False
    rhythm = _count(high_bytes, _ALPHABET_BLOCKS)
    if rhythm > max(_count(low_bytes, _ALPHABET_BLOCKS), _MIN_RHYTHM * len(high_bytes)):
        return True
    # Chinese and the like have no rhythm, but their line ends still hold a zero byte.
    return "\n" in text and "\u0a00" not in text and not is_mostly_utf8(sample)


def _count(sample: bytes, wanted: bytes) -> int:
    return len(sample) - len(sample.translate(None, wanted))
