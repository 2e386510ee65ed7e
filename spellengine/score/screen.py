"""Guess from cheap evidence what the reranker would say, and spare it the idle doubts.

The screen is a small network that learned from the reranker's own verdicts. It only ever drops a
doubt, so it can cost a fix but never make one.
"""

from functools import lru_cache
from math import log
from struct import Struct

import numpy as np

from spellengine.methods import CONVERSATION, Features
from spellengine.model import Model
from spellengine.model.network import Network
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID, UNKNOWN_ID, Stratum
from spellengine.options import Strictness
from spellengine.passage import Case, Doubt, Proposal
from spellengine.score.description import WORD_FEATURES, word_features
from spellengine.score.gate import is_vouched_for

# The least log odds of a fix or an offer at which a doubt is kept.
LEAST_ODDS: dict[Strictness, float] = {"careful": -3.4, "normal": -3.4, "eager": -5.0}

_READING = (*WORD_FEATURES, "apostrophe", "words", "bigram", "next", "trigram", "stored")
_DOUBT = (
    *("strange", "two words", "proposals", "gain", "second gain", "channel", "spelling"),
    *("letters each", "worst letter", "known confusion", "same first letter", "same last letter"),
    *(
        "classes",
        "homophone",
        "capital",
        "upper case",
        "starts sentence",
        "ends sentence",
        "unlisted beside",
    ),
)
_PASSAGE = ("strange words", "misspellings", "doubts", "length", "starts in lower case")
FEATURES: Features = dict.fromkeys(
    (*_DOUBT, *(f"{side} {name}" for side in ("typed", "best") for name in _READING), *_PASSAGE)
)

_ROW = Struct(f"{len(FEATURES)}f")
_FAR, _CAP = 25.0, 4
_NOTHING = Proposal("?", (UNKNOWN_ID,), (), -_FAR)
CACHED_WORDS = 4096


class Screen:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._word = lru_cache(CACHED_WORDS)(self._describe_word)
        part = model.parts.get("screen")
        self._network = part and Network(part, list(FEATURES), set(), set())

    def sift(self, cases: list[Case]) -> None:
        """A model without a screen keeps every doubt."""
        if not self._network or not (asked := self.doubts(cases)):
            return
        odds = self._network.log_odds(self.rows(asked)).tolist()
        least = LEAST_ODDS[cases[0].passage.request.strictness]
        idle = {id(doubt) for (_, doubt), its in zip(asked, odds, strict=True) if its < least}
        for case in cases:
            case.doubts = [doubt for doubt in case.doubts if id(doubt) not in idle]
            case.strange = [doubt for doubt in case.strange if id(doubt) not in idle]

    def doubts(self, cases: list[Case]) -> list[tuple[Case, Doubt]]:
        """Those that it may drop."""
        return [
            (case, doubt)
            for case in cases
            for doubt in (*case.doubts, *case.strange)
            if not any(is_vouched_for(p) or CONVERSATION in p.origins for p in doubt.proposals)
        ]

    def rows(self, doubts: list[tuple[Case, Doubt]]) -> Array:
        rows = [_ROW.pack(*self._row(case, doubt)) for case, doubt in doubts]
        return np.frombuffer(b"".join(rows), np.float32).reshape(len(rows), len(FEATURES))

    def _row(self, case: Case, doubt: Doubt) -> tuple[float, ...]:
        model, passage, reading = self._model, case.passage, case.reading
        first, last, typed, proposals = doubt
        before, after, between = reading[first - 1], reading[last + 1], model.ngrams.between

        ids = model.vocabulary.reading_of(typed)
        steps, spelling = between(before, ids, after), model.spelling(typed, ids)
        as_typed = sum(steps) + spelling
        fits = [(between(before, p.ids, after), p) for p in proposals or [_NOTHING]]
        ranked = sorted([(p.channel + sum(fit) - as_typed, fit, p) for fit, p in fits])
        gain, best_steps, best = ranked[-1]

        # Beyond a passage's ends lie more boundaries, as at its other end.
        window = [reading[first - 2], before, ids[-1], after, reading[(last + 2) % len(reading)]]
        is_strange = first == last and first in passage.strange
        letters = model.letters.log_probabilities(typed) if is_strange else [0.0]
        written, strata = passage.typed(first, last), model.vocabulary.strata
        return (
            is_strange,
            last > first,
            min(len(proposals), _CAP),
            max(-_FAR, min(gain, _FAR)),
            max(-_FAR, min(ranked[-2][0], _FAR)) if len(ranked) > 1 else -_FAR,
            max(best.channel, -_FAR),
            max(spelling, -2 * _FAR),
            sum(letters) / len(letters),
            min(letters),
            best.text in model.rules.confusions.get(typed, ()),
            best.text[0] == typed[0],
            best.text[-1] == typed[-1],
            model.word_classes.gain(window, 2, best.ids[-1]),
            model.index.sounds.are_homophones(typed, best.text),
            written[0].isupper(),
            written.isupper(),
            before == BOUNDARY_ID,
            after == BOUNDARY_ID,
            (passage.ids[first - 1] == UNKNOWN_ID) + (passage.ids[last + 1] == UNKNOWN_ID),
            *self._word(typed, ids),
            *steps,
            *self._trigram(before, ids, after),
            *self._word(best.text, best.ids),
            *best_steps,
            *self._trigram(before, best.ids, after),
            min(len(passage.strange) - is_strange, _CAP),
            min(
                sum(strata[passage.ids[i]] & Stratum.MISSPELLING > 0 for i in passage.strange), _CAP
            ),
            min(len(case.doubts), _CAP),
            log(len(passage.places)),
            passage.text[passage.starts[passage.places[0]]].islower(),
        )

    def _describe_word(self, text: str, ids: tuple[int, ...]) -> tuple[float, ...]:
        return (*word_features(self._model.vocabulary, text, ids), "'" in text, len(ids))

    def _trigram(self, before: int, ids: tuple[int, ...], after: int) -> tuple[float, bool]:
        stored = self._model.ngrams.stored_trigram(before, ids[0], (*ids, after)[1])
        return stored or 0.0, stored is not None
