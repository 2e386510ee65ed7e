"""The shortlist of an unknown word: the best few of all that the sources find."""

from collections import defaultdict
from functools import cache, lru_cache
from itertools import islice
from math import inf

from rapidfuzz.distance import OSA

from spellengine.methods import OWN_WORD, RULE, Method
from spellengine.model import Model
from spellengine.model.vocabulary import LEXICON, UNKNOWN_ID, Stratum
from spellengine.options import Request
from spellengine.propose.sources import USUAL, Breadth, Sources
from spellengine.propose.splits import Splitter
from spellengine.sites import Candidate

MIN_LENGTH_FOR_TWO = 4
# Many people type the same single slip, but hardly ever the same two.
MIN_ZIPF_FOR_NEAR = 2.1
# A word that only looks or sounds alike may be so many more edits away than the nearest candidate.
MAX_MORE_EDITS = 2
# No context makes up for a start this far behind the best candidate, in log odds.
MAX_LAG = 8.0
# Of all the words that the vocabulary lacks, the share of one right form.
LOG_RARE_FORM = -11.0
CACHED_WORDS = 4096

_ALIKE = {Method.NSIM.value, Method.SOUND.value}


Origins = dict[str, dict[str, None]]
"""For each candidate, the sources that found it, in order."""


def _headed_by(heads: list[Candidate], others: list[Candidate]) -> list[Candidate]:
    words = [head.text for head in heads]
    return heads + [other for other in others if other.text not in words] if heads else others


def _far_fetched(typed: str, origins: Origins) -> list[str]:
    edits = {word: OSA.distance(typed, word) for word in origins}
    most = min(edits.values(), default=0) + MAX_MORE_EDITS
    return [word for word in edits if edits[word] > most and origins[word].keys() <= _ALIKE]


@cache
def _of_one_slip(breadth: Breadth) -> Breadth:
    return breadth._replace(two_edits=0, nsim=0, is_far=False)


def make_candidate(model: Model, typed: str, word: str, *origins: str) -> Candidate:
    ids = model.vocabulary.reading_of(word)
    is_rare_form = ids == (UNKNOWN_ID,) and (Method.EDIT in origins or Method.SPACING in origins)
    spelling = LOG_RARE_FORM if is_rare_form else 0.0
    return Candidate(word, ids, origins, model.channel.log_probability(typed, word), spelling)


class Searcher:
    def __init__(self, model: Model, splitter: Splitter) -> None:
        self._model = model
        self._splitter = splitter
        self.sources = Sources(model, splitter)
        self._shortlist = lru_cache(CACHED_WORDS)(self._recall_or_make)

    def breadth(self, typed: str, most: Breadth = USUAL) -> Breadth:
        """A rare word, a known misspelling or a very short word suggests only one slip."""
        vocabulary = self._model.vocabulary
        index = vocabulary.id_of(typed)
        strata, is_common = vocabulary.strata[index], vocabulary.zipf(index) >= MIN_ZIPF_FOR_NEAR
        is_real = index > UNKNOWN_ID and (
            typed in vocabulary.target_ids or strata & LEXICON or is_common
        )
        is_listed = strata & Stratum.MISSPELLING
        if not most.is_whole and (is_real or is_listed or len(typed) < MIN_LENGTH_FOR_TWO):
            return _of_one_slip(most)
        return most

    def search(self, typed: str, request: Request, most: Breadth) -> list[Candidate]:
        """The best of all sources, the writer's own words first."""
        found, language = self._shortlist(typed, most), self._model.language
        if request.own_words:
            words = request.own_words._near(typed, language)
            found = _headed_by(self._own(typed, words), found)
        return found

    def _own(self, typed: str, words: list[str]) -> list[Candidate]:
        drops_a_word = self._splitter.drops_a_word
        whole = [word for word in words if not drops_a_word(typed, word)]
        return [make_candidate(self._model, typed, word, OWN_WORD) for word in whole]

    def _recall_or_make(self, typed: str, most: Breadth) -> list[Candidate]:
        vocabulary, stored = self._model.vocabulary, self._model.shortlists
        if most.is_whole or stored is None or (index := vocabulary.id_of(typed)) not in stored:
            return self._make_shortlist(typed, self.breadth(typed, most))
        target = vocabulary.targets.__getitem__
        return [
            Candidate(" ".join(map(target, ids)), ids, origins, channel)
            for ids, origins, channel in islice(stored.of(index), most.shortlist)
        ]

    def _make_shortlist(self, typed: str, breadth: Breadth) -> list[Candidate]:
        origins: Origins = defaultdict(dict)
        for method, words in self.sources.search(typed, breadth):
            origin = method.value
            for word in words:
                origins[word][origin] = None
        origins.pop(typed, None)
        for word in () if breadth.is_whole else _far_fetched(typed, origins):
            del origins[word]
        for word in self._model.rules.irregulars.get(typed, ()):
            origins[word]["inflection"] = None
        drops_a_word = self._splitter.drops_a_word
        candidates = [
            make_candidate(self._model, typed, word, *found_by)
            for word, found_by in origins.items()
            if RULE in found_by or len(word) > len(typed) or not drops_a_word(typed, word)
        ]
        unigram = self._model.ngrams.unigram
        scores = {
            each.text: each.channel + unigram(each.ids) + each.spelling for each in candidates
        }
        least = -inf if breadth.is_whole else max(scores.values(), default=0.0) - MAX_LAG
        kept = [each for each in candidates if scores[each.text] > least or RULE in each.origins]
        kept.sort(key=lambda each: (RULE in each.origins, scores[each.text]), reverse=True)
        return kept[: breadth.shortlist]
