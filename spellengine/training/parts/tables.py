"""Build the containers that `spellengine.model.tables` reads."""

from collections.abc import Iterable, Sequence

import numpy as np

from spellengine.errors import TrainingError
from spellengine.model.ngrams import LOG_STEP
from spellengine.model.storage import Array
from spellengine.model.tables import HashTable, StringSet, buckets_of

# Three-way hashing can be solved once there are 1.222 cells a key; small tables need spare ones.
CELLS_PER_KEY = 1.23
SPARE_CELLS = 32
ATTEMPTS = 50


def string_offsets(packed: Array) -> Array:
    return np.concatenate(([0], np.flatnonzero(packed == ord("\n")) + 1)).astype(np.uint32)


def log_to_byte(logs: Array) -> Array:
    quantised: Array = np.clip(np.rint(logs / -LOG_STEP), 0, 255).astype(np.uint8)
    return quantised


def build_postings(keys_of: Sequence[Iterable[str]], buckets: int) -> tuple[Array, Array]:
    """Offsets and ids of an index in which `keys_of[i]` lead to the id i."""
    lists = [set(buckets_of(keys, buckets)) for keys in keys_of]
    places = np.fromiter((bucket for found in lists for bucket in found), np.int64)
    ids = np.arange(len(lists)).repeat([len(found) for found in lists])
    offsets = np.concatenate(([0], np.bincount(places, minlength=buckets).cumsum()))
    ordered = ids[np.argsort(places, kind="stable")]
    return offsets.astype(np.uint32), ordered.astype(np.min_scalar_type(len(lists)))


def build_string_set(strings: Iterable[str], bits_each: int) -> Array:
    hashes = np.unique(np.fromiter(map(StringSet.hash, strings), np.uint64))
    starts, steps = np.divmod(hashes, 1 << 32)
    bits = np.zeros((len(hashes) * bits_each // 8 + 1) * 8, bool)
    for probe in range(StringSet.PROBES):
        bits[(starts + probe * steps) % len(bits)] = True
    return np.packbits(bits, bitorder="little")


def build_hash_table(keys: Array, values: Array) -> Array:
    """The cells of a HashTable that maps distinct int64 `keys` to `values`."""
    third = int(len(keys) * CELLS_PER_KEY) // 3 + SPARE_CELLS
    for attempt in range(ATTEMPTS):
        cells = np.zeros(3 * (third + attempt), np.uint32)
        hashes, slots = HashTable(cells).locate(keys)
        if (rounds := _peel(slots, len(cells))) is None:
            continue
        wanted = hashes ^ values.astype(np.uint32)
        for owners, owned in reversed(rounds):
            cells[owned] = wanted[owners] ^ np.bitwise_xor.reduce(cells[slots[:, owners]])
        return cells
    raise TrainingError("a hash table cannot be built: its keys are not distinct")


def _peel(slots: Array, size: int) -> list[tuple[Array, Array]] | None:
    """Give each key a cell that no key still waiting touches: rounds of (keys, their cells)."""
    count = slots.shape[1]
    users = np.bincount(slots.ravel(), minlength=size)
    # Once a cell has one user left, the sum of its users is that user.
    sums = np.bincount(slots.ravel(), np.tile(np.arange(count), 3), size).astype(np.int64)
    rounds = []
    free = np.flatnonzero(users == 1)
    while len(free):
        owners, first = np.unique(sums[free], return_index=True)
        rounds.append((owners, free[first]))
        touched = slots[:, owners].ravel()
        np.subtract.at(users, touched, 1)
        np.subtract.at(sums, touched, np.tile(owners, 3))
        free = touched[users[touched] == 1]
    return rounds if sum(len(owners) for owners, _ in rounds) == count else None
