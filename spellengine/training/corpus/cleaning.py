"""Map the corpus to the vocabulary, mending its typos on the way.

Left in, the commonest misspellings would look like words to the language model.
"""

from math import log

import numpy as np

from spellengine.model.ngrams import NgramModel
from spellengine.model.rules import Rules
from spellengine.model.storage import Array, Part, unpack_strings
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum, Vocabulary
from spellengine.training.corpus.reading import LINE_END, streams
from spellengine.training.corpus.sources import Text

# Rarer confusions than this are too seldom errors to be told from the general model's own faults.
MIN_CONFUSION_RATE = log(0.015)
_NOTHING = -2


def clean_corpus(texts: tuple[Text, ...], corpus: Part, parts: dict[str, Part]) -> Part:
    vocabulary, rules = Vocabulary(parts["vocabulary"]), Rules(parts["rules"])
    rows = [_mended(word, vocabulary, rules) for word in unpack_strings(corpus["words"])]
    # The last row is where LINE_END // 2 leads.
    mapping = np.array([*rows, (LINE_END, _NOTHING)], np.int32)
    part = {}
    for number, stream in enumerate(streams(corpus, texts)):
        ids = mapping[stream.ids // 2].ravel()
        ids = ids[ids != _NOTHING]
        if not stream.is_edited and "general" in parts:
            _mend_confusions(ids, vocabulary, rules, NgramModel(parts["general"]))
        part[f"text{number}"] = ids
    return part


def window_fit(ngrams: NgramModel, windows: Array) -> Array:
    """For rows of five ids: log P(the last three | the first two)."""
    steps = ngrams.trigram(np.append(windows, (0, 0))).logs
    total: Array = steps.reshape(-1, 5)[:, :3].sum(axis=1)
    return total


def _mended(word: str, vocabulary: Vocabulary, rules: Rules) -> tuple[int, int]:
    index = vocabulary.id_of(word)
    fixes = rules.fixes(word) if vocabulary.strata[index] & Stratum.MISSPELLING else []
    if len(fixes) == 1 and len(words := fixes[0].split(" ")) <= 2:
        return vocabulary.id_of(words[0]), vocabulary.id_of(words[1]) if words[1:] else _NOTHING
    return index, _NOTHING


def _mend_confusions(ids: Array, vocabulary: Vocabulary, rules: Rules, general: NgramModel) -> None:
    """Replace "your" by "you're" wherever the general model finds that the likelier story."""
    padded = np.pad(np.maximum(ids, BOUNDARY_ID).astype(np.int64), 2)
    for typed, meanings in rules.confusions.items():
        for meant, rate in meanings.items():
            if rate < MIN_CONFUSION_RATE or " " in meant:
                continue
            places = np.flatnonzero(ids == vocabulary.id_of(typed))
            windows = padded[places[:, None] + np.arange(5)]
            as_typed = window_fit(general, windows)
            windows[:, 2] = vocabulary.id_of(meant)
            ids[places[window_fit(general, windows) + rate > as_typed]] = vocabulary.id_of(meant)
