"""What was not checked is told, once for a file."""

from pathlib import Path

import pytest

RUSSIAN = "Завтра мы поедем на дачу вместе с друзьями.\n"
SPANISH = "Mañana vamos a comer con mis padres en el centro.\n"
ENGLISH = "We will meet at the station in the morning.\n"


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.rst"])
@pytest.mark.parametrize(
    "command", [["check"], ["correct", "--diff"], ["correct", "--write", "-j2"]]
)
def test_another_language_is_named_with_its_flag(spellengine, name, command):
    Path(name).write_text(f"{ENGLISH}\n{RUSSIAN}\n{RUSSIAN}")
    assert spellengine(*command, name) == (
        0,
        "",
        f"spellengine: {name}: text in another language (ru) was not checked, "
        "on line 3 and 1 more: --language ru would check it\n",
    )


def test_the_flag_ends_the_notice(spellengine):
    text = (ENGLISH + RUSSIAN + SPANISH).encode()
    assert "(ru, es) was not checked, on line 2 and 1 more: --language auto" in (
        spellengine("check", stdin=text).err
    )
    assert spellengine("check", "--language", "auto", stdin=text) == (0, "", "")


def test_a_long_file_gets_one_notice_that_counts_all_its_lines(spellengine):
    Path("a.txt").write_text("\n" * 70_000 + f"{RUSSIAN}{' ' * 70_000}\n{RUSSIAN}")
    [notice] = spellengine("check", "a.txt").err.splitlines()
    assert "on line 70001 and 1 more" in notice


def test_a_silenced_line_is_no_gap(spellengine):
    text = f"spellengine:ignore-next-line\n{RUSSIAN}"
    assert spellengine("check", stdin=text.encode()) == (0, "", "")


def test_explain_tells_it_too(spellengine):
    _, out, err = spellengine("explain", RUSSIAN.strip())
    assert out.startswith("No word was checked.")
    assert "--language ru would check it" in err
    assert spellengine("explain", ENGLISH.strip()).err == ""


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.yaml", "# fine\ntitle: Resturant\n"),
        ("a.po", 'msgid "a"\nmsgstr "the resturant"\n'),
        ("a.json", '{"title": "the resturant"}'),
        ("a.toml", 'title = "the resturant"'),
        ("a.xml", "<title>the resturant</title>"),
    ],
)
@pytest.mark.parametrize("command", ["check", "correct"])
def test_the_values_of_a_data_file_are_named(spellengine, command, name, text):
    Path(name).write_text(text)
    [notice] = spellengine(command, name).err.splitlines()
    assert "outside comments was not checked" in notice
    assert notice.endswith("--format text would check it")


def test_only_check_tells_of_a_program_s_strings_and_of_unknown_words(spellengine):
    Path("a.py").write_text('# we saw the xqzvbnk there\nprint("see the resturant")\n')
    [notice] = spellengine("check", "a.py").err.splitlines()
    assert "(xqzvbnk) were left as typed, on line 1" in notice
    assert "outside comments was not checked, on line 2" in notice
    assert spellengine("correct", "a.py").err == ""


@pytest.mark.parametrize(
    ("name", "text", "what"),
    [
        ("a.jsx", "const a = <p>see the resturant</p>;", "text outside comments"),
        ("a.strings", '"title" = "see the resturant";', "text that looks like code"),
    ],
)
def test_a_sentence_among_code_is_named(spellengine, name, text, what):
    Path(name).write_text(f"\n{text}\n")
    assert f"{what} was not checked, on line 2" in spellengine("check", name).err


def test_code_without_a_sentence_is_no_gap(spellengine):
    Path("a.jsx").write_text("export const a = <Button kind={kind} size={size} />;\n")
    Path("a.txt").write_text("we then run `git push` again\nlimit = size * 2;\n")
    assert spellengine("check", "a.jsx", "a.txt") == (0, "", "")


def test_a_typo_that_markup_runs_through_is_named(spellengine):
    Path("a.html").write_text("<p>\nwe like the <b>r</b>esturant")
    assert "(resturant) could not be fixed within its markup, on line 2" in (
        spellengine("check", "a.html").err
    )


def test_files_that_are_passed_over_are_named(spellengine):
    Path("empty").mkdir()
    Path("docs").mkdir()
    Path("docs/.notes.md").write_text(ENGLISH)
    Path("docs/report.pdf").write_text("%PDF-1.7")
    Path("a.csv").write_text(ENGLISH)
    status, _, err = spellengine("check", "--skip-unknown", "a.csv", "empty", "docs")
    table, empty, docs = err.splitlines()
    assert status == 0
    assert "a.csv: skipped" in table
    assert "empty: holds no text file" in empty
    assert "skipped docs/.notes.md and 1 more" in docs
