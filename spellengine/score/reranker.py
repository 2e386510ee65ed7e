"""Rerank: scored sites go in, and each candidate's log odds against the typed text come out.

The noisy channel prefers "desert" to "dessert" in "cake for dessert". The reranker is a small
network that also sees the context words, the part of speech and the message, and keeps the word.
"""

from spellengine.model import Model
from spellengine.model.network import Network
from spellengine.score.features import FeatureExtractor, feature_names
from spellengine.score.noisy_channel import Phrases
from spellengine.sites import Site

# The features that `explain` shows. Those of context are gains over the word as typed.
_SHOWN = {
    "distance": "distance",
    "nsim": "nsim2",
    "sound": "same sound",
    "channel": "channel",
    "ngrams": "ngrams gain",
    "general": "general gain",
    "window": "window gain",
    "part of speech": "part of speech gain",
    "context words": "context words gain",
    "noisy channel": "noisy channel",
}


class Reranker:
    def __init__(self, model: Model) -> None:
        names = feature_names(model.language)
        self._extractor = FeatureExtractor(model)
        self._network = Network(model.parts["reranker"], names, model.methods)
        self._shown = [list(names).index(name) for name in _SHOWN.values()]

    def rerank(self, sites: list[Site], phrases: Phrases, explain: bool = False) -> None:
        rows = self._extractor.rows(sites, phrases)
        odds, start = self._network.log_odds(rows).tolist(), 0
        for site in sites:
            its = slice(start, start := start + len(site.candidates) - 1)
            site.log_odds = [0.0, *odds[its]]
            if explain:
                shown = rows[its, self._shown].astype(float).round(2).tolist()
                site.evidence = [{}, *(dict(zip(_SHOWN, row, strict=True)) for row in shown)]
