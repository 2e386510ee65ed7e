"""Put known errors into clean lines, as four kinds of writer would make them."""

import re
from itertools import pairwise
from random import Random
from typing import NamedTuple

from spellengine.model import Model
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.text.spelling import fold, restore
from spellengine.text.tokens import Token, tokenize
from spellengine.training.labels import Label, Line
from spellengine.training.misspellings import Misspelling
from spellengine.training.mistakes import mistakes


class Writer(NamedTuple):
    extra_errors: float
    """For each word, beyond the one error that every noised line gets."""
    mistakes: dict[str, float]
    """How often each of `mistakes` is tried."""


WRITERS = {
    "chatter": Writer(0.012, {
        "confusion": 26, "apostrophe": 14, "common": 14, "typing": 14, "spelling": 6,
        "keyboard": 12, "homophone": 2, "split": 6, "join": 5, "moved space": 0.5,
        "space for letter": 0.3, "held key": 0.5,
    }),
    "learner": Writer(0.035, {
        "confusion": 8, "apostrophe": 2, "common": 25, "hard": 14, "spelling": 30, "typing": 12,
        "keyboard": 3, "homophone": 1, "split": 2, "join": 4,
    }),
    "weak speller": Writer(0.13, {
        "confusion": 12, "apostrophe": 5, "common": 6, "hard": 38, "spelling": 26,
        "homophone": 6, "split": 7, "join": 1,
    }),
    "random": Writer(0.008, {"random": 5, "scramble": 1}),
}  # fmt: skip

ATTEMPTS_FOR_EACH_ERROR = 4
# Phones capitalise the first word, so a typo there looks like a name, and needs more examples.
FIRST_WORD_HAZARD = 2
_ENDING = re.compile(r"e?(?:s|d|ing)?\Z")


class Noise:
    def __init__(self, model: Model, misspellings: list[Misspelling]) -> None:
        self._model = model
        self._mistakes = mistakes(model, misspellings)

    def add_errors(
        self, line: Line, writer: Writer, random: Random, aim_at: str | None = None
    ) -> Line | None:
        """`line` with new errors, labelled; the first is in the word `aim_at`, if given."""
        tokens = [token for token in tokenize(line.text) if token.editable]
        aimed = [token for token in tokens if token.word == aim_at] or tokens
        wanted = 1 + sum(random.random() < writer.extra_errors for _ in tokens)
        # Until they are applied, these labels hold what is typed rather than what is meant.
        errors: list[Label] = []
        for _ in range(ATTEMPTS_FOR_EACH_ERROR * wanted):
            [kind] = random.choices(list(writer.mistakes), list(writer.mistakes.values()))
            error = self._error(kind, line.text, tokens if errors else aimed, random)
            if error and not any(map(error.overlaps, line.labels + errors)):
                errors.append(error)
            if len(errors) == wanted:
                break
        return _applied(line, errors) if errors else None

    def _error(self, kind: str, text: str, tokens: list[Token], random: Random) -> Label | None:
        mistake = self._mistakes[kind]
        places = [(token.start, token.end, token.word) for token in tokens] + [
            (one.start, two.end, f"{one.word} {two.word}")
            for one, two in pairwise(tokens)
            if text[one.end : two.start] == " "
        ]
        hazards = [
            mistake.hazard(word) * (FIRST_WORD_HAZARD if start == 0 and text[0].isupper() else 1)
            for start, _, word in places
        ]
        if sum(hazards) <= random.random() * mistake.sure_hazard:
            return None
        [(start, end, word)] = random.choices(places, hazards)
        typed = mistake.make(word, random)
        if not typed or typed == word or (kind != "confusion" and self._is_excusable(typed, word)):
            return None
        return Label(
            start, end, restore(typed, text[start:end]) if text[start].isupper() else typed
        )

    def _is_excusable(self, typed: str, word: str) -> bool:
        """Another inflection is a matter of grammar, and slang or another dialect of taste."""
        vocabulary, neutral = self._model.vocabulary, self._model.rules.without_dialect
        strata = vocabulary.strata[vocabulary.id_of(typed)]
        return bool(strata & ORDINARY) and (
            bool(strata & Stratum.CHAT)
            or _ENDING.sub("", typed) == _ENDING.sub("", word)
            or neutral(typed) == neutral(word)
        )


def _applied(line: Line, errors: list[Label]) -> Line:
    text, labels, position = "", [], 0
    for label in sorted(line.labels + errors):
        text += line.text[position : label.start]
        original = line.text[label.start : label.end]
        typed, meant = (label.meant, fold(original)) if label in errors else (original, label.meant)
        labels.append(Label(len(text), len(text) + len(typed), meant))
        text += typed
        position = label.end
    return Line(text + line.text[position:], labels)
