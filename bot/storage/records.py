"""The values that go into and come out of the store."""

from dataclasses import dataclass
from typing import Any, Literal

from spellengine import Dialect, Strictness

Whispers = Literal["allowed", "not admin", "refused", "ignored"]
ConnectionState = Literal["on", "no right", "off"]
ALL_LANGUAGES = "auto"


@dataclass(frozen=True)
class ChatSettings:
    """A group's, or a user's own. None leaves the choice to the bot."""

    mode: str | None = None
    strictness: Strictness = "normal"
    dialect: Dialect = "either"
    layers: tuple[str, ...] = ()
    greeted: bool = False
    """Whether the chat has been told what keeps the bot quiet for it."""
    languages: tuple[str, ...] = ()
    """Those chosen. They alone are checked, unless ALL_LANGUAGES is among them."""
    speech: str | None = None
    """The language that the bot speaks."""
    grammar: bool | None = None
    learning: bool = True
    fixing: bool = True
    notes: bool = True
    """Whether messages are fixed in place, and whether each fix is shown with Undo."""
    whispers: Whispers | None = None
    reactions_barred: bool = False
    """What the bot has found out about the group."""

    @property
    def only_languages(self) -> tuple[str, ...]:
        """Those to check; none stands for all."""
        return () if ALL_LANGUAGES in self.languages else self.languages

    def checks_grammar(self, *, public: bool) -> bool:
        return not public if self.grammar is None else self.grammar


@dataclass(frozen=True)
class Profile:
    """All that one message needs to know about its chat and its sender.

    A revision names one state of a dictionary, so a cache keyed on it is right on every replica.
    It is None for an owner with no dictionary.
    """

    settings: ChatSettings = ChatSettings()
    opted_out: bool = False
    chat_revision: str | None = None
    user_revision: str | None = None
    user_speech: str | None = None


@dataclass(frozen=True)
class Word:
    text: str
    learned: bool


@dataclass(frozen=True)
class Shortcuts:
    """A user's replacements, and the words that are never suggested to them."""

    pairs: tuple[tuple[str, str], ...] = ()
    barred: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.pairs) + len(self.barred)


@dataclass(frozen=True)
class Entries:
    """All that one owner has stored for the engine. A group has no shortcuts."""

    words: list[Word]
    shortcuts: Shortcuts

    def __len__(self) -> int:
        return len(self.words) + len(self.shortcuts)


@dataclass(frozen=True)
class Reply:
    """The bot's answer to a message. No ids means a reaction."""

    message_ids: tuple[int, ...]
    fingerprint: str
    whispered: bool = False


@dataclass(frozen=True)
class Account:
    """A user's account, connected to the bot so that it may edit their messages."""

    connection_id: str
    user_id: int | None
    """None once the user has had their data erased."""
    chat_id: int | None
    """The user's own chat with the bot."""
    state: ConnectionState


@dataclass(frozen=True)
class Fix:
    """A fix in place, without its text. The digest names the message."""

    user_id: int
    digest: str
    before: str
    after: str
    """Fingerprints of the text as typed, and as it was fixed or last reported."""
    layout: dict[str, Any]
    """Numbers and fingerprints by which Undo reads the message and its fixes out of the note."""
