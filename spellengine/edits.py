"""What the engine returns: edits, as spans over the untouched text."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

Action = Literal["fix", "offer", "keep"]


@dataclass(frozen=True, slots=True)
class Candidate:
    """One replacement, already in the writer's case and apostrophe style."""

    text: str
    probability: float
    origins: tuple[str, ...] = ()
    """The sources that proposed it, such as "edit", "nsim", "sound" or "dictionary"."""


@dataclass(frozen=True, slots=True)
class Edit:
    """A doubt about `text[start:end]`. Offsets count code points; candidates come best first."""

    start: int
    end: int
    typed: str
    candidates: tuple[Candidate, ...]
    action: Action
    """"fix": apply the best candidate. "offer": ask the writer. "keep": only from `explain`."""

    @property
    def best(self) -> Candidate:
        return self.candidates[0]


@dataclass(frozen=True, slots=True)
class Explanation:
    """A decision with its evidence. The names of the scores depend on the model."""

    edit: Edit
    keep_probability: float
    scores: tuple[Mapping[str, float], ...]
    """One mapping for each of `edit.candidates`."""


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """Return `text` with the best candidate of every edit whose action is "fix"."""
    pieces: list[str] = []
    position = 0
    for edit in sorted(edits, key=lambda edit: edit.start):
        if edit.action == "fix":
            pieces += text[position : edit.start], edit.best.text
            position = edit.end
    return "".join(pieces) + text[position:]
