"""From a text to its passages: mask, tokenise, and hand each stretch to its language's model."""

from collections.abc import Iterable
from itertools import chain

from spellengine.identify import Identifier
from spellengine.methods import Method
from spellengine.model.vocabulary import UNKNOWN_ID
from spellengine.options import Request, Span
from spellengine.passage import OPAQUE, Message, Tokens
from spellengine.pipeline.cascades import Cascades
from spellengine.pipeline.rewriting import Rewriter, RewrittenMessage
from spellengine.text.passages import passages
from spellengine.text.tokens import hidden_spans, scan


class Reader:
    def __init__(self, cascades: Cascades) -> None:
        self._cascades = cascades
        self._identifier = Identifier.load() if Method.LANGUAGES in cascades.methods else None
        self._rewriter = Rewriter(cascades, self._identifier)

    def read(self, text: str, masked: Iterable[Span], request: Request) -> Message:
        message = Message(text, request, hidden_spans(text, masked), [], [])
        if request.replacements:
            from spellengine.text.shortcuts import expansions  # Its patterns are slow to compile.

            found = expansions(text, message.masked, request.replacements, request.languages[0])
            message.findings = found
            message.masked += [(each.edit.start, each.edit.end) for each in found]
        self._add_passages(message)
        if rewrites := self._rewriter.rewrites(message, _may_be_retyped(message)):
            message = RewrittenMessage.of(message, rewrites)
            self._add_passages(message)
        return message

    def likeliest(self, word: str, codes: tuple[str, ...], hints: tuple[str, ...]) -> str:
        """Which of `codes` a word on its own belongs to."""
        if len(codes) == 1 or self._identifier is None:
            return codes[0]
        found = self._identifier.stretches([word], codes, hints)[0].language
        return next(code for code in (found, *hints, codes[0]) if code and code in codes)

    def _add_passages(self, message: Message) -> None:
        for tokens in passages(scan(message.text, message.masked)):
            self._add(message, tokens)

    def _add(self, message: Message, tokens: Tokens) -> None:
        text, request = message.text, message.request
        first = self._cascades[request.languages[0]].detector
        passage = first.passage(text, tokens, request)
        if self._identifier is None or first.is_plainly_native(
            passage, self._identifier.is_at_home
        ):
            message.stretches.append((tokens, passage.language))
            message.passages.append(passage)
            return
        words = tokens.words
        if own_words := request.own_words._among(words):
            words = [OPAQUE if word in own_words else word for word in words]
        stretches = self._identifier.stretches(words, request.languages, request.hints)
        message.stretches += [(tokens.part(start, end), code) for start, end, code in stretches]
        for code in request.languages:
            its = [range(start, end) for start, end, found in stretches if found == code]
            if its and len(stretches) == 1 and code == passage.language:
                message.passages.append(passage)
            elif its:
                among = chain.from_iterable(its)
                message.passages.append(
                    self._cascades[code].detector.passage(text, tokens, request, among)
                )


def _may_be_retyped(message: Message) -> bool:
    """Only foreign text, unlisted words and mostly rare ones can be in the wrong layout."""
    wanted = message.request.languages
    return len(wanted) > 1 and (
        any(code not in wanted for _, code in message.stretches)
        or any(
            UNKNOWN_ID in p.ids or 2 * len(p.non_core) + 2 >= len(p.editable)
            for p in message.passages
        )
    )
