"""What a writer's and a conversation's own usage say of a site.

A typo stays rare beside the word that it stands for: "reprot" 9 times to "report" 317. Jargon
does not: "hodl" 57 times to "hold" 265. So only the uses beyond those that slips would explain
speak for keeping a word. Known misspellings stay outside, being habits that many share.
"""

from math import log1p

from spellengine.language.spelling import without_accents
from spellengine.methods import OWN_WORD
from spellengine.model import Model
from spellengine.sites import Site

# The share of a word's uses that one and the same slip seldom exceeds.
SLIP_SHARE = 0.04
KEEP_WEIGHT, MAX_KEEP_ODDS = 1.6, 12.0
# A word that the conversation has used is a likelier candidate, the more so the rarer it is.
PROPOSE_WEIGHT, COMMON_ZIPF = 0.5, 5.0
OWN_ACCENT_ODDS = 3.0


def weighed(model: Model, site: Site) -> list[float]:
    log_odds = list(site.log_odds)
    if site.passage.request.own_words:
        log_odds = _with_own_accents(site, log_odds)
    conversation = site.passage.request.conversation
    if conversation is None:
        return log_odds
    typed, *candidates = site.candidates
    is_open = model.may_learn(typed.text, [candidate.text for candidate in candidates])
    uses = conversation.uses(typed.text) if is_open else 0
    slips = SLIP_SHARE * conversation.uses(candidates[log_odds[1:].index(max(log_odds[1:]))].text)
    result = [log_odds[0] + min(KEEP_WEIGHT * max(uses - slips, 0), MAX_KEEP_ODDS)]
    for candidate, odds in zip(candidates, log_odds[1:], strict=True):
        rarity = max(COMMON_ZIPF - model.vocabulary.zipf(candidate.ids[0]), 0)
        seen = conversation.uses(candidate.text) if is_open else 0
        result.append(odds + PROPOSE_WEIGHT * rarity * min(log1p(seen), 2))
    return result


def _with_own_accents(site: Site, log_odds: list[float]) -> list[float]:
    """An own word that lacks only its accents is meant, though the model may know it without."""
    typed = site.candidates[0].text
    return [
        max(odds, OWN_ACCENT_ODDS)
        if OWN_WORD in candidate.origins and without_accents(candidate.text) == typed
        else odds
        for candidate, odds in zip(site.candidates, log_odds, strict=True)
    ]
