"""Turn the held-out lines into examples, batch by batch, in a pool of processes."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from random import Random
from typing import NamedTuple

import numpy as np

from spellengine.model import Model
from spellengine.model.storage import Part
from spellengine.model.vocabulary import Vocabulary
from spellengine.training.corpus.labels import Original, read_originals
from spellengine.training.corpus.sources import Sources, written_pairs
from spellengine.training.corpus.typo_pairs import Misspelling, read_misspellings
from spellengine.training.ranking.examples import ExampleMaker
from spellengine.training.ranking.hiding import with_hidden_words
from spellengine.training.ranking.samples import Sampler
from spellengine.training.recipe import NoiseProfile
from spellengine.training.stages import progress

BATCH = 200


class Plan(NamedTuple):
    profiles: dict[str, NoiseProfile]
    kinds: list[str]
    lines: int
    lookups: int
    """At most so many lines, and isolated misspellings."""
    hidden_share: float
    seed: int


def collect(
    maker: type[ExampleMaker], sources: Sources, parts: dict[str, Part], plan: Plan, *, jobs: int
) -> Part:
    """All the maker's examples, end to end."""
    misspellings = read_misspellings(sources, Vocabulary(parts["vocabulary"]))
    misspellings = [pair for pair in misspellings if pair.is_held_out]
    shorthand = list(written_pairs(sources.own_data("shorthand.txt")))
    originals = read_originals(sources)
    isolated = [p for p in misspellings if p.source.cause == "spelling" or p.source.is_automatic]
    random = Random(plan.seed)
    random.shuffle(originals)
    random.shuffle(isolated)
    originals, isolated = originals[: plan.lines], isolated[: plan.lookups]
    batches = [
        *(originals[i : i + BATCH] for i in range(0, max(len(originals), 1), BATCH)),
        *(isolated[i : i + BATCH] for i in range(0, len(isolated), BATCH)),
    ]
    # Not "fork", which is unsafe once a library has started threads.
    context = multiprocessing.get_context("spawn")
    setting = maker, parts, plan, misspellings, shorthand
    with ProcessPoolExecutor(jobs, context, _start_worker, setting) as pool:
        results = pool.map(_examples_of, range(len(batches)), batches)
        found = list(progress(results, "examples", len(batches)))
    return {name: np.concatenate([part[name] for part in found]) for name in found[0]}


_worker: tuple[Sampler, list[ExampleMaker], int]


def _start_worker(
    maker: type[ExampleMaker],
    parts: dict[str, Part],
    plan: Plan,
    misspellings: list[Misspelling],
    shorthand: list[tuple[str, str]],
) -> None:
    global _worker
    model = Model(parts)
    sampler = Sampler(model, plan.profiles, misspellings, shorthand, plan.seed)
    models = (
        [model, Model(with_hidden_words(parts, plan.hidden_share))]
        if plan.hidden_share
        else [model]
    )
    _worker = sampler, [maker(each, plan.kinds) for each in models], plan.seed


def _examples_of(number: int, batch: list[Original] | list[Misspelling]) -> Part:
    """Each batch has its own seed, so the result is the same for any number of processes."""
    sampler, makers, seed = _worker
    maker = makers[number % len(makers)]
    random = Random(f"{seed} {number}")
    originals = [item for item in batch if isinstance(item, Original)]
    samples = [sample for item in originals for sample in sampler.samples(item, random)]
    return maker.examples(samples, [i for i in batch if isinstance(i, Misspelling)], random)
