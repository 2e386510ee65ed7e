import pytest


@pytest.mark.parametrize(
    "text",
    [
        "дзе мае ключы",
        "гэта было вельмі смачна",
        "hoxe vai moito frío",
        "voi dir pa casa agora",
        "ich ha kei ahnig wo de schlüssel isch",
        "dit is mir janz ejal",
    ],
)
def test_a_neighbour_is_neither_changed_nor_called_clear(auto, text):
    report = auto.review(text)
    assert not report.edits
    assert not report.is_clear


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("10 min im Stall", "10 min im Stall"),
        ("Kind im Bad", "Kind im Bad"),
        ("im in the park", "I'm in the park"),
        ("increible", "increíble"),
        ("der Film war einfach beutiful", "der Film war einfach beautiful"),
        (
            "I will bring the cake and the drinks tambien",
            "I will bring the cake and the drinks también",
        ),
    ],
)
def test_a_word_is_fixed_in_its_own_language(auto, typed, meant):
    assert auto.correct(typed) == meant


def test_a_hint_decides_between_a_typo_and_a_foreign_word(auto):
    typed = "the view from the top was increible"
    assert auto.correct(typed).endswith("incredible")
    assert auto.correct(typed, hints=["es"]).endswith("increíble")


def test_a_typo_that_looks_foreign_is_still_fixed(auto):
    assert auto.correct("that is a real disadvatage") == "that is a real disadvantage"


def test_a_name_is_not_respelt_by_another_language(auto):
    assert not auto.check("we had lunch with Juergen and his wife", hints=["de"])


@pytest.mark.parametrize("text", ["im Office", "also im Chat", "war im Gym", "20 min im Park"])
def test_words_that_are_right_in_another_language_get_at_most_an_offer(auto, text):
    assert all(edit.action == "offer" and not edit.is_sure for edit in auto.check(text))
    assert not auto.check(text, hints=["de"])


def test_plain_english_keeps_its_sure_fix(auto):
    assert [edit.is_sure for edit in auto.check("im at the office")] == [True]
