"""Gather the proposals for each word, or pair of words, that may be wrong."""

from functools import lru_cache

from spellengine.language import normal_form
from spellengine.methods import OWN_WORD, Method
from spellengine.model import Model
from spellengine.model.channel import LOG_GOVERNED_SLIP, LOG_GRAMMAR_SLIP
from spellengine.model.vocabulary import Stratum
from spellengine.passage import Case, Doubt, Passage, Proposal
from spellengine.propose.joins import Joiner
from spellengine.propose.proposer import CACHED_WORDS, Proposer
from spellengine.propose.sources import HASTY, LOOKUP, USUAL, Breadth

# So many of a passage's different words are searched at all, and thoroughly. This bounds what the
# worst message can cost; the weakest speller has about half as many.
SEARCHES, THOROUGH_SEARCHES = 40, 10
_REAL_WORD, _SPACING = Method.REAL_WORDS.value, Method.SPACING.value


class Doubter:
    def __init__(self, model: Model, proposer: Proposer) -> None:
        self._model = model
        self._proposer = proposer
        # The same few confusions and joins come up again and again.
        self._propose = lru_cache(CACHED_WORDS)(proposer.proposal)
        self._joiner = Joiner(model.vocabulary, proposer.splitter)
        # Real words that may stand for several: "everyday", "apart".
        self._written_apart = {
            model.vocabulary.id_of(typed): phrases
            for typed, meanings in model.rules.confusions.items()
            if (phrases := [meant for meant in meanings if " " in meant])
            and model.vocabulary.strata[model.vocabulary.id_of(typed)] & Stratum.TRUSTED
        }

    def of_strange_words(self, passage: Passage) -> list[Doubt]:
        places, thorough = passage.strange, THOROUGH_SEARCHES
        if passage.is_crowded:
            first = list(dict.fromkeys(passage.words[place] for place in places))[:SEARCHES]
            places, thorough = [place for place in places if passage.words[place] in first], 0
        return [
            self._search(passage, place, USUAL if number < thorough else HASTY)
            for number, place in enumerate(places)
        ]

    def respacings(self, passage: Passage) -> list[Doubt]:
        """A doubt about two words overlaps those about one."""
        words, own, propose = passage.words, passage.request.own_words, self._propose
        doubts = []
        for i in () if self._written_apart.keys().isdisjoint(passage.ids) else passage.places:
            if phrases := self._written_apart.get(passage.ids[i]):
                proposals = [propose(words[i], phrase, _REAL_WORD) for phrase in phrases]
                doubts.append(self._doubt(i, i, words[i], proposals))
        for i, readings in () if passage.is_crowded else self._joiner.rejoinings(passage):
            typed = f"{words[i]} {words[i + 1]}"
            proposals = [propose(typed, r, OWN_WORD if r in own else _SPACING) for r in readings]
            doubts.append(self._doubt(i, i + 1, typed, proposals))
        return doubts

    def add_rival(self, case: Case, place: int, word: str, steps: list[float]) -> None:
        """`steps` are those of a doubt with this one proposal."""
        typed, articles = case.passage.words[place], self._model.language.articles
        if typed in articles and word in articles:
            return
        proposal = self._propose(typed, word, _REAL_WORD)
        for doubt in case.doubts:
            if doubt.first == doubt.last == place:
                doubt.proposals.append(proposal)
                doubt.steps.extend(steps[2:])
                return
        case.doubts += (Doubt(place, place, self._proposer.as_typed(typed), [proposal], steps),)

    def of_grammar(self, passage: Passage) -> tuple[Doubt, ...]:
        vocabulary, words = self._model.vocabulary, passage.words
        places, doubts = set(passage.places), []
        for first, last, kind, others, is_governed in vocabulary.language.grammar_doubts(
            words, vocabulary.is_ordinary
        ):
            typed = " ".join(words[first : last + 1])
            if {first, last} <= places and normal_form(passage.typed(first, last)) == typed:
                price = LOG_GOVERNED_SLIP if is_governed else LOG_GRAMMAR_SLIP
                proposals = [
                    Proposal(word, vocabulary.reading_of(word), (kind,), price) for word in others
                ]
                doubts.append(self._doubt(first, last, typed, proposals))
        return tuple(doubts)

    def look_up(self, passage: Passage) -> Doubt:
        [place] = passage.places
        return self._search(passage, place, LOOKUP)

    def _search(self, passage: Passage, place: int, most: Breadth) -> Doubt:
        word = passage.words[place]
        return self._doubt(place, place, word, self._proposer.search(word, passage.request, most))

    def _doubt(self, first: int, last: int, typed: str, proposals: list[Proposal]) -> Doubt:
        return Doubt(first, last, self._proposer.as_typed(typed), proposals, [])
