"""The trained model: one module for each kind of knowledge, opened together as `Model`."""

from collections.abc import Mapping
from typing import NamedTuple

from spellengine.model.context_words import ContextWords
from spellengine.model.files import Part
from spellengine.model.letters import LetterModel
from spellengine.model.matrix_channel import MatrixChannel
from spellengine.model.ngrams import NgramModel
from spellengine.model.rules import Rules
from spellengine.model.substring_channel import SubstringChannel
from spellengine.model.vocabulary import UNKNOWN_ID, Stratum, Vocabulary
from spellengine.model.window import WindowModel
from spellengine.model.word_classes import WordClasses
from spellengine.options import Dialect

FOREIGN_TO = {"either": 0, "us": Stratum.GB, "gb": Stratum.US}


class Weights(NamedTuple):
    """The noisy channel's tuned constants."""

    language: float
    """λ, the weight of the language model against the channel."""
    real_word: float
    """The log prior odds that a trusted word is an error."""
    other_word: float
    """The same for any other word."""


class Model:
    def __init__(self, parts: Mapping[str, Part]) -> None:
        self.parts = parts
        self.vocabulary = Vocabulary(parts["vocabulary"])
        self.rules = Rules(parts["rules"])
        self.ngrams = NgramModel(parts["ngrams"])
        self.general_ngrams = NgramModel(parts["general"])
        self.word_classes = WordClasses(parts["classes"])
        self.context_words = ContextWords(parts["context"])
        self.window = WindowModel(parts["window"], parts["classes"]["classes"])
        self.letters = LetterModel(parts["letters"])
        self.matrix_channel = MatrixChannel(parts["channel"])
        self.substring_channel = SubstringChannel(parts["channel"])
        self.weights = Weights(*parts["tuning"]["weights"].tolist())

    def spelling(self, text: str, ids: tuple[int, ...]) -> float:
        """log P(letters) of the words in `text` that the language model knows only as <unk>."""
        if UNKNOWN_ID not in ids:
            return 0.0
        unlisted = [w for w, index in zip(text.split(" "), ids, strict=True) if index == UNKNOWN_ID]
        return sum(sum(self.letters.log_probabilities(word)) for word in unlisted)

    def respelling(self, word: str, dialect: Dialect) -> str | None:
        """The dialect's form of a word that only the other dialect has: "colour" in "us"."""
        if self.vocabulary.strata[self.vocabulary.id_of(word)] & FOREIGN_TO[dialect]:
            return self.rules.in_dialect[dialect].get(word)
        return None
