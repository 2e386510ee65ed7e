"""Give each site its candidates, and add the sites that only a candidate reveals."""

from functools import lru_cache, partial

from spellengine.language import normal_form
from spellengine.methods import OWN_WORD, REAL_WORD, SPACING, Method
from spellengine.model import FOREIGN_TO, Model
from spellengine.model.channel import LOG_GOVERNED_SLIP, LOG_GRAMMAR_SLIP
from spellengine.model.vocabulary import Stratum
from spellengine.options import Request
from spellengine.passage import Passage
from spellengine.propose.joins import Joiner
from spellengine.propose.search import CACHED_WORDS, Searcher, make_candidate
from spellengine.propose.sources import LOOKUP, QUICK, USUAL
from spellengine.propose.splits import Splitter
from spellengine.sites import Candidate, Site, by_passage

# So many of a passage's different words are searched at all, and thoroughly. This bounds what the
# worst message can cost; the weakest speller has about half as many.
SEARCHES, THOROUGH_SEARCHES = 40, 10


class Proposer:
    def __init__(self, model: Model) -> None:
        self._model = model
        vocabulary, splitter = model.vocabulary, Splitter(model)
        self.searcher = Searcher(model, splitter)
        self._joiner = Joiner(model, splitter)
        # The same few words, confusions and joins come up again and again.
        self.candidate = lru_cache(CACHED_WORDS)(partial(make_candidate, model))
        self._as_typed = lru_cache(CACHED_WORDS)(self._read_as_typed)
        # Real words that may stand for several: "everyday", "apart".
        self._written_apart = {
            vocabulary.id_of(typed): phrases
            for typed, meanings in model.rules.confusions.items()
            if (phrases := [meant for meant in meanings if " " in meant])
            and vocabulary.strata[vocabulary.id_of(typed)] & Stratum.TRUSTED
            and Method.REAL_WORDS in model.methods
        }

    def propose(self, passages: list[Passage], unknown: list[Site]) -> list[Site]:
        for sites in by_passage(unknown) if unknown else ():
            self._search(sites)
        sites = [site for site in unknown if len(site.candidates) > 1]
        for passage in passages if Method.SPACING in self._model.methods else ():
            sites += self._respacings(passage)
        return sites

    def propose_grammar(self, passages: list[Passage]) -> list[Site]:
        """For the passages whose grammar is to be checked."""
        vocabulary, sites = self._model.vocabulary, []
        for passage in (passage for passage in passages if passage.request.grammar):
            words, editable, found = passage.words, set(passage.editable), []
            for first, last, kind, others, is_governed in vocabulary.language.grammar_alternatives(
                words, vocabulary.is_ordinary
            ):
                typed = " ".join(words[first : last + 1])
                if {first, last} <= editable and normal_form(passage.typed(first, last)) == typed:
                    channel = LOG_GOVERNED_SLIP if is_governed else LOG_GRAMMAR_SLIP
                    forms = [
                        Candidate(w, vocabulary.reading_of(w), (kind,), channel) for w in others
                    ]
                    found.append(self.site(passage, first, last, forms))
            found.sort(key=lambda site: (site.first, site.last))
            sites += [site for site in found if len(site.candidates) > 1]
        return sites

    def look_up(self, passage: Passage) -> Site:
        """All the candidates for the one word of `passage`, the hopeless ones too."""
        [place] = passage.editable
        found = self.searcher.search(passage.words[place], passage.request, LOOKUP)
        return self.site(passage, place, place, found)

    def site(self, passage: Passage, first: int, last: int, candidates: list[Candidate]) -> Site:
        """With those of `candidates` that its writer would accept."""
        request = passage.request
        if request.dialect != "either" or request.replacements:
            candidates = [each for each in candidates if self._suits(each, request)]
        typed = self._as_typed(" ".join(passage.words[first : last + 1]))
        return Site(passage, first, last, [typed, *candidates])

    def _search(self, sites: list[Site]) -> None:
        passage, thorough = sites[0].passage, THOROUGH_SEARCHES
        words, request = passage.words, passage.request
        if passage.has_many_unknown:
            first = list(dict.fromkeys(words[site.first] for site in sites))[:SEARCHES]
            sites, thorough = [site for site in sites if words[site.first] in first], 0
        for number, site in enumerate(sites):
            breadth = USUAL if number < thorough else QUICK
            found = self.searcher.search(words[site.first], request, breadth)
            site.candidates = self.site(passage, site.first, site.last, found).candidates

    def _respacings(self, passage: Passage) -> list[Site]:
        """A site of two words overlaps those of one."""
        words, own, candidate = passage.words, passage.request.own_words, self.candidate
        sites = []
        for i in () if self._written_apart.keys().isdisjoint(passage.ids) else passage.editable:
            if phrases := self._written_apart.get(passage.ids[i]):
                found = [candidate(words[i], phrase, REAL_WORD) for phrase in phrases]
                sites.append(self.site(passage, i, i, found))
        for i, readings in () if passage.has_many_unknown else self._joiner.respacings(passage):
            typed = f"{words[i]} {words[i + 1]}"
            found = [candidate(typed, r, OWN_WORD if r in own else SPACING) for r in readings]
            sites.append(self.site(passage, i, i + 1, found))
        return [site for site in sites if len(site.candidates) > 1]

    def _read_as_typed(self, typed: str) -> Candidate:
        ids = self._model.vocabulary.reading_of(typed)
        return Candidate(typed, ids, (), 0.0, self._model.spelling(typed, ids))

    def _suits(self, candidate: Candidate, request: Request) -> bool:
        """The other dialect's spelling will do only if the decision can respell it."""
        respelled = self._model.respelling(candidate.text, request.dialect)
        if request.replacements and request.replacements.bars(respelled or candidate.text):
            return False
        is_foreign = self._model.vocabulary.strata[candidate.ids[0]] & FOREIGN_TO[request.dialect]
        return not is_foreign or respelled is not None or OWN_WORD in candidate.origins
