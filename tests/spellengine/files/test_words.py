import pytest

from spellengine.files import MAX_WORD_LENGTH, clean_word, word_problem


@pytest.mark.parametrize(
    ("text", "word"),
    [
        (" \xa0zorb\t", "zorb"),
        ("\ufeffzo\xadrb\u200b", "zorb"),
        ('"zorb",', "zorb"),
        ("‘zorb’", "zorb"),
        ("- zorb", "zorb"),
        ("12. zorb", "zorb"),
        ("zorb.", "zorb"),
        ("cafe\u0301", "café"),
        ("Ph.D.", "Ph.D."),
        ("'nduja", "'nduja"),
        ("O’Neil", "O’Neil"),
    ],
)
def test_cleans_around_a_word(text, word):
    assert clean_word(text) == word


@pytest.mark.parametrize(
    "word",
    [
        *("iPhone", "O’Neil", "'nduja", "goin'", "Jean-Luc", "rock-'n'-roll", "naïve", "Node.js"),
        *("Ph.D.", "C++", "C#", "AT&T", "k8s", "snake_case", "привет", "हिन्दी", "東京"),
        "a" * MAX_WORD_LENGTH,
    ],
)
def test_accepts(word):
    assert word_problem(word) is None


@pytest.mark.parametrize(
    "word",
    ["", "42", "--", "🎂", "/stop", "@ann", "#tag", "=A1", "-x", "a,b", "<b>", "https://a.b"],
)
def test_refuses_what_is_no_word(word):
    assert word_problem(word) == "not a word"


def test_names_the_other_problems():
    assert word_problem("New York") == "several words"
    assert word_problem("a" * (MAX_WORD_LENGTH + 1)) == "too long"
