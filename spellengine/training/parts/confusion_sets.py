"""Find each trusted word's confusion set: the words that it is likeliest to be a slip for."""

from collections import defaultdict
from math import log

import numpy as np

from spellengine.model import Model
from spellengine.model.shortlists import MAX_CHANNEL
from spellengine.model.storage import Part
from spellengine.model.vocabulary import FIRST_WORD_ID, ORDINARY, Stratum
from spellengine.training.parts.tables import log_to_byte
from spellengine.training.stages import progress

WIDTH = 8
MAX_MEMBER_ID = np.iinfo(np.uint16).max
# Words that sound the same are confused more often than their letters would suggest.
HOMOPHONE_CHANNEL = -4.0
# log P(typed | member) + log of their frequency ratio, below which no context will do.
MIN_PROMISE = -6.0
# Among common words, one edit is all that is likely; a rare word may be two from what was meant.
MAX_ZIPF_FOR_TWO_EDITS = 3.5
MIN_GAP_FOR_TWO_EDITS = 1.0


def homophone_groups(model: Model) -> dict[int, list[int]]:
    """The ids of the ordinary words that have each pronunciation."""
    groups = defaultdict(list)
    for index, sound in enumerate(model.parts["index"]["pronunciations"].tolist()):
        if sound and model.vocabulary.strata[index] & ORDINARY:
            groups[sound].append(index)
    return dict(groups)


def build_confusion_sets(parts: dict[str, Part], limit: int) -> Part:
    model = Model(parts)
    count = min(limit, len(model.vocabulary.targets))
    finder = _Finder(model)
    ids = np.zeros((count, WIDTH), np.uint16)
    channels = np.full(ids.shape, -np.inf)
    for index in progress(range(FIRST_WORD_ID, count), "confusion sets"):
        if model.vocabulary.strata[index] & Stratum.TRUSTED:
            best = finder.best(index)
            ids[index, : len(best)] = list(best)
            channels[index, : len(best)] = list(best.values())
    return {"ids": ids, "channel": log_to_byte(channels - MAX_CHANNEL)}


class _Finder:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._edits = model.index.edits
        self._channel = model.channel
        self._homophones = homophone_groups(model)

    def best(self, index: int) -> dict[int, float]:
        """The most promising members' ids, each with log P(this word | member)."""
        vocabulary, neutral = self._model.vocabulary, self._model.rules.without_dialect
        targets, zipf = vocabulary.targets, vocabulary.zipf
        word = targets[index]
        same_sound = self._homophones.get(self._model.parts["index"]["pronunciations"][index], [])
        # "gettin" is a style, but "thin" may be a slip.
        endings = () if vocabulary.strata[index] & ORDINARY else vocabulary.language.clipped_endings
        channel = {
            i: self._channel.log_probability(word, targets[i])
            for i in (*self._similar(index), *same_sound)
            if i <= MAX_MEMBER_ID
            and neutral(targets[i]) != neutral(word)
            and not (word.endswith(endings) and targets[i][:-1] == word)
        }
        for i in channel.keys() & same_sound:
            channel[i] = max(channel[i], HOMOPHONE_CHANNEL)
        promise = {i: score + (zipf(i) - zipf(index)) * log(10) for i, score in channel.items()}
        best = sorted(promise, key=promise.__getitem__, reverse=True)[:WIDTH]
        return {i: channel[i] for i in best if promise[i] > MIN_PROMISE}

    def _similar(self, index: int) -> list[int]:
        vocabulary = self._model.vocabulary
        word, zipf = vocabulary.targets[index], vocabulary.zipf(index)
        near = self._edits.near(word, 2 if zipf < MAX_ZIPF_FOR_TWO_EDITS else 1)
        far = [
            i
            for i, edits in near
            if edits == 2 and vocabulary.zipf(i) > zipf + MIN_GAP_FOR_TWO_EDITS
        ]
        listed = self._model.rules.confusions.get(word, ())
        return [
            *(i for i, edits in near if edits == 1),
            *far[: 2 * WIDTH],
            *self._edits.with_accents(word),
            *(vocabulary.target_ids[meant] for meant in listed if meant in vocabulary.target_ids),
        ]
