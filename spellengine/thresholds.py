"""Every probability at which the engine or a front end acts, for each kind of edit."""

from collections.abc import Mapping
from math import inf
from typing import Literal, NamedTuple, get_args

from spellengine.edits import GRAMMAR_KINDS, KINDS, Edit, Kind
from spellengine.options import STRICTNESSES, Strictness, require_known

ByStrictness = Mapping[Strictness, float]
Setting = Literal["group", "document"]
NEVER = inf


def _by_strictness(careful: float, normal: float, eager: float) -> ByStrictness:
    return dict(zip(STRICTNESSES, (careful, normal, eager), strict=True))


class Thresholds(NamedTuple):
    """The least probability of the best candidate, for each thing that is done with it."""

    fix: ByStrictness = _by_strictness(0.9, 0.78, 0.4)
    """A wrong fix costs more than a missed one. The middle value gave the best F0.5 on chat."""
    group: ByStrictness = _by_strictness(0.95, 0.8, 0.6)
    """To speak of a fix unasked. It costs more in public than in private, where a tap undoes it."""
    document: ByStrictness = _by_strictness(0.0, 0.0, 0.0)
    """To make a fix in a document, rather than offer it."""
    sure: float = NEVER
    """To make it in the writer's own message, unasked."""


OFFER = _by_strictness(0.6, 0.4, 0.2)
"""Short of a fix, the writer is asked if any error at all has this probability, of any kind."""

USUAL = Thresholds()
_NEVER = _by_strictness(NEVER, NEVER, NEVER)
THRESHOLDS: Mapping[Kind, Thresholds] = {
    **dict.fromkeys(KINDS, USUAL),
    "typo": Thresholds(sure=0.96),
    "spacing": Thresholds(sure=0.96),
    # The probabilities are true of chat. Documents are proofread and worded otherwise, and in
    # manuals and comments most of the changes to a real word that fall short of this are wrong.
    "confusion": Thresholds(document=_by_strictness(0.95, 0.95, 0.0)),
    # People write "dont", "tambien", "fuer" and "wat" on purpose.
    "apostrophe": Thresholds(group=_NEVER, sure=0.96),
    "accent": Thresholds(group=_NEVER),
    "shorthand": Thresholds(group=_NEVER),
    # A writer who errs in grammar has often meant something else. Where a neighbour demands the
    # form, as "did" does, the usual thresholds apply.
    **dict.fromkeys(GRAMMAR_KINDS, Thresholds(fix=_by_strictness(0.955, 0.901, 0.73))),
}


def is_fit_for(setting: Setting, edit: Edit, strictness: Strictness = "normal") -> bool:
    """Whether `edit` is a fix that is likely enough to be made in a group, or in a document."""
    require_known("setting", (setting,), get_args(Setting))
    require_known("strictness", (strictness,), STRICTNESSES)
    least: ByStrictness = getattr(THRESHOLDS[edit.kind], setting)
    return edit.action == "fix" and edit.best.probability >= least[strictness]
