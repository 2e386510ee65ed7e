"""The channel model: log P(typed | intended), from whichever knowledge fits the slip best."""

from functools import lru_cache
from math import exp, log

from rapidfuzz.distance import OSA, Levenshtein

from spellengine.language.base import Language
from spellengine.methods import Method, Methods
from spellengine.model.matrix_channel import MatrixChannel
from spellengine.model.rules import Rules
from spellengine.model.storage import Part
from spellengine.model.substring_channel import SubstringChannel

# Confusion rates are per use of the word, and the channel's are per error.
LOG_ERROR_RATE = log(0.01)
# Lists of misspellings hold few of these errors, so they have their own scores: a lost or stray
# space, "dogs" for "dog's", and the right letters in any order.
LOG_SPACING_SLIP, LOG_LOST_POSSESSIVE, LOG_SCRAMBLE = -4.0, 0.5, -9.0
# Accents are left off far more often than any slip is made.
LOG_LOST_ACCENT = 1.5
# Nor do the lists have slips of grammar, or of the keys that are no letters.
LOG_GRAMMAR_SLIP, LOG_GOVERNED_SLIP = -1.0, 3.0
LOG_STRAY_KEY, LOG_KEY_FOR_SPACE, LOG_SPACE_FOR_APOSTROPHE = -5.0, -3.0, -2.0
# With both learned channels switched off, every edit is as likely as any other.
LOG_ANY_EDIT = -6.0
MIN_CHANNEL = -40.0
CACHED_PAIRS = 1024
_LEAST = exp(MIN_CHANNEL)


class Channel:
    """Every probability is given that there is an error."""

    def __init__(self, part: Part, language: Language, rules: Rules, methods: Methods) -> None:
        self._language = language
        self._irregulars = rules.irregulars
        self._confusions = rules.confusions
        self._methods = methods
        self.matrices = MatrixChannel(part, language)
        # A candidate is scored for the shortlist, and again for its features.
        self.by_substrings = lru_cache(CACHED_PAIRS)(SubstringChannel(part).log_probabilities)

    def log_probability(self, typed: str, word: str) -> float:
        if (known := self.by_known_rate(typed, word)) is not None:
            return known
        if not (typed + word).isalpha() and (score := self._of_marks(typed, word)) is not None:
            return score
        if word in self._irregulars.get(typed, ()):
            return LOG_GRAMMAR_SLIP
        if self._language.lacks_accents(typed, word):
            return LOG_LOST_ACCENT
        if Method.SUBSTRING_CHANNEL in self._methods:
            spelling, typing = self.by_substrings(typed, word)
            score = log((exp(spelling) + exp(typing)) / 2 + _LEAST)
        elif Method.MATRIX_CHANNEL in self._methods:
            score = self.by_matrices(typed, word)
        else:
            score = LOG_ANY_EDIT * OSA.distance(typed, word)
        is_scramble = (
            len(typed) == len(word) and score < LOG_SCRAMBLE and sorted(typed) == sorted(word)
        )
        return LOG_SCRAMBLE if is_scramble else score

    def _of_marks(self, typed: str, word: str) -> float | None:
        """If the slip is one of spaces, apostrophes or other keys that are no letters."""
        spaces = word.count(" ") or typed.count(" ")
        if spaces and typed.replace(" ", "") == word.replace(" ", ""):
            return LOG_SPACING_SLIP * spaces
        if spaces and typed.replace(" ", "'") == word:
            return LOG_SPACE_FOR_APOSTROPHE
        if spaces and " " not in typed:
            return self._of_run_on(typed, word, spaces)
        if not typed.isalpha() and word in self._language.without_stray_key(typed):
            return LOG_STRAY_KEY
        possessive = self._language.possessive
        if possessive and word.endswith(possessive) and typed == word[:-2] + word[-1]:
            return LOG_LOST_POSSESSIVE
        return None

    def _of_run_on(self, typed: str, words: str, spaces: int) -> float:
        """With a slip besides, or with keys beside the space bar struck for it."""
        if Levenshtein.distance(typed, words) <= spaces:
            return LOG_SPACING_SLIP * spaces + LOG_KEY_FOR_SPACE
        return LOG_SPACING_SLIP * spaces + self.log_probability(typed, words.replace(" ", ""))

    def by_known_rate(self, typed: str, word: str) -> float | None:
        if typed in self._confusions and word in self._confusions[typed]:
            return self._confusions[typed][word] - LOG_ERROR_RATE
        return None

    def by_matrices(self, typed: str, word: str) -> float:
        return max(self.matrices.log_probability(typed, word), MIN_CHANNEL)
