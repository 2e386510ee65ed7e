"""All that can be said of a reading before its context is known."""

from math import exp, log

import numpy as np
from rapidfuzz.distance import Levenshtein

from spellengine.methods import Method, Methods
from spellengine.model import Model
from spellengine.model.vocabulary import FREQUENCY_STEPS, UNKNOWN_ID, Stratum
from spellengine.passage import Option
from spellengine.propose.nsim import nsim
from spellengine.propose.sound import SoundIndex, sound_keys
from spellengine.score import likeness, morphology

ORIGINS = ("edit", "nsim", "sound", "spacing", "rules", "real-words", "dictionary")
_STRATA = tuple(Stratum)
WORD_FEATURES = (
    "zipf",
    "edited count",
    "raw count",
    "capitalised",
    "unlisted",
    "length",
    *(stratum.name.lower() for stratum in _STRATA),
)
CANDIDATE_FEATURES = (
    *WORD_FEATURES,
    "channel",
    "matrix channel",
    "spelling channel",
    "typing channel",
    "nsim2",
    "nsim3",
    "same sound",
    "sound distance",
    "homophone",
    "known confusion",
    "confusion rate",
    *(f"from {origin}" for origin in ORIGINS),
    *likeness.FEATURES,
)
TYPED_FEATURES = (
    *WORD_FEATURES,
    "letters",
    "letters each",
    "worst letter",
    "vowel share",
    "has apostrophe",
    "two words",
    *morphology.FEATURES,
)
ROW_WIDTH = max(len(CANDIDATE_FEATURES), len(TYPED_FEATURES))

# Confusion rates are per use of the word, and the channel's are per error.
LOG_ERROR_RATE = log(0.01)
# The channels learn from single words, so a lost or stray space has its own price.
LOG_SPACING_SLIP = -4.0
MIN_CHANNEL = -40.0
_LONG_WORD = 16
_LN10 = log(10)
_ZIPF_OF_CERTAINTY = 9


class OptionScorer:
    def __init__(self, model: Model, sounds: SoundIndex, methods: Methods) -> None:
        self._model = model
        self._vocabulary = model.vocabulary
        self._sounds = sounds
        self._has_substrings = Method.SUBSTRING_CHANNEL in methods
        self._confusions = model.rules.confusions if Method.RULES in methods else {}

    def channel(self, typed: str, word: str) -> float:
        """log P(typed | word), given an error: the known rate if there is one, else by letters."""
        if typed in self._confusions and (rate := self._confusions[typed].get(word)):
            return rate - LOG_ERROR_RATE
        spaces = word.count(" ") or typed.count(" ")
        if spaces and typed.replace(" ", "") == word.replace(" ", ""):
            return LOG_SPACING_SLIP * spaces
        if not self._has_substrings:
            return max(self._model.matrix_channel.log_probability(typed, word), MIN_CHANNEL)
        spelling, typing = self._model.substring_channel.log_probabilities(typed, word)
        return max(log((exp(spelling) + exp(typing)) / 2), MIN_CHANNEL)

    def promise(self, typed: str, word: str) -> float:
        """log P(typed | word) + log P(word): a first, cheap ranking."""
        vocabulary, total = self._vocabulary, self.channel(typed, word)
        for index in self._ids(word):
            total += (vocabulary.zipf(index) - _ZIPF_OF_CERTAINTY) * _LN10
        return total

    def option(self, typed: str, word: str, origins: tuple[str, ...]) -> Option:
        model, ids = self._model, self._ids(word)
        channel = self.channel(typed, word)
        typed_sounds, sounds = sound_keys(typed), sound_keys(word)
        rate = self._confusions.get(typed, {}).get(word)
        features = (
            *self._word_features(word, ids),
            channel,
            max(model.matrix_channel.log_probability(typed, word), MIN_CHANNEL),
            *(max(p, MIN_CHANNEL) for p in model.substring_channel.log_probabilities(typed, word)),
            nsim(typed, word, 2),
            nsim(typed, word, 3),
            typed_sounds[0] in sounds or typed_sounds[-1] in sounds,
            min(Levenshtein.distance(typed_sounds[0], sounds[0]), 4),
            self._sounds.are_homophones(self._vocabulary.id_of(typed), ids[0]),
            rate is not None,
            rate - LOG_ERROR_RATE if rate else 0.0,
            *[origin in origins for origin in ORIGINS],
            *likeness.likeness(typed, word),
        )
        return Option(word, ids, origins, channel, 0.0, np.array(features, np.float32))

    def as_typed(self, typed: str) -> Option:
        ids = self._ids(typed)
        letters = self._model.letters.log_probabilities(typed.replace(" ", ""))
        features = np.zeros(ROW_WIDTH, np.float32)
        features[: len(TYPED_FEATURES)] = (
            *self._word_features(typed, tuple(map(self._vocabulary.id_of, typed.split(" ")))),
            max(sum(letters), 2 * MIN_CHANNEL),
            sum(letters) / len(letters),
            min(letters),
            sum(map(typed.count, "aeiouy")) / len(typed),
            "'" in typed,
            len(ids) > 1,
            *morphology.morphology(typed, self._vocabulary),
        )
        unlisted = [w for w, i in zip(typed.split(" "), ids, strict=True) if i == UNKNOWN_ID]
        spelling = sum(sum(self._model.letters.log_probabilities(word)) for word in unlisted)
        return Option(typed, ids, (), 0.0, spelling, features)

    def _ids(self, text: str) -> tuple[int, ...]:
        """An unlisted possessive is read as its stem."""
        id_of = self._vocabulary.id_of
        if " " in text:
            return tuple(self._ids(word)[0] for word in text.split(" "))
        index = id_of(text)
        return (id_of(text[:-2]) if index == UNKNOWN_ID and text.endswith("'s") else index,)

    def _word_features(self, text: str, ids: tuple[int, ...]) -> list[float]:
        """Of several words, the rarest speaks for all."""
        index = ids[0] if len(ids) == 1 else min(ids, key=self._vocabulary.zipf)
        strata = self._vocabulary.strata[index]
        return [
            *[value / FREQUENCY_STEPS for value in self._vocabulary.usage[index].tolist()],
            index == UNKNOWN_ID,
            min(len(text), _LONG_WORD),
            *[strata & stratum > 0 for stratum in _STRATA],
        ]
