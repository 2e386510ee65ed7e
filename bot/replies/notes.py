"""The note of a fix in place: a heading that lists the fixes, the message as typed, and buttons.

The database may hold no text, so Undo reads both the message and the fixes back from the note.
"""

from collections.abc import Sequence
from typing import NamedTuple

from telegram import (
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    LinkPreviewOptions,
    Message,
    ReplyParameters,
)
from telegram.constants import MessageEntityType as Kind
from telegram.constants import MessageLimit

from bot import wording
from bot.replies import sending
from bot.replies.draft import fits
from bot.replies.keyboard import UNDOS_PER_PAGE, UNDOS_PER_ROW, in_rows
from bot.replies.text import Change, Text
from bot.wording.lists import shortened
from spellengine import Edit, fold

PREFIX = "undo"
_NO_PREVIEW = {"is_disabled": True}


class Layout(NamedTuple):
    """What Undo must know besides the note. Release 2 stored only the first five."""

    length: int
    """Of the typed message, which ends the note."""
    guards: list[list[int]]
    """Spans that the note adds, to defuse mentions and commands."""
    typos: list[list[int]]
    """The spans that Undo may learn. Only /unreplace ends a replacement."""
    is_caption: bool
    caption_above: bool | None
    preview: dict[str, bool] | None = _NO_PREVIEW
    """The message's link preview options, with True in place of the address."""
    fixes: Sequence[Sequence[int]] = ()
    """For each, its span in the typed message and that of its new text in the heading."""
    undone: Sequence[int] = ()
    """Positions in `fixes`."""
    versions: Sequence[str] = ()
    """Fingerprints of the texts that the bot has given the message, the fully fixed one first."""


def compose(message: Message, edits: Sequence[Edit], name: str) -> tuple[str, Layout]:
    """The heading and the layout of a note about the chat with `name`."""
    listing, ends = "", {}
    for typed_word, new in dict.fromkeys((edit.typed, edit.best.text) for edit in edits):
        listing += f"{', ' if listing else ''}{typed_word} → {new}"
        ends[typed_word, new] = len(listing)
    heading = wording.fixed_in_place(name, listing)
    fixes = []
    for edit in edits:
        end = heading.rindex(listing) + ends[edit.typed, edit.best.text]
        fixes.append([edit.start, edit.end, end - len(edit.best.text), end])

    typed, preview = Text.of(message), message.link_preview_options
    return heading, Layout(
        length=len(typed),
        guards=[[span.start, span.end] for span in _guarded(typed).spans[len(typed.spans) :]],
        typos=[[edit.start, edit.end] for edit in edits if edit.kind != "replacement"],
        is_caption=message.text is None,
        caption_above=message.show_caption_above_media,
        preview={key: bool(value) for key, value in preview.to_dict().items()} if preview else None,
        fixes=fixes,
    )


async def send(message: Message, heading: str, layout: Layout, chat_id: int) -> None:
    """If the typed message leaves the heading no room, the note is a reply to its heading."""
    bot, typed = message.get_bot(), _guarded(Text.of(message))
    body, target = Text.lines([Text(heading).defused(), Text(""), typed]), None
    if not fits(body):
        content = sending.content(shortened(heading, MessageLimit.MAX_TEXT_LENGTH - 1))
        above = await bot.send_message(chat_id, **content, disable_notification=True)
        body, target = typed, ReplyParameters(above.id, allow_sending_without_reply=True)
    # The note carries the preview's address for Undo, and must gain none from its heading.
    preview = message.link_preview_options
    await bot.send_message(
        chat_id,
        body.plain,
        entities=body.entities(with_mentions=True) or None,
        link_preview_options=preview if preview and preview.url else sending.NO_PREVIEW,
        reply_parameters=target,
        reply_markup=keyboard(message.chat_id, message.id, typed, layout),
        disable_notification=True,
    )


def keyboard(
    chat_id: int, message_id: int, typed: Text, layout: Layout, page: int = 0
) -> InlineKeyboardMarkup:
    """A button's data is the message, then the page to show, then the fix to undo, if any."""
    data = f"{PREFIX}:{chat_id}:{message_id}"
    if not layout.fixes:
        return InlineKeyboardMarkup([[_button(str(wording.UNDO_BUTTON), data)]])
    words: dict[str, tuple[int, str]] = {}
    for item, (start, end, *_) in enumerate(layout.fixes):
        if item not in layout.undone:
            words.setdefault(fold(typed.plain[start:end]), (item, typed.plain[start:end]))
    pages = -(-len(words) // UNDOS_PER_PAGE)
    page = page if page < pages else 0
    shown = list(words.values())[page * UNDOS_PER_PAGE :][:UNDOS_PER_PAGE]
    buttons = [_button(wording.undo_button(word), f"{data}:{page}:{item}") for item, word in shown]
    rows = in_rows(buttons, UNDOS_PER_ROW)
    if pages > 1:
        rows.append([_button(wording.more_undos_button(page, pages), f"{data}:{page + 1}")])
    return InlineKeyboardMarkup(rows)


def read_typed(note: Message, layout: Layout) -> Text:
    shown = Text.of(note)
    typed = shown.cut(max(len(shown) - layout.length, 0), len(shown))
    spans = tuple(
        span
        for span in typed.spans
        if span.kind not in (Kind.CODE, Kind.TEXT_LINK) or list(span[:2]) not in layout.guards
    )
    return Text(typed.plain, spans)


def read_fixes(note: Message, layout: Layout) -> list[Change]:
    """To be checked against a fingerprint: the heading may be gone, or may list nothing."""
    heading = (note.reply_to_message or note).text or ""
    return [Change(start, end, heading[since:to]) for start, end, since, to in layout.fixes]


def read_preview(note: Message, layout: Layout) -> LinkPreviewOptions | None:
    if layout.preview is None:
        return None
    carried = note.link_preview_options
    url = carried.url if carried and layout.preview.get("url") else None
    return LinkPreviewOptions.de_json({**layout.preview, "url": url})


def _button(label: str, data: str) -> InlineKeyboardButton:
    return InlineKeyboardButton(label, callback_data=data)


def _guarded(typed: Text) -> Text:
    return typed.defused() if fits(typed) else typed
