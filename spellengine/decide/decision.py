"""Fix, offer or keep, and write each candidate as its author would have."""

from math import exp

from rapidfuzz.distance import OSA

from spellengine import edits
from spellengine.decide import usage
from spellengine.decide.kinds import kind_of
from spellengine.edits import GRAMMAR_KINDS, Action, Edit, Explanation
from spellengine.methods import OWN_WORD
from spellengine.model import Model
from spellengine.model.channel import LOG_GOVERNED_SLIP
from spellengine.model.vocabulary import Stratum
from spellengine.options import Dialect
from spellengine.passage import Passage
from spellengine.sites import Candidate, Site
from spellengine.thresholds import OFFER, THRESHOLDS, USUAL

MAX_CANDIDATES = 5
_MARKS: dict[Dialect, int] = {"us": Stratum.US, "gb": Stratum.GB}


def decide(model: Model, sites: list[Site], explain: bool) -> None:
    """Add each site's edit to its passage's findings. Those that are kept count if `explain`."""
    for site in sites:
        chances = probabilities(usage.weighed(model, site))
        is_offered = 1 - chances[0] >= OFFER[site.passage.request.strictness]
        if is_offered or explain:
            best = ranked(model, site, chances, MAX_CANDIDATES)
            edit = _edit(model, site, best, "offer" if is_offered else "keep")
            evidence = tuple(site.evidence[rank] for rank in best) if explain else ()
            site.passage.findings += (Explanation(edit, chances[0], evidence),)


def probabilities(log_odds: list[float]) -> list[float]:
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
        written = _written(model, site.passage, typed, candidate)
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


def _written(model: Model, passage: Passage, typed: str, candidate: Candidate) -> str:
    own, word = passage.request.own_words, candidate.text
    if written := own._written(word):
        word = written
    elif OWN_WORD in candidate.origins and (form := own._form(word, model.language)):
        word = form[1]
    else:
        word = _in_dialect(model, passage, typed, word)
    return model.language.restore(word, typed, "’" in passage.text)


def _in_dialect(model: Model, passage: Passage, typed: str, word: str) -> str:
    """In the dialect asked for; failing that the nearer spelling, or else the passage's own."""
    if passage.request.dialect != "either":
        return model.respelling(word, passage.request.dialect) or word
    for dialect, marks in _MARKS.items():
        if twin := model.respelling(word, dialect):
            used = {model.vocabulary.strata[i] & (Stratum.US | Stratum.GB) for i in passage.ids}
            lead = OSA.distance(typed.lower(), word) - OSA.distance(typed.lower(), twin)
            return twin if lead > 0 or (lead == 0 and used - {0} == {marks}) else word
    return word
