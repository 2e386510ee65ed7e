"""The choices that a caller makes for each message."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypedDict, get_args

from spellengine.conversation import Conversation
from spellengine.dictionary import Dictionary
from spellengine.language import DEFAULT_LANGUAGE
from spellengine.replacements import Replacements

Strictness = Literal["careful", "normal", "eager"]
Dialect = Literal["either", "us", "gb"]
Span = tuple[int, int]

STRICTNESSES: tuple[Strictness, ...] = get_args(Strictness)
DIALECTS: tuple[Dialect, ...] = get_args(Dialect)
AUTO = "auto"


class Options(TypedDict, total=False):
    """The keyword arguments that the methods of `Corrector` share."""

    words: Dictionary | Iterable[str]
    """The caller's own: never changed, and proposed. Pass a `Dictionary` to index them once."""
    learned: Dictionary | Iterable[str]
    """A community's: right in any regular form, and proposed for what is wrong without them."""
    kept: Dictionary | Iterable[str]
    """Right in any regular form, and never proposed."""
    strictness: Strictness
    dialect: Dialect
    layers: Iterable[str]
    """Topic layers to use besides those that the text switches on."""
    language: str | Iterable[str] | None
    """A code, "auto", or the codes to choose among."""
    hints: Iterable[str]
    """The languages that the text is likeliest to be in, the likeliest first."""
    grammar: bool
    replacements: Replacements | None
    conversation: Conversation | None
    """What it has learned joins `learned`; then the text's words are counted in it."""


class Request(NamedTuple):
    """`Options`, checked and complete, as the stages see them."""

    own_words: Dictionary = Dictionary()
    strictness: Strictness = "normal"
    dialect: Dialect = "either"
    layers: tuple[str, ...] = ()
    languages: tuple[str, ...] = (DEFAULT_LANGUAGE,)
    hints: tuple[str, ...] = ()
    grammar: bool = False
    replacements: Replacements | None = None
    conversation: Conversation | None = None
    learned: Dictionary = Dictionary()
    kept: Dictionary = Dictionary()

    @property
    def accepted_words(self) -> Dictionary:
        return self.learned + self.kept if self.kept else self.learned


def require_known(kind: str, names: Iterable[str], known: Sequence[str]) -> tuple[str, ...]:
    """Return `names`, or raise an error that lists the choices."""
    if isinstance(names, str):
        raise TypeError(f"pass a collection of {kind} names, not one string")
    names = tuple(names)
    for name in names:
        if name not in known:
            raise ValueError(f"unknown {kind} {name!r}: choose from {', '.join(known)}")
    return names
