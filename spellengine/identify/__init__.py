"""Which language a text is in, and whether it was typed in another language's layout."""

from spellengine.identify.identifier import Identifier, Stretch, as_evidence
from spellengine.identify.layouts import Retyping

__all__ = ["Identifier", "Retyping", "Stretch", "as_evidence"]
