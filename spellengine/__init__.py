"""A spelling corrector for chat. Start reading at `spellengine.corrector`."""

from typing import TYPE_CHECKING

from spellengine.dictionary import Dictionary
from spellengine.edits import Candidate, Edit, Explanation, apply_edits
from spellengine.errors import ModelError, SpellengineError
from spellengine.methods import METHODS
from spellengine.options import DIALECTS, STRICTNESSES, Dialect, Strictness

if TYPE_CHECKING:
    from spellengine.corrector import Corrector
else:

    def __getattr__(name: str) -> type:
        """Import numpy only on first use, so that a program can limit its threads before that."""
        if name != "Corrector":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from spellengine.corrector import Corrector

        return Corrector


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
