from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from spellengine import apply_edits

WORDS = "the a I teh wierd your its alot pack ge some times Resturant DONT can’t th eend colour"
MARKS = [" ", " ", " ", "\n", ", ", ". ", "-", "'", "`", "🎂", "İ", "\u0301", "\udcff", "@", "ß"]
anything = st.text(st.characters(exclude_categories=()))
pieces = st.tuples(st.sampled_from(WORDS.split()), st.sampled_from(MARKS)).map("".join)
messages = st.lists(pieces | pieces | st.text("aeinst' ", max_size=8) | anything, max_size=20)
spans = st.lists(st.tuples(st.integers(0, 80), st.integers(1, 8)), max_size=3)
dialects = st.sampled_from(["either", "us", "gb"])


@given(text=anything | st.text("aeinst' -.", max_size=40), words=st.lists(anything, max_size=3))
def test_any_text_goes_through(corrector, text, words):
    assert isinstance(corrector.correct(text, words=words), str)
    assert len(corrector.suggest(text, 3, words=words)) <= 3
    assert corrector.topics(text) <= set(corrector.layers)


@given(parts=messages, spans=spans, dialect=dialects)
def test_edits_are_ordered_apart_and_outside_the_masks(corrector, parts, spans, dialect):
    text, masked = "".join(parts), [(start, start + size) for start, size in spans]
    edits = corrector.check(text, strictness="eager", dialect=dialect, masked=masked)
    assert all(one.end <= other.start for one, other in pairwise(edits))
    for edit in edits:
        assert text[edit.start : edit.end] == edit.typed != edit.best.text
        assert all(edit.end <= start or end <= edit.start for start, end in masked)
        assert all(0 <= candidate.probability <= 1 + 1e-6 for candidate in edit.candidates)


@given(parts=messages)
def test_text_outside_the_edits_is_unchanged(corrector, parts):
    text = "".join(parts)
    fixes = [edit for edit in corrector.check(text) if edit.action == "fix"]
    restored = corrector.correct(text)
    for edit in fixes:
        end = edit.start + len(edit.best.text)
        assert restored[edit.start : end] == edit.best.text
        restored = restored[: edit.start] + edit.typed + restored[end:]
    assert restored == text


@given(parts=messages)
def test_explain_agrees_with_correct(corrector, parts):
    text = "".join(parts)
    assert apply_edits(text, [e.edit for e in corrector.explain(text)]) == corrector.correct(text)
