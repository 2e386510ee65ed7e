"""How each language spells: a trigram model of letters, for the words that no list holds."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from string import ascii_lowercase

import numpy as np

from spellengine.identify.words import (
    GROUPS,
    STEPS_PER_NAT,
)
from spellengine.model.storage import Array, Part, pack_strings

MIN_LETTER_COUNT = 20
# Of a language's letters, the share that are foreign to it.
STRAY_LETTERS = 1e-4

_GROUP_NAMES = str.maketrans(
    "абвгґдђеєжзиіїыјклљмнњопрстћуфхцчџшщъьэюяѕłøđıæþðœ",
    "abvggddeexziiiyjkllmnnoprstcufhccxwwqqeuqzlodiatdo",
)


def as_costs(probabilities: Array) -> Array:
    costs: Array = np.clip(np.rint(-STEPS_PER_NAT * np.log(probabilities)), 0, 255).astype(np.uint8)
    return costs


def base_letter(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0].translate(_GROUP_NAMES)


def letter_model(vocabularies: list[list[str]]) -> Part:
    """P(letter's group | the two groups before it) and P(letter | its group), by language."""
    counts = [Counter("".join(words)) for words in vocabularies]
    seen = {letter for c in counts for letter, count in c.items() if count >= MIN_LETTER_COUNT}
    letters = ["", *sorted(seen - {"\0"})]
    groups = np.array([_group(letter) for letter in letters], np.uint8)
    group_of = dict(zip(letters, groups.tolist(), strict=True))
    columns = []
    for words, count in zip(vocabularies, counts, strict=True):
        uses = np.array([count[letter or "\0"] for letter in letters], float)
        in_group = np.bincount(groups, uses, GROUPS)[groups]
        shares = np.maximum(uses / np.maximum(in_group, 1), STRAY_LETTERS)
        columns.append(np.concatenate((_trigrams(words, group_of).ravel(), shares)))
    spelling = as_costs(np.stack(columns, axis=1))
    return {"letters": pack_strings(letters), "groups": groups, "spelling": spelling}


def _group(letter: str) -> int:
    name = base_letter(letter) if letter else " "
    return ascii_lowercase.index(name) + 1 if name in ascii_lowercase else GROUPS - 1


def _trigrams(words: Iterable[str], group_of: dict[str, int]) -> Array:
    """Witten-Bell: a history backs off in step with the number of groups seen to follow it."""
    text = "  " + "  ".join(words) + " "
    codes = np.array([0 if c == " " else group_of.get(c, GROUPS - 1) for c in text])
    runs = np.lib.stride_tricks.sliding_window_view(codes, 3)
    counts = np.zeros((GROUPS,) * 3)
    np.add.at(counts, tuple(runs[runs[:, 1:].any(axis=1)].T), 1)
    probabilities = np.full(GROUPS, 1 / GROUPS)
    for seen in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
        variety = np.maximum((seen > 0).sum(axis=-1, keepdims=True), 1)
        total = seen.sum(axis=-1, keepdims=True)
        probabilities = (seen + variety * probabilities) / (total + variety)
    return probabilities
