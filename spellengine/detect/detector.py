"""Decide which words of a passage are in doubt, and gather the proposals for each."""

from spellengine.detect.expressive import is_expressive
from spellengine.detect.gate import MIN_GAIN, MIN_RESPACING_GAIN, MIN_UNTRUSTED_GAIN, Gate
from spellengine.detect.languages import LanguageDetector
from spellengine.methods import Method, Methods
from spellengine.model import Model
from spellengine.model.vocabulary import Stratum
from spellengine.passage import Doubt, Passage
from spellengine.propose.proposer import HASTY, OWN_WORD, Proposer
from spellengine.propose.spacing import rejoinings
from spellengine.score.noisy_channel import first_guess

# In one passage. This bounds what the worst message can cost.
THOROUGH_SEARCHES = 10
_TRUSTED = int(Stratum.TRUSTED)
_REAL_WORD, _SPACING = Method.REAL_WORDS.value, Method.SPACING.value


class Detector:
    def __init__(self, model: Model, proposer: Proposer, methods: Methods) -> None:
        self._model = model
        self._proposer = proposer
        self._methods = methods
        self._gate = Gate(model)
        self._languages = LanguageDetector(model)
        # Real words that may stand for several: "everyday", "apart".
        self._written_apart = {
            typed: phrases
            for typed, meanings in model.rules.confusions.items()
            if (phrases := [meant for meant in meanings if " " in meant])
            and model.vocabulary.strata[model.vocabulary.id_of(typed)] & _TRUSTED
        }

    def open_positions(self, passage: Passage) -> list[int]:
        """The tokens that may be changed at all."""
        tokens, own = passage.tokens, passage.own_words
        positions = [i for i, token in enumerate(tokens) if token.editable]
        if own:
            positions = [i for i in positions if tokens[i].word not in own]
        if positions and Method.LANGUAGES in self._methods:
            foreign = self._languages.foreign_positions(passage)
            return [i for i in positions if i not in foreign] if foreign else positions
        return positions

    def doubts(self, passage: Passage, positions: list[int]) -> list[Doubt]:
        """The doubts that pass the gate, in order. One about two words overlaps those about one."""
        strata = self._model.vocabulary.strata
        trusted = [i for i in positions if strata[passage.ids[i]] & _TRUSTED]
        untrusted = []
        # Words are judged beside a first guess at their neighbours: "no waht" as "no what".
        reading = passage.ids.copy()
        if len(trusted) < len(positions):
            untrusted = self._untrusted_words(passage, sorted({*positions} - {*trusted}))
            for doubt in untrusted:
                reading[doubt.first] = first_guess(self._model, doubt)[0]
        respaced = self._respacings(passage, positions) if Method.SPACING in self._methods else []

        doubts = []
        if untrusted or respaced:
            least = [MIN_UNTRUSTED_GAIN] * len(untrusted)
            least += [MIN_GAIN if d.first == d.last else MIN_RESPACING_GAIN for d in respaced]
            doubts = self._gate.sift(reading, untrusted + respaced, least)
        if trusted and Method.REAL_WORDS in self._methods:
            doubts = self._with_real_words(passage, self._gate.rivals(reading, trusted), doubts)
        return sorted(doubts)

    def _untrusted_words(self, passage: Passage, positions: list[int]) -> list[Doubt]:
        vocabulary = self._model.vocabulary
        doubts = []
        for number, i in enumerate(positions):
            word = passage.tokens[i].word
            is_jargon = vocabulary.layers[passage.ids[i]] & passage.layers
            is_own_possessive = word.endswith("'s") and word[:-2] in passage.own_words
            if is_jargon or is_own_possessive or is_expressive(word, vocabulary):
                continue
            breadth = self._proposer.breadth(word) if number < THOROUGH_SEARCHES else HASTY
            if proposals := self._proposer.search(word, passage, breadth):
                doubts.append(Doubt(i, i, word, proposals))
        return doubts

    def _respacings(self, passage: Passage, positions: list[int]) -> list[Doubt]:
        tokens, own, propose = passage.tokens, passage.own_words, self._proposer.proposal
        doubts = []
        for i in positions:
            if (typed := tokens[i].word) in self._written_apart:
                phrases = self._written_apart[typed]
                doubts.append(Doubt(i, i, typed, [propose(typed, p, _REAL_WORD) for p in phrases]))
        for i, readings in rejoinings(passage, positions, self._model.vocabulary):
            typed = f"{tokens[i].word} {tokens[i + 1].word}"
            proposals = [propose(typed, r, OWN_WORD if r in own else _SPACING) for r in readings]
            doubts.append(Doubt(i, i + 1, typed, proposals))
        return doubts

    def _with_real_words(
        self, passage: Passage, rivals: dict[int, list[str]], doubts: list[Doubt]
    ) -> list[Doubt]:
        by_span = {(doubt.first, doubt.last): doubt for doubt in doubts}
        for i, words in rivals.items():
            typed = passage.tokens[i].word
            doubt = by_span.setdefault((i, i), Doubt(i, i, typed, []))
            doubt.proposals.extend(self._proposer.proposal(typed, w, _REAL_WORD) for w in words)
        return list(by_span.values())
