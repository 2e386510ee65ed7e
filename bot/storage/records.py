"""The values that go into and come out of the store."""

from dataclasses import dataclass

from spellengine import Dialect, Strictness


@dataclass(frozen=True)
class ChatSettings:
    mode: str = "reply"
    strictness: Strictness = "normal"
    dialect: Dialect = "either"
    layers: tuple[str, ...] = ()
    greeted: bool = False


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


@dataclass(frozen=True)
class Word:
    text: str
    learned: bool


@dataclass(frozen=True)
class Reply:
    """The bot's answer to a message. No ids means a reaction."""

    message_ids: tuple[int, ...]
    fingerprint: str
