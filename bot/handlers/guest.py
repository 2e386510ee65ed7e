"""A mention in a chat that the bot has not joined gets one public answer.

Such a chat's id may be that of another chat, so only the caller's own profile is used.
"""

from dataclasses import replace

import regex
from telegram import (
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InputTextMessageContent,
    Message,
)

from bot import wording
from bot.delivery import writes_done
from bot.findings import Findings
from bot.handlers.commands import replied_to, usernames
from bot.handlers.suggest import LONGEST_GROUP_DRAFT
from bot.people import author_id
from bot.replies import sending
from bot.replies.draft import CHOICES, Draft, fits
from bot.replies.keyboard import copy_rows
from bot.replies.text import Change, Text
from bot.services import Services


async def correct(message: Message, services: Services) -> None:
    own_text = _without_mention(message)
    if own_text is None:  # a reply to the bot's last answer, such as "thanks"
        return
    user, caller = message.from_user, author_id(message)
    assert user
    writer = replace(await services.meet(user.id, user), public=True)
    await writes_done()
    text = own_text
    findings = await services.checker.check(text, writer) if text else None
    # Beside a reply, words with no typo are a request, such as "check this please".
    target = replied_to(message)
    if target and Text.of(target) and not (findings and findings.edits):
        text = Text.of(target)
        findings = await services.checker.check(text, writer, discreet=author_id(target) != caller)
    if findings is None:
        await answer(message, wording.GUEST_USAGE)
        return
    await answer(message, *_corrected(text, findings))
    services.count("made", len(findings.fixes))


async def answer(
    message: Message, text: sending.Content, keyboard: InlineKeyboardMarkup | None = None
) -> None:
    safe = sending.content(text)
    content = InputTextMessageContent(safe.pop("text"), **safe)
    article = InlineQueryResultArticle("1", str(wording.INLINE_CORRECTED), content, keyboard)
    assert message.guest_query_id
    await message.get_bot().answer_guest_query(message.guest_query_id, article)


def _without_mention(message: Message) -> Text | None:
    """None if it does not mention the bot."""
    text = Text.of(message)
    names = "|".join(map(regex.escape, usernames(message.get_bot())))
    mentions = regex.finditer(rf"(?<!\w)@(?:{names})\b[,:]?\s*", text.plain, regex.IGNORECASE)
    if not (cuts := [Change(match.start(), match.end(), "") for match in mentions]):
        return None
    rest = text.changed(cuts)
    return rest.cut(0, len(rest.plain.rstrip()))


def _corrected(text: Text, findings: Findings) -> tuple[Text | str, InlineKeyboardMarkup | None]:
    """A tap here would bring no message to work on, so doubts are listed and only Copy is given."""
    fixes = [Change(e.start, e.end, e.best.text) for e in findings.fixes]
    if fixes and len(text) <= LONGEST_GROUP_DRAFT:
        draft = Draft(text, 0, len(text)).changing(fixes)
        rest = wording.summary([], findings.doubts(CHOICES), findings.gaps())
        whole = Text.lines([draft.render(), Text(""), Text(rest)]) if rest else draft.render()
        if fits(whole):
            rows = copy_rows(draft)
            return whole, InlineKeyboardMarkup(rows) if rows else None
    return findings.summary(CHOICES), None
