"""The textbook corrector: replace each unknown word by the best within some edit distance."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from benchmarks.ablation.study import Study
from benchmarks.scoring import score
from spellengine import Candidate, Edit, apply_edits
from spellengine.model import Model
from spellengine.model.ngrams import NgramModel
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID, LEXICON, Stratum
from spellengine.text.chunks import Token
from spellengine.text.passages import passages
from spellengine.text.tokens import hidden_spans, scan, tokenize
from spellengine.training.corpus.cleaning import window_fit

SETS = ("comments", "bea")
LAMBDAS = (0.5, 1.0, 2.0)
# Without a channel, every edit has this log probability.
FLAT_EDIT = -6.0


class Unknown(NamedTuple):
    token: Token
    words: list[str]
    distances: Array
    channel: Array
    windows: Array
    """For each candidate, its id between two ids on each side."""


def plain_channel(study: Study) -> None:
    smoothings = {"KN": study.model.ngrams}
    if study.good_turing:
        smoothings["GT"] = study.good_turing.ngrams
    sets = [study.rows(name) for name in SETS]
    unknowns = [[list(_unknowns(study.model, row.typed)) for row in rows] for rows in sets]

    def cell(order: int, distance: int, channel: bool, ngrams: NgramModel, weight: float) -> str:
        def fix(unknown: Unknown) -> Edit:
            edits = unknown.channel if channel else FLAT_EDIT * unknown.distances
            scores = edits + weight * _language(ngrams, unknown.windows, order)
            in_reach = unknown.distances <= distance
            best = Candidate(unknown.words[np.where(in_reach, scores, -np.inf).argmax()], 1)
            start, end, typed, _ = unknown.token
            return Edit(start, end, typed, (best,), "fix" if in_reach.any() else "keep")

        figures = (
            score(
                rows, (apply_edits(r.typed, map(fix, u)) for r, u in zip(rows, found, strict=True))
            )
            for rows, found in zip(sets, unknowns, strict=True)
        )
        return " / ".join(f"{result['F0.5']:.1f}" for result in figures)

    columns = list(product(smoothings, LAMBDAS))
    study.page.table(
        "The plain noisy channel",
        ["order", "distance", "channel", *(f"{name}, λ {weight:g}" for name, weight in columns)],
        (
            [order, distance, "yes" if channel else "no"]
            + [cell(order, distance, channel, smoothings[name], weight) for name, weight in columns]
            for order, distance, channel in product((1, 2, 3), (1, 2), (False, True))
        ),
    )


def _unknowns(model: Model, text: str) -> Iterator[Unknown]:
    vocabulary, matrices = model.vocabulary, model.channel.matrices
    editable = {token.start: token for token in tokenize(text) if token.editable}
    for tokens in passages(scan(text, hidden_spans(text, ()))):
        padded = [BOUNDARY_ID, *vocabulary.ids_of(tokens.words), BOUNDARY_ID]
        for i, (start, end) in enumerate(zip(tokens.starts, tokens.ends, strict=True)):
            is_known = vocabulary.strata[padded[i + 1]] & (LEXICON | Stratum.TRUSTED)
            token = editable.get(start) if start < end and not is_known else None
            if token and (near := model.index.edits.near(token.word, 2)):
                ids, distances = np.array(near).T
                words = [vocabulary.targets[word] for word in ids]
                windows = np.tile(padded[i - 1 : i + 4], (len(ids), 1))
                windows[:, 2] = ids
                channel = np.array([matrices.log_probability(token.word, word) for word in words])
                yield Unknown(token, words, distances, channel, windows)


def _language(ngrams: NgramModel, windows: Array, order: int) -> Array:
    if order == 3:
        return window_fit(ngrams, windows)
    if order == 2:
        _, before, word, after, _ = windows.T
        both: Array = ngrams.bigram(before, word) + ngrams.bigram(word, after)
        return both
    return np.array([ngrams.unigram((word,)) for word in windows[:, 2].tolist()])
