from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st

# The escapes are the letters of the other script.
LOOKALIKES = [
    ("\x43егодня будет дождь", "Сегодня будет дождь", "ru"),
    ("мы \x6fчень рады", "мы очень рады", "ru"),
    ("пойдём \x63 нами", "пойдём с нами", "ru"),
    ("\x48\x65 знаю, где он", "Не знаю, где он", "ru"),
    ("\x63еводня будет дождь", "сегодня будет дождь", "ru"),
    ("see you t\u043emorrow", "see you tomorrow", "en"),
    ("that is \u0430 good plan", "that is a good plan", "en"),
    ("wir sehen uns m\u043ergen früh", "wir sehen uns morgen früh", "de"),
]


@pytest.mark.parametrize(("typed", "meant", "language"), LOOKALIKES)
def test_a_lookalike_is_mended_as_a_kind_of_its_own(auto, typed, meant, language):
    (edit,) = auto.check(typed)
    assert (edit.kind, edit.language, edit.typed) == (
        "lookalike",
        language,
        typed[edit.start : edit.end],
    )
    assert auto.correct(typed) == meant


@pytest.mark.parametrize(
    "text",
    [
        *("пришла SMSка от банка", "посмотри мои PRы", "я пишу на C уже год", "ось y идёт вверх"),
        *("точки a и c лежат рядом", "пиши на @\x63аша", "це дуже \x63мачна їжа"),
        "настройки у gatling\u0430 другие",
        "вот `\x63егодня` в коде",
    ],
)
def test_scripts_that_are_mixed_on_purpose_or_in_another_language_stay(auto, text):
    assert "lookalike" not in [edit.kind for edit in auto.check(text)]


def test_a_lookalike_needs_its_language(corrector):
    assert not corrector.check("\x43егодня будет дождь")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("das ist wirklich unmöglcih", "das ist wirklich unmöglich"),
        ("Grüße, das ist fuer dich", "Grüße, das ist für dich"),
        ("это мой любимый расказ", "это мой любимый рассказ"),
    ],
)
def test_a_fix_in_decomposed_text_is_decomposed(auto, typed, meant):
    assert auto.correct(normalize("NFD", typed)) == normalize("NFD", meant)


@pytest.mark.parametrize("stressed", ["о\u0301", "ó"])
def test_a_fix_keeps_the_stress(auto, stressed):
    assert auto.correct(f"это очень харош{stressed}") == f"это очень хорош{stressed}"


@pytest.mark.parametrize(
    "text", ["на двери висит замо\u0301к", "это бóльшая часть", normalize("NFD", "schöne Grüße")]
)
def test_right_words_with_accents_are_clear(auto, text):
    report = auto.review(text)
    assert (report.is_clear, report.unchecked) == (True, ())


_PIECES = ["ghbdtn", "\x63еводня", "ok", "tomorow", "Koleg", ":innen", ".", " ", " ", "\u0301", "и"]


@given(st.lists(st.sampled_from(_PIECES), max_size=10).map("".join))
def test_every_span_speaks_of_the_text_as_typed(auto, text):
    report, end = auto.review(text), 0
    for edit in report.edits:
        assert end <= edit.start < edit.end
        end = edit.end
    for span in (*report.edits, *report.unchecked):
        assert span.typed == text[span.start : span.end]


def test_a_typo_in_the_wrong_layout_is_mended_in_the_same_edit(auto):
    (edit,) = auto.check("z ghble ctdjlyz dtxthjv")
    assert (edit.kind, edit.typed) == ("layout", "z ghble ctdjlyz dtxthjv")
    assert [candidate.text for candidate in edit.candidates] == [
        "я приду сегодня вечером",
        "я приду севодня вечером",
    ]


def test_retyped_text_is_reported_in_its_own_language(auto):
    report = auto.review("z crjhj ,ele ljvf")
    assert (report.language, report.checked_words, report.unchecked) == ("ru", 4, ())
    assert [edit.is_sure for edit in report.edits] == [True]
