"""All that one reading of a text found, and what it could not check."""

from dataclasses import dataclass
from typing import Literal

from spellengine.edits import Edit

Reason = Literal["language", "unknown", "mention", "code"]


@dataclass(frozen=True, slots=True)
class Unchecked:
    """A span that the engine does not vouch for."""

    start: int
    end: int
    typed: str
    reason: Reason
    """Another language, a word that it neither knows nor can mend, a spelling that is being
    talked about, or what is not prose: code, links and masked spans."""


@dataclass(frozen=True, slots=True)
class Report:
    """What `Corrector.review` returns."""

    edits: tuple[Edit, ...] = ()
    topics: frozenset[str] = frozenset()
    language: str | None = None
    """Of most of the text. It may be one that the engine does not correct."""
    unchecked: tuple[Unchecked, ...] = ()
    checked_words: int = 0
    learnable: tuple[str, ...] = ()
    """The flagged or unknown words that a community's use may prove right."""

    @property
    def is_clear(self) -> bool:
        """All the prose was checked, there was some, and nothing was found."""
        is_whole = all(span.reason == "code" for span in self.unchecked)
        return self.checked_words > 0 and is_whole and not self.edits
