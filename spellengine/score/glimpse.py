"""The screen's evidence: what is cheap to know of a doubt and its best proposal."""

from functools import lru_cache
from math import log

from spellengine.methods import Features
from spellengine.model import Model
from spellengine.model.ngrams import trigrams_around
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID, UNKNOWN_ID, Stratum
from spellengine.passage import Case, Doubt, Proposal
from spellengine.score import gate
from spellengine.score.description import WORD_FEATURES, word_features
from spellengine.score.packing import packed, unpacked
from spellengine.score.situation import QUOTES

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

# Where log odds are cut off, what an unseen trigram gets, and where counts stop.
_FAR, _UNSEEN, _CAP = 25.0, -14.0, 4
CACHED_PAIRS = 4096


class Glimpse:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._pair = lru_cache(CACHED_PAIRS)(self._describe_pair)

    def rows(self, doubts: list[tuple[Case, Doubt]]) -> Array:
        """A row of FEATURES for each."""
        rows: list[bytes] = []
        triples: list[int] = []
        for case, doubt in doubts:
            steps, gains = doubt.steps, gate.gains(doubt, doubt.steps)
            at = gains.index(max(gains))
            typed, best = doubt.typed, doubt.proposals[at]
            around = _five_words(case.reading, doubt)
            by_class = self._model.word_classes.gain(around, 2, best.ids[-1])
            fits = (*steps[:2], *steps[2 * at + 2 : 2 * at + 4], by_class)
            rows.append(self._pair(typed, best) + self._place(case, doubt, gains, fits))
            for ids in (typed.ids, best.ids):
                triples += trigrams_around(around, ids)
        stored = self._model.ngrams.stored_trigrams(triples, _UNSEEN)
        size = len(_TRIGRAMS)
        whole = [row + packed(*stored[i * size : i * size + size]) for i, row in enumerate(rows)]
        return unpacked(whole, len(FEATURES))

    def _describe_pair(self, typed: Proposal, best: Proposal) -> bytes:
        model, one, other = self._model, typed.text, best.text
        is_strange = " " not in one and not model.vocabulary.strata[typed.ids[0]] & Stratum.TRUSTED
        letters = model.letters.log_probabilities(one) if is_strange else [0.0]
        sides = [
            word_features(model.vocabulary, text, ids) + packed("'" in text, len(ids))
            for text, ids, _, _ in (typed, best)
        ]
        return b"".join(sides) + packed(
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
        passage, first, last = case.passage, doubt.first, doubt.last
        strata = self._model.vocabulary.strata
        text, ids, starts = passage.text, passage.ids, passage.starts
        start, end = starts[first], passage.ends[last]
        beside = text[start - 1 : start] + text[end : end + 1]
        second_gain, gain = sorted([-_FAR, -_FAR, *gains])[-2:]
        is_strange, written = first == last and first in passage.strange, text[start:end]
        misspellings = [i for i in passage.strange if strata[ids[i]] & Stratum.MISSPELLING]
        is_inside = ids[first - 2] != BOUNDARY_ID != ids[first - 1]
        capital_before = is_inside and text[starts[first - 1]].isupper()
        capital_after = starts[last + 1] > 0 and text[starts[last + 1]].isupper()
        return packed(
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
            capital_before + capital_after,
            min(len(passage.unusual), _CAP),
            passage.ends[-1] > 0,
            min(len(passage.strange) - is_strange, _CAP),
            min(len(misspellings), _CAP),
            min(len(case.doubts), _CAP),
            log(len(passage.places)),
            text[starts[passage.places[0]]].islower(),
        )


def _five_words(reading: list[int], doubt: Doubt) -> list[int]:
    """Beyond a passage's ends lie more boundaries, as at its other end."""
    first, last = doubt.first, doubt.last - len(reading)
    before, after = (reading[first - 2], reading[first - 1]), (reading[last + 1], reading[last + 2])
    return [*before, doubt.typed.ids[-1], *after]
