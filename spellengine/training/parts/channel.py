"""Learn both channels from real misspellings. Only counts of edits are kept, never the pairs."""

from collections import defaultdict
from itertools import pairwise
from math import sqrt

import numpy as np

from spellengine.language.base import EDGE, Language
from spellengine.model.matrix_channel import EDITS
from spellengine.model.storage import Array, Part, pack_strings
from spellengine.model.substring_channel import ANY, CAUSES, Slip, slip_key, slips
from spellengine.model.vocabulary import Vocabulary
from spellengine.training.corpus.sources import Sources
from spellengine.training.corpus.typo_pairs import Misspelling, read_misspellings

MAX_SLIP_LENGTH = 4
# A slip is stored once it is seen in so many different words, so no entry gives a pair away.
MIN_WORDS = 2
# A context with fewer chances than this leans on the estimate without context.
CONTEXT_PRIOR = 150.0
# Made-up slips onto a neighbouring key, for each chance: our lists hold few phone typos.
KEYBOARD_RATE = 0.002


def build_channel(sources: Sources, vocabulary: Part, with_held_out: bool) -> Part:
    pairs = read_misspellings(sources, Vocabulary(vocabulary))
    pairs = [pair for pair in pairs if with_held_out or not pair.is_held_out]
    language = sources.language
    return {
        "matrices": confusion_matrices(pairs, language),
        **substring_probabilities(pairs, language),
    }


def confusion_matrices(pairs: list[Misspelling], language: Language) -> Array:
    """Each edit's count over the count of the letters that it could strike, add-one smoothed."""
    size, encode = len(language.alphabet), language.encode
    edits = np.zeros((len(EDITS), size, size))
    letter_pairs = np.zeros((size, size))
    for pair in pairs:
        for x, y in pairwise(encode(EDGE + pair.meant + EDGE)):
            letter_pairs[x, y] += pair.weight
        for before, meant, written, _ in slips(pair.typed, pair.meant):
            if edit := _single_edit(before, meant, written):
                kind, touched = edit
                edits[EDITS.index(kind), *encode(touched)] += pair.weight
    letters = np.broadcast_to(letter_pairs.sum(axis=1, keepdims=True), (size, size))
    # A rare pair of letters would otherwise seem almost sure to go wrong.
    rare_pair = max(size, letter_pairs.mean() / 2)
    chances = np.stack((letter_pairs, letters, letters, letter_pairs)) + rare_pair
    matrices: Array = ((edits + 1) / chances).astype(np.float32)
    return matrices


def _single_edit(before: str, meant: str, written: str) -> tuple[str, str] | None:
    match len(meant), len(written):
        case 1, 0:
            return "deletion", before + meant
        case 0, 1:
            return "insertion", before + written
        case 1, 1:
            return "substitution", meant + written
        case 2, 2 if meant == written[::-1]:
            return "transposition", meant
    return None


def substring_probabilities(pairs: list[Misspelling], language: Language) -> Part:
    counts: dict[str, dict[Slip, float]] = {cause: defaultdict(float) for cause in CAUSES}
    words: dict[str, dict[str, float]] = {cause: defaultdict(float) for cause in CAUSES}
    seen_in: dict[Slip, set[str]] = defaultdict(set)
    for pair in pairs:
        words[pair.source.cause][pair.meant] += pair.weight
        for slip in slips(pair.typed, pair.meant):
            if max(len(slip[1]), len(slip[2])) <= MAX_SLIP_LENGTH:
                for view in _views(slip):
                    counts[pair.source.cause][view] += pair.weight
                    seen_in[view].add(pair.meant)

    letters = language.alphabet[1:]
    singles = [(ANY, a, b, ANY) for a in ("", *letters) for b in ("", *letters) if a != b]
    swaps = [(ANY, a + b, b + a, ANY) for a in letters for b in letters if a != b]
    stored = sorted({*singles, *swaps, *(s for s in seen_in if len(seen_in[s]) >= MIN_WORDS)})
    # With no list of one cause, the other's must do.
    either = max(CAUSES, key=lambda cause: len(words[cause]))
    columns = []
    for cause in CAUSES:
        like = cause if words[cause] else either
        keys = language.neighbours if cause == "typing" else {}
        columns.append(_probabilities(stored, counts[like], _chances(words[like]), keys))
    return {
        "slips": pack_strings(slip_key(*slip) for slip in stored),
        "prices": np.log(np.array(columns).T).astype(np.float32, order="C"),
    }


def _views(slip: Slip) -> tuple[Slip, ...]:
    """The slip with both its neighbours, either, and neither."""
    before, meant, written, after = slip
    return tuple((left, meant, written, right) for left in (before, ANY) for right in (after, ANY))


def _chances(words: dict[str, float]) -> dict[str, float]:
    """How often each run of letters was there to be misspelled."""
    chances: dict[str, float] = defaultdict(float)
    for word, weight in words.items():
        edged = EDGE + word + EDGE
        chances[""] += weight * (len(word) + 1)
        for length in range(1, MAX_SLIP_LENGTH + 3):
            for start in range(len(edged) - length + 1):
                chances[edged[start : start + length]] += weight
    return chances


def _probabilities(
    stored: list[Slip], counts: dict[Slip, float], chances: dict[str, float], keys: dict[str, str]
) -> list[float]:
    def probability(slip: Slip) -> float:
        before, meant, written, after = slip
        count = counts.get(slip, 0)
        chance = chances.get((before + meant + after).replace(ANY, ""), 0)
        if before == after == ANY:
            is_near = len(written) == 1 and written in keys.get(meant, "")
            unseen = 0.3 / max(len(meant), len(written)) ** 3
            return (count + unseen) / (chance + 4 * CONTEXT_PRIOR) + KEYBOARD_RATE * is_near
        if ANY in (before, after):
            prior = probability((ANY, meant, written, ANY))
        else:
            prior = sqrt(
                probability((before, meant, written, ANY))
                * probability((ANY, meant, written, after))
            )
        return (count + CONTEXT_PRIOR * prior) / (chance + CONTEXT_PRIOR)

    return [probability(slip) for slip in stored]
