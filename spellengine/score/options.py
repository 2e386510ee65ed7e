"""All that can be said of a reading before its context is known."""

from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Levenshtein

from spellengine.methods import Method
from spellengine.model import Model
from spellengine.model.vocabulary import FREQUENCY_STEPS, UNKNOWN_ID, Stratum
from spellengine.passage import Doubt, Option, Proposal
from spellengine.propose.nsim import nsim
from spellengine.propose.proposer import OWN_WORD
from spellengine.propose.sound import SoundIndex
from spellengine.score import likeness, morphology
from spellengine.score.channel import MIN_CHANNEL, Channel

_SOURCES = (Method.EDIT, Method.NSIM, Method.SOUND, Method.SPACING, Method.RULES, Method.REAL_WORDS)
ORIGINS = (*(method.value for method in _SOURCES), OWN_WORD)
_STRATUM_BITS = tuple(map(int, Stratum))
WORD_FEATURES = (
    "zipf",
    "edited count",
    "raw count",
    "capitalised",
    "unlisted",
    "length",
    *(stratum.name.lower() for stratum in Stratum),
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
# The typed word has fewer features, and is padded so that all options stack into one array.
ROW_WIDTH = len(CANDIDATE_FEATURES)

CACHED = 8192
_LONG_WORD = 16
_MAX_SOUND_DISTANCE = 4


class OptionMaker:
    def __init__(self, model: Model, channel: Channel, sounds: SoundIndex) -> None:
        self._model = model
        self._vocabulary = model.vocabulary
        self._channel = channel
        self._sounds = sounds
        self._as_typed = lru_cache(CACHED)(self._describe_typed)
        self._candidate = lru_cache(CACHED)(self._describe_candidate)

    def options(self, doubt: Doubt) -> list[Option]:
        typed = doubt.typed
        return [self._as_typed(typed), *[self._candidate(typed, p) for p in doubt.proposals]]

    def _describe_candidate(self, typed: str, proposal: Proposal) -> Option:
        word, ids, origins, channel = proposal
        typed_sounds, sounds = self._sounds.keys(typed), self._sounds.keys(word)
        known_rate = self._channel.by_known_rate(typed, word)
        features = (
            *self._word_features(word, ids),
            channel,
            self._channel.by_matrices(typed, word),
            *[max(price, MIN_CHANNEL) for price in self._channel.by_habit(typed, word)],
            nsim(typed, word, 2),
            nsim(typed, word, 3),
            typed_sounds[0] in sounds or typed_sounds[-1] in sounds,
            min(Levenshtein.distance(typed_sounds[0], sounds[0]), _MAX_SOUND_DISTANCE),
            self._sounds.are_homophones(typed, word),
            known_rate is not None,
            known_rate or 0.0,
            *[origin in origins for origin in ORIGINS],
            *likeness.likeness(typed, word),
        )
        return Option(*proposal, 0.0, np.fromiter(features, np.float32, ROW_WIDTH))

    def _describe_typed(self, typed: str) -> Option:
        ids = self._vocabulary.reading_of(typed)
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
        return Option(typed, ids, (), 0.0, self._model.spelling(typed, ids), features)

    def _word_features(self, text: str, ids: tuple[int, ...]) -> list[float]:
        """Of several words, the rarest speaks for all."""
        index = ids[0] if len(ids) == 1 else min(ids, key=self._vocabulary.zipf)
        strata = self._vocabulary.strata[index]
        return [
            *[value / FREQUENCY_STEPS for value in self._vocabulary.usage[index].tolist()],
            index == UNKNOWN_ID,
            min(len(text), _LONG_WORD),
            *[strata & stratum > 0 for stratum in _STRATUM_BITS],
        ]
