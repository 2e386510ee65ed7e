"""Map the corpus to the vocabulary, mending its typos on the way.

Left in, the commonest misspellings would look like words to the language model.
"""

from collections.abc import Iterator
from math import log

import numpy as np

from spellengine.model.ngrams import NgramModel
from spellengine.model.rules import Rules
from spellengine.model.storage import Array, Part, unpack_strings
from spellengine.model.vocabulary import BOUNDARY_ID, UNKNOWN_ID, Stratum, Vocabulary
from spellengine.training.corpus.reading import LINE_END, streams
from spellengine.training.corpus.sources import Text
from spellengine.training.parts.ngrams import estimate, pack, word_prior
from spellengine.training.recipe import Smoothing

# Rarer confusions than this are too seldom errors to be told from the reference model's own faults.
MIN_CONFUSION_RATE = log(0.015)
REFERENCE_SIZES = 1_500_000, 1_000_000
_NOTHING = -2


def clean_corpus(texts: tuple[Text, ...], corpus: Part, parts: dict[str, Part]) -> Part:
    """Real-word errors are mended too if `parts` has a "reference": n-grams of proofread text."""
    vocabulary, rules = Vocabulary(parts["vocabulary"]), Rules(parts["rules"])
    rows = [_mended(word, vocabulary, rules) for word in unpack_strings(corpus["words"])]
    # The last row is where LINE_END // 2 leads.
    mapping = np.array([*rows, (LINE_END, _NOTHING)], np.int32)
    part = {}
    for number, stream in enumerate(streams(corpus, texts)):
        ids = mapping[stream.ids // 2].ravel()
        ids = ids[ids != _NOTHING]
        if not stream.is_edited and "reference" in parts:
            ids = _without_confusions(ids, vocabulary, rules, NgramModel(parts["reference"]))
        part[f"text{number}"] = ids
    return part


def build_reference(
    texts: tuple[Text, ...], corpus: Part, parts: dict[str, Part], smoothing: Smoothing
) -> Part:
    """The n-grams of the proofread texts alone."""
    edited = [s for s in streams(clean_corpus(texts, corpus, parts), texts) if s.is_edited]
    return pack(estimate(edited, word_prior(parts["vocabulary"]), smoothing, REFERENCE_SIZES))


def window_fit(ngrams: NgramModel, windows: Array) -> Array:
    """For rows of ids: log P(the rest | the first two)."""
    steps = ngrams.trigram(np.append(windows, (0, 0))).logs
    total: Array = steps.reshape(windows.shape)[:, :-2].sum(axis=1)
    return total


def _mended(word: str, vocabulary: Vocabulary, rules: Rules) -> tuple[int, int]:
    index = vocabulary.id_of(word)
    fixes = rules.fixes(word) if vocabulary.strata[index] & Stratum.MISSPELLING else []
    if len(fixes) == 1 and len(words := fixes[0].split(" ")) <= 2:
        return vocabulary.id_of(words[0]), vocabulary.id_of(words[1]) if words[1:] else _NOTHING
    return index, _NOTHING


def _without_confusions(
    ids: Array, vocabulary: Vocabulary, rules: Rules, reference: NgramModel
) -> Array:
    """With "you're" for "your" wherever the reference finds that the likelier story."""
    pieces: list[Array] = []
    done = 0
    for place, _, length, meant in sorted(_confusions(ids, vocabulary, rules, reference)):
        if place >= done:
            pieces += ids[done:place], np.array(meant, ids.dtype)
            done = place + length
    return np.concatenate((*pieces, ids[done:]))


def _confusions(
    ids: Array, vocabulary: Vocabulary, rules: Rules, reference: NgramModel
) -> Iterator[tuple[int, float, int, tuple[int, ...]]]:
    """The place of each, its log odds negated, how many words were typed, and which were meant."""
    padded = np.pad(np.maximum(ids, BOUNDARY_ID).astype(np.int64), (2, 6))
    by_word = np.argsort(ids, kind="stable")
    starts = np.searchsorted(ids[by_word], np.arange(len(vocabulary) + 1))
    for text, meanings in rules.confusions.items():
        typed = vocabulary.reading_of(text)
        places = by_word[starts[typed[0]] : starts[typed[0] + 1]]
        for offset, word in enumerate(typed[1:], 3):
            places = places[padded[places + offset] == word]
        windows = padded[places[:, None] + np.arange(len(typed) + 4)]
        for meaning, rate in meanings.items():
            meant = vocabulary.reading_of(meaning)
            if rate >= MIN_CONFUSION_RATE and len(places) and UNKNOWN_ID not in typed + meant:
                mended = np.hstack((windows[:, :2], [meant] * len(places), windows[:, -2:]))
                odds = window_fit(reference, mended) + rate - window_fit(reference, windows)
                for at in np.flatnonzero(odds > 0):
                    yield places[at], -odds[at], len(typed), meant
