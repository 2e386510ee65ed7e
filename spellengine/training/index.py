"""Index the targets for each candidate source."""

import numpy as np

from spellengine.model.files import Part, unpack_strings
from spellengine.model.vocabulary import FIRST_WORD_ID
from spellengine.propose.edit_distance import deletions, sorted_letters
from spellengine.propose.nsim import SIZES, edged_ngrams
from spellengine.propose.sound import sound_keys
from spellengine.training.sphinx import pronunciations
from spellengine.training.tables import build_postings, pack_strings, string_offsets

# Buckets for each target. Deletions are verified, so they can bear many more collisions.
DELETION_BUCKETS, NGRAM_BUCKETS, SOUND_BUCKETS = 6, 1, 2


def build_index(vocabulary: Part) -> Part:
    words = unpack_strings(vocabulary["targets"])[FIRST_WORD_ID:]
    sized = [[edged_ngrams(word, n) for word in words] for n in SIZES]
    sources: dict[str, tuple[list[set[str]], int]] = {
        "deletion": (
            [{*deletions(word), sorted_letters(word)} for word in words],
            DELETION_BUCKETS,
        ),
        "ngram": ([set().union(*grams) for grams in zip(*sized, strict=True)], NGRAM_BUCKETS),
        "sound": ([set(sound_keys(word)) for word in words], SOUND_BUCKETS),
    }
    part = {}
    for name, (keys, buckets) in sources.items():
        postings = build_postings([*[()] * FIRST_WORD_ID, *keys], buckets * len(words) + 1)
        part[f"{name}_offsets"], part[f"{name}_ids"] = postings

    counts = np.array([[len(grams) for grams in of_size] for of_size in sized], np.uint8)
    keys_packed = pack_strings([""] * FIRST_WORD_ID + ["|".join(sound_keys(w)) for w in words])
    spoken = pronunciations()
    numbers = {"": 0}
    sounds = [numbers.setdefault(spoken.get(word, ""), len(numbers)) for word in words]
    return {
        **part,
        "sound_keys": keys_packed,
        "sound_key_offsets": string_offsets(keys_packed),
        "ngram_counts": np.pad(counts, ((0, 0), (FIRST_WORD_ID, 0))),
        "pronunciations": np.array([0] * FIRST_WORD_ID + sounds, np.min_scalar_type(len(numbers))),
    }
