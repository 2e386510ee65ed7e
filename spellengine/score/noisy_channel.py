"""The noisy channel, and the search for the sentence that it likes best.

intended = argmax  log P(typed | intended) + λ · log P(intended)
"""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID
from spellengine.passage import Option, Passage, Suspect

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


def best_out_of_context(model: Model, suspect: Suspect) -> Option:
    def score(option: Option) -> float:
        return path_score(model, suspect, option, model.ngrams.alone(option.ids))

    return max(suspect.options[: 1 + OPTIONS_SEARCHED], key=score)


def set_contexts(model: Model, passage: Passage, suspects: list[Suspect], search: bool) -> None:
    """Give each suspect its neighbours as they were probably meant, not as they were typed."""
    reading: Reading = [(word,) for word in passage.ids]
    if search and len(suspects) > 1:
        for cluster in _clusters([s for s in suspects if s.first == s.last]):
            for suspect, option in zip(cluster, _search(model, reading, cluster), strict=True):
                reading[suspect.first] = option.ids
    for suspect in suspects:
        suspect.before = _before(reading, suspect.first)
        suspect.after = _after(reading, suspect.last)


def _before(reading: Reading, position: int) -> list[int]:
    nearby = reading[max(position - REACH, 0) : position]
    return [BOUNDARY_ID, *chain.from_iterable(nearby)][-REACH:]


def _after(reading: Reading, position: int) -> list[int]:
    nearby = reading[position + 1 : position + 1 + REACH]
    return list(islice(chain(*nearby, (BOUNDARY_ID,)), REACH))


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


def _search(model: Model, reading: Reading, cluster: list[Suspect]) -> tuple[Option, ...]:
    """Beam search from left to right, with one look-up in the language model for each suspect."""
    beam = [_Path(0.0, tuple(_before(reading, cluster[0].first)), ())]
    for suspect, following in zip(cluster, [*cluster[1:], None], strict=True):
        settled = _after(reading, suspect.first)
        if following:
            settled = settled[: following.first - suspect.first - 1]
        steps = [(p, option) for p in beam for option in suspect.options[: 1 + OPTIONS_SEARCHED]]
        phrases = [(*path.last_words, *option.ids, *settled) for path, option in steps]
        longer = [
            _Path(
                path.score + path_score(model, suspect, option, language),
                phrase[-REACH:],
                (*path.options, option),
            )
            for (path, option), phrase, language in zip(
                steps, phrases, _log_probabilities(model, phrases), strict=True
            )
        ]
        beam = sorted(longer, key=lambda path: path.score, reverse=True)[:BEAM_WIDTH]
    return beam[0].options


def _log_probabilities(model: Model, phrases: list[tuple[int, ...]]) -> Iterator[float]:
    """log P(the rest of each phrase | its first two words)."""
    steps = model.ngrams.trigram(np.fromiter(chain.from_iterable(phrases), np.int64))[0].tolist()
    start = 0
    for phrase in phrases:
        yield sum(steps[start : start + len(phrase) - REACH])
        start += len(phrase)
