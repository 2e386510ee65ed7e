import bz2
import gzip
import io
import lzma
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
    replacement_problem,
    word_problem,
)
from spellengine.language.spelling import fold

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
    "fenced.json": ("cspell", '```json\n["zorblaxian", "O\'Neil", "café"]\n```\n'),
    "gboard in quotes": ("Gboard", GBOARD.replace("zb\tzorblaxian", '"zb"\t"zorblaxian"')),
    "sums": ("CSV", "zorblaxian,NaN\nO'Neil,3\ncafé,1\nTotal,4\n"),
    "gboard": ("Gboard", GBOARD),
    "spanish": ("CSV", "Término;Tipo\nzorblaxian;raza\nO'Neil;jefe\ncafé;sitio\n"),
    "cspell.txt": ("plain text", "~zorblaxian\n!wierd\n*O'Neil*\n+café+\n"),
    "en.utf-8.add": ("plain text", "/encoding=utf-8\nzorblaxian/?\nwierd/!\nO'Neil/=\ncafé/1\n"),
    "personal": ("plain text", "zorblaxian/alien\n*wierd\nO'Neil\ncafé\n"),
    "cspell.json": (
        "cspell",
        '// ours\n{"flagWords": ["wierd"], /* a, ] */ "ignorePaths": ["http://a//b"],\n'
        '"words": ["zorblaxian", "O\'Neil", // him\n"café",],}',
    ),
    "settings.json": ("cspell", '{"cSpell.words": ["zorblaxian", "O\'Neil", "caf\\u00e9"]}'),
    "cspell.yaml": (
        "cspell",
        "version: '0.2'\nwords:\n  - zorblaxian # ours\n  - \"O'Neil\"\n  - café\n"
        "ignorePaths:\n  - build\nflagWords: [wierd]\n",
    ),
    "project.xml": (
        "JetBrains",
        '<?xml version="1.0" encoding="UTF-8"?>\n<dictionary name="me"><words>\n'
        "<w>zorblaxian</w><w>O&apos;Neil</w>\n<w>café</w></words></dictionary>",
    ),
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
            assert ("wierd" in found.barred) == ("wierd" in text)


def test_reads_gboard_s_archive():
    assert parse_word_list(zipped({"dictionary.txt": GBOARD}), "Personal.zip").words == WORDS


def test_believes_the_encoding_that_aspell_declares():
    text = "personal_ws-1.1 cs 1 iso-8859-2\nčaj\n"
    assert parse_word_list(text.encode("iso-8859-2")).words == ("čaj",)
    assert parse_word_list(text.encode()).words == ("čaj",)


@pytest.mark.parametrize("encoding", ["koi8-r", "cp1251", "cp866"])
def test_reads_a_russian_list_of_words_that_no_dictionary_has(encoding):
    words = ("Брындин", "зафичерить", "пулреквестик", "хотфиксануть")
    assert parse_word_list("\n".join(words).encode(encoding)).words == words


@pytest.mark.parametrize(
    "text",
    [
        'Shortcut,Phrase\nttyl,talk to you later\ngm,"Good morning, all!"\n',
        "My list\n\nid;Expansion;Abbreviation\n1;talk to you later;ttyl\n2;Good morning, all!;gm\n",
        "Kürzel\tErsetzung\tNotiz\nttyl\ttalk to you later\talt\ngm\tGood morning, all!\n",
        "from|to\nttyl|talk to you later\ngm|Good morning, all!\n",
        'word,replacement\nttyl,talk to you later\ngm,"Good morning, all!"\n',
        'ttyl,talk to you later\ngm,"Good morning, all!"\n',
        "talk to you later;ttyl\nGood morning, all!;gm\n",
    ],
)
def test_a_table_of_shortcuts_gives_replacements(text):
    found = parse_word_list(text.encode())
    assert found.replacements == (("ttyl", "talk to you later"), ("gm", "Good morning, all!"))
    assert (found.words, {skip.reason for skip in found.skipped} - {"header"}) == ((), set())


def test_a_table_of_shortcuts_loses_no_row_in_silence():
    found = parse_word_list(b'shortcut,text\n,zorb\nxx,\nsig,"Yours,\nAnn"\n')
    assert (found.words, found.replacements) == (("zorb",), (("sig", "Yours,\nAnn"),))
    assert found.skipped[1:] == (Skipped(3, "xx", "no replacement"),)


@pytest.mark.parametrize(
    "text",
    [
        "ZRB,Zorb Research Board\nQX,Quick Exit\n",
        "term,abbreviation,note\nZRB,zr,ours\nQX,q,theirs\n",
        "ZRB, from, to, QX\n",
        "ZRB,our board\ntypo,a slip\nQX,the way out\n",
    ],
)
def test_a_glossary_gives_no_replacements(text):
    found = parse_word_list(text.encode())
    assert (found.words[0], found.words[-1], found.replacements) == ("ZRB", "QX", ())


def test_any_two_columns_are_replacements_where_those_are_expected(tmp_path):
    (tmp_path / "a.csv").write_text("teh,the\n@@,ann@example.com\n")
    found = read_word_list(tmp_path / "a.csv", of_replacements=True)
    assert found.replacements == (("teh", "the"), ("@@", "ann@example.com"))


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
    "Line 1 is far too long": b"x" * 200_000 + b",y",
    "200,000 lines": b"a\n" * 200_001,
    "500,000 cells": b"a," * 500_001,
    r"“word, note” \(header\)": b"word,note\n",
    "JSON with no list": b'{"name": "one", "version": 2}',
    "Line 3 is not valid JSON": b'{\n"words": ["one",\n two]}',
    "Line 2 is not valid XML": b"<words><w>one</w>\n<w>two</words>",
    "no JetBrains dictionary": b'<!DOCTYPE w [<!ENTITY a "aaa">]>\n<w>&a;</w>',
    "HTML": b"<!DOCTYPE html>\n<p>\none\n",
    "binary": b"one\0two\nthree\n",
    "The archive is damaged": gzip.compress(b"one\ntwo\n")[:-9],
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
@given(
    st.binary() | st.text('aw1 ,;|\t"#/\n\ré!*->{[<').map(str.encode),
    st.sampled_from(["", "a.dic"]),
)
def test_any_bytes_give_fit_words_or_a_clear_error(data, name):
    try:
        found = parse_word_list(data, name)
    except FileError as error:
        assert str(error).endswith(".")
    else:
        assert found.words or found.replacements or found.barred
        assert not any(map(word_problem, found.words + found.barred))
        assert not any(replacement_problem(*pair) for pair in found.replacements)


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_reads_a_packed_list_within_the_limit(tmp_path, packer):
    path = tmp_path / "words.dic.packed"
    path.write_bytes(packer.compress(PLAIN.replace("\n", "/M\n").encode()))
    assert read_word_list(path).words == WORDS
    with pytest.raises(FileError, match="1,000 bytes at most"):
        parse_word_list(packer.compress(b"word\n" * 201), max_bytes=1000)


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        (("ñandú", "pingüino", "dámelo"), "cp1252"),
        (("Straßenbahn", "Übergröße", "Fähre"), "cp1252"),
        (("ёжик", "что-то", "подъезд", "кринжовый"), "cp1251"),
    ],
)
def test_reads_the_words_of_every_language(words, encoding):
    for saved_as in ("utf-8", "utf-16", encoding):
        assert parse_word_list("\n".join(words).encode(saved_as)).words == words


def test_a_header_in_any_language_shows_over_notes():
    table = "Parola,Senso\nzorb,una razza aliena\nblick,un prodotto\n"
    assert parse_word_list(table.encode()).words == ("zorb", "blick")


def test_a_code_page_matters_only_for_the_words(tmp_path):
    path, name = tmp_path / "words.csv", "Jõsë Ñùñêz-Åçö"
    path.write_bytes(f"word,by\nzorb,{name}\nblick,me\n".encode("cp1252"))
    assert read_word_list(path).words == ("zorb", "blick")
    for saved_as in ("cp1250", "utf-8"):
        path.write_bytes("čaj\n".encode(saved_as))
        assert read_word_list(path, "cp1250").words == ("čaj",)


def test_one_s_own_list_may_not_be_an_essay(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("We whent to the see last sumer.\nIt was realy nice.\n")
    with pytest.raises(FileError, match="running text"):
        read_word_list(path)
    path.write_text("Bank of New York\nRio de Janeiro\nkubelet etcd kubeadm kustomize\n")
    assert {"Janeiro", "etcd"} < set(read_word_list(path).words)


PAIRS = (("omw", "on my way"), ("hru", "hi, how are you"), ("спс", "спасибо"))
SHORTCUTS = "# Gboard Dictionary version:2\n# Gboard Dictionary format:shortcut\tword\n" + "".join(
    f"{shortcut}\t{expansion}\ten-US\t\n" for shortcut, expansion in PAIRS
)


@pytest.mark.parametrize(
    "data",
    [
        SHORTCUTS.encode(),
        zipped({"dictionary.txt": SHORTCUTS}),
        "# mine\nomw->on my way\nhru -> hi, how are you\r\n- спс → спасибо".encode("utf-16"),
        "personal_repl-1.1 en 0\nomw on my way\nhru hi, how are you\nспс спасибо\n".encode(),
    ],
)
def test_reads_replacements(data):
    found = parse_word_list(data)
    assert (found.replacements, found.skipped) == (PAIRS, ())
    assert set(found.words) <= {"спасибо"}


def test_skips_replacements_that_cannot_be_applied():
    text = f"adn->and\nwich->which, witch,\nADN->an\na b->c\nx->\ny->{'z' * 257}\nzorb\n"
    found = parse_word_list(text.encode())
    assert (found.words, found.replacements) == (("zorb",), (("adn", "and"),))
    reasons = ["several choices", "duplicate", "several words", "no replacement", "too long"]
    assert [(skip.line, skip.reason) for skip in found.skipped] == list(enumerate(reasons, 2))


ODD_TEXT = st.text('aя ,;"\\#!->→\n{[<:1*/', min_size=1, max_size=6)
ANY_PAIR = st.tuples(ODD_TEXT, ODD_TEXT).filter(lambda pair: not replacement_problem(*pair))
FIT_WORDS = st.lists(ANY_WORD.filter(lambda w: not word_problem(w)), max_size=2, unique_by=fold)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(FIT_WORDS, st.lists(ANY_PAIR, min_size=1, max_size=3, unique_by=lambda p: p[0]), FIT_WORDS)
def test_replacements_and_barred_words_import_back_whole(words, pairs, barred):
    found = parse_word_list(export_word_list(words, pairs, barred), "words.txt")
    assert (found.words, found.replacements, found.barred) == tuple(
        map(tuple, (words, pairs, barred))
    )


def test_a_refusal_keeps_its_code_and_line_under_the_files_name(tmp_path):
    (tmp_path / "a.json").write_text('{\n"words": [,,')
    with pytest.raises(FileError, match=r"a\.json: Line 2") as refusal:
        read_word_list(tmp_path / "a.json")
    assert (refusal.value.code, refusal.value.line) == ("not a list", 2)
    assert FileError("as a program may raise it").code is None


@pytest.mark.parametrize(
    "text",
    [
        '{"words": ["zorb"], "flagWords": [" teh ", "wich: which, witch", "could of"]}',
        "zorb\n! teh\n!wich: which, witch\n!could of\n",
    ],
)
def test_what_is_forbidden_is_never_added(tmp_path, text):
    (tmp_path / "list").write_text(text)
    found = read_word_list(tmp_path / "list")
    assert (found.words, found.barred) == (("zorb",), ("teh", "wich"))
    assert [(skip.text, skip.reason) for skip in found.skipped] == [("could of", "several words")]
