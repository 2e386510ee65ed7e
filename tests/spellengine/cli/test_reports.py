"""suggest, check and explain."""

import json

from spellengine import Candidate, Corrector, Edit, Explanation, Report

DOUBT = Edit(
    4,
    7,
    "cta",
    (Candidate("cat", 0.5, ("edit", "sound")), Candidate("cot", 0.125, ("nsim",))),
    "offer",
)


def test_suggest_prints_a_line_a_word_and_nothing_else(spellengine):
    status, out, err = spellengine("suggest", "-n", "3", "wierd", "experiance")
    rows = [line.split("\t") for line in out.splitlines()]
    assert (status, err) == (0, "")
    assert [row[0] for row in rows] == ["weird", "experience"]
    assert len(rows[0]) == 3


def test_suggest_reads_standard_input_and_keeps_in_step_with_it(spellengine):
    words = "wierd\r\n\r\n12345\r\nhouse experiance".encode("utf-16")
    assert spellengine("suggest", "-n", "1", stdin=words).out == "weird\n\n\nhouse\nexperience\n"


def test_check_reports_file_line_and_column(spellengine, tmp_path):
    (tmp_path / "a.txt").write_bytes("all is well\r\n🎂 that was wierd\r\n".encode("utf-16"))
    status, out, _ = spellengine("check", "a.txt")
    assert status == 1
    assert out.startswith("a.txt:2:12: wierd -> weird")
    assert out.count("\n") == 1


def test_check_is_silent_and_succeeds_on_clean_text(spellengine):
    assert spellengine("check", stdin=b"all is well\n") == (0, "", "")
    assert spellengine("check", "--json", stdin=b"all is well\n") == (0, "[]\n", "")


def test_check_marks_what_it_is_unsure_of(spellengine, monkeypatch):
    monkeypatch.setattr(Corrector, "review_many", lambda *_, **__: [Report((DOUBT,))])
    assert spellengine("check", stdin=b"the cta").out == "<stdin>:1:5: cta -> cat, cot (unsure)\n"
    assert json.loads(spellengine("check", "--json", stdin=b"the cta").out) == [
        {
            "file": "<stdin>",
            "line": 1,
            "column": 5,
            "word": "cta",
            "suggestions": ["cat", "cot"],
            "probability": 0.5,
            "action": "offer",
            "kind": "typo",
            "language": "en",
        }
    ]


def test_check_goes_on_after_an_unreadable_file(spellengine, tmp_path):
    (tmp_path / "a.txt").write_text("that was wierd\n")
    status, out, err = spellengine("check", "--json", "a.txt", "absent.txt", "a.txt")
    assert (status, err) == (2, "spellengine: absent.txt: No such file or directory\n")
    assert [finding["word"] for finding in json.loads(out)] == ["wierd", "wierd"]


def test_explain_shows_candidates_origins_scores_and_decision(spellengine, monkeypatch):
    scores = ({"channel": -3.0, "language": -10.25}, {"channel": -7.5, "language": -12.0})
    monkeypatch.setattr(Corrector, "explain", lambda *_, **__: [Explanation(DOUBT, 0.375, scores)])
    assert spellengine("explain", "the cta").out.splitlines() == [
        "cta (column 5): offer cat; probability that it is right as typed 0.375",
        "  candidate           cat     cot",
        "  origin       edit+sound    nsim",
        "  probability       0.500   0.125",
        "  channel           -3.00   -7.50",
        "  language         -10.25  -12.00",
        "",
        "Result: the cta",
    ]


def test_explain_with_the_shipped_model(spellengine):
    out = spellengine("explain", "that", "was", "wierd").out
    assert "wierd (column 10): fix to weird" in out
    assert out.endswith("Result: that was weird\n")
    assert spellengine("explain", stdin=b"42\n").out == "No word is suspect.\nResult: 42\n"
