"""How often each real word is typed for another: a written guess, corrected by labelled text."""

from collections import Counter
from itertools import pairwise
from math import exp, log

import numpy as np

from spellengine.language import normal_form
from spellengine.model.storage import Part, unpack_strings
from spellengine.text.tokens import tokenize
from spellengine.training.corpus.labels import UNJUDGED, read_originals
from spellengine.training.corpus.sources import Sources

# The guess counts for as much as the text in which it expects so many errors.
GUESS_WEIGHT = 0.8


def build_confusion_rates(sources: Sources, rules: Part) -> Part:
    """log P(typed | intended), in place of the guesses of `rules`."""
    uses, errors = Counter[str](), Counter[str]()
    for line in (o.line for o in read_originals(sources) if o.is_labelled):
        if any(label.meant == UNJUDGED for label in line.labels):
            continue
        words = [token.word for token in tokenize(line.corrected())]
        uses.update([*words, *map(" ".join, pairwise(words))])
        errors.update(f"{normal_form(line.text[i:j])}\t{meant}" for i, j, meant in line.labels)
    guesses = zip(unpack_strings(rules["confusions"]), rules["confusion_rates"], strict=True)
    rates = [
        log((errors[pair] + GUESS_WEIGHT) / (uses[pair.split("\t")[1]] + GUESS_WEIGHT / exp(guess)))
        for pair, guess in guesses
    ]
    return {"confusion_rates": np.array(rates, np.float32)}
