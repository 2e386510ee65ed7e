"""How often each real word is typed for another: a written guess, corrected by labelled text."""

from collections import Counter, defaultdict
from itertools import pairwise
from math import log

from spellengine.text.spelling import fold
from spellengine.text.tokens import tokenize
from spellengine.training.labels import read_originals
from spellengine.training.sources import Sources, own_data, written_pairs

# The guess counts for as much as the text in which it expects so many errors.
GUESS_WEIGHT = 0.8


def confusion_rates(sources: Sources) -> dict[tuple[str, str], float]:
    """log P(typed | intended) for each (typed, intended)."""
    uses, errors = Counter[str](), Counter[tuple[str, str]]()
    for line in (o.line for o in read_originals(sources) if o.is_labelled):
        words = [token.word for token in tokenize(line.corrected())]
        uses.update([*words, *map(" ".join, pairwise(words))])
        errors.update((fold(line.text[start:end]), meant) for start, end, meant in line.labels)
    return {
        pair: log((errors[pair] + GUESS_WEIGHT) / (uses[pair[1]] + GUESS_WEIGHT / guess))
        for pair, guess in _guesses().items()
    }


def _guesses() -> dict[tuple[str, str], float]:
    """A pair that is listed twice has the higher rate."""
    rates: dict[tuple[str, str], float] = defaultdict(float)
    rate = 0.0
    for line in own_data("confusions.txt"):
        if line.startswith("="):
            rate = float(line[1:])
        else:
            for pair in written_pairs(line):
                rates[pair] = max(rates[pair], rate)
    return rates
