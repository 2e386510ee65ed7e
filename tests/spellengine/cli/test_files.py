"""Documents, folders, --diff and --write."""

import codecs
import gzip
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from spellengine.files import FileError
from spellengine.files.rewriting import rewrite

TYPED = "the resturant was wonderfull"
FIXED = "the restaurant was wonderful"
DOCUMENTS = {
    "a.md": "---\nslug: {0}\n---\n\n    {0}\n\n> **{1}**, see [this](#resturant)\n",
    "a.mdx": "<Note title={{`{0}`}}>\n    {1}\n</Note>\n",
    "a.rst": "{1}\n\n.. code::\n\n   {0}\n",
    "a.adoc": "{1}\n\n----\n{0}\n----\n",
    "a.ipynb": '{{"cells": [\n{{"cell_type": "markdown", "id": "{0}", "source": ["{1}"]}}]}}',
    "a.html": '<p title="{0}"><i>{1}</i></p><script>// {0}</script>',
    "a.tex": "\\label{{{0}}}\n\\emph{{{1}}} ${0}$\n",
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n-<i>{1}</i>\n",
    "a.py": 'resturant = "{0}"  # {1}\n',
    "a.pl": "my %all = qw({0});  # {1}\n",
    "deploy": "#!/bin/sh\necho {0}  # {1}\n",
}


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", DOCUMENTS)
def test_only_a_document_s_prose_changes(spellengine, name, end):
    shape = DOCUMENTS[name].replace("\n", end)
    write({name: shape.format(TYPED, TYPED)})
    assert spellengine("correct", name) == (0, shape.format(TYPED, FIXED), "")


def test_a_real_word_in_a_document_is_changed_only_if_nearly_certain(spellengine):
    doubtful = "It resolves to the new version if all is well.\n"
    write({"a.md": f"{doubtful}\nIt is faster then the old one.\n", "b.md": doubtful})
    assert spellengine("correct", "a.md").out == f"{doubtful}\nIt is faster than the old one.\n"
    assert "of" in spellengine("check", "b.md").out.split()
    assert "version of all" in spellengine("correct", "b.md", "--strictness", "eager").out


def test_a_comment_may_speak_of_the_code_s_names(spellengine):
    comment = "// we call this fundtion to recieve the data\n"
    write({"a.c": comment, "b.c": f"{comment}int fundtion, recieve;"})
    assert "this function to receive" in spellengine("correct", "a.c").out
    assert "this fundtion to receive" in spellengine("correct", "b.c").out


def test_the_format_can_be_stated(spellengine):
    page = f"<b>{TYPED}</b><pre>{TYPED}</pre>"
    assert spellengine("correct", "--format", "html", stdin=page.encode()).out == page.replace(
        TYPED, FIXED, 1
    )
    write({"a.py": TYPED, "a.md.gz": gzip.compress(f"    {TYPED}".encode())})
    assert spellengine("correct", "--format", "text", "a.py").out == FIXED
    assert spellengine("check", "a.md.gz") == (0, "", "")


def test_check_gives_the_place_in_the_file(spellengine):
    write({"a.md": "# Notes\r\n\r\n> It was `ok`, and\r\n> the *resturant* was good.\r\n"})
    [finding] = json.loads(spellengine("check", "--json", "a.md").out)
    assert (finding["line"], finding["column"], finding["word"]) == (4, 8, "resturant")


def test_a_file_in_another_language_is_left_alone_and_named(spellengine):
    cues = ("Non so quando arriva il treno per Roma.", "Importante.", "Perché non mi hai chiamato?")
    text = "".join(f"{n}\n00:00:0{n},000 --> 00:00:09,000\n{cue}\n\n" for n, cue in enumerate(cues))
    write({"a.srt": text})
    status, out, err = spellengine("correct", "a.srt")
    assert (status, out) == (0, text)
    assert "(it) was not checked" in err


@pytest.mark.parametrize(
    ("name", "shape"),
    [
        ("a.md", "{0} <!-- spellengine:ignore -->\n\n{1}\n"),
        ("a.md", "<!-- spellengine:ignore-next-line -->\n{0}\n{1}\n"),
        ("a.py", "a = 1  # {0}  # codespell:ignore\nb = 2  # {1}\n"),
        ("a.txt", "{0} cspell:disable-line\n{1}\n"),
    ],
)
def test_a_comment_silences_a_line(spellengine, name, shape):
    write({name: shape.format(TYPED, TYPED)})
    assert spellengine("correct", name).out == shape.format(TYPED, FIXED)
    assert spellengine("check", name).out.count("resturant") == 1


def test_a_folder_gives_its_text_files(spellengine):
    checked = ["top/docs/a.md", "top/docs/keep.txt", "top/docs/sub/README"]
    passed = ["top/docs/.b.md", "top/docs/.cache/c.md", "top/docs/build/d.md", "top/docs/e.txt"]
    passed += ["top/docs/sub/own.md", "top/docs/private.md", "top/docs/table.csv", "outside.md"]
    write(dict.fromkeys(checked + passed, TYPED))
    write(
        {
            "top/.git/info/exclude": "private.md\n",
            "top/.gitignore": "build/\n*.txt\n!\n",
            "top/docs/.gitignore": "!keep.txt\n",
            "top/docs/sub/.gitignore": "/own.md\r\n",
            "top/docs/blob": f"\0\1{TYPED}",
        }
    )
    Path("top/docs/link.md").symlink_to(Path("outside.md").resolve())
    status, out, err = spellengine("check", "--json", "top/docs")
    assert list(dict.fromkeys(finding["file"] for finding in json.loads(out))) == checked
    assert (status, err.partition(";")[0]) == (1, "spellengine: top/docs: skipped *.csv")
    assert "d.md" in spellengine("check", "top/docs/build").out


def test_the_pre_commit_hook_leaves_data_and_settings_alone(spellengine):
    hooks = (Path(__file__).parents[3] / ".pre-commit-hooks.yaml").read_text()
    check, mend = (entry.split() for entry in re.findall("entry: spellengine (.*)", hooks))
    files = dict.fromkeys(["a.md", "a.csv", "Brewfile", ".yamllint"], TYPED)
    write(files)
    assert spellengine(*check, *files).status == 1
    assert spellengine(*mend, *files).status == spellengine(*check, *files).status == 0
    assert [Path(name).read_text() for name in files] == [FIXED, TYPED, TYPED, TYPED]
    assert spellengine(*mend, "a.csv") == (0, "", "")


@pytest.mark.parametrize("name", ["-notes.md", "--draft.md", "-help.md", "-j.md", "-a b.md"])
def test_the_hook_takes_a_file_whose_name_starts_with_a_dash(spellengine, name):
    write({name: TYPED, "--grammar": ""})
    assert spellengine("check", "--skip-unknown", "--grammar", name).status == 1
    assert spellengine("correct", "--write", "--skip-unknown", name).status == 0
    assert Path(name).read_text() == FIXED
    assert "--grammar" not in spellengine("check", "--skip-unknown", "--grammar", name).err


@pytest.mark.parametrize("name", ["a.csv", "a.org", "Brewfile", "a.unheard"])
def test_a_file_of_no_known_format_is_rewritten_only_with_one_stated(spellengine, name):
    write({name: TYPED, "b.md": TYPED})
    status, _, err = spellengine("correct", "--write", name, "b.md")
    assert (status, Path(name).read_text(), Path("b.md").read_text()) == (2, TYPED, FIXED)
    assert "--format text" in err
    assert spellengine("correct", "--write", "--format", "text", name).status == 0
    assert Path(name).read_text() == FIXED


@pytest.mark.parametrize(
    ("name", "shape"), [("a.rst", "{1}\r\n{0}\r\n{1}\r\n"), ("a.adoc", "{0}\n{1}\n")]
)
def test_a_title_s_underline_keeps_up_with_it(spellengine, name, shape):
    write({name: shape.format("The resturant", "=" * 13)})
    assert spellengine("correct", name).out == shape.format("The restaurant", "=" * 14)


def test_a_fix_that_would_break_a_table_is_reported_and_not_made(spellengine):
    table = "=============  ====\nthe resturant  good\nwe recieve it  good\n=============  ====\n"
    write({"a.rst": table})
    _, out, err = spellengine("correct", "a.rst")
    assert out == table.replace("recieve", "receive")
    assert "(resturant) could not be fixed" in err
    assert "a.rst:2:5: resturant -> restaurant" in spellengine("check", "a.rst").out


def test_a_replacement_cannot_break_a_notebook_s_json(spellengine):
    notebook = json.dumps({"cells": [{"cell_type": "markdown", "source": "we say hh to you"}]})
    write({"a.ipynb": notebook, "list.txt": 'hh->a "hello"'})
    assert spellengine("correct", "--replacements", "list.txt", "a.ipynb").out == notebook


@pytest.mark.parametrize(
    ("encoding", "shape", "typed", "fixed"),
    [
        (page, "Юля сказала, что это очень {} книга.\n", "интиресная", "интересная")
        for page in ("koi8-r", "mac-cyrillic", "cp866")
    ]
    + [("cp850", "Wir müssen früh über die {} reden.\n", "Möglichkiet", "Möglichkeit")],
)
def test_writing_keeps_a_rare_code_page(spellengine, encoding, shape, typed, fixed):
    write({"a.txt": shape.format(typed).encode(encoding)})
    assert spellengine("correct", "--write", "--language", "auto", "a.txt").status == 0
    assert Path("a.txt").read_bytes() == shape.format(fixed).encode(encoding)


@pytest.mark.parametrize("encoding", ["cp1251", "mac-cyrillic"])
def test_a_one_letter_word_casts_no_doubt_on_its_code_page(spellengine, encoding):
    shape = "это я взял у него {} книгу, спасибо за неё\n"
    write({"a.txt": shape.format("интиресную").encode(encoding)})
    assert spellengine("correct", "--write", "--language", "ru", "a.txt").status == 0
    assert Path("a.txt").read_bytes() == shape.format("интересную").encode(encoding)


def test_writing_never_acts_on_a_doubtful_code_page(spellengine):
    data = f"{TYPED}\nčaj\n".encode("cp1250")
    write({"a.txt": data})
    status, _, err = spellengine("correct", "--write", "a.txt")
    assert (status, Path("a.txt").read_bytes()) == (2, data)
    assert "name its encoding with --encoding" in err
    assert spellengine("correct", "--write", "--encoding", "cp1250", "a.txt").status == 0
    assert Path("a.txt").read_bytes() == f"{FIXED}\nčaj\n".encode("cp1250")


def test_a_fix_in_an_ascii_file_is_written_in_the_page_that_it_declares(spellengine):
    shape = '<meta charset="iso-8859-1"><p>we met at the {}'
    write({"a.html": shape.format("cfe"), "list.txt": "cfe->café"})
    spellengine("correct", "--write", "--replacements", "list.txt", "a.html")
    assert Path("a.html").read_bytes() == shape.format("café").encode("latin-1")


@pytest.mark.skipif(not shutil.which("patch"), reason="patch is not installed")
def test_a_diff_applies_and_changes_no_file(spellengine):
    shapes = {"d/a b.txt": "\ufeff{0}\r\nfine\r\n{0}", "d/clean.txt": "fine\n", "d/z.md": "{0}\n"}
    write({name: shape.format(TYPED) for name, shape in shapes.items()})
    status, diff, _ = spellengine("correct", "--diff", "d")
    assert (status, "clean" in diff, Path("d/z.md").read_text()) == (0, False, f"{TYPED}\n")
    subprocess.run(["patch", "--binary", "-p0"], input=diff.encode(), check=True)
    for name, shape in shapes.items():
        assert Path(name).read_bytes().decode() == shape.format(FIXED)


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "cp1252"),
    ],
)
def test_writing_keeps_all_but_the_typos(spellengine, mark, encoding):
    shape = "{0}\r\n" + "\n" * 70_000 + "a café\r{0}"  # the first batch does not show the encoding
    write({"a.txt": mark + shape.format(TYPED).encode(encoding)})
    Path("a.txt").chmod(0o751)
    Path("link.txt").symlink_to("a.txt")
    assert spellengine("correct", "--write", "link.txt", "a.txt")[:2] == (0, "")
    assert Path("a.txt").read_bytes() == mark + shape.format(FIXED).encode(encoding)
    assert Path("a.txt").stat().st_mode & 0o777 == 0o751
    assert Path("link.txt").is_symlink()
    assert sorted(path.name for path in Path().iterdir()) == ["a.txt", "link.txt"]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_file_that_cannot_be_mended_is_left_whole(spellengine, jobs):
    left = {
        "damaged.txt": f"{TYPED} 🎂\n".encode() + b"caf\xe9\n",
        "packed.txt.gz": gzip.compress(TYPED.encode()),
        "clean.txt": b"all is well\n",
    }
    write({**left, "z.md": TYPED})
    os.utime("clean.txt", (1, 1))
    status, _, err = spellengine("correct", "--write", "-j", jobs, *left, "z.md")
    assert (status, Path("z.md").read_text()) == (2, FIXED)
    assert {name: Path(name).read_bytes() for name in left} == left
    assert Path("clean.txt").stat().st_mtime == 1
    assert "damaged.txt: Line 2" in err
    assert "not packed" in err


@pytest.mark.parametrize(
    ("old", "new", "cause"), [("older", "new", "changed while"), ("old", "нов", "needs “н”")]
)
def test_rewriting_refuses_to_lose_anything(tmp_path, old, new, cause):
    path = tmp_path / "a.txt"
    path.write_text("old")
    with pytest.raises(FileError, match=cause):
        rewrite(path, old, new, "cp1252", b"")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
