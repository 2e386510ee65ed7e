"""Missing spaces: "howareyou", "andbthen", "nextweke"."""

from functools import cached_property, lru_cache
from itertools import accumulate, islice

from spellengine.model import Model
from spellengine.model.vocabulary import LEXICON

MAX_WORDS = 6
MAX_SPLITS = 3
# Costs are in powers of ten. Each word pays for its rarity, so that none is shattered into
# short ones; a word with this Zipf frequency would be free.
CERTAIN_ZIPF = 9.0
LETTER_FOR_SPACE_COST = 1.5
# Lists hold so many short abbreviations that only the commonest short words may be parts.
MIN_ZIPF_BY_LENGTH = {1: 6.9, 2: 5.0, 3: 3.5}
# A run-on that also has a slip is sought only between words this common: the whole, the mended.
MAX_WHOLE_ID, MAX_MENDED_ID = 600, 6000
MIN_MENDED_LENGTH = 4
CACHED_PARTS = 4096

_Reading = tuple[float, tuple[str, ...]]


class Splitter:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._vocabulary = model.vocabulary
        self._language = model.language
        self.cost = lru_cache(CACHED_PARTS)(self._cost)

    def _cost(self, word: str) -> float | None:
        """None for what cannot be one of several words."""
        vocabulary = self._vocabulary
        if (index := vocabulary.target_ids.get(word)) is None:
            return None
        zipf = vocabulary.zipf(index)
        is_common = zipf >= MIN_ZIPF_BY_LENGTH.get(len(word), 0)
        is_letter = len(word) == 1 and word in self._language.one_letter_words
        is_part = is_letter or (is_common and vocabulary.strata[index] & LEXICON)
        return CERTAIN_ZIPF - zipf if is_part else None

    def splits(self, typed: str) -> list[str]:
        """The likeliest ways to read `typed` as several words."""
        targets, contractions = self._vocabulary.target_ids, self._contractions
        keys, size = self._language.keys_by_the_space_bar, len(typed)
        readings: list[list[_Reading]] = [[(0.0, ())], *([] for _ in typed)]
        for start in range(size):
            if not readings[start]:
                continue
            so_far = [r for r in sorted(readings[start])[:MAX_SPLITS] if len(r[1]) < MAX_WORDS]
            for end, part in enumerate(accumulate(typed[start:]), start + 1):
                word = contractions.get(part, part)
                if word not in targets or not (cost := self.cost(word)):
                    continue
                longer = [(paid + cost, (*words, word)) for paid, words in so_far]
                readings[end] += longer
                if end + 1 < size and typed[end] in keys:
                    readings[end + 1] += [(p + LETTER_FOR_SPACE_COST, w) for p, w in longer]
        return [" ".join(words) for _, words in sorted(readings[-1]) if len(words) > 1][:MAX_SPLITS]

    def with_a_slip(self, typed: str) -> list[str]:
        """Two words of which one is an edit off."""
        found = []
        for cut in range(2, len(typed) - 1):
            left, right = typed[:cut], typed[cut:]
            if self._is_whole(left):
                found += [f"{left} {word}" for word in self._mended(right)]
            if self._is_whole(right):
                found += [f"{word} {right}" for word in self._mended(left)]
        return found

    def drops_a_word(self, typed: str, word: str) -> bool:
        """Whether `typed` is `word` and one more word: "iwasnt" and "wasn't"."""
        bare = word.replace("'", "")
        typed = typed.replace("'", "")
        is_first = typed.startswith(bare)
        if not is_first and not typed.endswith(bare):
            return False
        rest = typed[len(bare) :] if is_first else typed[: -len(bare)]
        if not self.cost(rest := self._contractions.get(rest, rest)):
            return False
        if len(rest) > 1:
            return True
        # One letter is as likely a stray key, unless the two are known to go together.
        ids = [self._vocabulary.reading_of(each)[0] for each in (word, rest)]
        return self._model.ngrams.has_bigram(*(ids if is_first else ids[::-1]))

    def _is_whole(self, word: str) -> bool:
        is_common = self._vocabulary.target_ids.get(word, MAX_WHOLE_ID) < MAX_WHOLE_ID
        return is_common and bool(self.cost(word))

    def _mended(self, part: str) -> list[str]:
        if len(part) < MIN_MENDED_LENGTH or self.cost(part):
            return []
        near = islice(self._model.index.edits.at_distance(part, 1), 2)
        words = [self._vocabulary.targets[index] for index in near if index < MAX_MENDED_ID]
        return [word for word in words if len(word) >= MIN_MENDED_LENGTH and self.cost(word)]

    @cached_property
    def _contractions(self) -> dict[str, str]:
        """Each common one by its spelling without the apostrophe, where that is no word."""
        targets = self._vocabulary.targets[:MAX_MENDED_ID] if self._language.clitics else ()
        pairs = ((word.replace("'", ""), word) for word in targets if "'" in word)
        return {bare: word for bare, word in pairs if word in self._model.rules.fixes(bare)}
