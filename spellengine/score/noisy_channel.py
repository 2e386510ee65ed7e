"""Score: each site's candidates go in, and the noisy channel's log odds of each come out.

    score = log P(typed | candidate) + λ · log P(candidate in its sentence)

Neighbouring errors are each other's context, so a beam search first finds the likeliest sentence.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spellengine.methods import Method
from spellengine.model import Model
from spellengine.model.ngrams import Steps
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.model.window import SIDE
from spellengine.sites import Candidate, Site, by_passage

BEAM_WIDTH = 4
# The reranker sees every candidate; the search needs only those that could become context.
CANDIDATES_SEARCHED = 5
# A trigram reaches two words, so sites further apart than that are independent.
REACH = 2
# Beyond these log odds, more of the same says nothing more, and would only upset the reranker.
MAX_LOG_ODDS = 30.0

Reading = dict[int, tuple[int, ...]]
"""The word ids that stand for each token that the search has settled."""


class Phrases(NamedTuple):
    """Every candidate between the two words on each side of it, all end to end."""

    ids: Array
    bounds: Array
    """Four steps for each: to its own words, to the next word, to the last, and to no purpose."""
    steps: Steps
    """By the n-gram model. Step i scores `ids[i + 2]`."""

    def by_candidate(self, steps: Array) -> Array:
        """`steps` summed over each candidate's own words, over the next and over the last."""
        sums: Array = np.add.reduceat(steps, self.bounds).reshape(-1, 4, *steps.shape[1:])
        return sums[:, :3]


def score(model: Model, sites: list[Site]) -> Phrases:
    set_contexts(model, sites)
    phrases = _phrases(model, sites)
    fits = iter(phrases.by_candidate(phrases.steps.logs).sum(axis=1).tolist())
    for site in sites:
        paths = [path_score(model, site, candidate, next(fits)) for candidate in site.candidates]
        site.scores = [max(-MAX_LOG_ODDS, min(path - paths[0], MAX_LOG_ODDS)) for path in paths]
    return phrases


def path_score(model: Model, site: Site, candidate: Candidate, language: float) -> float:
    """`language` is log P(intended) of the words that the candidate affects."""
    weights = model.weights
    score = candidate.channel + weights.language * (language + candidate.spelling)
    if candidate is site.candidates[0]:
        return score
    is_trusted = model.vocabulary.strata[site.passage.ids[site.first]] & Stratum.TRUSTED
    return score + (
        weights.real_word if is_trusted or site.last > site.first else weights.other_word
    )


def _phrases(model: Model, sites: list[Site]) -> Phrases:
    words: list[int] = []
    bounds: list[int] = []
    for site in sites:
        before, after = site.before[-REACH:], site.after[:REACH]
        for candidate in site.candidates:
            end = len(words) + len(candidate.ids)
            bounds += len(words), end, end + 1, end + 2
            words += *before, *candidate.ids, *after
    ids = np.array([*words, BOUNDARY_ID])
    return Phrases(ids, np.array(bounds), model.ngrams.trigram(ids))


def set_contexts(model: Model, sites: list[Site]) -> None:
    """Give each site its neighbours as they were probably meant, not as they were typed."""
    groups = [(group, Reading()) for group in by_passage(sites)]
    searches = [
        _Search(group[0].passage.ids, reading, cluster)
        for group, reading in groups
        if len(group) > 1 and Method.SEARCH in model.methods
        if not group[0].passage.has_many_unknown
        for cluster in _clusters([site for site in group if site.first == site.last])
    ]
    _search(model, searches)
    for group, reading in groups:
        for site in group:
            site.before = _words(site.passage.ids, reading, site.first - 1, -1, SIDE)[::-1]
            site.after = _words(site.passage.ids, reading, site.last + 1, 1, SIDE)


def _words(ids: list[int], reading: Reading, start: int, way: int, count: int) -> list[int]:
    """`count` words from `start` on, one `way`, with boundaries for any beyond the sentence."""
    words = ids[start::way][:count]
    if reading:
        tokens = zip(range(start, start + way * count, way), words, strict=False)
        words = [word for at, typed in tokens for word in reading.get(at, (typed,))[::way]][:count]
    if BOUNDARY_ID in words:
        del words[words.index(BOUNDARY_ID) :]
    return words + [BOUNDARY_ID] * (count - len(words))


def _clusters(sites: list[Site]) -> Iterator[list[Site]]:
    """Runs of two or more sites that are each other's context."""
    start = 0
    for end in range(1, len(sites) + 1):
        if end == len(sites) or sites[end].first - sites[end - 1].first > REACH:
            if end - start > 1:
                yield sites[start:end]
            start = end


class _Path(NamedTuple):
    score: float
    last_words: tuple[int, ...]
    candidates: tuple[Candidate, ...]


class _Search:
    """Beam search through one cluster from left to right, a site at each step."""

    def __init__(self, ids: list[int], reading: Reading, cluster: list[Site]) -> None:
        self.cluster = cluster
        self._ids, self._reading = ids, reading
        before = _words(ids, reading, cluster[0].first - 1, -1, REACH)
        self._beam = [_Path(0.0, tuple(reversed(before)), ())]
        self._moves: list[tuple[_Path, Candidate, tuple[int, ...]]] = []

    def phrases(self, step: int) -> list[tuple[int, ...]]:
        """Each path with each candidate of the site at `step`, and the settled words after it."""
        site, *following = self.cluster[step : step + 2]
        settled = _words(self._ids, self._reading, site.first + 1, 1, REACH)
        if following:
            settled = settled[: following[0].first - site.first - 1]
        self._moves = [
            (path, candidate, (*path.last_words, *candidate.ids, *settled))
            for path in self._beam
            for candidate in site.candidates[: 1 + CANDIDATES_SEARCHED]
        ]
        return [phrase for _, _, phrase in self._moves]

    def advance(self, model: Model, step: int, fits: Iterator[float]) -> None:
        """After the last step, the best path is written into the reading."""
        site = self.cluster[step]
        scores = [
            path.score + path_score(model, site, candidate, next(fits))
            for path, candidate, _ in self._moves
        ]
        best = sorted(range(len(scores)), key=scores.__getitem__, reverse=True)[:BEAM_WIDTH]
        self._beam = [
            _Path(scores[at], phrase[-REACH:], (*path.candidates, candidate))
            for at in best
            for path, candidate, phrase in [self._moves[at]]
        ]
        if step == len(self.cluster) - 1:
            for site, candidate in zip(self.cluster, self._beam[0].candidates, strict=True):
                self._reading[site.first] = candidate.ids


def _search(model: Model, searches: list[_Search]) -> None:
    """All in step, so that they share each look-up in the language model."""
    step = 0
    while searches := [search for search in searches if step < len(search.cluster)]:
        phrases = [phrase for search in searches for phrase in search.phrases(step)]
        fits = iter(model.ngrams.phrases(phrases))
        for search in searches:
            search.advance(model, step, fits)
        step += 1
