"""What is cheap to know of every candidate in a batch, worked out for all of them at once.

The candidates are those of the sites, and then the members of each known word's confusion set.
A message has dozens of members and nearly all are pruned, so until then they are only ids.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

import numpy as np
from rapidfuzz.distance import OSA

from spellengine.methods import Features, Method
from spellengine.model import Model
from spellengine.model.ngrams import LOG_OF_BYTE
from spellengine.model.shortlists import MAX_CHANNEL
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID, UNKNOWN_ID, Stratum
from spellengine.passage import Passage
from spellengine.propose.search import CACHED_WORDS
from spellengine.sites import Site

_STRATA = {
    "core": Stratum.CORE,
    "listed": Stratum.COMMON | Stratum.UNCOMMON,
    "proper": Stratum.PROPER,
    "name": Stratum.NAME,
    "chat": Stratum.CHAT,
    "misspelling": Stratum.MISSPELLING,
    "borrowed": Stratum.BORROWED,
}
_OF_A_SITE: Features = {
    **dict.fromkeys(("channel", "inner bigrams", "words", "edits", "anagram")),
    **dict.fromkeys(("typed words", "unknown", "length")),
    **dict.fromkeys(("spelling", "letters each", "worst letter"), Method.PLAUSIBILITY),
}
_OF_BOTH: Features = {
    **dict.fromkeys(("bigram in", "bigram out")),
    "part of speech": Method.PART_OF_SPEECH,
    **dict.fromkeys(("zipf", "edited count", "raw count", "capitalised", *_STRATA)),
    "misspelling": Method.RULES,
}
FEATURES: Features = {
    **_OF_A_SITE,
    **{f"{side}{name}": method for name, method in _OF_BOTH.items() for side in ("typed ", "")},
    **dict.fromkeys(("starts sentence", "ends sentence", "after unlisted", "before unlisted")),
    **dict.fromkeys(("after a capital", "capital", "before a capital", "share unknown")),
}

_MASKS = np.array([*_STRATA.values()], np.uint16)[:, None, None]
_MARKERS = np.array((BOUNDARY_ID, UNKNOWN_ID))[:, None, None]
_CHANNEL_OF_BYTE = LOG_OF_BYTE + np.float32(MAX_CHANNEL)
_NO_MEMBER = np.array(255, np.uint8)
# Of a candidate's first token, last token, first id and last id, which to read as context.
_ENDS, _OFFSETS = np.array((0, 0, 0, 1, 1)), np.array((-2, -1, 0, 1, 2))[:, None]


@dataclass(slots=True)
class CandidateTable:
    model: Model
    passages: list[Passage]
    starts: list[int]
    """Of each passage, among the batch's tokens."""
    places: Array
    words: Array
    """Each candidate's first token, and its last id."""
    features: Array
    """A row for each of FEATURES, and a column for each candidate."""

    def members(self, columns: Iterable[int]) -> Iterator[tuple[int, Passage, int, str]]:
        """The column, passage, place and word of each member that may replace what was typed."""
        vocabulary, articles = self.model.vocabulary, self.model.language.articles
        for column in columns:
            number = bisect_right(self.starts, token := self.places.item(column)) - 1
            passage, place = self.passages[number], token - self.starts[number]
            word = vocabulary.targets[self.words.item(column)]
            is_grammar = word in articles and passage.words[place] in articles
            is_trusted = vocabulary.strata[passage.ids[place]] & Stratum.TRUSTED
            if is_trusted and not is_grammar and place in passage.editable:
                yield column, passage, place, word


class Tabulator:
    def __init__(self, model: Model) -> None:
        self._model = model
        # A row for each word that can be trusted. With real words off, the rows are empty.
        width = None if Method.REAL_WORDS in model.methods else 0
        self._members = model.parts["confusion_sets"]["ids"][:, :width]
        self._channels = model.parts["confusion_sets"]["channel"][:, :width]
        self._strata = model.parts["vocabulary"]["strata"]
        self._inner_bigrams = lru_cache(CACHED_WORDS)(self._sum_bigrams)

    def table(self, passages: list[Passage], sites: list[Site]) -> CandidateTable:
        # Two tokens are read on each side of a candidate, so the batch gets one more boundary.
        starts = list(accumulate((len(passage.ids) for passage in passages), initial=1))
        ids, capitals, shares = [BOUNDARY_ID], [False], [0.0]
        for passage in passages:
            text = passage.text
            ids += passage.ids
            capitals += [text[start].isupper() for start in passage.starts]
            shares += [len(passage.unknown) / len(passage.ids)] * len(passage.ids)
        ids.append(BOUNDARY_ID)

        start_of = dict(zip(passages, starts, strict=False))
        spans: list[tuple[int, ...]] = []
        values: list[tuple[float, ...]] = []
        for site in sites:
            first, last = start_of[site.passage] + site.first, start_of[site.passage] + site.last
            typed = site.candidates[0].ids
            spans += [
                (first, last, typed[0], each.ids[0], typed[-1], each.ids[-1])
                for each in site.candidates[1:]
            ]
            values += self._of_site(site)
            if first == last and site.first in site.passage.unknown:
                ids[first] = self._first_guess(site)

        tokens = np.array(ids)
        columns, of_sites = self._of_members(tokens)
        if sites:
            columns = np.concatenate((np.array(spans).T, columns), axis=1)
            of_sites = np.concatenate((np.array(values, np.float32).T, of_sites), axis=1)
        around = columns.take(_ENDS, 0) + _OFFSETS
        context = tokens.take(around)
        features = np.concatenate(
            (
                of_sites,
                *self._of_both(context, columns[2:4], columns[4:]),
                (context[1::2] == _MARKERS).reshape(4, -1),
                np.array(capitals).take(around[1:4]),
                np.array(shares).take(around[2:3]),
            ),
            dtype=np.float32,
        )
        return CandidateTable(self._model, passages, starts, columns[0], columns[5], features)

    def _of_site(self, site: Site) -> list[tuple[float, ...]]:
        typed, *others = site.candidates
        is_unknown = site.first == site.last and site.first in site.passage.unknown
        letters = self._model.letters.log_probabilities(typed.text) if is_unknown else [0.0]
        of_letters = typed.spelling, sum(letters) / len(letters), min(letters)
        of_typed = len(typed.ids), is_unknown, len(typed.text), *of_letters
        inner, its_letters = self._inner_bigrams(typed.ids), sorted(typed.text)
        return [
            (
                each.channel,
                self._inner_bigrams(each.ids) + each.spelling - inner,
                len(each.ids),
                OSA.distance(typed.text, each.text),
                sorted(each.text) == its_letters,
                *of_typed,
            )
            for each in others
        ]

    def _of_members(self, tokens: Array) -> tuple[Array, Array]:
        """The same as for the sites' candidates, of which only the channel applies."""
        channels = self._channels.take(tokens, 0, mode="clip")
        is_member = channels != _NO_MEMBER
        places = is_member.nonzero()[0]
        typed, words = tokens.take(places), self._members.take(tokens, 0, mode="clip")[is_member]
        values = np.zeros((len(_OF_A_SITE), len(places)), np.float32)
        values[0] = _CHANNEL_OF_BYTE.take(channels[is_member])
        return np.array((places, places, typed, words, typed, words)), values

    def _of_both(self, context: Array, heads: Array, tails: Array) -> tuple[Array, ...]:
        """`heads` and `tails` have a row for what was typed, and a row for the candidate."""
        model, size = self._model, context.shape[1]
        windows = context[:, None].repeat(2, axis=1)
        windows[2] = tails
        return (
            model.ngrams.bigram(windows[1:3], np.array((heads, windows[3]))).reshape(4, size),
            model.word_classes.fit(windows).sum(axis=0),
            model.vocabulary.usage.take(tails, 0).transpose(2, 0, 1).reshape(8, size),
            (self._strata.take(tails) & _MASKS).astype(bool).reshape(14, size),
        )

    def _sum_bigrams(self, ids: tuple[int, ...]) -> float:
        if len(ids) == 1:
            return 0.0
        return float(self._model.ngrams.bigram(np.array(ids[:-1]), np.array(ids[1:])).sum())

    def _first_guess(self, site: Site) -> int:
        """The likeliest reading out of context, so that "no waht" is read as "no what"."""
        model, (typed, best) = self._model, site.candidates[:2]
        gain = model.ngrams.unigram(best.ids) - model.ngrams.unigram(typed.ids)
        gain += best.spelling - typed.spelling
        is_better = model.weights.other_word + best.channel + model.weights.language * gain > 0
        is_misspelling = model.vocabulary.strata[typed.ids[0]] & Stratum.MISSPELLING
        return (best if is_better or is_misspelling else typed).ids[0]
