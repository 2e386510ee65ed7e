"""Find a writer's own shortcuts in a text."""

import regex

from spellengine.edits import Explanation
from spellengine.options import Span
from spellengine.replacements import Replacements

_CHUNK = regex.compile(r"\S+")
_OPENING = regex.compile(r"""[("'“‘«„¿¡*_\p{Extended_Pictographic}\ufe0f]*""")
_CLOSING = regex.compile(
    r"""(?r)[.,!?…;:)"'”’“»*_\p{Extended_Pictographic}\p{EMod}\ufe0f\u200d]*"""
)
_ADDRESS = regex.compile(r"\w[@/]\w|://")


def expansions(
    text: str, masked: list[Span], replacements: Replacements, language: str
) -> list[Explanation]:
    found = []
    for chunk in _CHUNK.finditer(text):
        start, end = chunk.span()
        inner_start = _OPENING.match(text, start, end).end()
        inner_end = _CLOSING.match(text, inner_start, end).start()
        # A shortcut may itself begin or end with marks, so the longest reading goes first.
        for span in ((start, end), (start, inner_end), (inner_start, inner_end)):
            typed = text[span[0] : span[1]]
            if entry := replacements._entry(typed):
                expansion = _in_case(*entry, typed)
                is_masked = any(first < span[1] and span[0] < last for first, last in masked)
                if expansion != typed and not is_masked:
                    found.append(
                        Explanation._of_rule(text, span, expansion, "replacement", language)
                    )
                break
    return found


def _in_case(shortcut: str, expansion: str, typed: str) -> str:
    """Only the capitals that the writer added to the shortcut carry over."""
    if typed == shortcut or _ADDRESS.search(expansion):
        return expansion
    if typed.isupper() and sum(map(str.isalpha, typed)) > 1:
        return expansion.upper()
    return expansion[0].upper() + expansion[1:] if typed[0].isupper() else expansion
