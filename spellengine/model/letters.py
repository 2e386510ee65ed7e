"""A character 4-gram model: "blick" could be a new word, "bnick" is a slip."""

from spellengine.model.files import Part
from spellengine.model.ngrams import LOG_STEP

EDGE = "^"
ALPHABET = EDGE + "abcdefghijklmnopqrstuvwxyz' "
ORDER = 4
_CODES = bytes(ALPHABET.find(chr(byte)) % len(ALPHABET) for byte in range(256))


def encode(word: str) -> bytes:
    """Each letter's place in ALPHABET. Anything else counts as its last symbol."""
    return word.encode("ascii", "replace").translate(_CODES)


class LetterModel:
    def __init__(self, part: Part) -> None:
        self._costs = part["costs"].data

    def log_probabilities(self, word: str) -> list[float]:
        """log P(letter | the three before it) for each letter, and for the word's end."""
        size, costs = len(ALPHABET), self._costs
        histories = size ** (ORDER - 1)
        state = 0
        steps = []
        for code in encode(word + EDGE):
            state = state % histories * size + code
            steps.append(costs[state] * -LOG_STEP)
        return steps
