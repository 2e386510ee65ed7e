"""Guess from cheap evidence what the reranker would say, and spare it the idle doubts.

The screen is a small network that learned from the reranker's own verdicts. It decides nothing but
which doubts are dropped unread.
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
from spellengine.score import gate
from spellengine.score.description import WORD_FEATURES, word_features

# The least log odds of a fix or an offer at which a doubt is kept.
LEAST_ODDS: dict[Strictness, float] = {"careful": -3.2, "normal": -3.2, "eager": -5.0}

_PAIR = (
    *(f"{side} {name}" for side in ("typed", "best") for name in (*WORD_FEATURES, "'", "words")),
    *("channel", "spelling", "letters each", "worst letter", "known confusion", "homophone"),
    *("same first letter", "same last letter"),
)
_PLACE = (
    *(
        "strange",
        "proposals",
        "gain",
        "second gain",
        "typed in",
        "typed out",
        "best in",
        "best out",
    ),
    *("classes", "capital", "upper case", "starts sentence", "ends sentence", "unlisted beside"),
    *("strange words", "misspellings", "doubts", "length", "starts in lower case"),
)
_TRIGRAMS = ("typed trigram", "typed stored", "best trigram", "best stored")
FEATURES: Features = dict.fromkeys((*_PAIR, *_PLACE, *_TRIGRAMS))

# A row is put together as bytes, which is far quicker than numpy for so few numbers.
_PAIR_ROW, _PLACE_ROW, _TRIGRAM_ROW = (Struct(f"{len(x)}f") for x in (_PAIR, _PLACE, _TRIGRAMS))
_FAR, _CAP = 25.0, 4
_NOTHING = Proposal("?", (UNKNOWN_ID,), (), -_FAR)
_MISSPELLING = int(Stratum.MISSPELLING)
CACHED_PAIRS = 4096


class Screen:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._pair = lru_cache(CACHED_PAIRS)(self._describe_pair)
        part = model.parts.get("screen")
        self._network = part and Network(part, list(FEATURES), set(), set())

    def sift(self, cases: list[Case]) -> None:
        """A model without a screen keeps every doubt."""
        if not self._network or not (asked := self.doubts(cases)):
            return
        odds = self._network.log_odds(self.rows(asked)).tolist()
        for (case, doubt), its_odds in zip(asked, odds, strict=True):
            if its_odds < LEAST_ODDS[case.passage.request.strictness]:
                case.doubts = tuple([other for other in case.doubts if other is not doubt])
                case.strange = tuple([other for other in case.strange if other is not doubt])

    def doubts(self, cases: list[Case]) -> list[tuple[Case, Doubt]]:
        """Those that it may drop."""
        return [
            (case, doubt)
            for case in cases
            for doubt in case.doubts + case.strange
            if not any(map(_is_spoken_for, doubt.proposals))
        ]

    def rows(self, doubts: list[tuple[Case, Doubt]]) -> Array:
        rows, triples = [], []
        for (case, doubt), steps in zip(doubts, gate.fits(self._model, doubts), strict=True):
            gains = gate.gains(doubt, steps)
            at = gains.index(max(gains)) if gains else -1
            typed, best = doubt.typed, doubt.proposals[at] if gains else _NOTHING
            fits = (*steps[:2], *steps[2 * at + 2 : 2 * at + 4])
            rows.append(self._pair(typed, best) + self._place(case, doubt, best, gains, fits))
            before, after = case.reading[doubt.first - 1], case.reading[doubt.last + 1]
            triples += (before, *typed.ids, after)[:3], (before, *best.ids, after)[:3]
        stored = self._model.ngrams.stored_trigrams(triples)
        whole = [
            row + _TRIGRAM_ROW.pack(typed or 0.0, typed is not None, best or 0.0, best is not None)
            for row, typed, best in zip(rows, stored[::2], stored[1::2], strict=True)
        ]
        return np.frombuffer(b"".join(whole), np.float32).reshape(len(rows), len(FEATURES))

    def _describe_pair(self, typed: Proposal, best: Proposal) -> bytes:
        model, one, other = self._model, typed.text, best.text
        is_strange = " " not in one and not model.vocabulary.strata[typed.ids[0]] & Stratum.TRUSTED
        letters = model.letters.log_probabilities(one) if is_strange else [0.0]
        return _PAIR_ROW.pack(
            *word_features(model.vocabulary, one, typed.ids),
            "'" in one,
            len(typed.ids),
            *word_features(model.vocabulary, other, best.ids),
            "'" in other,
            len(best.ids),
            max(best.channel, -_FAR),
            max(typed.channel, -2 * _FAR),
            sum(letters) / len(letters),
            min(letters),
            other in model.rules.confusions.get(one, ()),
            model.index.sounds.are_homophones(one, other),
            one[0] == other[0],
            one[-1] == other[-1],
        )

    def _place(
        self, case: Case, doubt: Doubt, best: Proposal, gains: list[float], fits: tuple[float, ...]
    ) -> bytes:
        passage, reading, strata = case.passage, case.reading, self._model.vocabulary.strata
        first, last, typed, _ = doubt
        before, after, ids = reading[first - 1], reading[last + 1], passage.ids
        # Beyond a passage's ends lie more boundaries, as at its other end.
        around = [
            reading[first - 2],
            before,
            typed.ids[-1],
            after,
            reading[last + 2 - len(reading)],
        ]
        second_gain, gain = sorted([-_FAR, -_FAR, *gains])[-2:]
        is_strange, written = first == last and first in passage.strange, passage.typed(first, last)
        misspellings = [i for i in passage.strange if strata[ids[i]] & _MISSPELLING]
        return _PLACE_ROW.pack(
            is_strange,
            min(len(gains), _CAP),
            min(gain, _FAR),
            min(second_gain, _FAR),
            *fits,
            self._model.word_classes.gain(around, 2, best.ids[-1]),
            written[0].isupper(),
            written.isupper(),
            before == BOUNDARY_ID,
            after == BOUNDARY_ID,
            (ids[first - 1] == UNKNOWN_ID) + (ids[last + 1] == UNKNOWN_ID),
            min(len(passage.strange) - is_strange, _CAP),
            min(len(misspellings), _CAP),
            min(len(case.doubts), _CAP),
            log(len(passage.places)),
            passage.text[passage.starts[passage.places[0]]].islower(),
        )


def _is_spoken_for(proposal: Proposal) -> bool:
    return gate.is_vouched_for(proposal) or CONVERSATION in proposal.origins
