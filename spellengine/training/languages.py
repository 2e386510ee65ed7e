"""Mark the words that are typical of other languages written in Latin letters."""

import unicodedata
from functools import cache

import numpy as np
import wordfreq

from spellengine.model.files import Part
from spellengine.model.vocabulary import FIRST_WORD_ID, Stratum, Vocabulary
from spellengine.training.sources import own_data

# Sixteen bits: related languages share one, and the last is for data/romanised.txt.
GROUPS = (
    *(("es", "ca"), ("pt",), ("fr",), ("it",), ("ro",), ("de",), ("nl",), ("sv", "da", "nb")),
    *(("pl",), ("cs", "sk", "sl", "sh"), ("fi", "hu"), ("tr",), ("id", "ms"), ("fil",), ("vi",)),
)
TYPICAL_WORDS, POSSIBLE_WORDS = 1500, 8000
# How many times commoner than in English a word must be to count as typical, or as possible.
TYPICAL_RATIO, POSSIBLE_RATIO = 15.0, 0.25


def _without_accents(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


@cache
def _words_by_group() -> list[tuple[set[str], set[str]]]:
    """The typical and the possible words of each group, with and without their accents."""
    english = wordfreq.get_frequency_dict("en")
    groups = []
    for group in GROUPS:
        typical, possible = set(), set()
        for language in group:
            ranked = list(wordfreq.get_frequency_dict(language, "small").items())
            for rank, (word, frequency) in enumerate(ranked[:POSSIBLE_WORDS]):
                for form in {word, _without_accents(word)} if word.isalpha() else ():
                    ratio = frequency / english.get(form, 1e-9)
                    if ratio >= POSSIBLE_RATIO:
                        possible.add(form)
                    if ratio >= TYPICAL_RATIO and rank < TYPICAL_WORDS and len(form) > 1:
                        typical.add(form)
        groups.append((typical, possible))
    lines = [line.partition("|") for line in own_data("romanised.txt")]
    typical = {word for ours, _, _ in lines for word in ours.split()}
    return [*groups, (typical, typical.union(*(shared.split() for _, _, shared in lines)))]


def foreign_words() -> set[str]:
    return set().union(*(typical for typical, _ in _words_by_group()))


def build_languages(vocabulary_part: Part) -> Part:
    vocabulary = Vocabulary(vocabulary_part)
    typical, possible = np.zeros((2, len(vocabulary)), np.uint16)
    for bit, word_sets in enumerate(_words_by_group()):
        for marks, words in zip((typical, possible), word_sets, strict=True):
            marks[[vocabulary.id_of(word) for word in words]] |= 1 << bit
    # "dont" and "teh" are common abroad, but far likelier to be English, or a slip in it.
    typical[vocabulary_part["strata"] & (Stratum.CHAT | Stratum.MISSPELLING) > 0] = 0
    typical[:FIRST_WORD_ID] = possible[:FIRST_WORD_ID] = 0
    return {"typical": typical, "possible": possible}
