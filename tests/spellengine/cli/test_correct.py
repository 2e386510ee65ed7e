import codecs

import pytest

TYPED = "the resturant was wonderfull"
FIXED = "the restaurant was wonderful"


def test_one_line_out_for_each_line_in_with_its_own_end(spellengine):
    shape = "{0}\r\n\n  {0}\t\r{0}\f\u2028\n{0}"
    assert spellengine("correct", stdin=shape.format(TYPED).encode()) == (
        0,
        shape.format(FIXED),
        "",
    )


def test_no_input_gives_no_output(spellengine):
    assert spellengine("correct") == (0, "", "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_any_encoding_comes_out_as_utf8(spellengine, tmp_path, encoding):
    data = f"“{TYPED}” – a café\r\n".encode(encoding)
    (tmp_path / "a.txt").write_bytes(data)
    expected = (0, f"“{FIXED}” – a café\r\n")
    assert spellengine("correct", "a.txt")[:2] == expected
    assert spellengine("correct", stdin=data)[:2] == expected


def test_a_guessed_code_page_is_announced_and_can_be_overruled(spellengine):
    data = "čaj\n".encode("cp1250")
    assert "read as Windows-1252; see --encoding" in spellengine("correct", stdin=data).err
    assert spellengine("correct", "--encoding", "cp1250", stdin=data) == (0, "čaj\n", "")


def test_a_word_lists_code_page_is_announced_where_a_word_rests_on_it(spellengine, tmp_path):
    (tmp_path / "a.txt").write_bytes("čaj\n".encode("cp1250"))
    (tmp_path / "b.txt").write_bytes("# café\nzorb\n".encode("cp1252"))
    assert "a.txt: read as Windows-1252" in spellengine("correct", "--words", "a.txt").err
    assert spellengine("correct", "--words", "a.txt", "--encoding", "cp1250").err == ""
    assert spellengine("correct", "--words", "b.txt").err == ""


def test_files_follow_each_other_without_running_together(spellengine, tmp_path):
    (tmp_path / "a.txt").write_text(TYPED)
    (tmp_path / "b.txt").write_bytes(codecs.BOM_UTF8 + b"last\n")
    outcome = spellengine("correct", "a.txt", "-", "b.txt", stdin=b"middle\n")
    assert outcome.out == f"{FIXED}\nmiddle\nlast\n"


def test_fenced_code_in_markdown_is_left_alone(spellengine, tmp_path):
    code = f"````sh\n{TYPED}\n```\n{TYPED}\n````\n"
    (tmp_path / "a.md").write_text(f"{code}{TYPED}\n")
    assert spellengine("correct", "a.md").out == f"{code}{FIXED}\n"


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_lines_before_a_fault_come_out(spellengine, tmp_path, jobs):
    (tmp_path / "a.txt").write_bytes(f"{TYPED} 🎂\n".encode() + b"caf\xe9\n")
    status, out, err = spellengine("correct", "--jobs", jobs, "a.txt")
    assert (status, out) == (2, f"{FIXED} 🎂\n")
    assert err.startswith("spellengine: a.txt: Line 2 is not valid UTF-8")


def test_jobs_keep_the_order_and_the_options(spellengine, tmp_path):
    padding = " " * 1000  # so that few lines fill more batches than the workers hold at once
    lines = [f"{number} I met a {{0}}{padding}\r\n" for number in range(500)]
    (tmp_path / "a.txt").write_text("".join(lines).format("zorblaxain"), newline="")
    (tmp_path / "words.txt").write_text("zorblaxian\n")
    outcome = spellengine("correct", "--jobs", "2", "--words", "words.txt", "a.txt")
    assert outcome == (0, "".join(lines).format("zorblaxian"), "")


def test_a_ten_megabyte_line_comes_out_whole(spellengine):
    filler = "x" * 10_000_000
    outcome = spellengine("correct", stdin=f"{TYPED}. {filler} {TYPED}\n".encode())
    assert outcome.out.split(filler) == [f"{FIXED}. ", f" {FIXED}\n"]
