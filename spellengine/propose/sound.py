"""Words that sound like what was typed, by their Double Metaphone keys."""

from functools import lru_cache

from metaphone import doublemetaphone
from rapidfuzz import process
from rapidfuzz.distance import JaroWinkler

from spellengine.model import Model
from spellengine.model.tables import Postings


@lru_cache(maxsize=8192)
def sound_keys(word: str) -> tuple[str, ...]:
    """The primary key, then the alternative if there is one."""
    primary, alternative = doublemetaphone(word.replace("'", "").replace(" ", ""))
    return (primary, alternative) if alternative and alternative != primary else (primary,)


class SoundIndex:
    def __init__(self, model: Model) -> None:
        part = model.parts["index"]
        self._postings = Postings(part["sound_offsets"], part["sound_ids"])
        self._pronunciations = part["pronunciations"].data
        self._targets = model.vocabulary.targets

    def alike(self, typed: str, limit: int) -> list[int]:
        """Ids of words with the same key: the commonest, and those that look most like `typed`."""
        ids = sorted(set(self._postings.get(sound_keys(typed)).tolist()))
        if len(ids) <= limit:
            return ids
        common, others = ids[: limit // 2], ids[limit // 2 :]
        words = [self._targets[word] for word in others]
        closest = process.extract(typed, words, scorer=JaroWinkler.similarity, limit=limit // 2)
        return common + [others[position] for _, _, position in closest]

    def are_homophones(self, one: int, other: int) -> bool:
        """Whether the pronouncing dictionary says both the same way. Zero stands for no entry."""
        sounds = self._pronunciations
        return max(one, other) < len(sounds) and sounds[one] == sounds[other] != 0
