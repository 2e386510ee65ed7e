"""Leave a word alone while it is quoted rather than used.

It may be a literal (the password is beleive), or a spelling under discussion (it is "receive",
not "recieve"). The phrases that show this are each language's `cues`.
"""

import re

from spellengine.edits import Edit, Kind
from spellengine.language import BY_CODE, normal_form
from spellengine.language.base import Language
from spellengine.language.cues import FIX, WORD, either_order

_QUOTES = frozenset("\"'‘’“”«»„")
_WORD = re.compile(r"\w+(?:['’]\w+)*")
_ARROW = re.compile(either_order(r" ?(?:[-=—–]+>|[→⇒➡]\ufe0f?|!=|≠) ?| > "))
_SPACES = re.compile(f"[ \t\xa0{WORD}{FIX}]+")
_FIRST_NAME = re.compile(r"(\w+) \Z")
# So many characters on each side are read for signs. That is a sentence or two.
REACH = 120
# Unquoted, a word is the subject only this few words from its twin.
MAX_WORDS_FROM_TWIN = 3
_KINDS = ("typo", "confusion", "spacing", "apostrophe", "accent", "shorthand", "inflection")


def is_mentioned(text: str, edit: Edit) -> bool:
    """Whether the word is a literal or a spelling under discussion, and so gets no fix."""
    if edit.kind == "replacement":  # The writer asked for it.
        return False
    left, right = _surroundings(text, edit)
    language, fix = BY_CODE[edit.language], normal_form(edit.best.text)
    context = left + WORD + right
    if fix in context:
        context = re.sub(rf"(?<!\w){re.escape(fix)}(?!\w)", FIX, context)
    return (
        _ARROW.search(context) is not None
        or language.cues.is_quoted(context, fix, fix in language.function_words)
        or (edit.kind in _KINDS and _is_discussed(left, right, fix, edit.kind, language))
    )


def is_introduced_as_name(text: str, edit: Edit) -> bool:
    """Whether the word follows a cue such as "my name is" or "Mr", or a first name that does."""
    left, language = _surroundings(text, edit)[0], BY_CODE[edit.language]
    if language.cues.introduces(left):
        return True
    first_name = _FIRST_NAME.search(left)
    if first_name is None or first_name[1] in language.function_words:
        return False
    return language.cues.introduces(left[: first_name.start()])


def _surroundings(text: str, edit: Edit) -> tuple[str, str]:
    left, right = text[max(edit.start - REACH, 0) : edit.start], text[edit.end : edit.end + REACH]
    return _SPACES.sub(" ", normal_form(left)), _SPACES.sub(" ", normal_form(right))


def _is_discussed(left: str, right: str, fix: str, kind: Kind, language: Language) -> bool:
    """By two of three signs: quotes, a word such as "spelling", and the right form beside it."""
    before, after = _WORD.findall(left), _WORD.findall(right)
    has_talk = not language.spelling_talk.isdisjoint(before + after)
    if left[-1:] in _QUOTES and right.lstrip(".,?!")[:1] in _QUOTES:
        return has_talk or f" {fix} " in f" {' '.join(before + after)} "

    size = fix.count(" ") + 1
    for side in (before[::-1], after):
        # One joining word between the twins: "recieve or receive", "receive not recieve".
        twin = side[1 : 1 + size]
        if side[:1] and side[0] in language.contrasts and sorted(twin) == sorted(fix.split(" ")):
            return True
    if not has_talk or kind == "confusion":
        return False
    # Alone, "how do you spell recieve?" is a question that the fix answers.
    return fix in before[-MAX_WORDS_FROM_TWIN:] + after[:MAX_WORDS_FROM_TWIN]
