"""The way of a message. Only this package calls more than one stage."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from spellengine import learning
from spellengine.decide import learned, reporting, rule_based
from spellengine.decide.mentions import is_mentioned
from spellengine.decide.overlaps import settled
from spellengine.edits import Edit, Explanation
from spellengine.language import BY_CODE, normal_form
from spellengine.model import Model
from spellengine.model.vocabulary import Stratum
from spellengine.options import Request, Span
from spellengine.passage import MARKERS, MAX_WORD_LENGTH, Message, Passage
from spellengine.pipeline.cascades import Cascades
from spellengine.pipeline.reading import Reader
from spellengine.pipeline.rewriting import RewrittenMessage, restore
from spellengine.report import Report, Unchecked

# So many texts, or passages of a long one, share their numpy calls, and find each stage's tables in
# the processor's cache. More would cost memory, and gain little.
BATCH = 512

Order = tuple[str, Iterable[Span], Request]
"""A text, its masked spans, and what is asked of it."""


class Pipeline:
    def __init__(self, cascades: Cascades) -> None:
        self._cascades = cascades
        self._reader = Reader(cascades)

    def run(self, orders: list[Order], explain: bool = False) -> list[Message]:
        messages = [self._reader.read(*order) for order in orders]
        by_language: dict[str, list[Passage]] = defaultdict(list)
        for message in messages:
            for passage in message.passages:
                by_language[passage.language].append(passage)
        for language, its_passages in by_language.items():
            for start in range(0, len(its_passages), BATCH):
                self._cascades[language].run(its_passages[start : start + BATCH], explain)
        for message in messages:
            self._conclude(message, explain)
        return messages

    def report(self, message: Message) -> Report:
        return reporting.report(message, self._models(message))

    def topics(self, text: str, request: Request) -> frozenset[str]:
        """Reading finds them, so nothing is judged."""
        message = self._reader.read(text, (), request)
        return reporting.topics(message, self._models(message))

    def knows(self, word: str, request: Request) -> bool:
        request = _with_conversation(request)
        own, form = request.own_words, normal_form(word)
        return word in own + request.accepted_words or any(
            model.knows(form)
            or own._form(form, model.language) is not None
            or learning.is_learned(model, form, request)
            for model in self._spelling(form, request)
        )

    def paradigm(self, word: str, request: Request) -> frozenset[str]:
        form = normal_form(word)
        found = (learning.paradigm(model, form) for model in self._spelling(form, request))
        return frozenset((form,)).union(*found)

    def spellings(self, word: str, limit: int, request: Request) -> list[str]:
        form = normal_form(word)
        letters = {*form}
        codes = tuple(c for c in request.languages if not letters.isdisjoint(BY_CODE[c].letters))
        if not codes or len(word) > MAX_WORD_LENGTH or form in MARKERS:
            return [word][:limit] if word in request.own_words + request.accepted_words else []
        cascade = self._cascades[self._reader.likeliest(form, codes, request.hints)]
        found = (
            [rule_based.in_dialect(cascade.model, word, request)]
            if self.knows(word, request)
            else []
        )
        found += cascade.spellings(word, limit + 1, request)
        return list(dict.fromkeys(found))[:limit]

    def _models(self, message: Message) -> reporting.Models:
        return {p.language: self._cascades[p.language].model for p in message.passages}

    def _spelling(self, form: str, request: Request) -> Iterator[Model]:
        """The models of the wanted languages that have all the letters of `form`."""
        return (self._cascades[c].model for c in request.languages if BY_CODE[c].spells(form))

    def _is_learned(self, edit: Edit, request: Request) -> bool:
        model = self._cascades[edit.language].model
        return edit.kind != "replacement" and learning.is_learned(model, edit.typed, request)

    def _is_loan(self, edit: Edit, request: Request) -> bool:
        """An everyday word of another language that the writer uses is right in any."""
        others = [code for code in request.hints if code in request.languages]
        return edit.kind == "typo" and any(
            vocabulary.strata[vocabulary.id_of(normal_form(edit.typed))] & Stratum.CORE
            for vocabulary in (self._cascades[code].model.vocabulary for code in others)
            if vocabulary.language.code != edit.language
        )

    def _findings(self, passage: Passage) -> Iterator[Explanation]:
        """A fix is only offered where the word may be right in another language: im Office."""
        others = self._reader.other_plausible_languages(passage) if passage.findings else []
        for finding in passage.findings:
            edit, word = finding.edit, normal_form(finding.edit.typed)
            if edit.action == "fix" and any(self._cascades[c].model.knows(word) for c in others):
                finding = replace(finding, edit=replace(edit, action="offer", is_sure=False))
            yield finding

    def _conclude(self, message: Message, explain: bool) -> None:
        """In order, since a conversation's next message must see what this one has taught it."""
        message.request = request = _with_conversation(message.request)
        for passage in message.passages if request.learned else ():
            learned.propose(self._cascades[passage.language].model, passage, request)
        found = [each for passage in message.passages for each in self._findings(passage)]
        if found or message.findings:
            found = [each for each in found if not self._is_loan(each.edit, request)]
            findings = _without_mentions(message, [*message.findings, *found])
            message.findings = settled(findings, keep_losers=explain)
        restore(message)
        if isinstance(message, RewrittenMessage):
            message.findings = _without_mentions(message, message.findings)
        if message.findings and request.accepted_words:
            message.findings = [
                f for f in message.findings if not self._is_learned(f.edit, request)
            ]
        if request.conversation is not None:
            request.conversation._count(p.words[i] for p in message.passages for i in p.editable)
            learning.learn_from(self.report(message), self._models(message), request.conversation)


def _with_conversation(request: Request) -> Request:
    """With the words that its conversation has learned so far."""
    if request.conversation is None:
        return request
    return request._replace(learned=request.learned + request.conversation._learned)


def _without_mentions(message: Message, findings: Iterable[Explanation]) -> list[Explanation]:
    """A literal or a spelling under discussion is reported as unchecked instead."""
    kept = []
    for finding in findings:
        edit = finding.edit
        if edit.action != "keep" and is_mentioned(message.text, edit):
            message.mentions += (Unchecked(edit.start, edit.end, edit.typed, "mention"),)
        else:
            kept.append(finding)
    return kept
