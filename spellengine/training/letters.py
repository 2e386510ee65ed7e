"""Estimate the character model from the spellings of real words and names."""

import numpy as np

from spellengine.model.files import Part
from spellengine.model.letters import ALPHABET, EDGE, ORDER, encode
from spellengine.model.vocabulary import FIRST_WORD_ID, LEXICON, Vocabulary
from spellengine.training.tables import log_to_byte


def build_letters(vocabulary_part: Part) -> Part:
    vocabulary = Vocabulary(vocabulary_part)
    words = [
        vocabulary.word_of(index)
        for index in range(FIRST_WORD_ID, len(vocabulary))
        if index < len(vocabulary.targets) or vocabulary.strata[index] & LEXICON
    ]
    return letter_model(words)


def letter_model(words: list[str]) -> Part:
    """Witten-Bell: a history backs off in step with the number of letters seen to follow it."""
    size, padding = len(ALPHABET), EDGE * (ORDER - 1)
    codes = np.frombuffer(encode(padding + padding.join(words) + EDGE), np.uint8)
    grams = np.lib.stride_tricks.sliding_window_view(codes, ORDER)
    grams = grams[grams[:, -2:].any(axis=1)]  # Leave out the padding that follows a word's end.
    counts = np.zeros((size,) * ORDER)
    np.add.at(counts, tuple(grams.T), 1)

    probabilities = np.full(size, 1 / size)
    for dropped in reversed(range(ORDER)):
        seen = counts.sum(axis=tuple(range(dropped)))
        variety = np.maximum((seen > 0).sum(axis=-1, keepdims=True), 1)
        probabilities = (seen + variety * probabilities) / (
            seen.sum(axis=-1, keepdims=True) + variety
        )
    return {"costs": log_to_byte(np.log(probabilities)).ravel()}
