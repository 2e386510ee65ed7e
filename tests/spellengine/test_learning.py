import pytest

from spellengine import Replacements, Report, words_to_count


@pytest.mark.parametrize("option", ["learned", "kept"])
@pytest.mark.parametrize(
    ("language", "entry", "text"),
    [
        ("en", "zorblaxes", "they have been zorblaxing it all day"),
        ("ru", "зорблаксами", "у нас больше нет этого зорблакса"),
        ("de", "flunzeln", "ich habe die Flunzel schon gesehen"),
        ("es", "zarpulletes", "no tengo ningún zarpullete en casa"),
    ],
)
def test_any_form_makes_the_others_right(corrector, option, language, entry, text):
    assert not corrector.review(text, language=language).is_clear
    report = corrector.review(text, language=language, **{option: [entry]})
    assert report.is_clear and not report.learnable


def test_a_paradigm_spares_no_slip_in_an_everyday_word(corrector):
    assert corrector.paradigm("occured") == {"occured"}
    assert corrector.correct("it occured twice", kept=["occur"]) == "it occurred twice"
    assert corrector.correct("the resturants closed", learned=["resturanted"]) == (
        "the restaurants closed"
    )


def test_a_kept_misspelling_is_spared_in_its_forms_and_never_proposed(corrector):
    assert corrector.check("the resturants closed", kept=["resturant"]) == []
    assert corrector.suggest("resturant", kept=["resturant"])[0] == "resturant"
    assert corrector.check("the zorblaxain fleet is here", kept=["zorblaxian"]) == []


def test_a_kept_word_is_still_replaced(corrector):
    shortcuts = Replacements({"omw": "on my way"})
    assert corrector.correct("omw now", kept=["omw"], replacements=shortcuts) == "on my way now"


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("zorblaxian", "the zorblexian fleet is here"),
        ("zorblametre", "the zorblameter is here"),
        ("calvary", "here comes the cavalry at last"),
        ("recieved", "I have recieevd it"),
        ("frameworq", "we need a new frameworx for this"),
    ],
    ids=["another spelling", "another ending", "a right word", "a misspelling", "a fix as near"],
)
def test_a_learned_word_changes_nothing_near_it(corrector, entry, text):
    assert corrector.check(text, learned=[entry]) == corrector.check(text)


def test_a_learned_word_that_is_nearer_takes_the_place_of_a_fix_and_is_never_sure(corrector):
    text = "we had dinner at that restauraaunt yesterday"
    (without,), (edit,) = corrector.check(text), corrector.check(text, learned=["restauraaunk"])
    assert (without.best.text, edit.best.text) == ("restaurant", "restauraaunk")
    assert (edit.action, edit.is_sure) == (without.action, False)


def test_swapped_letters_in_a_learned_word_are_fixed_but_not_surely(corrector):
    options = {"learned": ["zorblaxian"]}
    (edit,) = corrector.check("Zorblaxain ships are here", **options)
    assert (edit.best.text, edit.action, edit.is_sure) == ("Zorblaxian", "fix", False)
    barred = Replacements(barred=["zorblaxian"])
    assert corrector.check("Zorblaxain ships are here", replacements=barred, **options) == []


def test_junk_and_single_letters_are_not_counted():
    assert words_to_count(Report(learnable=("й", "hodl"))) == ["hodl"]
    assert words_to_count(Report(learnable=tuple(f"qq{c}" for c in "abcdefghijk"))) == []


def test_an_own_word_gets_its_accents_back(corrector):
    (edit,) = corrector.check("I met zorble and her resume is good", words=["Zorblé", "résumé"])
    assert (edit.best.text, edit.kind, edit.action) == ("Zorblé", "accent", "fix")
