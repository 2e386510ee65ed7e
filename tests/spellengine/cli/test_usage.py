"""The engine's edits are given here, so that these tests do not rest on a model's odds."""

from pathlib import Path

import pytest

from spellengine import Candidate, Edit, Report
from spellengine.cli.usage import Usage


def verdict(corrector, prose, change, kind, *, code="", language="en", learnable=False, sure=False):
    typed, fix = change.split(">")
    edit = Edit(0, len(typed), typed, (Candidate(fix, 0.99),), "fix", kind, language, sure)
    report = Report((edit,), learnable=(typed.lower(),) if learnable else ())
    weighed = Usage(corrector, f"{prose} {code}", [prose], [report]).weighed(edit, report)
    return weighed and weighed.action


@pytest.mark.parametrize(
    ("prose", "change", "kind", "more", "expected"),
    [
        ("ask Marla", "Marla>Maria", "typo", {"learnable": True}, "fix"),
        ("ask Marla, for Marla's car", "Marla>Maria", "typo", {"learnable": True}, None),
        ("Marla, Marla", "Marla>Maria", "typo", {"learnable": True, "sure": True}, "offer"),
        ("Marla Marla Maria Maria Maria", "Marla>Maria", "typo", {"learnable": True}, "fix"),
        ("run kubelt", "kubelt>kugel", "typo", {"learnable": True, "code": "kubelt -v"}, None),
        ("recieve and recieve", "recieve>receive", "typo", {"code": "recieve"}, "fix"),
        ("its reads", "reads>reeds", "confusion", {}, "fix"),
        ("its reads, and all reads", "reads>reeds", "confusion", {}, "offer"),
        ("faster then, and then", "then>than", "confusion", {}, "fix"),
        ("Ines y Ines", "Ines>Inés", "accent", {"language": "es"}, "offer"),
        ("the lexer's job", "lexer's>lexers", "apostrophe", {"sure": True}, "fix"),
        ("a lexer, the lexer's job", "lexer's>lexers", "apostrophe", {"sure": True}, "offer"),
        ("its job", "its>it's", "apostrophe", {}, "offer"),
        ("it doesnt", "doesnt>doesn't", "apostrophe", {}, "fix"),
        ("der Socket", "Socket>Sockel", "typo", {"language": "de"}, "offer"),
        ("der Socket am Sockel", "Socket>Sockel", "typo", {"language": "de"}, "fix"),
        ("der Sokcel", "Sokcel>Sockel", "typo", {"language": "de"}, "fix"),
        ("a cross", "a cross>across", "spacing", {}, "offer"),
        ("the resta urant", "resta urant>restaurant", "spacing", {}, "fix"),
        ("a hotpath", "hotpath>hot path", "spacing", {"learnable": True}, "offer"),
        ("hotpath, hot path", "hotpath>hot path", "spacing", {"learnable": True}, "fix"),
        ("alot", "alot>a lot", "spacing", {}, "fix"),
        ("let t be", "t>it", "shorthand", {}, "offer"),
        ("the TSO", "TSO>TO", "typo", {}, "offer"),
        ("k and k", "k>okay", "replacement", {}, "fix"),
    ],
)
def test_weighs_an_edit_against_the_document(corrector, prose, change, kind, more, expected):
    assert verdict(corrector, prose, change, kind, **more) == expected


def test_a_term_that_recurs_is_meant(spellengine):
    once = "Then we call the fundtion with the data.\n"
    Path("a.md").write_text(once)
    Path("b.md").write_text(f"{once}\nThe fundtion is ours.\n")
    assert "the function with" in spellengine("correct", "a.md").out
    assert spellengine("correct", "--diff", "b.md") == (0, "", "")
