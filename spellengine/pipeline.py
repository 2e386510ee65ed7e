"""From text to evidence: the stages that serving and training share."""

from collections.abc import Iterable, Iterator

from spellengine.decide.features import feature_rows
from spellengine.detect.detector import Detector
from spellengine.detect.topics import TopicDetector
from spellengine.dictionary import Dictionary
from spellengine.methods import ALL_METHODS, Method, Methods
from spellengine.model import FOREIGN_TO, Model
from spellengine.model.files import Array
from spellengine.model.vocabulary import UNKNOWN_ID, Stratum
from spellengine.options import Dialect
from spellengine.passage import Doubt, Passage, Proposal, Suspect
from spellengine.propose.proposer import LOOKUP, OWN_WORD, Proposer
from spellengine.propose.sound import SoundIndex
from spellengine.score.channel import Channel
from spellengine.score.noisy_channel import set_contexts
from spellengine.score.options import OptionMaker
from spellengine.text.spelling import fold
from spellengine.text.tokens import OPAQUE, Span, Token, passages, tokenize


class Pipeline:
    def __init__(self, model: Model, methods: Methods = ALL_METHODS) -> None:
        self.model = model
        channel, sounds = Channel(model, methods), SoundIndex(model)
        self.proposer = Proposer(model, channel, sounds, methods)
        self._options = OptionMaker(model, channel, sounds)
        self.detector = Detector(model, self.proposer, methods)
        self._topics = TopicDetector(model)
        self._methods = methods

    def read(
        self,
        text: str,
        own_words: Dictionary,
        dialect: Dialect = "either",
        layers: int = 0,
        masked: Iterable[Span] = (),
    ) -> Iterator[Passage]:
        """Mask and tokenise, and switch on the layers that each passage calls for."""
        is_curly = "’" in text
        for tokens in passages(tokenize(text, masked)):
            ids = self.model.vocabulary.ids_of([token.word for token in tokens])
            active = layers | self._topics.layers(ids) if Method.TOPICS in self._methods else layers
            yield Passage(text, tokens, ids, own_words, dialect, active, is_curly)

    def suspects(self, passage: Passage, positions: list[int]) -> list[Suspect]:
        """Detect, propose, and describe each option out of context."""
        return self._described(passage, self.detector.doubts(passage, positions))

    def look_up(
        self, word: str, own_words: Dictionary, dialect: Dialect = "either", layers: int = 0
    ) -> tuple[Passage, list[Suspect]]:
        """A word as the one suspect of a passage about which nothing else is known."""
        nothing, folded = Token(0, 0, OPAQUE, False), fold(word)
        tokens = [nothing, Token(0, len(word), folded, True), nothing]
        ids = [UNKNOWN_ID, self.model.vocabulary.id_of(folded), UNKNOWN_ID]
        passage = Passage(word, tokens, ids, own_words, dialect, layers, is_lookup=True)
        doubt = Doubt(1, 1, folded, self.proposer.search(folded, passage, LOOKUP))
        return passage, self._described(passage, [doubt])

    def evidence(self, passage: Passage, suspects: list[Suspect]) -> Array:
        """Search for the likeliest sentence, then describe each option within it."""
        set_contexts(self.model, passage, suspects, search=Method.SEARCH in self._methods)
        return feature_rows(self.model, passage, suspects)

    def _described(self, passage: Passage, doubts: list[Doubt]) -> list[Suspect]:
        strata, weights = self.model.vocabulary.strata, self.model.weights
        suspects = []
        for doubt in doubts:
            if passage.dialect != "either":
                usable = [p for p in doubt.proposals if self._suits(p, passage.dialect)]
                doubt = doubt._replace(proposals=usable)
            first, last, _, proposals = doubt
            if proposals:
                is_real = last > first or strata[passage.ids[first]] & Stratum.TRUSTED
                prior = weights.real_word if is_real else weights.other_word
                suspects.append(Suspect(first, last, self._options.options(doubt), prior))
        return suspects

    def _suits(self, proposal: Proposal, dialect: Dialect) -> bool:
        """The other dialect's spelling will do only if the decision can respell it."""
        is_foreign = self.model.vocabulary.strata[proposal.ids[0]] & FOREIGN_TO[dialect]
        can_respell = self.model.respelling(proposal.text, dialect) is not None
        return not is_foreign or can_respell or OWN_WORD in proposal.origins
