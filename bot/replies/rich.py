"""Read a rich message's tree of blocks as lines of text with formatted spans."""

from typing import Any, NamedTuple

from telegram.constants import MessageEntityType as Kind

OPAQUE = "opaque"
"""A span that is never corrected, and has no formatting that could be sent back."""

_KINDS = {
    **{kind: kind for kind in ("bold", "italic", "underline", "strikethrough", "spoiler")},
    **{kind: kind for kind in ("code", "pre", "blockquote", "expandable_blockquote")},
    "pullquote": Kind.BLOCKQUOTE,
    "url": Kind.TEXT_LINK,
}
# The writer's own prose, or what holds it. A block of any other type may be someone else's words.
_PLAIN_BLOCKS = frozenset(
    {"paragraph", "heading", "footer", "list", "table", "details", "collage", "slideshow", "map"}
    | {"animation", "audio", "document", "photo", "video", "voice_note"}
)
_PLAIN_INLINE = ("marked", "subscript", "superscript")
_INLINE_FIELDS = ("text", "alternative_text", "expression")
# In reading order. A caption is rich text in a table, and a block of its own elsewhere.
_BLOCK_FIELDS = ("summary", "text", "expression", "blocks", "items", "cells", "caption", "credit")


class RichSpan(NamedTuple):
    start: int
    end: int
    kind: str
    url: str | None


class RichText:
    def __init__(self, rich_message: Any) -> None:
        self.plain = ""
        self.spans: list[RichSpan] = []
        self._block(rich_message)
        self.plain = self.plain.rstrip()

    def _block(self, block: Any, *, is_item: bool = False) -> None:
        if isinstance(block, list):
            for each in block:
                self._block(each, is_item=is_item)
        if not isinstance(block, dict):
            return
        start = len(self.plain)
        for field in _BLOCK_FIELDS:
            content = block.get(field)
            is_caption = field == "caption" and isinstance(content, dict) and "type" not in content
            if field in ("blocks", "items", "cells") or is_caption:
                self._block(content, is_item=field == "items")
            elif content:
                self._inline(content)
                self.plain += "\n" if self.plain else ""
        # The type of a list's item is its style of numbering.
        if "type" in block and not is_item and (kind := str(block["type"])) not in _PLAIN_BLOCKS:
            self._mark(start, _KINDS.get(kind, OPAQUE))

    def _inline(self, text: Any) -> None:
        if isinstance(text, str):
            # Telegram trims a message, and a reply must match its source to the letter.
            self.plain += text if self.plain else text.lstrip()
        elif isinstance(text, list):
            for part in text:
                self._inline(part)
        elif isinstance(text, dict):
            start, kind = len(self.plain), str(text.get("type"))
            for field in _INLINE_FIELDS:
                self._inline(text.get(field))
            if kind not in _PLAIN_INLINE:
                self._mark(start, _KINDS.get(kind, OPAQUE), text.get("url"))

    def _mark(self, start: int, kind: str, url: str | None = None) -> None:
        if start < (end := len(self.plain.rstrip())):
            self.spans.append(RichSpan(start, end, kind, url))
