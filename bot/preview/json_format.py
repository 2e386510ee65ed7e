"""Read `result.json`: one chat's, or an account's with its lists of chats.

The schema is at https://core.telegram.org/import-export. Only one message is held at a time.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from itertools import count
from typing import Any

import ijson  # type: ignore[import-untyped]

from bot.preview.records import MAX_RECORD, Chat, ExportError, Record, Sender
from bot.replies.text import Span, Text

Events = Iterator[tuple[str, Any]]

_NESTING = {"start_map": 1, "start_array": 1, "end_map": -1, "end_array": -1}
_PEER = re.compile(r"(user|chat|channel)(\d{1,19})")
# The Bot API counts the ids of channels and supergroups down from here.
_CHANNELS = -1_000_000_000_000
# While ids had 32 bits, exports gave a bare number, with 1 (user) or 2 (chat) in the bits above.
_OLD_ID_RANGE = 1 << 32
_OLD_CHAT = 2


def read_json(chunks: Iterable[str], name: str) -> Iterator[Record]:
    return _Reader(_events(chunks, name), name).records()


class _Reader:
    def __init__(self, events: Events, name: str) -> None:
        self._events = events
        self._name = name
        self._numbers = count()
        self._is_export = False
        self._has_old_ids = False

    def records(self) -> Iterator[Record]:
        if next(self._events)[0] == "start_map":
            yield from self._chat(Chat(0), may_be_account=True)
        if not self._is_export:
            raise self._not_an_export()
        next(self._events, None)  # the parser objects to anything after the end

    def _chat(self, chat: Chat, *, may_be_account: bool = False) -> Iterator[Record]:
        bare_id = None
        for key, event, value in self._fields():
            if (key, event) == ("messages", "start_array"):
                self._is_export = True
                for _ in self._objects():
                    record = self._record(chat, self._object())
                    self._identify(chat, bare_id)
                    yield record
            elif may_be_account and key in ("chats", "left_chats") and event == "start_map":
                yield from self._chat_list()
            elif (key, event) == ("name", "string"):
                chat.name = value
            elif (key, event) == ("type", "string"):
                chat.kind = value
            elif key == "id" and isinstance(value, int):
                bare_id = value
            else:
                self._is_export |= key == "personal_information"
                self._skip(event)
        self._identify(chat, bare_id)

    def _identify(self, chat: Chat, bare_id: int | None) -> None:
        if bare_id is not None and chat.kind:
            chat.id = _chat_id(bare_id % _OLD_ID_RANGE if self._has_old_ids else bare_id, chat.kind)

    def _chat_list(self) -> Iterator[Record]:
        for key, event, _ in self._fields():
            if (key, event) == ("list", "start_array"):
                self._is_export = True
                for _ in self._objects():
                    yield from self._chat(Chat(next(self._numbers)))
            else:
                self._skip(event)

    def _record(self, chat: Chat, message: dict[str, Any]) -> Record:
        if message.get("type") in ("service", "unsupported"):
            return Record(chat, is_service=True)
        if message.get("type") != "message" or "id" not in message:
            raise self._not_an_export()
        self._has_old_ids |= isinstance(message.get("from_id"), int)
        try:
            return Record(
                chat,
                _sender(message),
                _date(message),
                _content(message),
                # It is null if the first sender's account is deleted.
                is_forward="forwarded_from" in message,
                via_bot=bool(message.get("via_bot")),
                has_buttons=bool(message.get("inline_bot_buttons")),
            )
        except (ValueError, TypeError, KeyError, OverflowError, OSError):
            which = f"message {message['id']}" if isinstance(message["id"], int) else "a message"
            raise ExportError(
                f"{self._name} is damaged: the date, sender or text of {which} cannot be read",
                "damaged",
            ) from None

    def _fields(self) -> Iterator[tuple[str, str, Any]]:
        """The keys of the object just opened, each with the first event of its value."""
        for event, key in self._events:
            if event == "end_map":
                return
            yield key, *next(self._events)

    def _objects(self) -> Iterator[None]:
        """Stops inside each object of the array just opened."""
        for event, _ in self._events:
            if event == "end_array":
                return
            if event != "start_map":
                raise self._not_an_export()
            yield

    def _object(self) -> dict[str, Any]:
        builder, depth, size = ijson.ObjectBuilder(), 1, 0
        builder.event("start_map", None)
        while depth:
            event, value = next(self._events)
            builder.event(event, value)
            depth += _NESTING.get(event, 0)
            size += 1 + (len(value) if isinstance(value, str) else 0)
            if size > MAX_RECORD:
                raise _oversized(self._name)
        built: dict[str, Any] = builder.value
        return built

    def _skip(self, event: str) -> None:
        depth = _NESTING.get(event, 0)
        while depth:
            depth += _NESTING.get(next(self._events)[0], 0)

    def _not_an_export(self) -> ExportError:
        return ExportError(f"{self._name} is JSON, but not a Telegram export", "not an export")


def _events(chunks: Iterable[str], name: str) -> Events:
    events = ijson.sendable_list()
    parser = ijson.basic_parse_coro(events)
    pending = 0
    fault = ExportError(f"{name} is damaged: it is not valid JSON", "damaged")
    try:
        for chunk in filter(None, _with_valid_escapes(chunks)):
            parser.send(chunk.encode())
            pending = 0 if events else pending + len(chunk)
            if pending > MAX_RECORD:
                raise _oversized(name)
            yield from events
            events.clear()
        fault = ExportError(
            f"{name} is cut off; let the export finish, or copy it again", "cut off"
        )
        parser.close()
    except (ijson.JSONError, ValueError, ArithmeticError):
        raise fault from None  # the parser's own message quotes the text
    yield from events


def _with_valid_escapes(chunks: Iterable[str]) -> Iterator[str]:
    r"""Telegram writes a control character as \x1B, which is not JSON."""
    rest = ""
    for chunk in chunks:
        parts = (rest + chunk).split("\\\\")
        rest = "\\" if parts[-1].endswith("\\") else ""
        parts[-1] = parts[-1].removesuffix(rest)
        yield "\\\\".join(part.replace("\\x", "\\u00") for part in parts)


def _oversized(name: str) -> ExportError:
    return ExportError(f"{name} holds a value far longer than any message", "damaged")


def _chat_id(bare_id: int, kind: str) -> int:
    if kind.endswith(("supergroup", "channel")):
        return _CHANNELS - bare_id
    return -bare_id if kind.endswith("group") else bare_id


def _sender(message: dict[str, Any]) -> Sender:
    name, peer = str(message.get("from") or ""), message.get("from_id")
    if peer is None:
        return Sender(name)
    if isinstance(peer, int):
        old_kind, bare_id = divmod(peer, _OLD_ID_RANGE)
        kind = "channel" if old_kind == _OLD_CHAT else "user"
    elif match := _PEER.fullmatch(peer):
        kind, bare_id = match[1], int(match[2])
    else:
        raise ValueError("unknown kind of sender")
    return Sender(name, -bare_id if kind == "chat" else _chat_id(bare_id, kind), kind != "user")


def _date(message: dict[str, Any]) -> datetime:
    if seconds := message.get("date_unixtime"):
        return datetime.fromtimestamp(int(seconds), UTC)
    date = datetime.fromisoformat(message["date"])
    return date.replace(tzinfo=date.tzinfo or UTC)


def _content(message: dict[str, Any]) -> Text:
    if checklist := message.get("todo_list"):
        tasks = (task["text"] for task in checklist["answers"])
        return Text.lines([_text(line) for line in (checklist["title"], *tasks)])
    return _text(message.get("text") or message.get("text_entities") or "")


def _text(content: Any) -> Text:
    """A string, or a list of strings and entities. Emphasis has the Bot API's names here too."""
    if isinstance(content, str):
        return Text(content)
    if not isinstance(content, list):
        raise TypeError("not a text")
    pieces, spans, end = [], [], 0
    for part in content:
        piece, kind = (part, "plain") if isinstance(part, str) else (part["text"], part["type"])
        start, end = end, end + len(piece)
        pieces.append(piece)
        if kind != "plain":
            spans.append(Span(start, end, str(kind)))
    return Text("".join(pieces), tuple(spans))
