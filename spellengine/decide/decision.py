"""Turn log odds into probabilities, and those into fix, offer or keep."""

from collections.abc import Sequence
from dataclasses import replace
from math import exp

from spellengine import edits
from spellengine.decide.contractions import may_be_contracted
from spellengine.decide.kinds import kind_of
from spellengine.decide.sureness import may_be_meant
from spellengine.decide.writing import as_written
from spellengine.edits import GRAMMAR_KINDS, Action, Edit, Explanation
from spellengine.model import Model
from spellengine.model.channel import LOG_GOVERNED_SLIP
from spellengine.sites import Site, by_passage
from spellengine.thresholds import OFFER, THRESHOLDS, USUAL

MAX_CANDIDATES = 5


def decide(model: Model, sites: list[Site], explain: bool) -> None:
    """Add each site's edit to its passage's findings. Those that are kept count if `explain`."""
    for group in by_passage(sites):
        found = {site: each for site in group if (each := _finding(model, site, explain))}
        mended = {i for s in found if found[s].edit.action == "fix" for i in (s.first, s.last)}
        for site, finding in found.items():
            if finding.edit.is_sure and may_be_meant(model, site, finding.edit, mended):
                finding = replace(finding, edit=replace(finding.edit, is_sure=False))
            site.passage.findings += (finding,)


def _finding(model: Model, site: Site, explain: bool) -> Explanation | None:
    chances = probabilities(site.log_odds)
    is_offered = 1 - chances[0] >= OFFER[site.passage.request.strictness]
    if not (is_offered or explain):
        return None
    best = ranked(model, site, chances, MAX_CANDIDATES)
    edit = _edit(model, site, best, "offer" if is_offered else "keep")
    if may_be_contracted(model, site, site.candidates[next(iter(best))]):
        if not explain:
            return None
        edit = replace(edit, action="keep", is_sure=False)
    return Explanation(edit, chances[0], tuple(site.evidence[i] for i in best) if explain else ())


def probabilities(log_odds: Sequence[float]) -> list[float]:
    best = max(log_odds)
    weights = [exp(odds - best) for odds in log_odds]
    total = sum(weights)
    return [weight / total for weight in weights]


def ranked(
    model: Model, site: Site, chances: list[float], limit: int
) -> dict[int, edits.Candidate]:
    """The best first, by their indices in the site. "Colour" and "color" pool their chances."""
    typed = site.passage.typed(site.first, site.last)
    pooled: dict[str, tuple[int, float]] = {}
    for index in sorted(range(1, len(chances)), key=lambda index: -chances[index]):
        word = model.rules.without_dialect(site.candidates[index].text)
        leader, so_far = pooled.get(word, (index, 0.0))
        pooled[word] = leader, so_far + chances[index]
    best = {}
    for index, chance in sorted(pooled.values(), key=lambda entry: -entry[1])[:limit]:
        candidate = site.candidates[index]
        written = as_written(model, site.passage, typed, candidate)
        best[index] = edits.Candidate(written, chance, candidate.origins)
    return best


def _edit(model: Model, site: Site, best: dict[int, edits.Candidate], otherwise: Action) -> Edit:
    passage, (index, first) = site.passage, next(iter(best.items()))
    kind = kind_of(model, site.candidates[0], site.candidates[index])
    is_governed = kind in GRAMMAR_KINDS and site.candidates[index].channel >= LOG_GOVERNED_SLIP
    thresholds = USUAL if is_governed else THRESHOLDS[kind]
    action = "fix" if first.probability >= thresholds.fix[passage.request.strictness] else otherwise
    start, end = passage.span(site.first, site.last)
    typed, is_sure = passage.text[start:end], first.probability >= thresholds.sure
    return Edit(start, end, typed, tuple(best.values()), action, kind, passage.language, is_sure)
