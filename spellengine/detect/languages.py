"""Find text in other languages, be it the whole message or a phrase inside it."""

from itertools import groupby

from spellengine.model import Model
from spellengine.model.vocabulary import LEXICON, ORDINARY, Stratum
from spellengine.passage import Passage
from spellengine.propose.edit_distance import EditIndex
from spellengine.text.tokens import BOUNDARY, MARKERS

# So many words typical of one language, with no English between them, make a foreign phrase.
MIN_TYPICAL_WORDS = 2
# A language that the model has no words for shows by how little of the text is English.
MIN_WORDS_TO_JUDGE = 4
MIN_ENGLISH_SHARE = 1 / 3
# A word one edit from an everyday word counts as English, so that "helo wrld" is corrected.
EVERYDAY_WORDS, MIN_TYPO_LENGTH, MAX_TYPOS_TRIED = 3000, 4, 20
_ENGLISH = LEXICON | Stratum.MISSPELLING | Stratum.TRUSTED


class LanguageDetector:
    def __init__(self, model: Model) -> None:
        self._strata = model.vocabulary.strata
        self._edits = EditIndex(model)
        # For each word, a bit for each language that it is typical of, or at least possible in.
        self._typical = model.parts["languages"]["typical"].data
        self._possible = model.parts["languages"]["possible"].data

    def foreign_positions(self, passage: Passage) -> set[int]:
        ids = passage.ids
        if self._is_hardly_english(passage):
            return set(range(len(ids)))
        languages = [bits for word in set(ids) if (bits := self._typical[word])]
        foreign: set[int] = set()
        if len(languages) >= MIN_TYPICAL_WORDS:
            for bit in range(max(languages).bit_length()):
                if sum(bits >> bit & 1 for bits in languages) >= MIN_TYPICAL_WORDS:
                    foreign.update(self._phrases(passage, 1 << bit))
        return foreign

    def _is_hardly_english(self, passage: Passage) -> bool:
        strata = self._strata
        strange = [i for i, word in enumerate(passage.ids) if not strata[word] & _ENGLISH]
        tokens, own = passage.tokens, passage.own_words
        english = len(tokens) - len(strange)
        others = [tokens[i].word for i in strange if tokens[i].word not in MARKERS]
        words = english + len(others)
        if words < MIN_WORDS_TO_JUDGE or english >= MIN_ENGLISH_SHARE * words:
            return False
        unknown = [word for word in others if word not in own]
        english += len(others) - len(unknown)
        english += sum(map(self._is_near_english, unknown[:MAX_TYPOS_TRIED]))
        return english < MIN_ENGLISH_SHARE * words

    def _is_near_english(self, word: str) -> bool:
        near = self._edits.near(word, 1) if len(word) >= MIN_TYPO_LENGTH else []
        return any(index < EVERYDAY_WORDS for index, _ in near)

    def _phrases(self, passage: Passage, language: int) -> list[int]:
        def could_belong(position: int) -> bool:
            word = passage.ids[position]
            if passage.tokens[position].word is BOUNDARY:
                return False
            return bool(self._possible[word] & language) or not self._strata[word] & ORDINARY

        positions = []
        for belongs, group in groupby(range(len(passage.ids)), could_belong):
            run = list(group)
            typical = {passage.ids[i] for i in run if self._typical[passage.ids[i]] & language}
            if belongs and len(typical) >= MIN_TYPICAL_WORDS:
                positions += run
        return positions
