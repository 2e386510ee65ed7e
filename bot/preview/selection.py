"""Which of an export's chats and senders the user means, by name or by id."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from bot.errors import Fatal
from bot.preview.records import Chat, Record, Sender
from bot.preview.report import printable

LISTED = 5


def choose_chat(chats: Sequence[Chat], wanted: str | None) -> Chat:
    """A chat's place in the export, as in "#2", tells namesakes apart where there are no ids."""
    found = [c for c in chats if wanted is None or wanted == _place(c) or _matches(c, wanted)]
    if len(found) == 1:
        return found[0]
    if not found:
        raise Fatal(f"the export has no chat “{wanted}” with any text; it has {_listed(chats)}")
    raise Fatal(f"choose one of {len(found):,} chats with --chat: {_listed(found)}")


class Senders:
    """Finds the senders of some names while the records pass by."""

    def __init__(self, names: Iterable[str]) -> None:
        self._found: dict[str, dict[int | str, Sender]] = {name: {} for name in names}

    def watch(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            for name, found in self._found.items():
                if len(found) <= LISTED and _matches(record.sender, name):
                    found[record.sender.key] = record.sender
            yield record

    def named(self, name: str) -> Sender:
        found = list(self._found[name].values())
        if not found:
            raise Fatal(f"nobody in the export is called “{name}”; give the whole name, or an id")
        if len(found) > 1:
            ids = ", ".join(str(sender.id) for sender in found)
            raise Fatal(f"several people are called “{name}”; give one of their ids: {ids}")
        return found[0]


def only(records: Iterable[Record], chat: Chat | None, person: Sender | None) -> Iterator[Record]:
    """None stands for all."""
    for record in records:
        if chat and record.chat.number > chat.number:
            return
        in_chat = chat is None or record.chat.number == chat.number
        if in_chat and (person is None or record.sender.key == person.key):
            yield record


def _matches(who: Chat | Sender, wanted: str) -> bool:
    if who.id is not None and wanted.removeprefix("user") == str(who.id):
        return True
    return bool(who.name) and _plain(who.name) == _plain(wanted)


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _place(chat: Chat) -> str:
    return f"#{chat.number + 1}"


def _listed(chats: Sequence[Chat]) -> str:
    groups_first = sorted(chats, key=lambda chat: not (chat.kind or "").endswith("group"))
    names = [f"“{printable(chat.name)}” ({chat.id or _place(chat)})" for chat in groups_first]
    return ", ".join(names[:LISTED]) + (", …" if len(names) > LISTED else "")
