import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellengine.identify import Retyping

ALL = ("en", "es", "ru", "de")


def restored(identifier, text, wanted=ALL):
    for start, end, retyped, *_ in reversed(identifier.retypings(text, wanted)):
        text = text[:start] + retyped + text[end:]
    return text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ghbdtn", "привет"),
        ("руддщ", "hello"),
        ("GHBDTN", "ПРИВЕТ"),
        ("Ghbdtn? rfr ltkf&", "Привет, как дела?"),
        ("ghbdtn, rfr ltkf?", "привет, как дела?"),
        ("Руддщб рщц фку нщг,", "Hello, how are you?"),
        ("z nt,z k.,k.", "я тебя люблю"),
        ("{jhjij/", "Хорошо."),
        ("cjdtne. gjlj;lfnm", "советую подождать"),
        ("ш вщтэе лтщц", "i don't know"),
        (",ele d 5 xfcjd", "буду в 5 часов"),
        ("он написал мне ерфтлы и ушёл", "он написал мне thanks и ушёл"),
        ("вфтлу ысржт", "danke schön"),
    ],
)
def test_restores(identifier, typed, meant):
    assert restored(identifier, typed) == meant


@pytest.mark.parametrize(
    "text",
    ["vs", "use ult now", "asdfgh", "ыыыыы", "see you tomorow", "привет всем", "x.com/ghbdtn"],
)
def test_leaves_alone(identifier, text):
    assert identifier.retypings(text, ALL) == []


def test_needs_both_languages(identifier):
    assert identifier.retypings("ghbdtn", ("en", "ru")) == [Retyping(0, 6, "привет", "ru")]
    assert identifier.retypings("ghbdtn", ("en", "de")) == []
    assert identifier.retypings("руддщ", ("ru",)) == []


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["ghbdtn ", "руддщ ", "a", ",", " "]) | st.text(max_size=3)))
def test_a_retyping_changes_key_for_key(identifier, pieces):
    text = "".join(pieces)
    assert len(restored(identifier, text)) == len(text)
