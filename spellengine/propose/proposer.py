"""Unite the candidate sources, and keep the few candidates that deserve full scoring."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from spellengine.methods import Method, Methods
from spellengine.model import FOREIGN_TO, Model
from spellengine.passage import Option, Passage
from spellengine.propose.edit_distance import EditIndex
from spellengine.propose.nsim import NsimIndex
from spellengine.propose.sound import SoundIndex
from spellengine.propose.spacing import splits
from spellengine.score.options import OptionScorer

OWN_WORD = "dictionary"
# How many words each source may put forward, and how many of them all are scored in context.
# Someone who asks for spellings can wait for a search this many times as wide.
FROM_ONE_EDIT, FROM_TWO_EDITS, FROM_NSIM, FROM_SOUND = 24, 12, 10, 10
SHORTLIST = 10
LOOKUP_BREADTH = 4
# Context seldom makes up for a start this far (in log probability) behind the best.
MAX_LAG = 10.0
MIN_LENGTH_FOR_NSIM = 5
CACHED_WORDS, CACHED_PAIRS = 2048, 8192

_LONG_RUN = re.compile(r"(.)\1\1+")


class Proposer:
    """Every method returns options that start with the word as typed."""

    def __init__(self, model: Model, methods: Methods) -> None:
        self._model = model
        self._methods = methods
        self._edits = EditIndex(model)
        self._nsim = NsimIndex(model)
        self._sounds = SoundIndex(model)
        self._scorer = OptionScorer(model, self._sounds, methods)
        self._as_typed = lru_cache(CACHED_PAIRS)(self._scorer.as_typed)
        self._option = lru_cache(CACHED_PAIRS)(self._scorer.option)
        self._shortlist = lru_cache(CACHED_WORDS)(self._make_shortlist)
        self.written_apart = {
            typed: phrases
            for typed, meanings in model.rules.confusions.items()
            if (phrases := [meant for meant in meanings if " " in meant])
            and Method.SPACING in methods
        }
        """Real words that may stand for several: "everyday", "apart"."""

    def search(self, typed: str, passage: Passage) -> list[Option]:
        """For a word that is not trusted: the best of all sources, the writer's own words too."""
        options = self._shortlist(typed, LOOKUP_BREADTH if passage.is_lookup else 1)
        if passage.own_words and (own := passage.own_words._near(typed)):
            options = [option for option in options if option.text not in own]
            options += [self._option(typed, word, (OWN_WORD,)) for word in own]
        return self._finish(typed, options, passage)

    def rivals(self, typed: str, ids: Iterable[int], passage: Passage) -> list[Option]:
        """For a trusted word: the neighbours that the gate let through."""
        targets, origin = self._model.vocabulary.targets, (Method.REAL_WORDS.value,)
        words = [targets[word] for word in ids] + self.written_apart.get(typed, [])
        return self._finish(typed, [self._option(typed, word, origin) for word in words], passage)

    def respaced(self, typed: str, readings: list[str], passage: Passage) -> list[Option]:
        """For two words that may be one."""
        own, spacing = passage.own_words, Method.SPACING.value
        options = [
            self._option(typed, reading, (spacing, OWN_WORD) if reading in own else (spacing,))
            for reading in readings
        ]
        return self._finish(typed, options, passage)

    def sources(self, typed: str, breadth: int = 1) -> Iterator[tuple[Method, list[str]]]:
        """What each source proposes. To add one, yield it here."""
        vocabulary, methods = self._model.vocabulary, self._methods
        targets = vocabulary.targets
        if Method.RULES in methods:
            rules = self._model.rules
            yield Method.RULES, [*rules.fixes(typed), *rules.confusions.get(typed, ())]
        if Method.EDIT in methods:
            yield Method.EDIT, self._within_two_edits(typed, breadth)
        if Method.NSIM in methods and len(typed) >= MIN_LENGTH_FOR_NSIM:
            yield Method.NSIM, [targets[i] for i in self._nsim.similar(typed, FROM_NSIM * breadth)]
        if Method.SOUND in methods:
            yield (
                Method.SOUND,
                [targets[i] for i in self._sounds.alike(typed, FROM_SOUND * breadth)],
            )
        if Method.SPACING in methods:
            yield Method.SPACING, splits(typed, vocabulary)

    def _within_two_edits(self, typed: str, breadth: int) -> list[str]:
        targets = self._model.vocabulary.targets
        squeezed = _LONG_RUN.sub(r"\1\1", typed)
        near = self._edits.near(squeezed)
        words = [squeezed] if squeezed in self._model.vocabulary.target_ids else []
        for distance, limit in ((1, FROM_ONE_EDIT), (2, FROM_TWO_EDITS)):
            words += [targets[word] for word, edits in near if edits == distance][: limit * breadth]
        if typed.endswith("'s"):
            stems = self._edits.near(typed[:-2], 1)[:FROM_TWO_EDITS]
            words += [targets[word] + "'s" for word, _ in stems if "'" not in targets[word]]
        return words

    def _make_shortlist(self, typed: str, breadth: int) -> list[Option]:
        origins: dict[str, dict[str, None]] = {}
        for method, words in self.sources(typed, breadth):
            for word in words:
                origins.setdefault(word, {})[method.value] = None
        origins.pop(typed, None)
        promise = {word: self._scorer.promise(typed, word) for word in origins}
        ranked = sorted(origins, key=promise.__getitem__, reverse=True)
        return [
            self._scorer.option(typed, word, tuple(origins[word]))
            for rank, word in enumerate(ranked)
            if Method.RULES in origins[word]
            or (
                rank < SHORTLIST * breadth
                and promise[ranked[0]] - promise[word] < MAX_LAG * breadth
            )
        ]

    def _finish(self, typed: str, options: list[Option], passage: Passage) -> list[Option]:
        if foreign := FOREIGN_TO[passage.dialect]:
            # A spelling of the other dialect is respelled when the decision is made, if it can be.
            strata = self._model.vocabulary.strata
            respellings = self._model.rules.in_dialect[passage.dialect]
            options = [
                option
                for option in options
                if not strata[option.ids[0]] & foreign
                or option.text in respellings
                or OWN_WORD in option.origins
            ]
        return [self._as_typed(typed), *options]
