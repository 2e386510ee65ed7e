"""What may be changed under a writer's own name, and what may not be changed at all."""

import pytest

from spellengine import KINDS, Candidate, Edit, is_fit_for
from spellengine.thresholds import THRESHOLDS


@pytest.mark.parametrize(
    ("text", "sure"),
    [
        ("I will recieve it tomorrow", ["recieve"]),
        ("we went to the resturant last night", ["resturant"]),
        ("I dont think its a problem", ["dont", "its"]),
        ("Becuase we were late again", ["Becuase"]),
        ("the new keybaord is on my desk", ["keybaord"]),
        ("be carefull at the resturant tonight", ["resturant"]),
    ],
)
def test_a_word_that_nothing_else_explains_is_sure(corrector, text, sure):
    assert [edit.typed for edit in corrector.check(text) if edit.is_sure] == sure


@pytest.mark.parametrize(
    "text",
    [
        # Real words, however unlikely.
        "I think your right about that",
        "mine is much bigger then yours",
        "we drove across the dessert for days",
        "pack your suit case tonight",
        "the dog lost it's collar",
        "that is my sisters car",
        # Names.
        "my surname is Beleive",
        "I met Mr Recieve at the station",
        "say hello to Freind from me",
        "hi, my name is wierd",
        # Stretched words, abbreviations and dialect.
        "that was sooo weeeird today",
        "send me the tge report",
        "keyvoard",
        "that cake was so dreeamy today",
        "ah cannae find ma wee hoose the noo",
    ],
)
def test_what_may_be_meant_as_typed_is_not_sure(corrector, text):
    assert not [edit for edit in corrector.check(text, strictness="eager") if edit.is_sure]


@pytest.mark.parametrize(
    "text",
    [
        "the cat's under the bed",
        "the leak's fixed",
        "the file's deleted",
        "your ticket's in the drawer",
        "the meeting's been moved",
    ],
)
def test_a_contracted_noun_keeps_its_apostrophe(corrector, text):
    assert not corrector.check(text)


def test_a_plural_still_loses_it(corrector):
    assert corrector.correct("the car's are parked outside") == "the cars are parked outside"


def test_a_literal_in_the_wrong_layout_is_not_retyped(corrector):
    report = corrector.review("мой пароль ghbdtn", language="auto")
    assert not report.edits
    assert not report.is_clear


def edit_of(kind, probability, action="fix"):
    return Edit(0, 1, "a", (Candidate("b", probability),), action, kind)


def test_each_setting_has_its_thresholds():
    assert THRESHOLDS.keys() == set(KINDS)
    assert is_fit_for("group", edit_of("typo", 0.85))
    assert not is_fit_for("group", edit_of("typo", 0.85), "careful")
    assert not is_fit_for("group", edit_of("typo", 0.99, "offer"))
    assert not is_fit_for("group", edit_of("accent", 1.0), "eager")
    assert is_fit_for("document", edit_of("typo", 0.85))
    assert not is_fit_for("document", edit_of("confusion", 0.9))
    assert is_fit_for("document", edit_of("confusion", 0.9), "eager")
    with pytest.raises(ValueError, match="unknown setting 'forum'"):
        is_fit_for("forum", edit_of("typo", 1.0))
