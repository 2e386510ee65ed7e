"""Read-only containers that work straight from memory-mapped arrays."""

from bisect import bisect_right
from collections.abc import Iterable
from zlib import crc32

import numpy as np

from spellengine.model.storage import Array

# Odd 64-bit constants with well-mixed bits; they are part of the file format.
_MIXER = np.array(0x9E3779B97F4A7C15, np.uint64)
_SPREADERS = np.array([[0xBF58476D1CE4E5B9], [0x94D049BB133111EB], [0xD6E8FEB86659FD93]], np.uint64)
_HALF = np.array(32, np.uint64)
VALUE_LIMIT = 1 << 16


class HashTable:
    """Integer keys to 16-bit values in five bytes a key: a Bloomier filter (Talbot, Brants 2008).

    Keys are not stored. A key's three cells and its hash XOR to its value. For any other key
    they give noise, which falls below VALUE_LIMIT once in 65,536 times.
    """

    def __init__(self, cells: Array) -> None:
        self._cells = cells
        self._third = np.array(len(cells) // 3, np.uint64)
        self._offsets = np.arange(3, dtype=np.uint64)[:, None] * self._third

    def locate(self, keys: Array) -> tuple[Array, Array]:
        """The hash of each of a flat array of int64 keys, and its three cells."""
        mixed = keys.view(np.uint64) * _MIXER
        mixed ^= mixed >> _HALF
        slots = mixed * _SPREADERS
        slots >>= _HALF
        slots *= self._third
        slots >>= _HALF
        slots += self._offsets
        return mixed.astype(np.uint32), slots.view(np.int64)

    def get(self, keys: Array) -> Array:
        """The values of int64 keys; VALUE_LIMIT or more where a key is absent."""
        hashes, slots = self.locate(keys.ravel())
        cells = self._cells.take(slots)
        values: Array = hashes ^ cells[0] ^ cells[1] ^ cells[2]
        return values.reshape(keys.shape)


class Postings:
    """An inverted index from strings to word ids. Keys may share a bucket, so verify the words."""

    def __init__(self, offsets: Array, ids: Array, count: int = 0) -> None:
        """If there are `count` ids and they do not fit their type, only their low bits are kept."""
        self._count = count
        self._high_bits = np.arange(0, count, 1 << 8 * ids.itemsize)[:, None]
        self._offsets = offsets.data
        self._ids = ids.data
        self._dtype = ids.dtype
        self._buckets = len(offsets) - 1

    def get(self, keys: Iterable[str]) -> Array:
        """The ids under all of `keys`, with repeats."""
        offsets, ids = self._offsets, self._ids
        lists = [ids[offsets[at] : offsets[at + 1]] for at in buckets_of(keys, self._buckets)]
        found = np.frombuffer(b"".join(lists), self._dtype)
        if len(self._high_bits) > 1:
            whole: Array = (found + self._high_bits).ravel()
            found = whole[whole < self._count]
        return found


def buckets_of(keys: Iterable[str], buckets: int) -> list[int]:
    return [crc32(key.encode("utf-8", "replace")) % buckets for key in keys]


class StringSet:
    """A Bloom filter. With 10 bits a string, 1 stranger in 120 passes; with 16, 1 in 1,400."""

    PROBES = 7

    def __init__(self, bits: Array) -> None:
        self._bits = bits.data
        self._size = 8 * len(bits)

    def __contains__(self, string: str) -> bool:
        start, step = divmod(self.hash(string), 1 << 32)
        places = ((start + probe * step) % self._size for probe in range(self.PROBES))
        return all(self._bits[place >> 3] >> (place & 7) & 1 for place in places)

    @staticmethod
    def hash(string: str) -> int:
        from hashlib import blake2b  # It loads OpenSSL, which English has no use for.

        return int.from_bytes(blake2b(string.encode(errors="replace"), digest_size=8).digest())


class Strings:
    """A list of strings that costs neither time nor memory to open."""

    def __init__(self, text: Array, offsets: Array) -> None:
        self._text = text.data
        self._offsets = offsets.data

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __getitem__(self, position: int) -> str:
        return str(self._text[self._offsets[position] : self._offsets[position + 1] - 1], "utf-8")


class SortedStrings(Strings):
    """Found by bisecting the first strings of blocks, and then scanning one block."""

    BLOCK = 128

    def __init__(self, text: Array, offsets: Array) -> None:
        super().__init__(text, offsets)
        self._starts: list[int] = [*offsets[: -1 : self.BLOCK].tolist(), len(text)]
        ends = offsets[1 :: self.BLOCK].tolist()
        self._firsts = [bytes(self._text[i:j]) for i, j in zip(self._starts, ends, strict=False)]

    def find(self, string: str) -> int | None:
        line = string.encode("utf-8", "surrogatepass") + b"\n"
        if not (after := bisect_right(self._firsts, line)) or "\n" in string:
            return None
        block = b"\n" + self._text[self._starts[after - 1] : self._starts[after]]
        at = block.find(b"\n" + line)
        return None if at < 0 else (after - 1) * self.BLOCK + block.count(b"\n", 0, at)
