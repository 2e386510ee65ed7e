"""What an export is read into, whatever its format."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, NamedTuple

from bot.errors import Fatal
from bot.replies.text import Text

# In characters, with its markup. No real message comes near, and it bounds a reader's memory.
MAX_RECORD = 1_000_000

Fault = Literal[
    "unreadable",
    "archive",
    "encoding",
    "not an export",
    "several exports",
    "cut off",
    "damaged",
    "no text",
]


class ExportError(Fatal):
    """The message may name a file of the export, but never quotes a text or a person's name."""

    def __init__(self, message: str, code: Fault) -> None:
        super().__init__(message)
        self.code = code
        """For a caller that words the refusal itself."""


@dataclass(eq=False)
class Chat:
    """JSON may give the fields after the messages, so they are sure only once those are read."""

    number: int
    """Its place in the export, which is the same at every reading."""
    name: str = ""
    kind: str | None = None
    """As JSON names it, such as "private_supergroup". HTML has neither this nor the id."""
    id: int | None = None
    """As the Bot API gives it."""


class Sender(NamedTuple):
    name: str
    id: int | None = None
    """As the Bot API gives it. HTML has none."""
    is_anonymous: bool = False
    """An anonymous admin or a channel."""

    @property
    def key(self) -> int | str:
        """What tells one sender from another."""
        return self.name if self.id is None else self.id


class Record(NamedTuple):
    """One message."""

    chat: Chat
    sender: Sender = Sender("")
    date: datetime = datetime.fromtimestamp(0, UTC)
    """Where the export gives no time zone, it is taken for UTC."""
    text: Text = Text("")
    """Or the caption."""
    is_service: bool = False
    is_forward: bool = False
    via_bot: bool = False
    has_buttons: bool = False
