"""Gather the proposals for each word, or pair of words, that may be wrong."""

from spellengine.language import normal_form
from spellengine.methods import OWN_WORD, Method, Methods
from spellengine.model import Model
from spellengine.model.channel import LOG_GOVERNED_SLIP, LOG_GRAMMAR_SLIP
from spellengine.model.vocabulary import Stratum
from spellengine.passage import Case, Doubt, Passage, Proposal
from spellengine.propose.joins import Joiner
from spellengine.propose.proposer import LOOKUP, Proposer

# These bound what the worst message can cost. So many of a passage's words get a thorough search;
# but past CROWD strange words, each one more takes a search away, and all keep fewer proposals.
THOROUGH_SEARCHES, CROWD, PROPOSALS_IN_A_CROWD = 10, 20, 2
_REAL_WORD, _SPACING = Method.REAL_WORDS.value, Method.SPACING.value


class Doubter:
    def __init__(self, model: Model, proposer: Proposer, methods: Methods) -> None:
        self._model = model
        self._proposer = proposer
        self._joiner = Joiner(model.vocabulary, proposer.splitter)
        self._respaces = Method.SPACING in methods
        # Real words that may stand for several: "everyday", "apart".
        self._written_apart = {
            model.vocabulary.id_of(typed): phrases
            for typed, meanings in model.rules.confusions.items()
            if (phrases := [meant for meant in meanings if " " in meant])
            and model.vocabulary.strata[model.vocabulary.id_of(typed)] & Stratum.TRUSTED
        }

    def raise_doubts(self, case: Case) -> None:
        """A doubt about two words overlaps those about one."""
        passage = case.passage
        if passage.strange:
            case.strange = [self._search(passage, i, at_a_glance=True) for i in passage.strange]
        if self._respaces:
            case.doubts = self._respacings(passage) or ()

    def search_thoroughly(self, case: Case) -> None:
        excess = max(len(case.passage.strange) - CROWD, 0)
        count = max(THOROUGH_SEARCHES - excess, 0)
        kept = PROPOSALS_IN_A_CROWD if excess else None
        case.strange = [
            *(self._search(case.passage, doubt.first) for doubt in case.strange[:count]),
            *(doubt._replace(proposals=doubt.proposals[:kept]) for doubt in case.strange[count:]),
        ]

    def add_rivals(self, case: Case, place: int, words: list[str]) -> None:
        typed = case.passage.words[place]
        if typed in (articles := self._model.language.articles):
            words = [word for word in words if word not in articles]
        proposals = [self._proposer.proposal(typed, word, _REAL_WORD) for word in words]
        for doubt in case.doubts:
            if doubt.first == doubt.last == place:
                doubt.proposals.extend(proposals)
                return
        case.doubts = [*case.doubts, Doubt(place, place, typed, proposals)]

    def of_grammar(self, passage: Passage) -> list[Doubt]:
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
                doubts.append(Doubt(first, last, typed, proposals))
        return doubts

    def look_up(self, passage: Passage) -> Doubt:
        [place] = passage.places
        word = passage.words[place]
        return Doubt(place, place, word, self._proposer.search(word, passage.request, LOOKUP))

    def _search(self, passage: Passage, place: int, at_a_glance: bool = False) -> Doubt:
        word = passage.words[place]
        breadth = self._proposer.breadth(word, at_a_glance)
        return Doubt(place, place, word, self._proposer.search(word, passage.request, breadth))

    def _respacings(self, passage: Passage) -> list[Doubt]:
        words, own, propose = passage.words, passage.request.own_words, self._proposer.proposal
        doubts = []
        for i in () if self._written_apart.keys().isdisjoint(passage.ids) else passage.places:
            if phrases := self._written_apart.get(passage.ids[i]):
                typed = words[i]
                doubts.append(Doubt(i, i, typed, [propose(typed, p, _REAL_WORD) for p in phrases]))
        for i, readings in self._joiner.rejoinings(passage):
            typed = f"{words[i]} {words[i + 1]}"
            proposals = [propose(typed, r, OWN_WORD if r in own else _SPACING) for r in readings]
            doubts.append(Doubt(i, i + 1, typed, proposals))
        return doubts
