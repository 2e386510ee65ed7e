"""Read the pages of an HTML export, `messages.html`, `messages2.html` and so on.

A message is a <div class="message default">, or "message service". It names its sender unless it
is "joined" to the one before, and holds a forward's text in a "forwarded body".
"""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from html.parser import HTMLParser

from telegram.constants import MessageEntityType as Kind

from bot.preview.records import MAX_RECORD, Chat, ExportError, Record, Sender
from bot.replies.text import Span, Text

# Any other tag in a text is a link, code, a quote or a spoiler, and its name serves as its kind.
_EMPHASIS = {"strong": Kind.BOLD, "em": Kind.ITALIC, "u": Kind.UNDERLINE, "s": Kind.STRIKETHROUGH}
_DATE = re.compile(r"(\d\d)\.(\d\d)\.(\d{4}) (\d\d:\d\d:\d\d)(?: (?:UTC|GMT)([+-]\d\d:\d\d)?)?")
_VIA_BOT = re.compile(r" via @\w+$")
# Days are numbered from -1 down. What a group wrote before it became a supergroup is near -10⁹.
_DAY_HEADING = re.compile(r"message-\d{1,6}")
# The page's own layout: a message's line breaks are <br>.
_LINE_BREAK = re.compile(r"[\r\n][\r\n \t]*")


class Page(HTMLParser):
    def __init__(self, chat: Chat, name: str) -> None:
        super().__init__()
        self.has_next = False
        self._chat = chat
        self._name = name
        self._is_export = self._is_whole = self._has_messages = False
        self._finished: list[Record] = []
        self._depth = 0
        self._record: Record | None = None
        self._record_depth = 0
        self._previous = Record(chat)
        self._field: _Field | None = None

    def records(self, chunks: Iterable[str]) -> Iterator[Record]:
        pending = 0
        for chunk in chunks:
            try:
                self.feed(chunk)
            except (AssertionError, ValueError):  # the parser's answers to some broken markup
                raise self._damaged("its markup or a date cannot be read") from None
            pending = 0 if self._finished else pending + len(chunk)
            if pending > MAX_RECORD and self._is_export:
                raise self._damaged("it holds something far longer than any message")
            if pending > MAX_RECORD:
                break
            yield from self._finished
            self._finished.clear()
        if not self._is_export:
            raise ExportError(f"{self._name} is HTML, but not a Telegram chat", "not an export")
        if not self._is_whole:
            raise ExportError(
                f"{self._name} is cut off; let the export finish, or copy it again", "cut off"
            )

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._depth += tag == "div"
        if self._field:
            self._field.open(tag)
            return
        attributes = {name: value or "" for name, value in attrs}
        classes = set(attributes.get("class", "").split())
        if self._record:
            self._record = self._with_part(self._record, classes, attributes)
        elif "message" in classes and self._is_export:
            if not _DAY_HEADING.fullmatch(attributes.get("id", "")):
                self._record, self._record_depth = self._begin(classes), self._depth
        elif "history" in classes:
            self._is_export = True
        elif "pagination" in classes:
            self.has_next = self._has_messages  # the link above the messages leads back
        elif classes == {"text", "bold"} and not self._is_export:
            self._field = _Field("title", self._depth)

    def handle_endtag(self, tag: str) -> None:
        if self._field and tag == "div" and self._depth == self._field.depth:
            self._keep(self._field.name, self._field.text())
            self._field = None
        elif self._field:
            self._field.close(tag)
        elif self._record and tag == "div" and self._depth == self._record_depth:
            self._finish(self._record)
        self._depth -= tag == "div"
        self._is_whole |= tag == "html" and not self._record

    def handle_data(self, data: str) -> None:
        if self._field:
            self._field.add(_LINE_BREAK.sub(" ", data))

    def _begin(self, classes: set[str]) -> Record:
        if "joined" in classes:
            return Record(self._chat, self._previous.sender, via_bot=self._previous.via_bot)
        return Record(self._chat, is_service="service" in classes)

    def _with_part(self, record: Record, classes: set[str], attributes: dict[str, str]) -> Record:
        if "forwarded" in classes:
            return record._replace(is_forward=True)
        if "bot_buttons_table" in classes:
            return record._replace(has_buttons=True)
        if {"date", "pull_right"} <= classes:
            return record._replace(date=_date(attributes.get("title", "")))
        if classes == {"text"}:
            self._field = _Field("text", self._depth)
        elif "from_name" in classes and not record.is_forward:
            self._field = _Field("sender", self._depth)
        return record

    def _keep(self, field: str, text: Text) -> None:
        if self._record is None:
            self._chat.name = text.plain
        elif field == "text":
            self._record = self._record._replace(text=text)
        else:
            name, via_bot = _VIA_BOT.subn("", text.plain)
            # An anonymous admin writes under the group's name.
            sender = Sender(name.strip(), is_anonymous=name.strip() == self._chat.name)
            self._record = self._record._replace(sender=sender, via_bot=bool(via_bot))

    def _finish(self, record: Record) -> None:
        if not record.is_service and record.date == Record(self._chat).date:
            raise self._damaged("a message has no date")
        self._finished.append(record)
        self._previous, self._record, self._has_messages = record, None, True

    def _damaged(self, cause: str) -> ExportError:
        return ExportError(f"{self._name} is damaged: {cause}", "damaged")


class _Field:
    """The content of one <div>, as it comes."""

    def __init__(self, name: str, depth: int) -> None:
        self.name = name
        self.depth = depth
        self._pieces: list[str] = []
        self._length = 0
        self._spans: list[Span] = []
        self._open: list[tuple[str, int]] = []

    def add(self, piece: str) -> None:
        self._pieces.append(piece)
        self._length += len(piece)

    def open(self, tag: str) -> None:
        if tag == "br":
            self.add("\n")
        elif tag != "img":
            self._open.append((tag, self._length))

    def close(self, tag: str) -> None:
        if self._open and self._open[-1][0] == tag:
            self._spans.append(Span(self._open.pop()[1], self._length, _EMPHASIS.get(tag, tag)))

    def text(self) -> Text:
        plain = "".join(self._pieces)
        start = len(plain) - len(plain.lstrip())
        return Text(plain, tuple(self._spans)).cut(start, start + len(plain.strip()))


def _date(title: str) -> datetime:
    if not (match := _DATE.fullmatch(title.strip())):
        raise ValueError("not a date")
    day, month, year, time, zone = match.groups()
    return datetime.fromisoformat(f"{year}-{month}-{day}T{time}{zone or 'Z'}")
