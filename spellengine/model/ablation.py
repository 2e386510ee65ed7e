"""Switch a method off by taking its knowledge out of the model, so that no stage can use it.

The other methods are each asked in one place: a candidate source in `propose`, a channel in
`channel.py`, and a model of context by the networks, which then ignore its features.
"""

from collections.abc import Mapping

import numpy as np

from spellengine.methods import Method, Methods
from spellengine.model.ngrams import LOG_STEP
from spellengine.model.storage import Part, pack_strings
from spellengine.model.vocabulary import Stratum

# The stored shortlists were found with all of these.
_OF_SEARCH = frozenset(
    (Method.EDIT, Method.NSIM, Method.SOUND, Method.SPACING, Method.RULES, Method.SUBSTRING_CHANNEL)
)
# Without the letter model, every letter costs about as much as the average one does with it.
_LOG_ANY_LETTER = -2.5


def without_unused(parts: Mapping[str, Part], methods: Methods) -> dict[str, Part]:
    kept = dict(parts)
    if not methods >= _OF_SEARCH:
        kept.pop("shortlists", None)
    if Method.PRUNER not in methods:
        kept.pop("pruner", None)
    if Method.GENERAL_MODEL not in methods:
        kept.pop("general", None)
    if Method.PART_OF_SPEECH not in methods:
        classes = parts["classes"]
        blank = {name: np.zeros_like(classes[name]) for name in ("trigrams", "priors")}
        kept["classes"] = {**classes, **blank}
    if Method.PLAUSIBILITY not in methods:
        cost = round(-_LOG_ANY_LETTER / LOG_STEP)
        kept["letters"] = {"costs": np.full_like(parts["letters"]["costs"], cost)}
    if Method.RULES not in methods:
        strata = parts["vocabulary"]["strata"] & ~np.uint16(Stratum.MISSPELLING)
        kept["vocabulary"] = {**parts["vocabulary"], "strata": strata}
        kept["rules"] = {
            **parts["rules"],
            **dict.fromkeys(
                ("misspellings", "fixes", "confusions", "irregulars"), pack_strings([])
            ),
            **dict.fromkeys(("misspelling_offsets", "fix_offsets"), np.zeros(1, np.uint32)),
            "confusion_rates": np.zeros(0),
        }
    return kept
