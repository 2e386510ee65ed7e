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
    assert identifier.retypings("ghbdtn", ("en", "ru")) == [Retyping(0, 6, "привет", "ru", True)]
    assert identifier.retypings("ghbdtn", ("en", "de")) == []
    assert identifier.retypings("руддщ", ("ru",)) == []


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["ghbdtn ", "руддщ ", "a", ",", " "]) | st.text(max_size=3)))
def test_a_retyping_changes_key_for_key(identifier, pieces):
    text = "".join(pieces)
    assert len(restored(identifier, text)) == len(text)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ye z gjikf ljvjq", "ну я пошла домой"),
        ("dcnhtnbvcz yf 3-tv 'nf;t", "встретимся на 3-ем этаже"),
        ("e; kexit pfdnhf", "уж лучше завтра"),
        ("xnj ; ltkfnm", "что ж делать"),
        ("ыуу нщг фе 10Ж30 ещьщккщц Ж)", "see you at 10:30 tomorrow :)"),
        ("z ecnfyjdbk docker dxthf", "я установил docker вчера"),
        ("gjcvjnhb example.com b yfgbib @anna", "посмотри example.com и напиши @anna"),
    ],
)
def test_a_message_is_retyped_whole_but_for_what_was_meant(identifier, typed, meant):
    assert restored(identifier, typed) == meant


@pytest.mark.parametrize("text", ["cgfcb,j", "lj,hjt enhj", "ерфтл нщг мукн ьгср"])
def test_a_whole_message_of_plain_words_is_sure(identifier, text):
    (found,) = identifier.retypings(text, ALL)
    assert found.is_sure


@pytest.mark.parametrize(
    "text", ["мой пароль cjkysirj", "cjkysirj", "он написал мне ерфтлы и ушёл", "pyf. xnj, ,skj"]
)
def test_what_may_be_a_password_or_be_read_two_ways_is_not(identifier, text):
    (found,) = identifier.retypings(text, ALL)
    assert not found.is_sure
