import codecs
import gzip
import io
import lzma
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellengine.files import FileError, TextReader, read_lines
from spellengine.files.code_pages import require_sure

TEXT = "we met at a café\r\n\r\nin Zürich – “naïve”\nold Mac\rno end"
LINES = ["we met at a café\r\n", "\r\n", "in Zürich – “naïve”\n", "old Mac\r", "no end"]


class Trickle(io.BufferedIOBase):
    """A pipe that gives its bytes in the pieces in which they were written."""

    def __init__(self, *pieces):
        self.pieces = list(pieces)

    def read1(self, size=-1):
        return self.pieces.pop(0) if self.pieces else b""


def lines_of(data, encoding=None):
    return list(TextReader(io.BytesIO(data), encoding))


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1252"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
    ],
)
def test_gives_the_same_lines_in_every_encoding(mark, encoding):
    assert lines_of(mark + TEXT.encode(encoding)) == LINES


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(
    "text", ["a", "a\n", "привет\nмир\n", "東京\n大阪\n", "🎂 cake\n", "สวัสดี\r\n"]
)
def test_recognises_utf16_without_a_mark(text, encoding):
    assert "".join(lines_of(text.encode(encoding))) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("café", "cp1252"),
        ("she said…", "cp1252"),
        ("or not— ", "cp1252"),
        ("don’t pay £5 for a piñata… ¿qué?", "cp1252"),
        ("crème brûlée São smörgåsbord Øresund Zürich naïve", "cp1252"),
        ("Björk Guðrún Þór", "cp1252"),
        ("żółć Łódź gęś", "cp1250"),
        ("zorblaxian Łukasz", "cp1250"),
        ("řeka čaj město Dvořák", "cp1250"),
        ("zorblaxian привет Москва борщ", "cp1251"),
        ("καλημέρα Αθήνα", "cp1253"),
        ("ışık Erdoğan çay teşekkür", "cp1254"),
        ("مرحبا شكرا", "cp1256"),
        ("こんにちは 東京", "cp932"),
    ],
)
def test_tells_the_code_page(text, encoding):
    reader = TextReader(io.BytesIO(f"{text}\n".encode(encoding)))
    assert list(reader) == [f"{text}\n"]
    assert reader.guessed


RUSSIAN = "Вчера Юля купила ёлку, и мы наряжали её весь вечер.\n"
WESTERN = ["Wir müssen die Straße früh räumen.\n", "Mañana está aquí la información.\n"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [(RUSSIAN, page) for page in ("cp1251", "koi8-r", "cp866", "mac-cyrillic", "iso8859-5")]
    + [(text, page) for text in WESTERN for page in ("cp1252", "cp850", "mac-roman")]
    + [("“Don’t”—she said… £5\n", page) for page in ("cp1252", "mac-roman")],
)
def test_the_page_that_gives_words_is_chosen_and_is_sure(text, encoding):
    data = text.encode(encoding)
    reader = TextReader(io.BytesIO(data))
    assert list(reader) == [text]
    require_sure(data, reader.encoding, text)


@pytest.mark.parametrize(
    ("text", "encoding"), [("čaj", "cp1250"), ("adı", "cp1254"), ("desubmódulación", "mac-roman")]
)
def test_a_page_that_gives_no_words_is_not_sure(text, encoding):
    with pytest.raises(FileError, match="too few known words"):
        require_sure(text.encode(encoding), "Windows-1252", text)


def test_a_fix_needs_a_letter_on_which_all_the_fitting_pages_agree():
    data = "только строчные буквы".encode("cp1251")
    require_sure(data, "Windows-1251", "только прописные буквы")
    with pytest.raises(FileError, match="or in Mac-Cyrillic"):
        require_sure(data, "Windows-1251", "только строчная буква")


def test_asks_when_two_code_pages_are_as_likely():
    with pytest.raises(FileError, match=r"ambiguous: a word reads “.+” in .+ and “.+” in .*UTF-8"):
        lines_of("酱巨倡博\n".encode("gbk"))


def test_a_stated_encoding_replaces_the_guess_but_not_a_mark():
    assert lines_of("čaj".encode("cp1250"), "cp1250") == ["čaj"]
    assert lines_of("čaj".encode("utf-16"), "cp1250") == ["čaj"]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("offset", [65_532, 65_533, 65_536, 200_000])
def test_the_first_accent_may_come_anywhere(encoding, offset):
    text = " " * offset + "café au lait\n"
    assert lines_of(text.encode(encoding)) == [text]


@pytest.mark.parametrize(
    "text", ["a\fb\x85c\u2028d\x1ce\n", "a\0b\n", "hello\0world\n", "café\0\n", "\x1b[0m\n"]
)
def test_odd_characters_are_text_and_end_no_line(text):
    assert lines_of(text.encode()) == [text]


@pytest.mark.parametrize("data", [b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE])
def test_an_empty_file_has_no_lines(data):
    assert lines_of(data) == []


def test_gives_a_line_without_waiting_for_the_next():
    pipe = Trickle(b"a\n", "café\n".encode(), b"last\n")
    lines = iter(TextReader(pipe))
    assert (next(lines), len(pipe.pieces)) == ("a\n", 2)
    assert (next(lines), len(pipe.pieces)) == ("café\n", 1)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(
    st.text("ab é東🎂\r\n"), st.sampled_from(["utf-8-sig", "utf-16", "utf-32"]), st.integers(1, 7)
)
def test_where_the_bytes_are_cut_makes_no_difference(text, encoding, size):
    data = text.encode(encoding)
    pipe = Trickle(*(data[start : start + size] for start in range(0, len(data), size)))
    assert list(TextReader(pipe)) == io.StringIO(text, newline="").readlines()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_mixed_encodings_name_the_line_after_giving_those_before(end):
    good = [f"café{end}", f"naïve{end}"]
    given_so_far = []
    with pytest.raises(FileError, match="Line 3 is not valid UTF-8"):
        given_so_far.extend(TextReader(io.BytesIO("".join(good).encode() + b"\xe9clair\n")))
    assert given_so_far == good


def test_a_file_cut_inside_a_character_is_damaged():
    with pytest.raises(FileError, match="Line 2 is not valid UTF-16"):
        lines_of("one\ntwo".encode("utf-16")[:-1])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x89PNG\r\n\x1a\n", "a picture"),
        (b"{\\rtf1 hello}", "rich text"),
        (random.Random(0).randbytes(4000), "binary data"),
        (bytes(1000), "binary data"),
    ],
    ids=["pdf", "png", "rtf", "random", "zeros"],
)
def test_refuses_what_is_not_text(data, cause):
    with pytest.raises(FileError, match=cause):
        lines_of(data)


@pytest.mark.parametrize(
    ("name", "pack"), [("a.txt", bytes), ("a.txt.gz", gzip.compress), ("a.xz", lzma.compress)]
)
def test_read_lines_unpacks_and_drops_line_ends(tmp_path, name, pack):
    (tmp_path / name).write_bytes(pack(TEXT.encode("utf-16")))
    assert list(read_lines(tmp_path / name)) == [line.rstrip("\r\n") for line in LINES]


def test_read_lines_names_the_file_and_the_cause(tmp_path):
    with pytest.raises(FileError, match=r"absent\.txt: No such file"):
        list(read_lines(tmp_path / "absent.txt"))
    (tmp_path / "cut.xz").write_bytes(lzma.compress(TEXT.encode())[:30])
    with pytest.raises(FileError, match=r"cut\.xz: The file cannot be unpacked"):
        list(read_lines(tmp_path / "cut.xz"))


@pytest.mark.parametrize(
    "declaration",
    [
        '<?xml version="1.0" encoding="windows-1250"?>',
        "<html><meta charset=ISO-8859-2>",
        "# -*- coding: cp1250 -*-",
        "\\usepackage[latin2]{inputenc}",
    ],
)
def test_believes_a_declared_code_page_unless_the_file_is_utf8(declaration):
    for saved_as in ("cp1250", "utf-8"):
        reader = TextReader(io.BytesIO(f"{declaration}\nčaj".encode(saved_as)))
        assert (list(reader)[-1], reader.guessed) == ("čaj", False)
