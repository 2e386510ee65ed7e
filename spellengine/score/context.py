"""How well each option fits its sentence, by every model of context, in one batch."""

import numpy as np

from spellengine.methods import Features, Method
from spellengine.model import Model
from spellengine.model.context_words import FIRST_CONTENT_ID, WINDOW
from spellengine.model.ngrams import Steps, stream_hashes
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID
from spellengine.passage import Suspect

# Each sequence model scores the option's own words, and then each of the next two.
_SEQUENCE_MODELS: Features = {
    "ngrams": None,
    "general": Method.GENERAL_MODEL,
    "part of speech": Method.PART_OF_SPEECH,
}
_ORDERS: Features = {"ngrams order": None, "general order": Method.GENERAL_MODEL}
_STEPS = ("here", "next", "after next")
TOTALS: Features = {
    **_SEQUENCE_MODELS,
    "window": Method.WINDOW_MODEL,
    "context words": Method.CONTEXT_WORDS,
    "best context word": Method.CONTEXT_WORDS,
    "unigram": None,
    "general unigram": Method.GENERAL_MODEL,
}
FEATURES: Features = TOTALS | {
    f"{name} {step}": method
    for step in _STEPS
    for name, method in (_SEQUENCE_MODELS | _ORDERS).items()
}


def context_scores(model: Model, suspects: list[Suspect]) -> Array:
    """A row of FEATURES for each option of each suspect."""
    # Each option between its two neighbours on each side, all end to end.
    words: list[int] = []
    bounds: list[int] = []
    heads, owners = [], []
    for number, suspect in enumerate(suspects):
        before, after = suspect.before[-2:], suspect.after[:2]
        for option in suspect.options:
            # Step i scores words[i + 2]. These begin its own, the next, the last, and idle ones.
            end = len(words) + len(option.ids)
            bounds += len(words), end, end + 1, end + 2
            words += *before, *option.ids, *after
            heads.append(option.ids[-1])
            owners.append(number)
    stream = np.array([*words, BOUNDARY_ID], np.int64)

    hashes = stream_hashes(stream)
    own = model.ngrams.trigram(stream, hashes)
    if model.general_ngrams:
        general = model.general_ngrams.trigram(stream, hashes)
    else:
        general = Steps(*np.zeros((len(own), len(own.logs))))
    by_class = model.word_classes.fit(stream)
    steps = np.array(
        (own.logs, general.logs, by_class, own.orders, general.orders, own.alone, general.alone),
        np.float32,
    )
    by_step = np.add.reduceat(steps.T, bounds).reshape(len(heads), -1, len(steps))[:, :3]

    # These two models judge a single word: the option's last.
    last_words, of_suspect = np.array(heads, np.int64), np.array(owners, np.int64)
    windows = np.array([s.before + s.after for s in suspects], np.int64)
    fit = model.window.fit(windows, last_words, of_suspect)
    support = model.context_words.support(last_words, _contexts(suspects).take(of_suspect, 0))
    return np.concatenate(
        (
            np.add.reduce(by_step, 1)[:, :3],
            np.array((fit, np.add.reduce(support, 1), np.maximum.reduce(support, 1))).T,
            by_step[:, 0, 5:],
            by_step[:, :, :5].reshape(len(heads), -1),
        ),
        axis=1,
    )


def _contexts(suspects: list[Suspect]) -> Array:
    """For each suspect, the content words near it, padded to one width."""
    rows = []
    for suspect in suspects:
        ids = suspect.passage.ids
        left = ids[max(suspect.first - WINDOW, 0) : suspect.first]
        right = ids[suspect.last + 1 : suspect.last + 1 + WINDOW]
        rows.append(sorted({word for word in left + right if word >= FIRST_CONTENT_ID}))
    width = max(1, *map(len, rows))
    return np.array([row + [BOUNDARY_ID] * (width - len(row)) for row in rows], np.int64)
