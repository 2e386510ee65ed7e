"""Turn the evidence into probabilities, with "keep as typed" as one of the outcomes."""

from math import exp

from spellengine.decide.features import FEATURES, FEATURES_OF
from spellengine.methods import ALL_METHODS, Methods
from spellengine.model.files import Array, Part
from spellengine.model.network import Network
from spellengine.passage import Suspect


class Reranker:
    def __init__(self, part: Part, methods: Methods) -> None:
        off = ALL_METHODS - methods
        silenced = {name for method in off for name in FEATURES_OF.get(method, ())}
        self._network = Network(part, FEATURES, silenced, {method.value for method in off})

    def probabilities(
        self, suspects: list[Suspect], rows: Array, may_keep: bool = True
    ) -> list[list[float]]:
        """For each suspect, a probability for each option; they sum to one."""
        log_odds = self._network.log_odds(rows).tolist()
        result = []
        start = 0
        for suspect in suspects:
            end = start + len(suspect.options)
            scores = [0.0 if may_keep else -float("inf"), *log_odds[start + 1 : end]]
            best = max(scores)
            weights = [exp(score - best) for score in scores]
            total = sum(weights)
            result.append([weight / total for weight in weights])
            start = end
        return result
