"""The noisy channel, and the search for the sentence that it likes best.

intended = argmax  log P(typed | intended) + λ · log P(intended)
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.model.window import SIDE
from spellengine.passage import Doubt, Option, Passage, Suspect

BEAM_WIDTH = 4
# The reranker sees every option; the search needs only those that could become context.
OPTIONS_SEARCHED = 5
# A trigram reaches two words, so suspects further apart than that are independent.
REACH = 2

Reading = dict[int, tuple[int, ...]]
"""The word ids that stand for each token that the search has settled."""


def path_score(model: Model, suspect: Suspect, option: Option, language: float) -> float:
    """`language` is log P(intended) of the words that the option affects."""
    channel = 0.0 if option is suspect.options[0] else suspect.prior + option.channel
    return channel + model.weights.language * (language + option.spelling)


def first_guess(model: Model, doubt: Doubt) -> tuple[int, ...]:
    """The likeliest reading of an untrusted word, out of context."""
    weights, alone = model.weights, model.ngrams.alone
    best, ids = doubt.proposals[0], doubt.typed.ids
    gain = alone(best.ids) - alone(ids) - doubt.typed.channel
    is_better = weights.other_word + best.channel + weights.language * gain > 0
    return best.ids if is_better or model.vocabulary.strata[ids[0]] & Stratum.MISSPELLING else ids


def set_contexts(model: Model, suspects: list[Suspect], search: bool) -> None:
    """Give each suspect its neighbours as they were probably meant, not as they were typed."""
    readings: dict[Passage, Reading] = {}
    searches = []
    for group in by_passage(suspects) if search and len(suspects) > 1 else ():
        if len(group) > 1 and not (passage := group[0].passage).is_crowded:
            for cluster in _clusters([s for s in group if s.first == s.last]):
                searches.append(_Search(passage.ids, readings.setdefault(passage, {}), cluster))
    _search(model, searches)
    for suspect in suspects:
        ids, reading = suspect.passage.ids, readings.get(suspect.passage)
        suspect.before = _words(ids, reading, suspect.first - 1, -1, SIDE)[::-1]
        suspect.after = _words(ids, reading, suspect.last + 1, 1, SIDE)


def by_passage(suspects: list[Suspect]) -> Iterator[list[Suspect]]:
    return (list(group) for _, group in groupby(suspects, lambda suspect: id(suspect.passage)))


def _words(ids: list[int], reading: Reading | None, start: int, way: int, count: int) -> list[int]:
    """`count` words from `start` on, one `way`, with boundaries for any beyond the sentence."""
    words = ids[start::way][:count]
    if reading:
        tokens = zip(range(start, start + way * count, way), words, strict=False)
        words = [word for at, typed in tokens for word in reading.get(at, (typed,))[::way]][:count]
    if BOUNDARY_ID in words:
        del words[words.index(BOUNDARY_ID) :]
    return words + [BOUNDARY_ID] * (count - len(words))


def _clusters(suspects: list[Suspect]) -> Iterator[list[Suspect]]:
    """Runs of two or more suspects that are each other's context."""
    start = 0
    for end in range(1, len(suspects) + 1):
        if end == len(suspects) or suspects[end].first - suspects[end - 1].first > REACH:
            if end - start > 1:
                yield suspects[start:end]
            start = end


class _Path(NamedTuple):
    score: float
    last_words: tuple[int, ...]
    options: tuple[Option, ...]


class _Search:
    """Beam search through one cluster from left to right, a suspect at each step."""

    def __init__(self, ids: list[int], reading: Reading, cluster: list[Suspect]) -> None:
        self.cluster = cluster
        self._ids, self._reading = ids, reading
        before = _words(ids, reading, cluster[0].first - 1, -1, REACH)
        self._beam = [_Path(0.0, tuple(reversed(before)), ())]
        self._moves: list[tuple[_Path, Option, tuple[int, ...]]] = []

    def phrases(self, step: int) -> list[tuple[int, ...]]:
        """Each path with each option of the suspect at `step`, and the settled words after it."""
        suspect, *following = self.cluster[step : step + 2]
        settled = _words(self._ids, self._reading, suspect.first + 1, 1, REACH)
        if following:
            settled = settled[: following[0].first - suspect.first - 1]
        self._moves = [
            (path, option, (*path.last_words, *option.ids, *settled))
            for path in self._beam
            for option in suspect.options[: 1 + OPTIONS_SEARCHED]
        ]
        return [phrase for _, _, phrase in self._moves]

    def advance(self, model: Model, step: int, fits: Iterator[float]) -> None:
        """After the last step, the best path is written into the reading."""
        suspect = self.cluster[step]
        scores = [
            path.score + path_score(model, suspect, option, next(fits))
            for path, option, _ in self._moves
        ]
        best = sorted(range(len(scores)), key=scores.__getitem__, reverse=True)[:BEAM_WIDTH]
        self._beam = [
            _Path(scores[at], phrase[-REACH:], (*path.options, option))
            for at in best
            for path, option, phrase in [self._moves[at]]
        ]
        if step == len(self.cluster) - 1:
            for suspect, option in zip(self.cluster, self._beam[0].options, strict=True):
                self._reading[suspect.first] = option.ids


def _search(model: Model, searches: list[_Search]) -> None:
    """All in step, so that they share each look-up in the language model."""
    step = 0
    while searches := [search for search in searches if step < len(search.cluster)]:
        phrases = [phrase for search in searches for phrase in search.phrases(step)]
        fits = model.ngrams.phrases(phrases)
        for search in searches:
            search.advance(model, step, fits)
        step += 1
