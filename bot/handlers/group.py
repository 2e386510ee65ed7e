"""Groups: a short, silent word about clear typos, which follows the author's edits."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from telegram import InlineKeyboardMarkup, Message
from telegram.error import NetworkError, RetryAfter

from bot import policy, wording
from bot.delivery import lateness, writes_done
from bot.handlers import learning, objections, tracking, whispers
from bot.people import author_id, ephemeral_id, is_anonymous
from bot.profiles import Writer
from bot.replies import sending
from bot.replies.text import Text
from bot.services import Services
from bot.storage import StorageError
from spellengine import Edit


async def correct(message: Message, services: Services) -> None:
    if not policy.is_own_typing(message) or lateness.missed(policy.deadline(message), "group"):
        return
    writer = await services.meet_author(message)
    if not policy.is_welcome(writer):
        return
    await writes_done()
    text = Text.of(message)
    report = (await services.checker.check(text, writer)).report
    learned = await learning.observe(message, report, writer, services)
    fixes = policy.worth_saying(report.edits, text.plain, writer, learned)
    if fixes and await services.cooldowns.claim(message.chat_id, writer.author_id):
        await _point_out(message, fixes, writer, services)


async def follow_edit(message: Message, services: Services) -> None:
    """An edit never starts a correction: it only changes or ends one."""
    writer = await services.meet_author(message)
    await writes_done()
    earlier = await tracking.recall(services.store, message)
    if earlier is None or tracking.is_current(earlier, message):
        return
    seen_by = author_id(message) if earlier.whispered else None
    welcome = policy.is_welcome(writer)
    if welcome and (fixes := await _fixes(message, writer, services)):
        for reply_id in earlier.message_ids:
            await sending.rewrite(message, reply_id, *_correction(message, fixes), seen_by=seen_by)
        await tracking.remember(services.store, message, earlier.message_ids, earlier.whispered)
        return

    for reply_id in earlier.message_ids:
        await sending.delete(message, reply_id, seen_by=seen_by)
    if not earlier.message_ids:
        await sending.unreact(message)
    if welcome:
        services.count("accepted", 1)
    await tracking.forget(services.store, message.chat_id, message.id)


async def _fixes(message: Message, writer: Writer, services: Services) -> list[Edit]:
    text = Text.of(message)
    findings = await services.checker.check(text, writer)
    return policy.worth_saying(findings.edits, text.plain, writer)


async def _point_out(
    message: Message, fixes: Sequence[Edit], writer: Writer, services: Services
) -> None:
    settings, deadline = writer.settings, policy.deadline(message)
    if settings.mode in (None, "whisper"):
        state = await whispers.find_out(message.chat, settings, services)
        if state is None and settings.mode:  # Telegram did not say, and public may be wrong
            return
        settings = replace(settings, whispers=state)
    mode = policy.mode(settings)

    if mode == "react" and await _react(message, writer, services):
        await tracking.remember(services.store, message, [])
    else:
        content = _correction(message, fixes)
        if (mode, settings.whispers) != ("whisper", "allowed"):
            sent = await sending.reply(message, *content, deadline=deadline)
        elif is_anonymous(message):  # there is nobody to whisper to
            return
        else:
            sent = await whispers.whisper(message, *content, services, deadline)
        unseen = ephemeral_id(sent)
        await tracking.remember(services.store, message, [unseen or sent.id], bool(unseen))
    services.count("made", len(fixes))


async def _react(message: Message, writer: Writer, services: Services) -> bool:
    """False if words must stand in. /settings then says why, if the group bars the reaction."""
    try:
        await sending.react(message, wording.TYPO_EMOJI, deadline=policy.deadline(message))
        barred = False
    except (NetworkError, RetryAfter) as error:
        if sending.is_gone(error):
            raise
        if "reaction_invalid" not in error.message.lower():
            return False
        barred = True
    if barred != writer.settings.reactions_barred:
        with suppress(StorageError):
            await services.store.note_about_chat(message.chat_id, reactions_barred=barred)
    return not barred


def _correction(message: Message, fixes: Sequence[Edit]) -> tuple[str, InlineKeyboardMarkup | None]:
    said = wording.starred(edit.best.text for edit in fixes)
    return said, objections.keyboard(message, [edit.typed for edit in fixes])
