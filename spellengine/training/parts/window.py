"""Train the window model to tell each window's own word from the others in its batch."""

from collections.abc import Iterator
from typing import Any

import jax
import numpy as np
import optax

from spellengine.model.storage import Array, Part
from spellengine.model.vocabulary import BOUNDARY_ID, FIRST_WORD_ID
from spellengine.model.window import SIDE, symbols
from spellengine.training.corpus.reading import sentences, streams
from spellengine.training.corpus.sources import Text
from spellengine.training.optimising import Parameters, adamw, falling, minimise

OWN_VECTORS = 14_000
INPUT_SIZE, HIDDEN_SIZE, OUTPUT_SIZE = 48, 320, 64
BATCH = 1024
DENSE_RATE, VECTOR_RATE = 3e-3, 0.2
WEIGHT_DECAY = 0.01
# Words commoner than this are drawn less often than they occur: "the" is soon learned.
COMMON_SHARE = 3e-3
MAX_EPOCHS = 3


def build_window(
    texts: tuple[Text, ...], corpus: Part, classes: Part, windows: int, seed: int
) -> Part:
    random = np.random.default_rng(seed)
    count = OWN_VECTORS + len(classes["priors"])
    vectors = {"inputs": (count, INPUT_SIZE), "outputs": (count, OUTPUT_SIZE)}
    dense = {"hidden": (2 * SIDE * INPUT_SIZE, HIDDEN_SIZE), "summary": (HIDDEN_SIZE, OUTPUT_SIZE)}
    start = {name: random.normal(0, 0.1, shape) for name, shape in vectors.items()}
    start |= {name: random.normal(0, shape[0] ** -0.5, shape) for name, shape in dense.items()}
    start["bias"] = np.zeros(HIDDEN_SIZE)

    text, centres = _draw(texts, corpus, classes["classes"], windows, random)
    steps = len(centres) // BATCH
    # A step touches few of the words' vectors, which suits Adagrad.
    optimiser = optax.partition(
        {
            "vectors": optax.adagrad(falling(VECTOR_RATE, steps), initial_accumulator_value=1e-8),
            "dense": adamw(DENSE_RATE, WEIGHT_DECAY, steps),
        },
        {name: "vectors" if name in vectors else "dense" for name in start},
    )
    start = {name: value.astype(np.float32) for name, value in start.items()}
    found = minimise(_loss, start, optimiser, _batches(text, centres), steps)
    return {
        **found,
        **{name: found[name].astype(np.float16) for name in vectors},
        "own_vectors": np.array([OWN_VECTORS]),
    }


def _draw(
    texts: tuple[Text, ...], corpus: Part, classes: Array, count: int, random: np.random.Generator
) -> tuple[Array, Array]:
    """The corpus as symbols, and the places to learn from, in a random order."""
    parts = [(sentences(stream.ids), stream.weight) for stream in streams(corpus, texts)]
    text = np.concatenate([symbols(ids, classes, OWN_VECTORS).astype(np.int32) for ids, _ in parts])
    shares = np.bincount(text) / len(text)
    appeal = np.sqrt(COMMON_SHARE / np.maximum(shares, COMMON_SHARE))
    appeal[:FIRST_WORD_ID] = 0
    chances = appeal[text] * np.repeat([w for _, w in parts], [len(ids) for ids, _ in parts])
    chances *= min(count, MAX_EPOCHS * len(text)) / max(chances.sum(), 1)
    centres = np.arange(len(text)).repeat((chances + random.random(len(text))).astype(int))
    random.shuffle(centres)
    return text, centres


def _batches(text: Array, centres: Array) -> Iterator[tuple[Array, Array]]:
    outwards = np.arange(1, SIDE + 1)
    for chosen in centres[: len(centres) // BATCH * BATCH].reshape(-1, BATCH):
        sides = [text.take(chosen[:, None] + way * outwards, mode="clip") for way in (-1, 1)]
        # Nothing is seen past the sentence's end.
        left, right = (s * np.logical_and.accumulate(s != BOUNDARY_ID, axis=1) for s in sides)
        yield np.concatenate((left[:, ::-1], right), axis=1), text[chosen]


def _loss(parameters: Parameters, batch: tuple[Array, Array]) -> Any:
    around, words = batch
    window = parameters["inputs"][around].reshape(BATCH, -1)
    place = jax.nn.relu(window @ parameters["hidden"] + parameters["bias"]) @ parameters["summary"]
    scores = place @ parameters["outputs"][words].T
    return optax.softmax_cross_entropy_with_integer_labels(scores, np.arange(BATCH)).sum()
