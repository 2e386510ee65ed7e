"""One language's stages, in order. Training runs them too, and so learns from what is served."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from spellengine.decide import crowding, decision, listed, usage
from spellengine.decide.reranker import Reranker
from spellengine.detect.rivals import RivalFinder
from spellengine.detect.topics import TopicDetector
from spellengine.detect.triage import Triage
from spellengine.edits import Explanation
from spellengine.language import normal_form
from spellengine.methods import ALL_METHODS, Method, Methods
from spellengine.model import Model
from spellengine.model.channel import Channel
from spellengine.model.storage import Array
from spellengine.options import Request
from spellengine.passage import OPAQUE, Case, Passage, Suspect, Tokens
from spellengine.propose.doubts import Doubter
from spellengine.propose.proposer import Proposer
from spellengine.score import gate
from spellengine.score.description import Describer
from spellengine.score.features import Evidence
from spellengine.score.noisy_channel import by_passage, set_contexts
from spellengine.score.screen import Screen


class Examiner:
    """The stages up to the evidence. They take many passages at once, to share numpy's calls."""

    def __init__(self, model: Model, methods: Methods = ALL_METHODS) -> None:
        self.model = model
        channel = Channel(model, methods)
        self.proposer = Proposer(model, channel, methods)
        self.evidence = Evidence(model)
        self._doubter = Doubter(model, self.proposer)
        self._describer = Describer(model, channel)
        self.triage = Triage(model)
        self._rivals = RivalFinder(model)
        self._topics = TopicDetector(model)
        self._methods = methods

    def passage(
        self, text: str, tokens: Tokens, request: Request, among: Iterable[int] | None = None
    ) -> Passage:
        """`tokens` as this model reads them. Only those `among` may be changed, if it is given."""
        model = self.model
        ids = model.vocabulary.ids_of(tokens.words)
        topics = self._topics.layers(ids) if Method.TOPICS in self._methods else 0
        layers = topics | model.vocabulary.layer_bits(request.layers) if request.layers else topics
        places, unusual = self.triage.sort(tokens, ids, request.own_words, among)
        words, starts, ends, code = tokens.words, tokens.starts, tokens.ends, model.language.code
        return Passage(
            text, words, starts, ends, ids, request, code, layers, topics, places, unusual
        )

    def cases(self, passages: list[Passage]) -> list[Case]:
        """The passages that are in any doubt after the cheap tests."""
        model, doubter = self.model, self._doubter
        has_spacing = Method.SPACING in self._methods
        cases, doubts = [], []
        for passage in passages:
            if not passage.places:
                continue
            cases.append(case := Case(passage, passage.ids))
            if passage.unusual and (strange := self.triage.strange(passage)):
                passage.strange = strange
                searched = doubter.of_strange_words(passage)
                case.reading = gate.guess(model, passage, searched)
                doubts += [(case, doubt) for doubt in searched if doubt.proposals]
            for doubt in doubter.respacings(passage) if has_spacing else ():
                doubts.append((case, doubt))
        if doubts:
            gate.admit(model, doubts)
        if cases and Method.REAL_WORDS in self._methods:
            for case, place, word, steps in self._rivals.find(cases):
                doubter.add_rival(case, place, word, steps)
        return [case for case in cases if case.doubts]

    def suspects(self, cases: list[Case]) -> list[Suspect]:
        return [s for case in cases if case.doubts for s in self._describer.suspects(case)]

    def grammar_suspects(self, passages: list[Passage]) -> list[Suspect]:
        """Apart from the others, so that asking for grammar changes no spelling's verdict."""
        cases = [Case(p, p.ids, self._doubter.of_grammar(p)) for p in passages]
        return [s for case in cases if case.doubts for s in self._describer.suspects(case)]

    def look_up(self, word: str, request: Request) -> list[Suspect]:
        """A word as the one suspect of a passage about which nothing else is known."""
        tokens = Tokens([OPAQUE, normal_form(word), OPAQUE], [0, 0, 0], [0, len(word), 0])
        passage = replace(self.passage(word, tokens, request), places=[1], is_lookup=True)
        return self._describer.suspects(
            Case(passage, passage.ids, (self._doubter.look_up(passage),))
        )

    def rows(self, suspects: list[Suspect]) -> Array:
        """Search for the likeliest sentences, then describe each option within its own."""
        set_contexts(self.model, suspects, search=Method.SEARCH in self._methods)
        return self.evidence.rows(suspects)


class Judge(Examiner):
    def __init__(self, model: Model, methods: Methods = ALL_METHODS) -> None:
        super().__init__(model, methods)
        self._reranker = Reranker(model.parts["reranker"], self.evidence.features, methods)
        self.screen = Screen(model)

    def judge(self, passages: list[Passage], explain: bool) -> None:
        """Give each passage its findings. Kept suspects are among them if `explain`."""
        for passage in passages:
            passage.findings = listed.fixes(self.model, passage)
        if cases := self.cases(passages):
            if Method.SCREEN in self._methods:
                self.screen.sift(cases)
            self.decide(self.suspects(cases), explain)
        if for_grammar := [passage for passage in passages if passage.request.grammar]:
            self.decide(self.grammar_suspects(for_grammar), explain)

    def decide(self, suspects: list[Suspect], explain: bool) -> None:
        if not suspects:
            return
        model, rows, first_row = self.model, self.rows(suspects), 0
        alone = self._reranker.log_odds(suspects, rows)
        log_odds = [
            odds
            for group in by_passage(suspects)
            for odds in crowding.weighed(group, list(islice(alone, len(group))))
        ]
        for suspect, odds in zip(suspects, log_odds, strict=True):
            chances = decision.probabilities(usage.weighed(model, suspect, odds))
            if explain or decision.is_in_doubt(suspect, chances):
                edit, places = decision.decide(model, suspect, chances)
                scores = [self.evidence.shown(rows[first_row + at]) for at in places if explain]
                suspect.passage.findings += (Explanation(edit, chances[0], tuple(scores)),)
            first_row += len(chances)

    def spellings(self, word: str, limit: int, request: Request) -> list[str]:
        """The likeliest other spellings of a word on its own."""
        if not (suspects := self.look_up(word, request)):
            return []
        [[_, *odds]] = self._reranker.log_odds(suspects, self.rows(suspects))
        chances = decision.probabilities([-float("inf"), *odds])
        ranked = decision.choices(self.model, suspects[0], chances, limit)
        return [choice.candidate.text for choice in ranked]
