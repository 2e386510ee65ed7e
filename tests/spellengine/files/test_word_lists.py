import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellengine.files import (
    FileError,
    Skipped,
    clean_word,
    export_word_list,
    parse_word_list,
    read_word_list,
    word_problem,
)
from spellengine.text.spelling import fold

WORDS = ("zorblaxian", "O'Neil", "café")
PLAIN = "zorblaxian\nO'Neil\ncafé\n"
GBOARD = "# Gboard Dictionary version:1\nzb\tzorblaxian\ten-US\n\tO'Neil\t\n\tcafé\tfr\n"
FILES = {
    "plain": ("plain text", PLAIN),
    "untidy": ("plain text", '\n  zorblaxian \n\n\n# mine\n- O\'Neil\t\n"café"'),
    "heading": ("plain text", "Words\n" + PLAIN),
    "title": ("plain text", "My word list\n\n" + PLAIN),
    "title and heading": ("plain text", "My list, March 2024\nword\n" + PLAIN),
    "title with a colon": ("plain text", "Glossary:\n" + PLAIN),
    "underlined title": ("plain text", "Glossary\n========\n" + PLAIN),
    "counts": ("plain text", "zorblaxian 12\nO'Neil 3\ncafé 1\n"),
    "one row": ("CSV", "zorblaxian, O'Neil, café\n"),
    "run-on": ("CSV", "zorblaxian, O'Neil,\ncafé\n"),
    "header": ("CSV", 'id,Word,kind\n1,zorblaxian,noun\n2,O\'Neil,"a name,\nIrish"\n3,café,noun\n'),
    "numbered": ("CSV", "#,word\n1,zorblaxian\n2,O'Neil\n3,café\n"),
    "excel": ("CSV", "sep=;\nOur words;\n;\nnote;Custom word\na, b;zorblaxian\n;O'Neil\nx;café\n"),
    "titled": ("CSV", "Report,2024-03-01\n\nname,word\nAnn,zorblaxian\nBo,O'Neil\nCy,café\n"),
    "no header": ("CSV", "12\tzorblaxian\ten-US\n3\tO'Neil\ten-US\n1\tcafé\ten\n"),
    "strange header": ("CSV", "Wort;Anzahl\nzorblaxian;1,5\nO'Neil;2,5\ncafé;3\n"),
    "notes": ("CSV", "zorblaxian,an alien\nO'Neil,my boss\ncafé,a place\n"),
    "markdown": (
        "CSV",
        "| word | kind |\n|---|---|\n| zorblaxian | x |\n| O'Neil | y |\n| café | z |",
    ),
    "hunspell": ("Hunspell", "3\n\tA comment\nzorblaxian/SM\nO'Neil/M\tpo:name\ncafé po:noun\n"),
    "hunspell.dic": ("Hunspell", "zorblaxian/alien\n*irregardless\nO'Neil\ncafé\n"),
    "aspell": ("Aspell", "personal_ws-1.1 en 3 utf-8\n" + PLAIN),
    "CUSTOM.DIC": ("Word", PLAIN),
    "word": ("Word", "#LID 1033\n" + PLAIN),
    "chrome": ("Chrome", PLAIN + "checksum_v1 = 0123456789abcdef0123456789abcdef"),
    "office": (
        "LibreOffice",
        "OOoUserDict1\nlang: <none>\ntype: positive\n---\nzorb=laxian\nO'Neil\ncafé\n",
    ),
    "gboard through a spreadsheet": ("Gboard", GBOARD.replace("\t", ";")),
    "fenced": ("plain text", f"```text\nword\n{PLAIN}```\n"),
    "sums": ("CSV", "zorblaxian,NaN\nO'Neil,3\ncafé,1\nTotal,4\n"),
    "gboard": ("Gboard", GBOARD),
}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


@pytest.mark.parametrize("name", FILES)
def test_reads_every_format_however_it_is_saved(name):
    kind, text = FILES[name]
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"):
        for end in ("\n", "\r\n", "\r"):
            found = parse_word_list(text.replace("\n", end).encode(encoding), name)
            assert (found.words, found.format) == (WORDS, kind), (encoding, end)


def test_reads_gboard_s_archive():
    assert parse_word_list(zipped({"dictionary.txt": GBOARD}), "Personal.zip").words == WORDS


def test_believes_the_encoding_that_aspell_declares():
    text = "personal_ws-1.1 cs 1 iso-8859-2\nčaj\n"
    assert parse_word_list(text.encode("iso-8859-2")).words == ("čaj",)
    assert parse_word_list(text.encode()).words == ("čaj",)


def test_a_run_on_list_may_hold_a_heading_s_word():
    assert parse_word_list(b"zorb, name, blick").words == ("zorb", "name", "blick")


def test_reports_what_it_skipped_and_why():
    text = f"word\nzorb\n\nZORB\nNew York\n{'x' * 65}\n42\ncafé\n"
    found = parse_word_list(text.encode("cp1252"))
    assert (found.words, found.encoding) == (("zorb", "café"), "Windows-1252")
    assert found.skipped == (
        Skipped(1, "word", "header"),
        Skipped(4, "ZORB", "duplicate"),
        Skipped(5, "New York", "several words"),
        Skipped(6, "x" * 40, "too long"),
        Skipped(7, "42", "not a word"),
    )


REFUSED = {
    "columns 1 and 2 both hold words": b"teh,the\nwierd,weird\n",
    "running text": b"Dear Ann,\nthanks for the letter.\nI hope that you are well.\n",
    "holds no words": b"\n\n# nothing\n",
    "no usable words: line 2 has “--”": b"1.5\n--\n",
    "Line 2 opens a quotation mark": b'one\n"two\nthree\n',
    "Line 1 is far too long": b"x" * 200_000,
    "200,000 lines": b"a\n" * 200_001,
    "500,000 cells": b"a," * 500_001,
    r"“word, note” \(header\)": b"word,note\n",
    "JSON": b'["one", "two"]',
    "HTML": b"<!DOCTYPE html>\n<p>\none\n",
    "binary": b"one\0two\nthree\n",
    "replacements": b"personal_repl-1.1 en 0\nteh the\n",
    "words to reject": b"OOoUserDict1\nlang: en-US\ntype: negative\n---\nteh\n",
    "Office document": zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}),
    "holds 2 files": zipped({"a.txt": "one", "b.txt": "two"}),
    "unusual way": zipped({"a.txt": "one"}, zipfile.ZIP_BZIP2),
    "archive is damaged": zipped({"a.txt": "one"})[:-10],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refuses_with_the_cause(cause):
    with pytest.raises(FileError, match=cause):
        parse_word_list(REFUSED[cause])


def test_the_size_limit_holds_for_packed_files_too():
    assert parse_word_list(b"word\n" * 200, max_bytes=1000).words == ("word",)
    for data in (b"word\n" * 201, zipped({"a.txt": "word\n" * 201})):
        with pytest.raises(FileError, match="1,000 bytes at most"):
            parse_word_list(data, max_bytes=1000)


def test_one_s_own_list_may_hold_phrases_or_nothing(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("Sao Tome\nAddis Ababa\nzorb\n")
    assert read_word_list(path).words == ("Sao", "Tome", "Addis", "Ababa", "zorb")
    path.write_text("")
    assert read_word_list(path).words == ()
    with pytest.raises(FileError, match=r"absent\.txt: No such file"):
        read_word_list(tmp_path / "absent.txt")


def test_an_export_is_a_plain_list():
    assert export_word_list(WORDS) == PLAIN.encode()
    assert export_word_list([]) == b""


TRAPS = [
    "word",
    "Words",
    "dictionary",
    "OOoUserDict1",
    "checksum_v1",
    "personal_ws-1.1",
    "en",
    "C#",
]
ANY_WORD = st.sampled_from(TRAPS) | st.text("abé東я1'’-._&+#", min_size=1, max_size=5).map(
    clean_word
)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(ANY_WORD.filter(lambda w: not word_problem(w)), min_size=1, unique_by=fold))
def test_an_export_imports_back_whole(words):
    assert parse_word_list(export_word_list(words), "words.txt").words == tuple(words)


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.binary() | st.text('aw1 ,;|\t"#/\n\ré').map(str.encode), st.sampled_from(["", "a.dic"]))
def test_any_bytes_give_fit_words_or_a_clear_error(data, name):
    try:
        words = parse_word_list(data, name).words
    except FileError as error:
        assert str(error).endswith(".")
    else:
        assert words
        assert not any(word_problem(word) for word in words)
