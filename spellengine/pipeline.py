"""From text to evidence: the stages that serving and training share."""

from collections.abc import Iterable, Iterator

from spellengine.decide.features import feature_rows
from spellengine.detect.suspects import Detector
from spellengine.detect.topics import TopicDetector
from spellengine.dictionary import Dictionary
from spellengine.methods import ALL_METHODS, Method, Methods
from spellengine.model import Model
from spellengine.model.files import Array
from spellengine.model.vocabulary import UNKNOWN_ID
from spellengine.options import Dialect
from spellengine.passage import Passage, Suspect
from spellengine.propose.proposer import Proposer
from spellengine.score.noisy_channel import set_contexts
from spellengine.text.spelling import fold
from spellengine.text.tokens import OPAQUE, Span, Token, passages, tokenize


class Pipeline:
    def __init__(self, model: Model, methods: Methods = ALL_METHODS) -> None:
        self.model = model
        self.proposer = Proposer(model, methods)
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
        id_of, is_curly = self.model.vocabulary.id_of, "’" in text
        for tokens in passages(tokenize(text, masked)):
            ids = [id_of(token.word) for token in tokens]
            active = layers | self._topics.layers(ids) if Method.TOPICS in self._methods else layers
            yield Passage(text, tokens, ids, own_words, dialect, active, is_curly)

    def look_up(
        self, word: str, own_words: Dictionary, dialect: Dialect = "either", layers: int = 0
    ) -> tuple[Passage, Suspect]:
        """A word as the one suspect of a passage about which nothing else is known."""
        nothing, folded = Token(0, 0, OPAQUE, False), fold(word)
        tokens = [nothing, Token(0, len(word), folded, True), nothing]
        ids = [UNKNOWN_ID, self.model.vocabulary.id_of(folded), UNKNOWN_ID]
        passage = Passage(word, tokens, ids, own_words, dialect, layers, is_lookup=True)
        options = self.proposer.search(folded, passage)
        return passage, Suspect(1, 1, options, self.model.weights.other_word)

    def evidence(self, passage: Passage, suspects: list[Suspect]) -> Array:
        """Search for the likeliest sentence, then describe each option within it."""
        set_contexts(self.model, passage, suspects, search=Method.SEARCH in self._methods)
        return feature_rows(self.model, passage, suspects)
