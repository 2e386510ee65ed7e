"""Private chat: the reply is the corrected message, and it follows the user's edits."""

import time
from collections.abc import Sequence

from telegram import Message
from telegram.error import BadRequest

from bot import wording
from bot.delivery import writes_done
from bot.handlers import tracking
from bot.replies import sending
from bot.replies.draft import Draft, make_drafts
from bot.replies.fingerprint import seal
from bot.replies.keyboard import draft_keyboard
from bot.replies.text import Text
from bot.services import Services

# After this the bot has forgotten its reply, and Telegram would not let it be deleted.
FOLLOW_EDITS_SECONDS = 48 * 3600


async def correct(message: Message, services: Services) -> None:
    if drafts := await draft_corrections(message, services):
        await tracking.remember(services.store, message, await show(message, drafts))
    else:
        await _acknowledge(message)


async def follow_edit(message: Message, services: Services) -> None:
    if time.time() - message.date.timestamp() > FOLLOW_EDITS_SECONDS:
        return
    await writes_done()
    earlier = await tracking.recall(services.store, message)
    if earlier and tracking.is_current(earlier, message):
        return
    drafts = await draft_corrections(message, services)
    earlier_ids = earlier.message_ids if earlier else ()
    reply_ids = await show(message, drafts, earlier_ids)
    await tracking.remember(services.store, message, reply_ids)
    if earlier_ids and not drafts:
        await _acknowledge(message)
    elif drafts and not earlier_ids:
        await sending.react(message, None)


async def draft_corrections(message: Message, services: Services, start: int = 0) -> list[Draft]:
    """Drafts of the message from `start` on, or none if it is right as it stands."""
    writer = await services.writer_of(message)
    await writes_done()
    source = Text.of(message)
    edits = await services.checker.check(source.cut(start, len(source)), writer)
    if not edits:
        return []
    services.count("made", sum(edit.action == "fix" for edit in edits))
    return await services.workload.run(source, lambda: make_drafts(source, edits, start))


async def show(message: Message, drafts: Sequence[Draft], reuse: Sequence[int] = ()) -> list[int]:
    """Put the drafts into the earlier replies `reuse`, or new ones, and return their ids."""
    sealed = seal(message.get_bot(), Text.of(message).plain)
    reply_ids = []
    for place, draft in enumerate(drafts):
        content = draft.render(), draft_keyboard(draft, sealed)
        if place < len(reuse) and await sending.rewrite(message, reuse[place], *content):
            reply_ids.append(reuse[place])
        else:
            reply_ids.append((await sending.reply(message, *content)).id)
    for spare in reuse[len(drafts) :]:
        await sending.delete(message, spare)
    return reply_ids


async def _acknowledge(message: Message) -> None:
    try:
        await sending.react(message, wording.LOOKS_RIGHT_EMOJI)
    except BadRequest as error:
        if not sending.is_gone(error):
            await sending.reply(message, wording.LOOKS_RIGHT)
