"""What each candidate source finds for an unknown word."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from spellengine.methods import Method
from spellengine.model import Model
from spellengine.model.vocabulary import ORDINARY, UNKNOWN_ID, Stratum
from spellengine.propose.rare_forms import rare_forms
from spellengine.propose.splits import Splitter


class Breadth(NamedTuple):
    """How many words each source may put forward, and how many of them all are kept."""

    one_edit: int
    two_edits: int
    nsim: int
    sound: int
    shortlist: int
    is_far: bool = True
    """Whether to try scrambles, run-ons with a slip, and two edits even where one will do."""
    is_whole: bool = False
    """Whether to search afresh for any word, and keep even the hopeless candidates."""


USUAL = Breadth(one_edit=20, two_edits=10, nsim=10, sound=8, shortlist=12)
# For a passage with many unknown words.
QUICK = Breadth(one_edit=2, two_edits=2, nsim=0, sound=0, shortlist=2, is_far=False)
# Someone who asks for spellings can wait for more.
LOOKUP = Breadth(one_edit=80, two_edits=40, nsim=40, sound=32, shortlist=48, is_whole=True)

MIN_LENGTH_FOR_NSIM = 5
EVERYDAY_ZIPF = 3.0

_NAMES = Stratum.PROPER | Stratum.NAME
_THIRD_IN_A_ROW = re.compile(r"(.)(?=\1\1)")


class Sources:
    def __init__(self, model: Model, splitter: Splitter) -> None:
        self._model = model
        self._splitter = splitter
        self._edits = model.index.edits
        self._nsim = model.index.nsim
        self._sounds = model.index.sounds

    def search(self, typed: str, breadth: Breadth) -> Iterator[tuple[Method, list[str]]]:
        """What each source proposes. To add one, yield it here."""
        vocabulary, methods = self._model.vocabulary, self._model.methods
        targets = vocabulary.targets
        if readings := vocabulary.language.without_stray_key(typed):
            # Such a word is more often a name in code, so only an everyday reading will do.
            if Method.EDIT in methods:
                yield Method.EDIT, [word for word in readings if self._is_everyday(word)]
            return
        rules = self._model.rules
        yield Method.RULES, [*rules.fixes(typed), *rules.confusions.get(typed, ())]
        squeezed = _THIRD_IN_A_ROW.sub("", typed)
        one_edit = self._near(squeezed, 1, breadth.one_edit) if Method.EDIT in methods else []
        if Method.EDIT in methods:
            yield Method.EDIT, self._by_edits(typed, squeezed, one_edit, breadth)
        if Method.NSIM in methods and breadth.nsim and len(typed) >= MIN_LENGTH_FOR_NSIM:
            yield Method.NSIM, [targets[i] for i in self._nsim.similar(typed, breadth.nsim)]
        if Method.SOUND in methods and breadth.sound:
            yield Method.SOUND, [targets[i] for i in self._sounds.alike(typed, breadth.sound)]
        if Method.SPACING in methods and not self._model.is_rare_form(typed):
            may_have_slip = Method.EDIT in methods and breadth.is_far and not one_edit
            slipped = self._splitter.with_a_slip(typed) if may_have_slip else []
            yield Method.SPACING, self._splitter.splits(typed) + slipped

    def _near(self, typed: str, edits: int, most: int) -> list[str]:
        ids = islice(self._edits.at_distance(typed, edits), most)
        return list(map(self._model.vocabulary.targets.__getitem__, ids))

    def _is_everyday(self, word: str) -> bool:
        vocabulary = self._model.vocabulary
        index = vocabulary.target_ids.get(word, UNKNOWN_ID)
        return bool(vocabulary.strata[index] & ORDINARY) and vocabulary.zipf(index) >= EVERYDAY_ZIPF

    def _by_edits(
        self, typed: str, squeezed: str, one_edit: list[str], breadth: Breadth
    ) -> list[str]:
        targets = self._model.vocabulary.targets
        words = [squeezed] if squeezed in self._model.vocabulary.target_ids else []
        words += one_edit
        if breadth.two_edits and (breadth.is_far or not one_edit):
            words += self._near(squeezed, 2, breadth.two_edits)
        if self._model.language.accent_substitutes:
            words += [targets[word] for word in self._edits.with_accents(typed)]
            if not self._model.knows(typed):  # A rare form or a compound is no target.
                words += filter(
                    self._model.knows, sorted(self._model.language.accented_spellings(typed))
                )
        if breadth.is_far:
            words += rare_forms(self._model, typed, has_near_target=bool(one_edit))
            words += [targets[word] for word in self._edits.anagrams(typed)]
        possessive = self._model.language.possessive
        if (stem := typed.removesuffix(possessive)) != typed:
            stems = self._near(stem, 1, breadth.one_edit)
            words += [word + possessive for word in stems if "'" not in word]
        elif possessive and typed.endswith(possessive[-1]):
            # A name's possessive is seldom a target, so it is made here.
            vocabulary = self._model.vocabulary
            is_name = vocabulary.strata[vocabulary.id_of(typed[:-1])] & _NAMES
            words += [typed[:-1] + possessive] if is_name and len(typed) > 3 else []
        return words
