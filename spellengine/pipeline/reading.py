"""From a text to its passages: mask, tokenise, and hand each stretch to its language's model."""

from collections.abc import Iterable, Iterator
from itertools import chain

from spellengine.identify import Identifier, Stretch, as_evidence
from spellengine.language import normal_form
from spellengine.methods import Method
from spellengine.model.vocabulary import UNKNOWN_ID
from spellengine.options import Request, Span
from spellengine.passage import OPAQUE, Message, Passage, Tokens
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

    def other_plausible_languages(self, passage: Passage) -> list[str]:
        """The other wanted languages that the passage may as well be in."""
        request = passage.request
        if self._identifier is None or len(request.languages) == 1:
            return []
        words = [passage.words[i] for i in passage.editable]
        found = self._identifier.plausible(words, request.languages, request.hints)
        return [code for code in found if code != passage.language]

    def _add_passages(self, message: Message) -> None:
        for tokens in passages(scan(message.text, message.masked)):
            self._add(message, tokens)

    def _add(self, message: Message, tokens: Tokens) -> None:
        text, request = message.text, message.request
        passage = self._cascades[request.languages[0]].detector.passage(text, tokens, request)
        stretches = self._stretches(passage, tokens)
        if not stretches:
            message.stretches.append((tokens, passage.language))
            message.passages.append(passage)
            return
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

    def _stretches(self, passage: Passage, tokens: Tokens) -> list[Stretch]:
        """Empty if all is plainly in the passage's own language."""
        identifier, request, code = self._identifier, passage.request, passage.language
        if identifier is None:
            return []
        is_plain = self._cascades[code].detector.is_plainly_native(passage, identifier.is_likely_in)
        # Everyday English words make a German sentence too: Die Band war in Denver gestern.
        is_contested = len(request.languages) > 1 and not all(
            identifier.is_likely_in(passage.words[i], code) for i in passage.non_core
        )
        if is_plain and not is_contested:
            return []
        words = as_evidence(passage.text, tokens)
        if own_words := request.own_words._among(tokens.words):
            words = [OPAQUE if normal_form(word) in own_words else word for word in words]
        stretches = identifier.stretches(words, request.languages, request.hints)
        if is_plain and any(found not in request.languages for _, _, found in stretches):
            stretches = [Stretch(0, len(words), code)]
        if len(request.languages) == 1:
            return stretches
        used = {*request.hints, *(found for _, _, found in stretches if found)}
        return [part for each in stretches for part in self._split(each, passage, tokens, used)]

    def _split(
        self, stretch: Stretch, passage: Passage, tokens: Tokens, used: set[str]
    ) -> Iterator[Stretch]:
        """A lone word of another wanted language goes to that one, lest a fix translate it."""
        start, end, code = stretch
        wanted = passage.request.languages
        if self._identifier is not None and code in wanted:
            model = self._cascades[code].model
            for i in range(start, end):
                word = tokens.words[i]
                if word in model.vocabulary.target_ids or not model.language.spells(word):
                    continue
                origin = self._identifier.origin(word, code, wanted, used)
                if origin == code or model.knows(word):
                    continue
                # It may be a name, which the other language must not respell in its own way.
                has_capital = passage.text[tokens.starts[i]].isupper()
                if not has_capital or self._cascades[origin].model.knows(word):
                    if start < i:
                        yield Stretch(start, i, code)
                    yield Stretch(i, start := i + 1, origin)
        if start < end:
            yield Stretch(start, end, code)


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
