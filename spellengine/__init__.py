"""A spelling corrector for chat. Start reading at `spellengine.corrector`."""

from typing import TYPE_CHECKING

from spellengine.conversation import Conversation
from spellengine.dictionary import Dictionary
from spellengine.edits import GRAMMAR_KINDS, KINDS, Candidate, Edit, Explanation, Kind, apply_edits
from spellengine.errors import ModelError, SpellengineError
from spellengine.language import LANGUAGES
from spellengine.language.spelling import fold
from spellengine.learning import KEEPS_TO_LEARN, has_enough_uses, headword, words_to_count
from spellengine.methods import METHODS
from spellengine.options import DIALECTS, STRICTNESSES, Dialect, Options, Strictness
from spellengine.replacements import Replacements
from spellengine.report import Report, Unchecked
from spellengine.thresholds import is_fit_for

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
    "GRAMMAR_KINDS",
    "KEEPS_TO_LEARN",
    "KINDS",
    "LANGUAGES",
    "METHODS",
    "STRICTNESSES",
    "Candidate",
    "Conversation",
    "Corrector",
    "Dialect",
    "Dictionary",
    "Edit",
    "Explanation",
    "Kind",
    "ModelError",
    "Options",
    "Replacements",
    "Report",
    "SpellengineError",
    "Strictness",
    "Unchecked",
    "apply_edits",
    "fold",
    "has_enough_uses",
    "headword",
    "is_fit_for",
    "words_to_count",
]
