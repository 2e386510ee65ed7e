"""A document's own usage, as evidence against the engine's edits.

The engine reads one paragraph at a time, by the odds of chat. A document has names, terms and
compounds that chat lacks, and it shows which they are by using them again.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from spellengine import GRAMMAR_KINDS, Corrector, Edit, Report, fold
from spellengine.language import DEFAULT_LANGUAGE, normal_form

_ASKED_FOR = ("replacement", "dialect", *GRAMMAR_KINDS)
_WORD = re.compile(r"[^\W_]+")
_POSSESSIVE = re.compile(r"(\w{3,})'s")
# Shorter words are the grammar of a sentence, and recur in any text.
_MIN_TERM_LENGTH = 5


def _words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def _is_symbol(typed: str) -> bool:
    """In a document, a lone letter is most often a variable, and a few capitals an acronym."""
    return len(typed) == 1 or (
        typed.isalpha() and typed.isupper() and len(typed) < _MIN_TERM_LENGTH
    )


class Usage:
    def __init__(
        self, corrector: Corrector, source: str, texts: Iterable[str], reports: Sequence[Report]
    ) -> None:
        """`texts` are the paragraphs of `source`, and `reports` the engine's on them."""
        self._corrector = corrector
        prose = [_words(text) for text in texts]
        self._in_prose = Counter(word for words in prose for word in words)
        self._in_code = Counter(_words(source)) - self._in_prose
        self._pairs = {pair for words in prose for pair in pairwise(words)}
        edits = [edit for report in reports for edit in report.edits]
        self._flagged = Counter(word for edit in edits for word in _words(edit.typed))
        self._drops_accents = any(e.kind == "accent" and not self._is_english(e) for e in edits)

    def recurs(self, typed: str) -> bool:
        return all(self._in_prose[word] > 1 or word in self._in_code for word in _words(typed))

    def weighed(self, edit: Edit, report: Report) -> Edit | None:
        """The edit as it is, as an offer where the document speaks against it, or not at all."""
        if edit.kind in _ASKED_FOR:
            return edit
        typed = fold(edit.typed)
        is_learnable = normal_form(typed) in report.learnable
        if is_learnable and typed in self._in_code:
            return None
        if is_learnable and self.recurs(typed) and not self._prefers_the_fix(edit):
            # A writer may well misspell a word twice.
            return replace(edit, action="offer") if edit.is_sure else None
        is_doubtful = (
            _is_symbol(edit.typed)
            or self._is_term(edit)
            or self._is_possessive(edit)
            or self._is_loanword(edit)
            or (edit.kind == "apostrophe" and not edit.is_sure and self._is_right_alone(edit))
            or (edit.kind == "spacing" and self._is_spaced_rightly(edit, is_learnable))
        )
        return replace(edit, action="offer") if is_doubtful else edit

    def _uses(self, text: str) -> int:
        words = _words(text)
        if len(words) > 1 and not self._pairs.issuperset(pairwise(words)):
            return 0
        return min((self._in_prose[word] for word in words), default=0)

    def _prefers_the_fix(self, edit: Edit) -> bool:
        return self._uses(edit.best.text) > self._uses(edit.typed)

    def _is_term(self, edit: Edit) -> bool:
        """A real word that stands unflagged elsewhere, or a name that recurs."""
        typed = fold(edit.typed)
        if self._prefers_the_fix(edit) or edit.kind not in ("confusion", "accent", "inflection"):
            return False
        if edit.typed[0].isupper() and not self._uses(edit.best.text):
            return self.recurs(typed)
        return len(typed) >= _MIN_TERM_LENGTH and self._in_prose[typed] > self._flagged[typed]

    def _is_possessive(self, edit: Edit) -> bool:
        """Of a word that recurs: "the parser's rules" are not "the parsers rules"."""
        possessive = _POSSESSIVE.fullmatch(fold(edit.typed))
        return possessive is not None and self.recurs(possessive[1])

    def _is_loanword(self, edit: Edit) -> bool:
        """Technical prose in any language takes its terms from English."""
        if self._uses(edit.best.text) or (edit.kind == "accent" and self._drops_accents):
            return False
        return self._is_english(edit)

    def _is_english(self, edit: Edit) -> bool:
        if edit.language == DEFAULT_LANGUAGE or DEFAULT_LANGUAGE not in self._corrector.languages:
            return False
        return self._corrector.knows(edit.typed, language=DEFAULT_LANGUAGE)

    def _is_spaced_rightly(self, edit: Edit, is_learnable: bool) -> bool:
        """Right words stay apart, and a compound whole unless the document has it apart."""
        if is_learnable:
            return not self._uses(edit.best.text)
        return self._is_right_alone(edit)

    def _is_right_alone(self, edit: Edit) -> bool:
        return all(self._corrector.knows(w, language=edit.language) for w in edit.typed.split())
