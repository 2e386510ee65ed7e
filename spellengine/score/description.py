"""All that can be said of a reading before its context is known."""

from functools import cache, lru_cache

from rapidfuzz.distance import Levenshtein

from spellengine.edits import GRAMMAR_KINDS
from spellengine.language.base import Language
from spellengine.methods import CONVERSATION, OWN_WORD, Features, Method
from spellengine.model import FOREIGN_TO, Model
from spellengine.model.channel import MIN_CHANNEL, Channel
from spellengine.model.index.nsim import nsim
from spellengine.model.vocabulary import (
    FREQUENCY_STEPS,
    STRATUM_BY_NAME,
    UNKNOWN_ID,
    Stratum,
    Vocabulary,
)
from spellengine.options import Request
from spellengine.passage import Case, Option, Proposal, Suspect
from spellengine.score import likeness, morphology
from spellengine.score.packing import packed

_SOURCES = (Method.EDIT, Method.NSIM, Method.SOUND, Method.SPACING, Method.RULES, Method.REAL_WORDS)
_ORIGINS = (*(method.value for method in _SOURCES), OWN_WORD, "inflection", *GRAMMAR_KINDS)
WORD_FEATURES: Features = {
    **dict.fromkeys(("zipf", "edited count", "raw count", "capitalised", "unlisted", "length")),
    **dict.fromkeys(STRATUM_BY_NAME),
    "misspelling": Method.RULES,
}
TYPED_FEATURES: Features = {
    **WORD_FEATURES,
    **dict.fromkeys(("letters", "letters each", "worst letter"), Method.PLAUSIBILITY),
    **dict.fromkeys(("vowel share", "has apostrophe", "two words", "stray key")),
    **dict.fromkeys((*morphology.FEATURES, "well formed"), Method.PLAUSIBILITY),
}


def candidate_features(language: Language) -> Features:
    return {
        **WORD_FEATURES,
        "channel": None,
        "matrix channel": Method.MATRIX_CHANNEL,
        **dict.fromkeys(("spelling channel", "typing channel"), Method.SUBSTRING_CHANNEL),
        **dict.fromkeys(("nsim2", "nsim3"), Method.NSIM),
        **dict.fromkeys(("same sound", "sound distance", "homophone"), Method.SOUND),
        **dict.fromkeys(("known confusion", "confusion rate"), Method.RULES),
        **dict.fromkeys(f"from {origin}" for origin in _ORIGINS),
        **{f"from {method}": method for method in (Method.NSIM, Method.SOUND, Method.RULES)},
        **dict.fromkeys((*likeness.FEATURES, *language.pair_features)),
    }


CACHED = 8192
_LONG_WORD = 16
_MAX_SOUND_DISTANCE = 4


def word_features(vocabulary: Vocabulary, text: str, ids: tuple[int, ...]) -> bytes:
    """Of several words, the rarest speaks for all."""
    index = ids[0] if len(ids) == 1 else min(ids, key=vocabulary.zipf)
    zipf, edited, raw, capitals = vocabulary.usage_of(index)
    return packed(
        zipf / FREQUENCY_STEPS,
        edited / FREQUENCY_STEPS,
        raw / FREQUENCY_STEPS,
        capitals / FREQUENCY_STEPS,
        index == UNKNOWN_ID,
        min(len(text), _LONG_WORD),
    ) + _strata_flags(vocabulary.strata[index])


@cache
def _strata_flags(strata: int) -> bytes:
    return packed(*[strata & bit > 0 for bit in STRATUM_BY_NAME.values()])


@cache
def _origin_flags(origins: tuple[str, ...]) -> bytes:
    """To the reranker, a conversation's word is like an own word."""
    shown = (OWN_WORD,) if CONVERSATION in origins else origins
    return packed(*[origin in shown for origin in _ORIGINS])


class Describer:
    def __init__(self, model: Model, channel: Channel) -> None:
        self._model = model
        self._vocabulary = model.vocabulary
        self._language = model.language
        self._channel = channel
        self._sounds = model.index.sounds
        # The typed word has fewer features, and is padded so that all options stack into one array.
        self._padding = packed(0) * (len(candidate_features(model.language)) - len(TYPED_FEATURES))
        self._as_typed = lru_cache(CACHED)(self._describe_typed)
        self._candidate = lru_cache(CACHED)(self._describe_candidate)

    def suspects(self, case: Case) -> list[Suspect]:
        """The case's doubts, in order, with the proposals that its writer would accept."""
        passage, weights = case.passage, self._model.weights
        request = passage.request
        suspects = []
        for first, last, typed, proposals, _ in sorted(case.doubts):
            if request.dialect != "either" or request.replacements:
                proposals = [proposal for proposal in proposals if self._suits(proposal, request)]
            if proposals:
                options = [
                    self._as_typed(typed),
                    *[self._candidate(typed.text, p) for p in proposals],
                ]
                is_trusted = self._vocabulary.strata[passage.ids[first]] & Stratum.TRUSTED
                prior = weights.real_word if last > first or is_trusted else weights.other_word
                suspects.append(Suspect(passage, first, last, options, prior))
        return suspects

    def _suits(self, proposal: Proposal, request: Request) -> bool:
        """The other dialect's spelling will do only if the decision can respell it."""
        respelled = self._model.respelling(proposal.text, request.dialect)
        if request.replacements and request.replacements.bars(respelled or proposal.text):
            return False
        is_foreign = self._vocabulary.strata[proposal.ids[0]] & FOREIGN_TO[request.dialect]
        return not is_foreign or respelled is not None or OWN_WORD in proposal.origins

    def _describe_candidate(self, typed: str, proposal: Proposal) -> Option:
        word, ids, origins, channel = proposal
        typed_sounds, sounds = self._sounds.keys(typed), self._sounds.keys(word)
        known_rate = self._channel.by_known_rate(typed, word)
        by_spelling, by_typing = self._channel.by_habit(typed, word)
        of_slip = packed(
            channel,
            self._channel.by_matrices(typed, word),
            max(by_spelling, MIN_CHANNEL),
            max(by_typing, MIN_CHANNEL),
            nsim(typed, word, 2),
            nsim(typed, word, 3),
            typed_sounds[0] in sounds or typed_sounds[-1] in sounds,
            min(Levenshtein.distance(typed_sounds[0], sounds[0]), _MAX_SOUND_DISTANCE),
            self._sounds.are_homophones(typed, word),
            known_rate is not None,
            known_rate or 0.0,
        )
        of_pair = packed(
            *likeness.likeness(typed, word, self._language),
            *self._language.describe_pair(typed, word),
        )
        of_word = word_features(self._vocabulary, word, ids)
        return Option(*proposal, 0.0, of_word + of_slip + _origin_flags(origins) + of_pair)

    def _describe_typed(self, reading: Proposal) -> Option:
        typed, ids, _, spelling = reading
        letters = self._model.letters.log_probabilities(typed.replace(" ", ""))
        listed = tuple(map(self._vocabulary.id_of, typed.split(" ")))
        features = word_features(self._vocabulary, typed, listed) + packed(
            max(sum(letters), 2 * MIN_CHANNEL),
            sum(letters) / len(letters),
            min(letters),
            sum(map(typed.count, self._language.vowels)) / len(typed),
            "'" in typed,
            len(ids) > 1,
            bool(self._language.without_stray_key(typed)),
            *morphology.morphology(typed, self._vocabulary),
            self._model.knows(typed),
        )
        return Option(typed, ids, (), 0.0, spelling, features + self._padding)
