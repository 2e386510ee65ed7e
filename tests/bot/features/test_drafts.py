"""Properties of the rendering, on texts that nobody would think to write."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.replies.draft import Draft, make_drafts
from bot.replies.fingerprint import SEAL_DIGITS
from bot.replies.keyboard import Tap
from bot.replies.text import Text
from spellengine import Dictionary, Replacements, apply_edits
from tests.bot.features.scripted import FIXES, ScriptedCorrector
from tests.fake_telegram.rules import check_text

WORDS = st.sampled_from([*FIXES, "wrod", "the", "a", "lot", "@bob", "/go", "😀", "é"])
GAPS = st.sampled_from([" ", ", ", "\n", "-", " “", "😀"])
TEXTS = st.lists(st.tuples(WORDS, GAPS), min_size=1, max_size=12).map(
    lambda pairs: "".join(word + gap for word, gap in pairs).strip()
)
OPTIONS = {
    "words": Dictionary(),
    "learned": Dictionary(),
    "kept": Dictionary(),
    "replacements": Replacements(),
    "masked": (),
    "layers": (),
    "language": "auto",
    "grammar": True,
}
seeded = settings(derandomize=True, deadline=None, max_examples=300)


@seeded
@given(TEXTS)
def test_the_two_messages_give_back_the_engines_fixes(plain):
    edits = ScriptedCorrector().review(plain, **OPTIONS).edits
    (draft,) = make_drafts(Text(plain), edits)
    reply = draft.render().defused()
    assert reply.plain == apply_edits(plain, edits)
    check_text(reply.plain, [entity.to_dict() for entity in reply.entities()])
    fixes = [(edit.start, edit.end, edit.best.text) for edit in edits if edit.action == "fix"]
    assert list(Draft(Text(plain), 0, len(plain)).reading(reply.plain).changes) == fixes


@pytest.mark.parametrize(
    ("before", "after", "typed"),
    [
        ("The the cat", "The cat", ["The the"]),
        ("so did did we, we we", "so did we, we", ["did did", "we we"]),
        ("bathe the cat", "bathe cat", ["the cat"]),
    ],
)
def test_a_doubled_word_is_undone_by_its_own_name(before, after, typed):
    draft = Draft(Text(before), 0, len(before)).reading(after)
    assert (draft.render().plain, list(map(draft.typed, draft.changes))) == (after, typed)


def test_the_largest_tap_fits_in_a_button():
    tap = Tap("undo", "f" * SEAL_DIGITS, 32768, 32768, 4096, 4096, 2048 // 6, 2048, 4096, 4096)
    assert len(tap.button("Undo").callback_data.encode()) <= 64


@seeded
@given(st.text(), st.text())
def test_any_text_can_be_rebuilt_from_any_other(before, after):
    assert Draft(Text(before), 0, len(before)).reading(after).render().plain == after
