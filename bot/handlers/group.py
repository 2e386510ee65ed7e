"""Groups: a short, silent word about clear typos, which follows the author's edits."""

import time

from telegram import Message

from bot import policy, wording
from bot.delivery import writes_done
from bot.handlers import tracking
from bot.people import author_id
from bot.profiles import Writer
from bot.replies import sending
from bot.replies.text import Text
from bot.services import Services


async def correct(message: Message, services: Services) -> None:
    deadline = policy.deadline(message)
    if not policy.is_own_typing(message) or time.time() > deadline:
        return
    writer = await services.writer_of(message)
    if not policy.is_welcome(writer):
        return
    await writes_done()
    fixes = await _fixes(message, writer, services)
    if not fixes or not await services.cooldowns.claim(message.chat_id, author_id(message)):
        return

    if writer.settings.mode == "react":
        await sending.react(message, wording.TYPO_EMOJI, deadline=deadline)
        reply_ids = []
    else:
        reply_ids = [(await sending.reply(message, wording.starred(fixes), deadline=deadline)).id]
    services.count("made", len(fixes))
    await tracking.remember(services.store, message, reply_ids)


async def follow_edit(message: Message, services: Services) -> None:
    """An edit never starts a correction: it only changes or ends one."""
    writer = await services.writer_of(message)
    await writes_done()
    earlier = await tracking.recall(services.store, message)
    if earlier is None or tracking.is_current(earlier, message):
        return
    welcome = policy.is_welcome(writer)
    if welcome and (fixes := await _fixes(message, writer, services)):
        for reply_id in earlier.message_ids:
            await sending.rewrite(message, reply_id, wording.starred(fixes))
        await tracking.remember(services.store, message, earlier.message_ids)
        return

    for reply_id in earlier.message_ids:
        await sending.delete(message, reply_id)
    if not earlier.message_ids:
        await sending.react(message, None)
    if welcome:
        services.count("accepted", 1)
    await tracking.forget(services.store, message)


async def _fixes(message: Message, writer: Writer, services: Services) -> list[str]:
    edits = await services.checker.check(Text.of(message), writer)
    return [edit.best.text for edit in policy.worth_saying(edits, writer)]
