"""Find what in a message must be read otherwise than it was typed, and undo that afterwards."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from spellengine.identify import Identifier
from spellengine.language import BY_CODE, normal_form
from spellengine.options import Request
from spellengine.passage import Message
from spellengine.pipeline.cascades import Cascades
from spellengine.text.dotted import dotted_words
from spellengine.text.gender_forms import GERMAN, GenderForm, gender_forms
from spellengine.text.lookalikes import has_both_scripts, lookalikes
from spellengine.text.marks import with_marks
from spellengine.text.rewrites import Correction, Rewrite, apart, restored, rewritten

# Most messages have neither of these, and are spared the slower patterns.
_INNER_STOP = re.compile(r"\.(?<=\w\.)\w")
_GENDER_ENDING = re.compile(r"[:*_·/(-][iI]n(?<=\S...)|In(?<=\w..)")


@dataclass(slots=True, eq=False)
class RewrittenMessage(Message):
    """Its `text` is the rewritten one, until it is restored."""

    typed: str = ""
    rewrites: tuple[Rewrite, ...] = ()

    @classmethod
    def of(cls, message: Message, rewrites: list[Rewrite]) -> "RewrittenMessage":
        """Not yet read."""
        text = rewritten(message.text, rewrites)
        new = cls(text, message.request, message.masked, [], [], message.findings)
        new.typed, new.rewrites = message.text, tuple(rewrites)
        return new


class Rewriter:
    def __init__(self, cascades: Cascades, identifier: Identifier | None) -> None:
        self._cascades = cascades
        self._identifier = identifier

    def rewrites(self, message: Message, may_be_retyped: bool) -> list[Rewrite]:
        """`message` has been read as it was typed."""
        text, wanted = message.text, message.request.languages
        found = list(self._retypings(text, message.request)) if may_be_retyped else []
        if has_both_scripts(text):
            found += lookalikes(text, wanted, partial(self._knows, wanted))
        if _GENDER_ENDING.search(text):
            german = tuple(code for code in wanted if code == GERMAN)
            is_german = any(code == GERMAN for _, code in message.stretches)
            found += gender_forms(text, is_german, partial(self._knows, german))
        if _INNER_STOP.search(text):
            # Words that were taken for code gave no sign of their language.
            used = tuple({passage.language: None for passage in message.passages})
            used = used if text.isascii() else wanted
            found += dotted_words(text, partial(self._knows, used))
        if not found:
            return found
        own = message.request.own_words
        return apart(
            (each for each in found if text[each.start : each.end] not in own), message.masked
        )

    def _retypings(self, text: str, request: Request) -> Iterator[Rewrite]:
        if self._identifier is not None:
            for found in self._identifier.retypings(text, request.languages, request.hints):
                start, end, meant, code, is_sure = found
                if not any(word in request.own_words for word in text[start:end].split()):
                    yield Correction(start, end, meant, "layout", code, is_sure)

    def _knows(self, codes: tuple[str, ...], word: str) -> bool:
        return any(
            BY_CODE[code].spells(word) and self._cascades[code].model.knows(word) for code in codes
        )


def restore(message: Message) -> None:
    """Make a judged message, and its findings, speak of the text as it was typed."""
    if isinstance(message, RewrittenMessage):
        message.text = message.typed
        _widen_gender_forms(message)
        message.findings = restored(message.typed, _in_languages(message), message.findings)
    if message.findings and not message.text.isascii():
        is_decomposed = not unicodedata.is_normalized("NFC", message.text)
        message.findings = [with_marks(found, is_decomposed) for found in message.findings]


def _in_languages(message: RewrittenMessage) -> list[Rewrite]:
    """Each look-alike with the language that it turned out to be in, if that is a wanted one."""
    codes = {start: code for tokens, code in message.stretches for start in tokens.starts}
    rewrites: list[Rewrite] = []
    for rewrite in message.rewrites:
        if not isinstance(rewrite, Correction) or rewrite.kind != "lookalike":
            rewrites.append(rewrite)
        elif (code := codes.get(rewrite.start)) in message.request.languages:
            is_its_script = BY_CODE[code].spells(normal_form(rewrite.text))
            rewrites.append(replace(rewrite, language=code) if is_its_script else rewrite)
    return rewrites


def _widen_gender_forms(message: RewrittenMessage) -> None:
    """One that is reported as unknown is shown with all of its ending."""
    ends = {each.start: each.end for each in message.rewrites if isinstance(each, GenderForm)}
    for passage in message.passages if ends else ():
        passage.ends[1:-1] = map(ends.get, passage.starts[1:-1], passage.ends[1:-1])
