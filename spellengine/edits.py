"""What the engine returns: edits, as spans over the untouched text."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, get_args

Action = Literal["fix", "offer", "keep"]
GrammarKind = Literal["doubled", "article", "agreement", "number", "capital"]
Kind = Literal[
    "typo",
    "confusion",
    "spacing",
    "apostrophe",
    "accent",
    "shorthand",
    "inflection",
    "dialect",
    "layout",
    "lookalike",
    "replacement",
    GrammarKind,
]
KINDS: tuple[Kind, ...] = get_args(Kind)
GRAMMAR_KINDS: tuple[Kind, ...] = get_args(GrammarKind)


@dataclass(frozen=True, slots=True)
class Candidate:
    """One replacement, already in the writer's case and apostrophe style."""

    text: str
    probability: float
    origins: tuple[str, ...] = ()
    """The sources that proposed it, such as "edit", "nsim", "sound" or "dictionary"."""


@dataclass(frozen=True, slots=True)
class Edit:
    """A possible error at `text[start:end]`. Offsets count code points; the best comes first."""

    start: int
    end: int
    typed: str
    candidates: tuple[Candidate, ...]
    action: Action
    """"fix": apply the best candidate. "offer": ask the writer. "keep": only from `explain`."""
    kind: Kind = "typo"
    """What the best candidate mends."""
    language: str = "en"
    is_sure: bool = False
    """Fit to be made in the writer's own message, unasked."""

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

    @classmethod
    def _of_rule(
        cls, text: str, span: tuple[int, int], fix: str, kind: Kind, language: str, origin: str = ""
    ) -> "Explanation":
        """A certain fix, with no scores behind it."""
        candidates, typed = (Candidate(fix, 1.0, (origin or kind,)),), text[span[0] : span[1]]
        edit = Edit(*span, typed, candidates, "fix", kind, language, kind == "replacement")
        return cls(edit, 0.0, ({},))


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """Return `text` with the best candidate of every edit whose action is "fix"."""
    pieces: list[str] = []
    position = 0
    for edit in sorted(edits, key=lambda edit: edit.start):
        if edit.action == "fix":
            pieces += text[position : edit.start], edit.best.text
            position = edit.end
    return "".join(pieces) + text[position:]
