"""Hide a community's words from a model, so that the examples show right words that it lacks.

The held-out lines share their jargon and names with the rest of their corpus, and another
community's will not. Without this, the reranker takes any word that it never saw for a typo.
"""

from zlib import crc32

from spellengine.model.storage import Part, pack_strings, unpack_strings
from spellengine.model.vocabulary import FIRST_WORD_ID, LEXICON, Stratum, Vocabulary
from spellengine.training.parts.tables import string_offsets

# Every community knows the commoner words, whether or not a dictionary does.
MAX_ZIPF = 4.0
# A word's forms are hidden together, by their first letters.
STEM_LENGTH = 5
_KEPT = LEXICON & ~Stratum.CHAT | Stratum.MISSPELLING | Stratum.BORROWED
# No token has this mark. It sorts before any letter, so the tail stays in order.
_MARK = "\v"


def with_hidden_words(parts: dict[str, Part], share: float) -> dict[str, Part]:
    """Each keeps its id, but under a spelling that is never looked up or near another."""
    part = parts["vocabulary"]
    vocabulary = Vocabulary(part)

    def is_hidden(index: int, word: str) -> bool:
        is_open = index >= FIRST_WORD_ID and not vocabulary.strata[index] & _KEPT
        is_drawn = crc32(word[:STEM_LENGTH].encode()) < share * 2**32
        return is_open and is_drawn and vocabulary.zipf(index) < MAX_ZIPF

    targets = [_MARK * 8 if is_hidden(i, w) else w for i, w in enumerate(vocabulary.targets)]
    rest = enumerate(unpack_strings(part["tail"]), len(targets))
    tail = pack_strings(word + _MARK if is_hidden(i, word) else word for i, word in rest)
    changed = {"targets": pack_strings(targets), "tail": tail, "tail_offsets": string_offsets(tail)}
    return {**parts, "vocabulary": {**part, **changed}}
