"""Formatted text. Here offsets count code points, as in the engine; Telegram's count UTF-16."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple, Self

import regex
from telegram import Message, MessageEntity
from telegram.constants import MessageEntityType as Kind

from bot.replies.rich import OPAQUE, RichText

_EMPHASIS = {Kind.BOLD, Kind.ITALIC, Kind.UNDERLINE, Kind.STRIKETHROUGH}
# Telegram finds these by itself, except for a text mention, which would ping its user.
_NEVER_SENT = {
    Kind.BOT_COMMAND,
    Kind.CASHTAG,
    Kind.EMAIL,
    Kind.HASHTAG,
    Kind.MENTION,
    Kind.PHONE_NUMBER,
    Kind.TEXT_MENTION,
    Kind.URL,
    "bank_card_number",
    "ton_address",
    OPAQUE,
}
_HIDDEN_PROSE = {Kind.SPOILER, Kind.BLOCKQUOTE, Kind.EXPANDABLE_BLOCKQUOTE}
# Inside these, Telegram looks for no mention or command.
_INERT = {Kind.CODE, Kind.PRE, Kind.TEXT_LINK, Kind.URL, Kind.EMAIL}
_MENTION_OR_COMMAND = regex.compile(r"(?<![\p{L}\p{N}_])(?:@\w+|(?<!/)/\w+(?:@\w+)?)")
_HARMLESS_LINK = "https://t.me/"
# Telegram turns such a link into a mention.
_LINKS_TO_USER = ("tg://user", "tg:user")


class Span(NamedTuple):
    start: int
    end: int
    kind: str
    details: tuple[tuple[str, object], ...] = ()
    """The entity's other fields, such as a link's address."""

    def overlaps(self, start: int, end: int) -> bool:
        return self.start < end and start < self.end


class Change(NamedTuple):
    start: int
    end: int
    replacement: str


def moved(offset: int, changes: Iterable[Change]) -> int:
    """Where an offset that lies inside none of the changes is once they are made."""
    return offset + sum(len(new) - (end - start) for start, end, new in changes if end <= offset)


@dataclass(frozen=True)
class Text:
    plain: str
    spans: tuple[Span, ...] = ()

    @classmethod
    def of(cls, message: Message) -> Self:
        """The text or the caption; or the lines of a checklist or of a rich message."""
        if checklist := message.checklist:
            tasks = (cls.parse(task.text, task.text_entities) for task in checklist.tasks)
            return cls.lines([cls.parse(checklist.title, checklist.title_entities), *tasks])
        if blocks := message.api_kwargs.get("rich_message"):
            rich = RichText(blocks)
            return cls(rich.plain, tuple(_linked(*span) for span in rich.spans))
        plain = message.text or message.caption or ""
        return cls.parse(plain, message.entities or message.caption_entities)

    @classmethod
    def parse(cls, plain: str, entities: Sequence[MessageEntity]) -> Self:
        offsets = _utf16_offsets(plain) if entities else []
        return cls(plain, tuple(_span(entity, offsets) for entity in entities))

    @classmethod
    def lines(cls, texts: Sequence["Text"]) -> Self:
        starts = accumulate((len(text) + 1 for text in texts), initial=0)
        spans = (
            span._replace(start=start + span.start, end=start + span.end)
            for start, text in zip(starts, texts, strict=False)
            for span in text.spans
        )
        return cls("\n".join(text.plain for text in texts), tuple(spans))

    def __len__(self) -> int:
        return len(self.plain)

    @property
    def masked(self) -> list[tuple[int, int]]:
        """What is never corrected: links, code, quotes, spoilers, and kinds not yet invented."""
        return [(span.start, span.end) for span in self.spans if span.kind not in _EMPHASIS]

    @property
    def hides_prose(self) -> bool:
        return any(span.kind in _HIDDEN_PROSE for span in self.spans)

    @property
    def custom_emoji(self) -> list[Span]:
        return [span for span in self.spans if span.kind == Kind.CUSTOM_EMOJI]

    def is_set_apart(self, start: int, end: int) -> bool:
        """Whether a reader can see that this is not prose. A link's text may well be."""
        prose = (*_EMPHASIS, Kind.TEXT_LINK)
        return any(span.kind not in prose and span.overlaps(start, end) for span in self.spans)

    def cut(self, start: int, end: int) -> "Text":
        spans = (
            span._replace(start=max(span.start, start) - start, end=min(span.end, end) - start)
            for span in self.spans
            if span.overlaps(start, end)
        )
        return Text(self.plain[start:end], tuple(spans))

    def marked(self, kind: str, places: Iterable[tuple[int, int]]) -> "Text":
        return Text(self.plain, (*self.spans, *(Span(*place, kind) for place in places)))

    def changed(self, changes: Sequence[Change]) -> "Text":
        """Apply sorted changes. Formatting that touches a changed word covers the new one whole."""
        pieces: list[str] = []
        position = 0
        for start, end, replacement in changes:
            pieces += self.plain[position:start], replacement
            position = end
        starts = [change.start for change in changes]
        growth = [0, *accumulate(len(new) - (end - start) for start, end, new in changes)]

        def move(offset: int, *, opening: bool) -> int:
            passed = bisect_left(starts, offset)
            if passed and offset < changes[passed - 1].end:
                inside = changes[passed - 1]
                return inside.start + growth[passed - 1] if opening else inside.end + growth[passed]
            return offset + growth[passed]

        spans = (
            span._replace(start=move(span.start, opening=True), end=move(span.end, opening=False))
            for span in self.spans
        )
        return Text("".join(pieces) + self.plain[position:], tuple(spans))

    def defused(self) -> "Text":
        """The same text, in which no mention pings and no command can be tapped."""
        guards = []
        for match in _MENTION_OR_COMMAND.finditer(self.plain):
            start, end = match.span()
            around = {span.kind for span in self.spans if span.overlaps(start, end)}
            if around & _INERT:
                continue
            if Kind.SPOILER in around:  # code would show through the spoiler
                guards.append(Span(start, end, Kind.TEXT_LINK, (("url", _HARMLESS_LINK),)))
            else:
                guards.append(Span(start, end, Kind.CODE))
        return Text(self.plain, (*self.spans, *guards))

    def entities(self, *, with_mentions: bool = False) -> list[MessageEntity]:
        """`with_mentions` is for a message that stays its author's own."""
        spans = [
            span
            for span in self.spans
            if span.start < span.end
            and (span.kind not in _NEVER_SENT or (with_mentions and "user" in dict(span.details)))
        ]
        offsets = _utf16_offsets(self.plain) if spans else []
        return [
            MessageEntity(
                kind, offsets[start], offsets[end] - offsets[start], api_kwargs=dict(details)
            )
            for start, end, kind, details in sorted(spans, key=lambda s: (s.start, -s.end))
        ]


def _utf16_offsets(plain: str) -> list[int]:
    """The UTF-16 offset of every code point, and of the end."""
    return [0, *accumulate(2 if character > "\uffff" else 1 for character in plain)]


def _span(entity: MessageEntity, offsets: list[int]) -> Span:
    details = entity.to_dict()
    for name in ("type", "offset", "length"):
        details.pop(name, None)
    start = bisect_left(offsets, entity.offset)
    end = min(bisect_left(offsets, entity.offset + entity.length), len(offsets) - 1)
    if entity.url:
        return _linked(start, end, str(entity.type), entity.url)
    return Span(start, end, str(entity.type), tuple(sorted(details.items())))


def _linked(start: int, end: int, kind: str, url: str | None) -> Span:
    if kind != Kind.TEXT_LINK or not url:
        return Span(start, end, OPAQUE if kind == Kind.TEXT_LINK else kind)
    if url.lower().startswith(_LINKS_TO_USER):
        return Span(start, end, Kind.TEXT_MENTION)
    return Span(start, end, kind, (("url", url),))
