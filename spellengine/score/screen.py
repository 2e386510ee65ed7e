"""Guess from cheap evidence what the reranker would say, and spare it the idle doubts.

The screen is a small network that learned from the reranker's own verdicts. It decides nothing but
which doubts are dropped unread.
"""

from functools import lru_cache
from itertools import islice
from math import exp, log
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
from spellengine.score.situation import QUOTES

# The least log odds of a fix or an offer at which a doubt is kept.
LEAST_ODDS: dict[Strictness, float] = {"careful": -3.3, "normal": -3.3, "eager": -5.0}

_PAIR = (
    *(f"{side} {name}" for side in ("typed", "best") for name in (*WORD_FEATURES, "'", "words")),
    *("channel", "spelling", "letters each", "worst letter", "known confusion", "homophone"),
    *("same first letter", "same last letter"),
)
_PLACE = (
    *("strange", "proposals", "gain", "second gain"),
    *("typed in", "typed out", "best in", "best out"),
    *("classes", "capital", "upper case", "starts sentence", "ends sentence", "unlisted beside"),
    *("hyphenated", "quoted", "repeated", "beside a capital", "unusual words", "punctuated"),
    *("strange words", "misspellings", "doubts", "length", "starts in lower case"),
)
_TRIGRAMS = tuple(f"{side} trigram {n}" for side in ("typed", "best") for n in (1, 2, 3))
FEATURES: Features = dict.fromkeys((*_PAIR, *_PLACE, *_TRIGRAMS))

# A row is put together as bytes, which is far quicker than numpy for so few numbers.
_PAIR_ROW, _PLACE_ROW, _TRIGRAM_ROW = (Struct(f"{len(x)}f") for x in (_PAIR, _PLACE, _TRIGRAMS))
_OF_NOISY_CHANNEL = np.array([list(FEATURES).index(x) for x in ("strange", "channel", "gain")])
_FAR, _UNSEEN, _CAP = 25.0, -14.0, 4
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
        rows, weights = self.rows(asked), self._model.weights
        for number, odds in enumerate(self._network.log_odds(rows).tolist()):
            case, doubt = asked[number]
            if odds < LEAST_ODDS[case.passage.request.strictness]:
                case.doubts = tuple([other for other in case.doubts if other is not doubt])
                case.strange = tuple([other for other in case.strange if other is not doubt])
                if case.doubts or case.strange:  # The reranker asks how doubtful their company is.
                    is_strange, channel, gain = rows[number].take(_OF_NOISY_CHANNEL).tolist()
                    prior = weights.other_word if is_strange else weights.real_word
                    chance = 1 / (1 + exp(-prior - channel - weights.language * (gain - channel)))
                    case.passage.dropped += ((doubt.first, doubt.last, chance),)

    def doubts(self, cases: list[Case]) -> list[tuple[Case, Doubt]]:
        """Those that it may drop."""
        return [
            (case, doubt)
            for case in cases
            for doubt in case.doubts + case.strange
            if not any(map(_is_spoken_for, doubt.proposals))
        ]

    def rows(self, doubts: list[tuple[Case, Doubt]]) -> Array:
        rows: list[bytes] = []
        triples: list[tuple[int, ...]] = []
        for (case, doubt), steps in zip(doubts, gate.fits(self._model, doubts), strict=True):
            gains = gate.gains(doubt, steps)
            at = gains.index(max(gains)) if gains else -1
            typed, best = doubt.typed, doubt.proposals[at] if gains else _NOTHING
            fits = (*steps[:2], *steps[2 * at + 2 : 2 * at + 4])
            # Beyond a passage's ends lie more boundaries, as at its other end.
            reading, first, last = case.reading, doubt.first, doubt.last - len(case.reading)
            around = [
                reading[first - 2],
                reading[first - 1],
                typed.ids[-1],
                reading[last + 1],
                reading[last + 2],
            ]
            by_class = self._model.word_classes.gain(around, 2, best.ids[-1])
            rows.append(
                self._pair(typed, best) + self._place(case, doubt, gains, (*fits, by_class))
            )
            for ids in (typed.ids, best.ids):
                phrase = (*around[:2], *ids, *around[3:])
                triples += phrase[:3], phrase[1:4], phrase[-3:]
        stored = self._model.ngrams.stored_trigrams(triples, _UNSEEN)
        whole = [row + _TRIGRAM_ROW.pack(*islice(stored, len(_TRIGRAMS))) for row in rows]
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
        self, case: Case, doubt: Doubt, gains: list[float], fits: tuple[float, ...]
    ) -> bytes:
        passage, strata, first, last = case.passage, self._model.vocabulary.strata, *doubt[:2]
        text, ids, starts = passage.text, passage.ids, passage.starts
        start, end = starts[first], passage.ends[last]
        beside = text[start - 1 : start] + text[end : end + 1]
        second_gain, gain = sorted([-_FAR, -_FAR, *gains])[-2:]
        is_strange, written = first == last and first in passage.strange, text[start:end]
        misspellings = [i for i in passage.strange if strata[ids[i]] & _MISSPELLING]
        return _PLACE_ROW.pack(
            is_strange,
            min(len(gains), _CAP),
            min(gain, _FAR),
            min(second_gain, _FAR),
            *fits,
            written[0].isupper(),
            written.isupper(),
            ids[first - 1] == BOUNDARY_ID,
            ids[last + 1] == BOUNDARY_ID,
            (ids[first - 1] == UNKNOWN_ID) + (ids[last + 1] == UNKNOWN_ID),
            "-" in beside,
            not QUOTES.isdisjoint(beside),
            passage.words.count(passage.words[first]) > 1,
            (starts[last + 1] > 0 and text[starts[last + 1]].isupper())
            + (
                ids[first - 2] != BOUNDARY_ID != ids[first - 1]
                and text[starts[first - 1]].isupper()
            ),
            min(len(passage.unusual), _CAP),
            passage.ends[-1] > 0,
            min(len(passage.strange) - is_strange, _CAP),
            min(len(misspellings), _CAP),
            min(len(case.doubts), _CAP),
            log(len(passage.places)),
            text[starts[passage.places[0]]].islower(),
        )


def _is_spoken_for(proposal: Proposal) -> bool:
    return gate.is_vouched_for(proposal) or CONVERSATION in proposal.origins
