"""The trained model: one module for each kind of knowledge, opened together as `Model`."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from spellengine.language.formation import RARE
from spellengine.methods import ALL_METHODS, Methods
from spellengine.model.ablation import without_unused
from spellengine.model.channel import Channel
from spellengine.model.context_words import ContextWords
from spellengine.model.index import Index
from spellengine.model.letters import LetterModel
from spellengine.model.ngrams import NgramModel
from spellengine.model.rules import Rules
from spellengine.model.shortlists import Shortlists
from spellengine.model.storage import Part
from spellengine.model.tables import StringSet
from spellengine.model.vocabulary import CACHED_WORDS, ORDINARY, UNKNOWN_ID, Stratum, Vocabulary
from spellengine.model.window import WindowModel
from spellengine.model.word_classes import WordClasses
from spellengine.options import Dialect

FOREIGN_TO = {"either": 0, "us": Stratum.GB, "gb": Stratum.US}
_RIGHT = ORDINARY | Stratum.PROPER | Stratum.TRUSTED


class Weights(NamedTuple):
    """The noisy channel's tuned constants."""

    language: float
    """λ, the weight of the language model against the channel."""
    real_word: float
    """The log prior odds that a trusted word is an error."""
    other_word: float
    """The same for any other word."""


class Model:
    """`parts` are in today's format. Forms, general, shortlists and pruner are optional."""

    def __init__(self, parts: Mapping[str, Part], methods: Methods = ALL_METHODS) -> None:
        self.parts = parts = without_unused(parts, methods)
        self.methods = methods
        self.vocabulary = Vocabulary(parts["vocabulary"])
        self.language = self.vocabulary.language
        self._rare_forms = StringSet(parts["forms"]["bits"]) if "forms" in parts else ()
        self.index = Index(parts["index"], self.vocabulary)
        self.shortlists = Shortlists(parts["shortlists"]) if "shortlists" in parts else None
        self.rules = Rules(parts["rules"])
        self.ngrams = NgramModel(parts["ngrams"])
        self.general_ngrams = NgramModel(parts["general"]) if "general" in parts else None
        self.word_classes = WordClasses(parts["classes"])
        self.context_words = ContextWords(parts["context"])
        self.window = WindowModel(parts["window"], parts["classes"]["classes"])
        self.letters = LetterModel(parts["letters"], self.language)
        self.channel = Channel(parts["channel"], self.language, self.rules, methods)
        # Taking a word apart looks up the same few parts again and again.
        self.zipf = lru_cache(CACHED_WORDS)(self._zipf)
        self.weights = Weights(*parts["tuning"]["weights"].tolist())

    def knows(self, word: str) -> bool:
        """Whether `word`, in its normal form and out of context, is spelled right."""
        return self._lists(word) or self.is_rare_form(word)

    def is_rare_form(self, word: str) -> bool:
        """Right by a dictionary that the vocabulary has no room for, or by the way it is made."""
        is_formed = word in self._rare_forms or self.language.is_well_formed(word, self._lists)
        strata = self.vocabulary.strata
        return is_formed and not strata[self.vocabulary.id_of(word)] & Stratum.MISSPELLING

    def _zipf(self, word: str) -> float:
        """A right word's Zipf frequency, or RARE if it is too rare to have one. Otherwise 0."""
        index = self.vocabulary.id_of(word)
        if self.vocabulary.strata[index] & _RIGHT:
            return max(self.vocabulary.zipf(index), RARE)
        return RARE if word in self._rare_forms else 0.0

    def is_everyday(self, word: str) -> bool:
        strata = self.vocabulary.strata[self.vocabulary.id_of(word)]
        return bool(strata & (Stratum.CORE | Stratum.COMMON))

    def may_learn(self, word: str, fixes: Iterable[str] = ()) -> bool:
        """Whether use could prove `word` right. No use makes recieve, dont or then for than so."""
        strata = self.vocabulary.strata[self.vocabulary.id_of(word)]
        is_settled = strata & (Stratum.MISSPELLING | Stratum.CORE | Stratum.COMMON)
        return not (
            is_settled
            or " " in word
            or word in self.rules.confusions
            or any(
                fix.replace("'", "") == word or self.language.lacks_accents(word, fix)
                for fix in fixes
            )
        )

    def _lists(self, word: str) -> bool:
        [index, *_] = self.vocabulary.reading_of(word)
        return bool(self.vocabulary.strata[index] & _RIGHT or self.vocabulary.layers[index])

    def spelling(self, text: str, ids: tuple[int, ...]) -> float:
        """log P(letters) of the words in `text` that the language model knows only as <unk>."""
        if UNKNOWN_ID not in ids:
            return 0.0
        unlisted = [w for w, index in zip(text.split(" "), ids, strict=True) if index == UNKNOWN_ID]
        return sum(map(sum, map(self.letters.log_probabilities, unlisted)))

    def respelling(self, word: str, dialect: Dialect) -> str | None:
        """The dialect's form of a word that only the other dialect has: "colour" in "us"."""
        if self.vocabulary.strata[self.vocabulary.id_of(word)] & FOREIGN_TO[dialect]:
            return self.rules.in_dialect[dialect].get(word)
        return None
