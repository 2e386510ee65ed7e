"""Decide which words of a passage are suspect, and gather the readings of each."""

from spellengine.detect.expressive import is_expressive
from spellengine.detect.gate import Gate
from spellengine.detect.languages import LanguageDetector
from spellengine.methods import Method, Methods
from spellengine.model import Model
from spellengine.model.vocabulary import Stratum
from spellengine.passage import Passage, Suspect
from spellengine.propose.proposer import Proposer
from spellengine.propose.spacing import rejoinings
from spellengine.score.noisy_channel import best_out_of_context

_TRUSTED = int(Stratum.TRUSTED)


class Detector:
    def __init__(self, model: Model, proposer: Proposer, methods: Methods) -> None:
        self._model = model
        self._proposer = proposer
        self._methods = methods
        self._gate = Gate(model)
        self._languages = LanguageDetector(model)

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

    def suspects(self, passage: Passage, positions: list[int]) -> list[Suspect]:
        """The suspects among `positions`, in order. One of two words overlaps those of one."""
        strata = self._model.vocabulary.strata
        trusted = [i for i in positions if strata[passage.ids[i]] & _TRUSTED]
        suspects = []
        # Real words are judged beside a first guess at the others: "no waht" as "no what".
        reading = passage.ids.copy()
        if len(trusted) < len(positions):
            suspects = self._untrusted_words(passage, sorted({*positions} - {*trusted}))
            for suspect in suspects:
                reading[suspect.first] = best_out_of_context(self._model, suspect).ids[0]
        if trusted and Method.REAL_WORDS in self._methods:
            suspects += self._real_words(passage, reading, trusted)
        if Method.SPACING in self._methods:
            suspects += self._broken_words(passage, positions)
        suspects = [suspect for suspect in suspects if len(suspect.options) > 1]
        return sorted(suspects, key=lambda suspect: (suspect.first, suspect.last))

    def _untrusted_words(self, passage: Passage, positions: list[int]) -> list[Suspect]:
        layers, prior = self._model.vocabulary.layers, self._model.weights.other_word
        return [
            Suspect(i, i, self._proposer.search(passage.tokens[i].word, passage), prior)
            for i in positions
            if not layers[passage.ids[i]] & passage.layers
            and not is_expressive(passage.tokens[i].word)
            and not self._is_own_possessive(passage, i)
        ]

    def _is_own_possessive(self, passage: Passage, position: int) -> bool:
        word = passage.tokens[position].word
        return word.endswith("'s") and word[:-2] in passage.own_words

    def _real_words(
        self, passage: Passage, reading: list[int], trusted: list[int]
    ) -> list[Suspect]:
        rivals = self._gate.rivals(reading, trusted)
        for i in trusted:
            if passage.tokens[i].word in self._proposer.written_apart:
                rivals.setdefault(i, [])
        prior = self._model.weights.real_word
        return [
            Suspect(i, i, self._proposer.rivals(passage.tokens[i].word, ids, passage), prior)
            for i, ids in rivals.items()
        ]

    def _broken_words(self, passage: Passage, positions: list[int]) -> list[Suspect]:
        vocabulary, prior = self._model.vocabulary, self._model.weights.real_word
        suspects = []
        for i, readings in rejoinings(passage, positions, vocabulary):
            ids = [vocabulary.id_of(reading) for reading in readings if " " not in reading]
            moves_a_space = len(ids) < len(readings)
            if moves_a_space or any(self._gate.might_be_one_word(passage.ids, i, w) for w in ids):
                typed = f"{passage.tokens[i].word} {passage.tokens[i + 1].word}"
                options = self._proposer.respaced(typed, readings, passage)
                suspects.append(Suspect(i, i + 1, options, prior))
        return suspects
