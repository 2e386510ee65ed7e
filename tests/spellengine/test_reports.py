"""What `review` says was checked, and the kind of each edit."""

import pytest

from spellengine import KINDS, Replacements


def reasons(report):
    return [(span.typed, span.reason) for span in report.unchecked]


@pytest.mark.parametrize(
    "text",
    [
        "see you at the station",
        "ok",
        "we had a café au lait",
        "run `teh` and see https://a.example",
    ],
)
def test_checked_text_without_errors_is_clear(corrector, text):
    report = corrector.review(text)
    assert report.is_clear
    assert report.language == "en"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("je ne sais pas ou est la garre", "language"),
        ("сегодня харошая погода", "language"),
        ("no me gusta la nba", "language"),
        ("I think that 你好 is a greeting", "language"),
        ("we met the zorblaxian ambassador", "unknown"),
        ('the word is "weird", not "wierd"', "mention"),
    ],
)
def test_what_was_not_checked_is_never_clear(corrector, text, reason):
    report = corrector.review(text)
    assert not report.is_clear
    assert not report.edits
    assert [span.reason for span in report.unchecked] == [reason]
    assert all(text[span.start : span.end] == span.typed for span in report.unchecked)


@pytest.mark.parametrize("text", ["", "👍", "12345", "`code`", "xqzjk vbnmw", "a1b2c3d4", "?!"])
def test_junk_and_no_prose_are_not_clear(corrector, text):
    assert not corrector.review(text).is_clear


def test_one_call_gives_edits_topics_language_and_the_rest(corrector):
    text = "memoize the wierd npm api calls of zorblaxian at https://a.example"
    report = corrector.review(text)
    assert list(report.edits) == corrector.check(text)
    assert [edit.best.text for edit in report.edits] == ["weird"]
    assert (report.topics, report.language) == ({"software"}, "en")
    assert reasons(report) == [("zorblaxian", "unknown"), ("https://a.example", "code")]
    assert report.learnable == ("zorblaxian",)


def test_an_own_word_and_its_forms_are_known(corrector):
    assert corrector.review("all the zorblaxes are here", words=["zorblax"]).is_clear


@pytest.mark.parametrize(
    "text", ["I will recieve it", "thanks alot", "I dont know", "more then me"]
)
def test_a_known_error_is_never_learnable(corrector, text):
    report = corrector.review(text, strictness="eager")
    assert report.edits
    assert report.learnable == ()


@pytest.mark.parametrize(
    ("text", "options", "kind"),
    [
        ("that was wierd", {}, "typo"),
        ("mine is bigger then yours", {}, "confusion"),
        ("a great perfor mance", {}, "spacing"),
        ("I ate alot of cake", {}, "spacing"),
        ("the bus hasnt come", {}, "apostrophe"),
        ("the bus hasn;t come", {}, "apostrophe"),
        ("I will cal you at the office", {"strictness": "eager"}, "shorthand"),
        ("the train is actuallllly on time", {}, "shorthand"),
        ("last year she teached us", {}, "inflection"),
        ("what a nice colour", {"dialect": "us"}, "dialect"),
        ("brb", {"replacements": Replacements({"brb": "be right back"})}, "replacement"),
    ],
)
def test_each_edit_has_its_kind(corrector, text, options, kind):
    assert [edit.kind for edit in corrector.check(text, **options)] == [kind]
    assert kind in KINDS


def test_only_plain_and_certain_typos_are_sure(corrector):
    edits = corrector.check("my favourite resturant teached me", dialect="us")
    assert {edit.typed: edit.is_sure for edit in edits} == {
        "favourite": False,
        "resturant": True,
        "teached": False,
    }


def test_many_texts_get_the_answers_of_single_calls(corrector):
    texts = ["so wierd", "", "your the best", "je ne sais pas", "a pack ge came\nits here"] * 60
    assert list(corrector.correct_many(texts)) == list(map(corrector.correct, texts))
    reports = corrector.review_many([("so wierd", [(3, 8)]), "so wierd"])
    assert [len(report.edits) for report in reports] == [0, 1]
