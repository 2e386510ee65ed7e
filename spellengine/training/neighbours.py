"""For each trusted word, find the words that it is likeliest to be a slip for."""

from collections import defaultdict
from math import log

import numpy as np

from spellengine.methods import ALL_METHODS
from spellengine.model import Model
from spellengine.model.files import Part
from spellengine.model.vocabulary import FIRST_WORD_ID, ORDINARY, Stratum
from spellengine.propose.edit_distance import EditIndex
from spellengine.propose.sound import SoundIndex
from spellengine.score.options import OptionScorer
from spellengine.training.stages import progress

WIDTH = 14
# Words that sound the same are confused more often than their letters would suggest.
HOMOPHONE_CHANNEL = -4.0
# log P(typed | neighbour) + log of their frequency ratio, below which no context will do.
MIN_PROMISE = -12.0
# Among common words, one edit is all that is likely; a rare word may be two from what was meant.
MAX_ZIPF_FOR_TWO_EDITS = 3.5
MIN_GAP_FOR_TWO_EDITS = 1.0
_NO_NEIGHBOUR = -100


def build_neighbours(parts: dict[str, Part]) -> Part:
    model = Model(parts)
    vocabulary = model.vocabulary
    targets, zipf = vocabulary.targets, vocabulary.zipf
    edits, sounds = EditIndex(model), SoundIndex(model)
    scorer = OptionScorer(model, sounds, ALL_METHODS)
    spoken = parts["index"]["pronunciations"].tolist()
    homophones = defaultdict(list)
    for index, sound in enumerate(spoken):
        if sound and vocabulary.strata[index] & ORDINARY:
            homophones[sound].append(index)

    ids = np.zeros((len(targets), WIDTH), np.min_scalar_type(len(targets)))
    ids[:, 0] = range(len(targets))
    channels = np.full(ids.shape, _NO_NEIGHBOUR, np.float16)
    for index in progress(range(FIRST_WORD_ID, len(targets)), "neighbours"):
        if not vocabulary.strata[index] & Stratum.TRUSTED:
            continue
        word = targets[index]
        near = edits.near(word, 2 if zipf(index) < MAX_ZIPF_FOR_TWO_EDITS else 1)
        rivals = [i for i, distance in near if distance == 1]
        far = [
            i
            for i, distance in near
            if distance == 2 and zipf(i) - zipf(index) > MIN_GAP_FOR_TWO_EDITS
        ]
        rivals += far[:WIDTH]
        rivals += [
            vocabulary.target_ids[m] for m in model.rules.confusions.get(word, ()) if " " not in m
        ]
        channel = {i: scorer.channel(word, targets[i]) for i in rivals}
        for i in homophones.get(spoken[index], ()):
            channel[i] = max(
                scorer.channel(word, targets[i]) if i != index else 0, HOMOPHONE_CHANNEL
            )
        channel.pop(index, None)
        promise = {
            i: score + (zipf(i) - zipf(index)) * log(10)
            for i, score in channel.items()
            if not _are_dialect_twins(model, word, targets[i])
        }
        best = sorted((i for i in promise if promise[i] > MIN_PROMISE), key=lambda i: -promise[i])
        best = best[: WIDTH - 1]
        ids[index, 1 : len(best) + 1] = best
        channels[index, 1 : len(best) + 1] = [channel[i] for i in best]
    return {"ids": ids, "channel": channels}


def _are_dialect_twins(model: Model, one: str, other: str) -> bool:
    american = model.rules.in_dialect["us"]
    return american.get(one, one) == american.get(other, other)
