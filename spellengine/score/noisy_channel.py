"""The noisy channel, and the search for the sentence that it likes best.

intended = argmax  log P(typed | intended) + λ · log P(intended)
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, Stratum
from spellengine.model.window import SIDE
from spellengine.passage import Doubt, Option, Suspect

BEAM_WIDTH = 4
# The reranker sees every option; the search needs only those that could become context.
OPTIONS_SEARCHED = 5
# A trigram reaches two words, so suspects further apart than that are independent.
REACH = 2

Reading = list[tuple[int, ...]]
"""The word ids that stand for each token."""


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
    groups: list[tuple[list[Suspect], Reading]] = [
        (group, list(zip(group[0].passage.ids))) for group in by_passage(suspects)
    ]
    if search and len(groups) < len(suspects):
        _search(
            model,
            [
                _Search(reading, cluster)
                for group, reading in groups
                if not group[0].passage.is_crowded
                for cluster in _clusters([s for s in group if s.first == s.last])
            ],
        )
    for group, reading in groups:
        for suspect in group:
            suspect.before = _before(reading, suspect.first, SIDE)
            suspect.after = _after(reading, suspect.last, SIDE)


def by_passage(suspects: list[Suspect]) -> Iterator[list[Suspect]]:
    return (list(group) for _, group in groupby(suspects, lambda suspect: id(suspect.passage)))


def _before(reading: Reading, position: int, count: int) -> list[int]:
    words = sum(reading[max(position - count, 0) : position], ())
    return _to_sentence_end(words[::-1], count)[::-1]


def _after(reading: Reading, position: int, count: int) -> list[int]:
    return _to_sentence_end(sum(reading[position + 1 : position + 1 + count], ()), count)


def _to_sentence_end(words: tuple[int, ...], count: int) -> list[int]:
    """`count` words, with boundaries in place of any beyond the sentence."""
    if BOUNDARY_ID in words:
        words = words[: words.index(BOUNDARY_ID)]
    return [*words, *[BOUNDARY_ID] * count][:count]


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

    def __init__(self, reading: Reading, cluster: list[Suspect]) -> None:
        self.cluster = cluster
        self._reading = reading
        self._beam = [_Path(0.0, tuple(_before(reading, cluster[0].first, REACH)), ())]
        self._moves: list[tuple[_Path, Option, tuple[int, ...]]] = []

    def phrases(self, step: int) -> list[tuple[int, ...]]:
        """Each path with each option of the suspect at `step`, and the settled words after it."""
        suspect, *following = self.cluster[step : step + 2]
        settled = _after(self._reading, suspect.first, REACH)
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
