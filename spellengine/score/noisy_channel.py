"""Score: each site's candidates go in, and the noisy channel's log odds of each come out.

    score = log P(typed | candidate) + λ · log P(candidate in its sentence)

Neighbouring errors are each other's context, so each is first given its likeliest reading, by
iterated conditional modes. A beam search over the sentence was measured to be no better.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spellengine.methods import Method
from spellengine.model import Model
from spellengine.model.ngrams import Steps
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.model.window import SIDE
from spellengine.passage import Passage
from spellengine.sites import Candidate, Site

# A trigram reaches two words, so sites further apart than that are independent.
REACH = 2
# Beyond these log odds, more of the same says nothing more, and would only upset the reranker.
MAX_LOG_ODDS = 30.0

Reading = dict[int, tuple[int, ...]]
"""The word ids that stand for the tokens of a passage that have a reading so far."""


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
    readings: dict[Passage, Reading] = defaultdict(dict)
    adjacent = _adjacent(sites) if Method.SEARCH in model.methods else []
    # Unknown words go first, since they tell their neighbours nothing as they stand.
    unknown = [site for site in adjacent if site.first in site.passage.unknown]
    for some in filter(None, (unknown, adjacent)):
        _score(model, some, readings)
        for site in some:
            best = site.candidates[site.scores.index(max(site.scores))]
            readings[site.passage][site.first] = best.ids
    phrases = _score(model, sites, readings)
    for site in sites:
        site.scores = [max(-MAX_LOG_ODDS, min(odds, MAX_LOG_ODDS)) for odds in site.scores]
    return phrases


def _adjacent(sites: list[Site]) -> list[Site]:
    """The sites of one word that are within reach of another."""
    single = [s for s in sites if s.first == s.last and not s.passage.has_many_unknown]
    pairs = [(a, b) for a, b in pairwise(single) if a.passage is b.passage]
    return [*dict.fromkeys(s for a, b in pairs if b.first - a.first <= REACH for s in (a, b))]


def _score(model: Model, sites: list[Site], readings: Mapping[Passage, Reading]) -> Phrases:
    for site in sites:
        ids, reading = site.passage.ids, readings[site.passage]
        site.before = _words(ids, reading, site.first - 1, -1)[::-1]
        site.after = _words(ids, reading, site.last + 1, 1)
    phrases = _phrases(model, sites)
    fits = iter(phrases.by_candidate(phrases.steps.logs).sum(axis=1).tolist())
    for site in sites:
        paths = [_joint(model, site, candidate, next(fits)) for candidate in site.candidates]
        site.scores = [path - paths[0] for path in paths]
    return phrases


def _joint(model: Model, site: Site, candidate: Candidate, language: float) -> float:
    """log P(typed, candidate). `language` is log P of the words that the candidate affects."""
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


def _words(ids: list[int], reading: Reading, start: int, way: int) -> list[int]:
    """SIDE words from `start` on, one `way`, with boundaries for any beyond the sentence."""
    words = ids[start::way][:SIDE]
    if reading:
        tokens = zip(range(start, start + way * SIDE, way), words, strict=False)
        words = [word for at, typed in tokens for word in reading.get(at, (typed,))[::way]][:SIDE]
    if BOUNDARY_ID in words:
        del words[words.index(BOUNDARY_ID) :]
    return words + [BOUNDARY_ID] * (SIDE - len(words))
