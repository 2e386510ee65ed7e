"""A character 4-gram model: "blick" could be a new word, "bnick" is a slip."""

from functools import lru_cache

from spellengine.language.base import EDGE, Language
from spellengine.model.ngrams import LOG_STEP
from spellengine.model.storage import Part

ORDER = 4


class LetterModel:
    def __init__(self, part: Part, language: Language) -> None:
        self._costs = part["costs"].data
        self._language = language
        # An unknown word is scored for pruning, and again for its features.
        self.log_probabilities = lru_cache(1024)(self._log_probabilities)

    def likeliest_after(self, start: str, count: int) -> list[str]:
        """The letters that most often follow the `start` of a word."""
        language, size = self._language, len(self._language.alphabet)
        state = 0
        for code in language.encode(start[1 - ORDER :]):
            state = state * size + code
        costs = self._costs[state * size + 1 : state * size + 1 + len(language.letters)]
        return [letter for _, letter in sorted(zip(costs, language.letters, strict=True))[:count]]

    def _log_probabilities(self, word: str) -> list[float]:
        """log P(letter | the three before it) for each letter, and for the word's end."""
        size, costs = len(self._language.alphabet), self._costs
        histories = size ** (ORDER - 1)
        state = 0
        steps = []
        for code in self._language.encode(word + EDGE):
            state = state % histories * size + code
            steps.append(costs[state] * -LOG_STEP)
        return steps
