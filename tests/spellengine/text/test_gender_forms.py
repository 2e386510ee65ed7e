import pytest


@pytest.mark.parametrize("ending", [":innen", "*innen", "_innen", "Innen", "/-innen", "(innen)"])
@pytest.mark.parametrize(("typed", "meant"), [("Zuschaur", "Zuschauer"), ("Koleg", "Kolleg")])
def test_the_stem_is_mended_and_the_ending_left(auto, typed, meant, ending):
    (edit,) = auto.check(f"Wir danken allen {typed}{ending}, die da waren")
    assert (edit.typed, edit.best.text, edit.action) == (typed, meant, "fix")


def test_so_is_a_singular(auto):
    assert auto.correct("Wir suchen eine Mitarbieter:in") == "Wir suchen eine Mitarbeiter:in"


@pytest.mark.parametrize(
    "form", ["Kund:innen", "Ärzt*innen", "Student_innen", "LehrerInnen", "Expert:innen"]
)
def test_a_right_form_is_checked_and_clear(auto, form):
    report = auto.review(f"Wir danken allen {form} für die Hilfe")
    assert (report.is_clear, report.unchecked, report.checked_words) == (True, (), 7)


def test_an_unknown_form_is_reported_whole(auto):
    report = auto.review("Wir danken allen Qwxzolog:innen für die Hilfe")
    assert [(span.typed, span.reason) for span in report.unchecked] == [
        ("Qwxzolog:innen", "unknown")
    ]


def test_without_german_a_form_is_not_called_clear(corrector):
    report = corrector.review("thanks to all the Zuschaur:innen who came")
    assert not report.edits
    assert not report.is_clear


@pytest.mark.parametrize("name", ["LinkedIn", "check_in", "PlugIn", "logged_in"])
def test_names_and_code_are_no_gender_forms(auto, name):
    report = auto.review(f"Das steht bei {name} ganz oben")
    assert not report.edits
    assert {span.reason for span in report.unchecked} <= {"code"}
