"""The method, for one language: detect, propose, prune, score, rerank and decide."""

from math import inf

from spellengine.decide import decision, rule_based
from spellengine.detect.detector import Detector
from spellengine.model import Model
from spellengine.options import Request
from spellengine.passage import Passage
from spellengine.propose.proposer import Proposer
from spellengine.propose.pruning import Pruner
from spellengine.score import noisy_channel
from spellengine.score.reranker import Reranker


class Cascade:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.detector = Detector(model)
        self.proposer = Proposer(model)
        self.pruner = Pruner(model, self.proposer)
        self.reranker = Reranker(model)

    def run(self, passages: list[Passage], explain: bool) -> None:
        """Give each passage its findings. Many at once share the cost of calling numpy."""
        unknown = self.detector.detect(passages)
        rule_based.apply(self.model, passages)
        proposed = self.proposer.propose(passages, unknown)
        spelling = self.pruner.prune(passages, proposed)
        # Grammar goes apart, so that asking for it changes no spelling's verdict.
        for sites in filter(None, (spelling, self.proposer.propose_grammar(passages))):
            phrases = noisy_channel.score(self.model, sites)
            self.reranker.rerank(sites, phrases, explain)
            decision.decide(self.model, sites, explain)

    def spellings(self, word: str, limit: int, request: Request) -> list[str]:
        """The likeliest other spellings of a word on its own."""
        site = self.proposer.look_up(self.detector.lone_word(word, request))
        if len(site.candidates) == 1:
            return []
        self.reranker.rerank([site], noisy_channel.score(self.model, [site]))
        chances = decision.probabilities([-inf, *site.log_odds[1:]])
        return [each.text for each in decision.ranked(self.model, site, chances, limit).values()]
