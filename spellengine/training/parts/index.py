"""Index the targets for each candidate source."""

import numpy as np

from spellengine.model.index.edit_distance import (
    deletions,
    outlines,
    sorted_letters,
    unaccented_key,
)
from spellengine.model.index.nsim import SIZES, edged_ngrams
from spellengine.model.storage import Part, pack_strings, unpack_strings
from spellengine.model.vocabulary import FIRST_WORD_ID
from spellengine.training.corpus.sources import Sources
from spellengine.training.parts.general import pronunciations
from spellengine.training.parts.tables import build_postings, string_offsets

# Buckets for each target. Deletions are verified, so they can bear many more collisions.
DELETION_BUCKETS, NGRAM_BUCKETS, SOUND_BUCKETS = 6, 1, 2


def build_index(sources: Sources, vocabulary: Part, near_count: int) -> Part:
    """Past the first `near_count` targets, a word is found only by one edit or lost accents."""
    language, sound_keys = sources.language, sources.language.sound_keys
    targets = unpack_strings(vocabulary["targets"])
    words, rare = targets[FIRST_WORD_ID:near_count], targets[near_count:]
    by_edits = [{*deletions(word), sorted_letters(word)} for word in words]
    by_edits += [deletions(word, 1) for word in rare]
    for keys, word in zip(by_edits, targets[FIRST_WORD_ID:], strict=True):
        keys.update(map(unaccented_key, language.unaccented_spellings(word)))
    sized = [[edged_ngrams(word, n) for word in words] for n in SIZES]
    indexes: dict[str, tuple[list[set[str]], int]] = {
        "deletion": (by_edits, DELETION_BUCKETS),
        "ngram": ([set().union(*grams) for grams in zip(*sized, strict=True)], NGRAM_BUCKETS),
        "sound": ([set(sound_keys(word)) for word in words], SOUND_BUCKETS),
    }
    part = {}
    for name, (keys_of, buckets) in indexes.items():
        postings = build_postings([*[()] * FIRST_WORD_ID, *keys_of], buckets * len(words) + 1)
        part[f"{name}_offsets"], part[f"{name}_ids"] = postings
    part["deletion_ids"] = part["deletion_ids"].astype(np.uint16)  # The largest array by far.

    counts = np.array([[len(grams) for grams in of_size] for of_size in sized], np.uint8)
    keys_packed = pack_strings([""] * FIRST_WORD_ID + ["|".join(sound_keys(w)) for w in words])
    spoken = pronunciations() if "pocketsphinx" in sources.packages else {}
    numbers = {"": 0}
    sounds = [numbers.setdefault(spoken.get(word, ""), len(numbers)) for word in words + rare]
    return {
        **part,
        "outlines": outlines(targets),
        "sound_keys": keys_packed,
        "sound_key_offsets": string_offsets(keys_packed),
        "ngram_counts": np.pad(counts, ((0, 0), (FIRST_WORD_ID, 0))),
        "pronunciations": np.array([0] * FIRST_WORD_ID + sounds, np.min_scalar_type(len(numbers))),
    }
