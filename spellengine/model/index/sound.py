"""Words that sound like what was typed, by their language's sound keys."""

from collections.abc import Sequence

from rapidfuzz import process
from rapidfuzz.distance import JaroWinkler

from spellengine.model.storage import Part
from spellengine.model.tables import Postings, Strings
from spellengine.model.vocabulary import Vocabulary


class SoundIndex:
    def __init__(self, part: Part, vocabulary: Vocabulary) -> None:
        self._sound_keys = vocabulary.language.sound_keys
        self._postings = Postings(part["sound_offsets"], part["sound_ids"])
        self._pronunciations = part["pronunciations"].data
        self._keys = Strings(part["sound_keys"], part["sound_key_offsets"])
        self._stored = len(self._keys)
        self._targets = vocabulary.targets
        self._ids = vocabulary.target_ids

    def keys(self, word: str) -> Sequence[str]:
        """`sound_keys`, which for the commonest targets were worked out in training."""
        index = self._ids.get(word, self._stored)
        return self._keys[index].split("|") if index < self._stored else self._sound_keys(word)

    def alike(self, typed: str, limit: int) -> list[int]:
        """Ids of words with the same key: the commonest, and those that look most like `typed`."""
        ids = sorted(set(self._postings.get(self.keys(typed)).tolist()))
        if len(ids) <= limit:
            return ids
        common, others = ids[: limit // 2], ids[limit // 2 :]
        words = [self._targets[word] for word in others]
        closest = process.extract(typed, words, scorer=JaroWinkler.similarity, limit=limit // 2)
        return common + [others[position] for _, _, position in closest]

    def are_homophones(self, one: str, other: str) -> bool:
        """Whether the pronouncing dictionary says both the same way. Zero stands for no entry."""
        sounds, ids = self._pronunciations, self._ids
        return one in ids and other in ids and sounds[ids[one]] == sounds[ids[other]] != 0
