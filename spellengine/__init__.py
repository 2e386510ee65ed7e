"""A spelling corrector for chat. Start reading at `spellengine.corrector`."""

from spellengine.corrector import Corrector
from spellengine.dictionary import Dictionary
from spellengine.edits import Candidate, Edit, Explanation, apply_edits
from spellengine.errors import ModelError, SpellengineError
from spellengine.methods import METHODS
from spellengine.options import DIALECTS, STRICTNESSES, Dialect, Strictness

__all__ = [
    "DIALECTS",
    "METHODS",
    "STRICTNESSES",
    "Candidate",
    "Corrector",
    "Dialect",
    "Dictionary",
    "Edit",
    "Explanation",
    "ModelError",
    "SpellengineError",
    "Strictness",
    "apply_edits",
]
