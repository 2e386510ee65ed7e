"""Stray and misplaced spaces: "pack ge", "we ll", "th eend"."""

from collections.abc import Iterator
from itertools import compress, count, repeat
from operator import add

from spellengine.model.vocabulary import Stratum, Vocabulary
from spellengine.passage import Passage
from spellengine.propose.splits import Splitter

MAX_PIECE_LENGTH = 3
_CORE = int(Stratum.CORE)


class Joiner:
    def __init__(self, vocabulary: Vocabulary, splitter: Splitter) -> None:
        self._vocabulary = vocabulary
        self._language = vocabulary.language
        self._splitter = splitter

    def rejoinings(self, passage: Passage) -> Iterator[tuple[int, list[str]]]:
        """The place of each pair of words that reads otherwise without its space, and how."""
        words, places = passage.words, passage.places
        # Most pairs are of two everyday words, and need only be tried as one.
        are_words = map(self._vocabulary.target_ids.__contains__, map(add, words, words[1:]))
        pairs = set(compress(count(), are_words))
        for i in passage.unusual:
            pairs.update((i - 1, i))
        if not (clitics := self._language.clitics).isdisjoint(words):
            pairs.update(i for i, word in enumerate(words[1:]) if word in clitics)
        for i in sorted(pairs):
            if i in places and i + 1 in places:
                readings = self._readings(passage, i, words[i], words[i + 1])
                if readings and passage.text[passage.ends[i] : passage.starts[i + 1]] == " ":
                    yield i, readings

    def _readings(self, passage: Passage, place: int, left: str, right: str) -> list[str]:
        vocabulary, language, joined = self._vocabulary, self._language, left + right
        targets, own = vocabulary.target_ids, passage.request.own_words
        # Nobody parts "well" as "we ll" as often as they miss the apostrophe.
        if right in language.clitics and f"{left}'{right}" in targets:
            return [f"{left}'{right}"]
        readings = [joined] if joined in targets and joined not in language.right_either_way else []
        if "'" in joined:
            return readings
        if own and not readings and joined in own:
            readings.append(joined)
        # A stray space seldom leaves no piece that is strange, or short and odd: "int he".
        is_strange = place in passage.strange or place + 1 in passage.strange
        strata, ids = vocabulary.strata, passage.ids
        pieces = ((left, strata[ids[place]]), (right, strata[ids[place + 1]]))
        if is_strange or any(len(w) <= MAX_PIECE_LENGTH and not bits & _CORE for w, bits in pieces):
            readings += self._respellings(left, right, is_strange and not readings)
        return readings

    def _respellings(self, left: str, right: str, may_be_rare: bool) -> list[str]:
        """With a rare word for both, a letter for the space, or the space moved."""
        vocabulary, joined, price = self._vocabulary, left + right, self._splitter.price
        targets = vocabulary.target_ids
        readings = [joined] if may_be_rare and vocabulary.is_ordinary(joined) else []
        if not (vocabulary.is_ordinary(left) and vocabulary.is_ordinary(right)):
            filled = map(str.join, self._language.letters, repeat((left, right)))
            readings += filter(targets.__contains__, filled)
        for cut in (len(left) - 1, len(left) + 1):
            if (end := joined[cut:]) in targets and price(joined[:cut]) and price(end):
                readings.append(f"{joined[:cut]} {end}")
        return readings
