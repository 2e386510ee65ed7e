"""Build the language identifier's model from wordfreq and the training data.

python -m spellengine.training.parts.identifier DATA models/identifier
"""

from heapq import nlargest
from pathlib import Path

import numpy as np

from spellengine.identify.words import DELETION, STEPS_PER_NAT, hash_of
from spellengine.model.storage import Array, Part, pack_strings
from spellengine.training.parts.identifier.frequencies import Frequencies, lexicons
from spellengine.training.parts.identifier.letters import as_costs, letter_model

# No word that a dialect's list lacks is taken to be commoner than this.
DIALECT_FLOOR = 3e-6


def build_identifier(data: Path) -> Part:
    languages = lexicons(data)
    entries, rarities, standards, floors, shared_floors, unlisted = [], [], [], [], [], []
    for number, (code, (plan, words, deletions, _, is_dialect)) in enumerate(languages.items()):
        kept = dict(nlargest(plan.words, words.items(), key=lambda pair: pair[1]))
        entries += [_entries(kept, number), _entries(deletions, number | DELETION)]
        rarities.append(round(plan.rarity * STEPS_PER_NAT))
        standards.append([*languages].index(plan.standard or code))
        floor = min(kept.values(), default=1e-4) / 2
        floors.append(min(floor, DIALECT_FLOOR) if is_dialect else floor)
        # Where there is text enough, a common word that it lacks is not the neighbour's.
        shared_floors.append(1 if is_dialect else floor)
        unlisted.append(max(1 - sum(kept.values()), 0.03))
    ordered = np.sort(np.concatenate(entries))
    return {
        "languages": pack_strings(languages),
        "rarities": np.array(rarities, np.uint8),
        "standards": np.array(standards, np.uint8),
        "offsets": np.searchsorted(ordered >> 32, np.arange(2**16 + 1)).astype(np.uint32),
        "entries": ordered.astype(np.uint32),
        "floors": as_costs(np.array(floors)),
        "shared_floors": as_costs(np.array(shared_floors)),
        "unlisted": as_costs(np.array(unlisted)),
        **letter_model([lexicon.spelt for lexicon in languages.values()]),
    }


def _entries(words: Frequencies, language: int) -> Array:
    hashes = np.array([hash_of(word) for word in words], np.int64)
    entries: Array = hashes << 16 | language << 8 | as_costs(np.array([*words.values()]))
    return entries
