"""Write a fix with the combining marks of what was typed: its stress, and decomposed letters."""

import re
import unicodedata
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from spellengine.edits import Explanation
from spellengine.language.spelling import unstressed

_LETTER = "(?s).[\u0300-\u036f]*"


def with_marks(found: Explanation, is_decomposed: bool) -> Explanation:
    """`is_decomposed` tells of the whole text, since the typed word may have no letter to tell."""
    edit = found.edit
    if edit.kind == "replacement" or (not is_decomposed and unstressed(edit.typed) == edit.typed):
        return found
    letters = re.findall(_LETTER, edit.typed)
    is_decomposed = is_decomposed and unicodedata.is_normalized("NFD", edit.typed)
    candidates = tuple(
        replace(each, text=_marked(each.text, letters, unstressed(edit.typed), is_decomposed))
        for each in edit.candidates
    )
    return replace(found, edit=replace(edit, candidates=candidates))


def _marked(fix: str, letters: list[str], plain: str, is_decomposed: bool) -> str:
    """The letters that the fix leaves are written as they were typed."""
    written = [unicodedata.normalize("NFD", letter) if is_decomposed else letter for letter in fix]
    if len(letters) == len(plain):
        for at, to, size in Levenshtein.opcodes(plain, fix).as_matching_blocks():
            written[to : to + size] = letters[at : at + size]
    return "".join(written)
