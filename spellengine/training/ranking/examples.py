"""Examples: the features that the serving stages find in a sample, and which candidate was right.

They come as `rows`, and for each example its number of rows (`sizes`), the right one counted from
one or KEEP (`answers`), its kind of sample (`kinds`), and how many it stands for (`counts`).
"""

from abc import ABC, abstractmethod
from random import Random

import numpy as np

from spellengine.detect.detector import Detector
from spellengine.model import Model
from spellengine.model.storage import Array, Part
from spellengine.options import Request
from spellengine.passage import Passage
from spellengine.propose.proposer import Proposer
from spellengine.propose.pruning import LEAST_ODDS, Pruner, by_formula
from spellengine.score import noisy_channel
from spellengine.score.features import FeatureExtractor, feature_names
from spellengine.sites import Site
from spellengine.text.passages import passages
from spellengine.text.tokens import hidden_spans, scan
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.ranking.samples import Sample

KEEP = 0
# Nearly all the pruner's candidates are plainly wrong. The further one falls short by the formula,
# the less often it is taken, down to this share, and the more it then counts for.
MIN_SAMPLED_SHARE, SAMPLING_SLOPE = 0.01, 0.7

Example = tuple[int, int, int, float]
"""Its size, answer, kind and count."""


class ExampleMaker(ABC):
    def __init__(self, model: Model, kinds: list[str]) -> None:
        self._model = model
        self._kinds = kinds
        self._detector = Detector(model)
        self._proposer = Proposer(model)
        self._pruner = Pruner(model, self._proposer)

    @abstractmethod
    def examples(self, samples: list[Sample], lookups: list[Misspelling], random: Random) -> Part:
        """Of lines, and of misspellings on their own."""

    def _read(self, samples: list[Sample]) -> dict[Passage, Sample]:
        """At the strictness that prunes least, so that none serves what training never saw."""
        return {
            self._detector.passage(text, tokens, request._replace(strictness="eager")): sample
            for sample in samples
            for text, request in [(sample.line.text, sample.request)]
            for tokens in passages(scan(text, hidden_spans(text, ())))
        }

    def _propose(self, found: list[Passage]) -> list[Site]:
        return self._proposer.propose(found, self._detector.detect(found))

    def _answer(self, meant: str, site: Site) -> int:
        """If the right word was not proposed, keeping is the least harm."""
        words = [candidate.text for candidate in site.candidates]
        if meant not in words:
            meant, *words = map(self._model.rules.without_dialect, (meant, *words))
        return words.index(meant) if meant in words else KEEP


class PrunerExamples(ExampleMaker):
    """Each candidate is an example by itself."""

    def examples(self, samples: list[Sample], lookups: list[Misspelling], random: Random) -> Part:
        sample_of = self._read([sample for sample in samples if not sample.request.grammar])
        sites = self._propose(list(sample_of))
        table = self._pruner.tabulator.table(list(sample_of), sites)
        verdicts: list[tuple[Passage, bool | None]] = []
        for site in sites:
            meant = sample_of[site.passage].line.meant(*site.passage.span(site.first, site.last))
            answer = meant is not None and self._answer(meant, site)
            ranks = range(1, len(site.candidates))
            verdicts += [(site.passage, None if meant is None else r == answer) for r in ranks]
        by_column = dict(enumerate(verdicts))
        for column, passage, place, word in table.members(range(len(verdicts), len(table.words))):
            meant = sample_of[passage].line.meant(*passage.span(place, place))
            by_column[column] = passage, None if meant is None else meant == word

        rows = table.features.T
        shortfalls = np.minimum(by_formula(rows) - LEAST_ODDS["eager"], 0)
        shares = np.maximum(np.exp(SAMPLING_SLOPE * shortfalls), MIN_SAMPLED_SHARE).tolist()
        chosen: dict[int, Example] = {}
        for column, (passage, is_right) in by_column.items():
            share = 1.0 if is_right else shares[column]
            if is_right is not None and random.random() < share:
                chosen[column] = 1, is_right, self._kinds.index(sample_of[passage].kind), 1 / share
        return _as_part(rows[list(chosen)], list(chosen.values()))


class RerankerExamples(ExampleMaker):
    """Each site that survives pruning is an example."""

    def __init__(self, model: Model, kinds: list[str]) -> None:
        super().__init__(model, kinds)
        self._extractor = FeatureExtractor(model)

    def examples(self, samples: list[Sample], lookups: list[Misspelling], random: Random) -> Part:
        sample_of = self._read(samples)
        for_spelling = [passage for passage in sample_of if not passage.request.grammar]
        sites = self._pruner.prune(for_spelling, self._propose(for_spelling))
        sites += self._proposer.propose_grammar(list(sample_of))
        asked: list[tuple[Site, int | None, str]] = []
        for site in sites:
            line, kind, _ = sample_of[site.passage]
            meant = line.meant(*site.passage.span(site.first, site.last))
            asked.append((site, None if meant is None else self._answer(meant, site), kind))
        for pair in lookups:
            site = self._proposer.look_up(self._detector.lone_word(pair.typed, Request()))
            if answer := self._answer(pair.meant, site):
                asked.append((site, answer, "lookup"))

        # A site with no answer is still its neighbours' context.
        sites = [site for site, _, _ in asked]
        rows = np.zeros((0, len(feature_names(self._model.language))))
        if sites:
            rows = self._extractor.rows(sites, noisy_channel.score(self._model, sites))
        is_answered = [answer is not None for site, answer, _ in asked for _ in site.candidates[1:]]
        found = [
            (len(site.candidates) - 1, answer, self._kinds.index(kind), 1.0)
            for site, answer, kind in asked
            if answer is not None
        ]
        return _as_part(rows[is_answered], found)


def _as_part(rows: Array, examples: list[Example]) -> Part:
    sizes, answers, kinds, counts = np.array(examples).reshape(-1, 4).T
    return {
        "rows": rows.astype(np.float16, order="C"),
        "sizes": sizes.astype(np.int32),
        "answers": answers.astype(np.int32),
        "kinds": kinds.astype(np.int8),
        "counts": counts.astype(np.float32),
    }
