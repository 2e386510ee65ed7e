"""Unite the candidate sources, and keep the few candidates that deserve full scoring."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice
from math import inf
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellengine.methods import CONVERSATION, OWN_WORD, RULE, Method, Methods
from spellengine.model import Model
from spellengine.model.channel import Channel
from spellengine.model.vocabulary import LEXICON, ORDINARY, UNKNOWN_ID, Stratum
from spellengine.options import Request
from spellengine.passage import Proposal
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
    more_edits: float = 2
    """How many more edits away than the nearest candidate a similar word may be."""
    max_lag: float = 8.0
    """No context makes up for a start further behind the best candidate, in log odds."""


USUAL = Breadth(one_edit=20, two_edits=10, nsim=10, sound=8, shortlist=12)
# For a crowded passage.
HASTY = Breadth(one_edit=2, two_edits=2, nsim=0, sound=0, shortlist=2, is_far=False)
# Someone who asks for spellings can wait for more.
LOOKUP = Breadth(
    one_edit=80, two_edits=40, nsim=40, sound=32, shortlist=48, more_edits=inf, max_lag=inf
)

MIN_LENGTH_FOR_TWO, MIN_LENGTH_FOR_NSIM = 4, 5
EVERYDAY_ZIPF = 3.0
# Many people type the same single slip, but hardly ever the same two.
MIN_ZIPF_FOR_NEAR = 2.1
CACHED_WORDS = 4096

# The stored shortlists were made with all of these.
_OF_SEARCH = {
    *(Method.EDIT, Method.NSIM, Method.SOUND, Method.SPACING, Method.RULES),
    Method.SUBSTRING_CHANNEL,
}
_LOOSE = {Method.NSIM.value, Method.SOUND.value}
_NAMES = Stratum.PROPER | Stratum.NAME
_THIRD_IN_A_ROW = re.compile(r"(.)(?=\1\1)")


def _headed_by(heads: list[Proposal], others: list[Proposal]) -> list[Proposal]:
    words = [head.text for head in heads]
    return heads + [other for other in others if other.text not in words] if heads else others


@cache
def _of_one_slip(breadth: Breadth) -> Breadth:
    return breadth._replace(two_edits=0, nsim=0, is_far=False)


class Proposer:
    def __init__(self, model: Model, channel: Channel, methods: Methods) -> None:
        self._model = model
        self._channel = channel
        self._methods = methods
        self._edits = model.index.edits
        self._nsim = model.index.nsim
        self._sounds = model.index.sounds
        self.splitter = Splitter(model)
        self._stored = model.shortlists if methods >= _OF_SEARCH else None
        self.as_typed = lru_cache(CACHED_WORDS)(self._as_typed)
        self._shortlist = lru_cache(CACHED_WORDS)(self._recall_or_make)

    def breadth(self, typed: str, most: Breadth = USUAL) -> Breadth:
        """A rare word, a known misspelling or a very short word suggests only one slip."""
        vocabulary = self._model.vocabulary
        index = vocabulary.id_of(typed)
        strata, is_common = vocabulary.strata[index], vocabulary.zipf(index) >= MIN_ZIPF_FOR_NEAR
        is_real = index > UNKNOWN_ID and (
            typed in vocabulary.target_ids or strata & LEXICON or is_common
        )
        is_listed = strata & Stratum.MISSPELLING and Method.RULES in self._methods
        if most is not LOOKUP and (is_real or is_listed or len(typed) < MIN_LENGTH_FOR_TWO):
            return _of_one_slip(most)
        return most

    def search(self, typed: str, request: Request, most: Breadth) -> list[Proposal]:
        """For a word that is not trusted: the best of all sources, the writer's own words first."""
        found, language = self._shortlist(typed, most), self._model.language
        if request.conversation is not None:
            terms = request.conversation._terms._near(typed, language)
            found = _headed_by(self._own(typed, terms, CONVERSATION), found)
        if request.own_words:
            words = request.own_words._near(typed, language)
            found = _headed_by(self._own(typed, words, OWN_WORD), found)
        return found

    def _own(self, typed: str, words: list[str], origin: str) -> list[Proposal]:
        drops_a_word = self.splitter.drops_a_word
        return [self.proposal(typed, w, origin) for w in words if not drops_a_word(typed, w)]

    def _as_typed(self, typed: str) -> Proposal:
        ids = self._model.vocabulary.reading_of(typed)
        return Proposal(typed, ids, (), self._model.spelling(typed, ids))

    def proposal(self, typed: str, word: str, *origins: str) -> Proposal:
        ids = self._model.vocabulary.reading_of(word)
        return Proposal(word, ids, origins, self._channel.log_probability(typed, word))

    def sources(self, typed: str, breadth: Breadth) -> Iterator[tuple[Method, list[str]]]:
        """What each source proposes. To add one, yield it here."""
        vocabulary, methods = self._model.vocabulary, self._methods
        targets = vocabulary.targets
        if readings := vocabulary.language.without_stray_key(typed):
            # Such a word is more often a name in code, so only an everyday reading will do.
            yield Method.EDIT, [word for word in readings if self._is_everyday(word)]
            return
        if Method.RULES in methods:
            rules = self._model.rules
            is_known = vocabulary.strata[vocabulary.id_of(typed)] & Stratum.MISSPELLING
            fixes = rules.fixes(typed) if is_known else []
            yield Method.RULES, [*fixes, *rules.confusions.get(typed, ())]
        squeezed = _THIRD_IN_A_ROW.sub("", typed)
        one_edit = self._near(squeezed, 1, breadth.one_edit)
        if Method.EDIT in methods:
            yield Method.EDIT, self._by_edits(typed, squeezed, one_edit, breadth)
        if Method.NSIM in methods and breadth.nsim and len(typed) >= MIN_LENGTH_FOR_NSIM:
            yield Method.NSIM, [targets[i] for i in self._nsim.similar(typed, breadth.nsim)]
        if Method.SOUND in methods and breadth.sound:
            yield Method.SOUND, [targets[i] for i in self._sounds.alike(typed, breadth.sound)]
        if Method.SPACING in methods and not self._model.is_rare_form(typed):
            slipped = self.splitter.with_a_slip(typed) if breadth.is_far and not one_edit else []
            yield Method.SPACING, self.splitter.splits(typed) + slipped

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
        if self._model.language.habits:
            words += [targets[word] for word in self._edits.with_marks(typed)]
            if not self._model.knows(typed):  # A rare form or a compound is no target.
                words += filter(
                    self._model.knows, sorted(self._model.language.marked_spellings(typed))
                )
        if breadth.is_far:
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

    def _recall_or_make(self, typed: str, most: Breadth) -> list[Proposal]:
        vocabulary, stored = self._model.vocabulary, self._stored
        if most is LOOKUP or stored is None or (index := vocabulary.id_of(typed)) not in stored:
            return self._make_shortlist(typed, self.breadth(typed, most))
        target = vocabulary.targets.__getitem__
        return [
            Proposal(" ".join(map(target, ids)), ids, origins, channel)
            for ids, origins, channel in islice(stored.of(index), most.shortlist)
        ]

    def _make_shortlist(self, typed: str, breadth: Breadth) -> list[Proposal]:
        origins: dict[str, dict[str, None]] = defaultdict(dict)
        for method, words in self.sources(typed, breadth):
            origin = method.value
            for word in words:
                origins[word][origin] = None
        origins.pop(typed, None)
        drops_a_word = self.splitter.drops_a_word
        distances = {word: OSA.distance(typed, word) for word in origins}
        furthest = min(distances.values(), default=0) + breadth.more_edits
        for word, distance in distances.items():
            if distance > furthest and origins[word].keys() <= _LOOSE:
                del origins[word]
        for word in self._model.rules.irregulars.get(typed, ()) if RULE in self._methods else ():
            origins[word]["inflection"] = None
        proposals = [
            self.proposal(typed, word, *found_by)
            for word, found_by in origins.items()
            if RULE in found_by or len(word) > len(typed) or not drops_a_word(typed, word)
        ]
        alone = self._model.ngrams.alone
        merits = {p.text: p.channel + alone(p.ids) for p in proposals}
        least = max(merits.values(), default=0.0) - breadth.max_lag
        kept = [p for p in proposals if merits[p.text] > least or RULE in p.origins]
        kept.sort(key=lambda p: (RULE in p.origins, merits[p.text]), reverse=True)
        return kept[: breadth.shortlist]
