"""How well each candidate fits its sentence, by every model of context, in one batch."""

import numpy as np

from spellengine.methods import Features, Method
from spellengine.model import Model
from spellengine.model.context_words import FIRST_CONTENT_ID, WINDOW
from spellengine.model.ngrams import Steps
from spellengine.model.storage import Array
from spellengine.model.vocabulary import BOUNDARY_ID
from spellengine.score.noisy_channel import Phrases
from spellengine.sites import Site

# Each sequence model scores the candidate's own words, and then each of the next two.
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


def context_features(model: Model, sites: list[Site], phrases: Phrases) -> Array:
    """A row of FEATURES for each candidate of each site, the typed text too."""
    own = phrases.steps
    if model.general_ngrams:
        general = model.general_ngrams.trigram(phrases.ids)
    else:
        general = Steps(*np.zeros((len(own), len(own.logs))))
    by_class = model.word_classes.fit(phrases.ids)
    of_sequences = own.logs, general.logs, by_class, own.orders, general.orders
    steps = np.array((*of_sequences, own.unigrams, general.unigrams), np.float32)
    by_step = phrases.by_candidate(steps.T)

    # These two models judge a single word: the candidate's last.
    words = np.array([candidate.ids[-1] for site in sites for candidate in site.candidates])
    of_site = np.array([number for number, site in enumerate(sites) for _ in site.candidates])
    windows = np.array([(*site.before, *site.after) for site in sites])
    fit = model.window.fit(windows, words, of_site)
    support = model.context_words.support(words, _contexts(sites).take(of_site, 0))
    return np.concatenate(
        (
            by_step[:, :, :3].sum(axis=1),
            np.array((fit, support.sum(axis=1), support.max(axis=1))).T,
            by_step[:, 0, 5:],
            by_step[:, :, :5].reshape(len(words), -1),
        ),
        axis=1,
    )


def _contexts(sites: list[Site]) -> Array:
    """For each site, the content words near it, padded to one width."""
    rows = []
    for site in sites:
        ids = site.passage.ids
        left = ids[max(site.first - WINDOW, 0) : site.first]
        right = ids[site.last + 1 : site.last + 1 + WINDOW]
        rows.append(sorted({word for word in left + right if word >= FIRST_CONTENT_ID}))
    width = max(1, *map(len, rows))
    return np.array([row + [BOUNDARY_ID] * (width - len(row)) for row in rows], np.int64)
