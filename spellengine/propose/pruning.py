"""Prune: drop the candidates, and so the sites, that are too unlikely to be worth scoring.

A small network gives each candidate its log odds from cheap features. In "it is better then
nothing" the five words' confusion sets have some thirty members, and only "than" survives.
"""

import numpy as np

from spellengine.methods import OWN_WORD, REAL_WORD, RULE
from spellengine.model import Model
from spellengine.model.network import Network
from spellengine.model.storage import Array
from spellengine.options import Strictness
from spellengine.passage import Passage
from spellengine.propose.proposer import Proposer
from spellengine.propose.pruning_features import FEATURES, Tabulator
from spellengine.sites import Site

# A site survives if a candidate has these log odds.
LEAST_ODDS: dict[Strictness, float] = {"careful": -3.3, "normal": -3.3, "eager": -4.3}
# Wider context seldom makes up for a start this far behind the site's best candidate.
MAX_LAG = 7.0
# Known fixes and the writer's own words are always scored.
_NEVER_PRUNED = frozenset((RULE, OWN_WORD))
_ROWS = {name: row for row, name in enumerate(FEATURES)}


class Pruner:
    def __init__(self, model: Model, proposer: Proposer) -> None:
        self._proposer = proposer
        self.tabulator = Tabulator(model)
        part = model.parts.get("pruner")
        self._log_odds = Network(part, FEATURES, model.methods).log_odds if part else by_formula

    def prune(self, passages: list[Passage], sites: list[Site]) -> list[Site]:
        """The survivors, in the order of the text."""
        table = self.tabulator.table(passages, sites)
        odds = self._log_odds(table.features.T)
        found: dict[tuple[Passage, int, int], Site] = {}
        column = 0
        for site in sites:
            its_odds = odds[column : (column := column + len(site.candidates) - 1)].tolist()
            if _narrow(site, its_odds):
                found[site.passage, site.first, site.last] = site

        likely = (odds[column:] > LEAST_ODDS["eager"]).nonzero()[0] + column
        for column, passage, place, word in table.members(likely.tolist()):
            if odds.item(column) > LEAST_ODDS[passage.request.strictness]:
                member = self._proposer.candidate(passage.words[place], word, REAL_WORD)
                site = self._proposer.site(passage, place, place, [member])
                if (passage, place, place) in found:
                    found[passage, place, place].candidates += site.candidates[1:]
                elif len(site.candidates) > 1:
                    found[passage, place, place] = site
        order = dict(zip(passages, table.starts, strict=False)) if found else {}
        return sorted(found.values(), key=lambda s: (order[s.passage], s.first, s.last))


def _narrow(site: Site, odds: list[float]) -> bool:
    """Drop the site's hopeless candidates, and say whether any is left."""
    typed, *others = site.candidates
    best = max(odds)
    least = best - MAX_LAG if best > LEAST_ODDS[site.passage.request.strictness] else best
    site.candidates = [typed] + [
        candidate
        for candidate, its_odds in zip(others, odds, strict=True)
        if its_odds > least or not _NEVER_PRUNED.isdisjoint(candidate.origins)
    ]
    return len(site.candidates) > 1


def by_formula(rows: Array) -> Array:
    """For a model without a pruner: the channel, plus what the bigrams and word classes gain.

    The weights best told labelled errors from right words. About one known word in fifty passes.
    """

    def of(name: str) -> Array:
        return rows[:, _ROWS[name]]

    def gain(name: str) -> Array:
        return of(name) - of(f"typed {name}")

    bigrams = gain("bigram in") + gain("bigram out") + of("inner bigrams")
    of_member = 0.6 * bigrams + 0.45 * np.minimum(gain("part of speech"), 2.2 / 0.45) + 1.0
    # An unknown word is likelier wrong than a known one, and two words seldom make one by chance.
    head_start = 0.4 + 1.1 * of("unknown") + 4.1 * (of("typed words") > 1)
    of_site = bigrams - of("spelling") + head_start
    margin: Array = of("channel") + np.where(of("typed words") > 0, of_site, of_member)
    return margin + LEAST_ODDS["normal"]
