import pytest

from spellengine import Conversation


def run(corrector, texts):
    return list(corrector.correct_many(texts, conversation=Conversation()))


@pytest.mark.parametrize(
    ("typed", "is_sure", "uses"),
    [("new frameworq", False, 4), ("we need a new frameworq for this", True, 8)],
)
def test_a_word_in_use_stops_being_corrected(corrector, typed, is_sure, uses):
    assert [edit.is_sure for edit in corrector.check(typed)] == [is_sure]
    assert run(corrector, [typed] * (uses + 1)) == [typed.replace("q", "k")] * uses + [typed]


def test_a_slip_stays_one_beside_the_word_that_it_stands_for(corrector):
    right, typo = "we need a new framework for this", "we need a new frameworq for this"
    assert set(run(corrector, ([right] * 40 + [typo]) * 6)) == {right}


@pytest.mark.parametrize("text", ["I will recieve it", "thanks alot", "I dont know"])
def test_no_use_makes_a_known_misspelling_right(corrector, text):
    assert run(corrector, [text] * 30)[-1] == corrector.correct(text) != text


def test_a_word_in_use_is_proposed_and_known(corrector):
    conversation, typo = Conversation(), "the zorblaxain fleet is here"
    reports = corrector.review_many(["we met the zorblaxian fleet"] * 5, conversation=conversation)
    assert [report.is_clear for report in reports] == [False] * 4 + [True]
    assert corrector.knows("zorblaxians", conversation=conversation)
    assert corrector.correct(typo, conversation=conversation) == "the zorblaxian fleet is here"
    assert corrector.correct(typo) == typo


def test_the_forms_of_a_word_count_together_and_are_all_right(corrector):
    options = {"language": "ru", "conversation": (conversation := Conversation())}
    for form in ("зорблакса", "зорблаксами", "зорблакс", "зорблаксу"):
        assert conversation.learned == []
        corrector.check(f"я вчера уже писал вам про {form} и про все остальное", **options)
    assert conversation.learned == ["зорблакс"]
    assert corrector.review("у нас больше нет этих зорблаксов", **options).is_clear


def test_uses_that_were_right_teach_nothing(corrector):
    conversation = Conversation()
    for _ in range(5):
        corrector.check("ich komme vielleicht morgen", language="de", conversation=conversation)
    corrector.check("I think that vielleicht is the word", conversation=conversation)
    assert conversation.learned == []


def test_the_record_is_bounded_and_keeps_the_latest(corrector):
    conversation = Conversation(limit=6)
    for text in ("one two three four", "five six seven", "one eight", "nine ten"):
        corrector.check(text, conversation=conversation)
        assert len(conversation) <= 6
    assert (conversation.uses("ten"), conversation.uses("two")) == (1, 0)
    with pytest.raises(ValueError, match="at least 1"):
        Conversation(0)
