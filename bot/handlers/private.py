"""Private chat: the reply is the corrected message, and it follows the user's edits."""

from collections.abc import Sequence

from telegram import InlineKeyboardMarkup, Message
from telegram.error import Forbidden, TelegramError

from bot import wording
from bot.delivery import clock, writes_done
from bot.handlers import tracking
from bot.profiles import Writer
from bot.replies import sending
from bot.replies.draft import make_drafts
from bot.replies.fingerprint import seal
from bot.replies.keyboard import draft_keyboard
from bot.replies.text import Text
from bot.services import Services

# After this the bot has forgotten its reply, and Telegram would not let it be deleted.
FOLLOW_EDITS_SECONDS = 48 * 3600

Answer = tuple[Text | str, InlineKeyboardMarkup | None]


async def correct(message: Message, services: Services) -> None:
    if answers := await answers_to(message, await services.meet_author(message), services):
        await tracking.remember(services.store, message, await show(message, answers))
    else:
        await _acknowledge(message, services)


async def follow_edit(message: Message, services: Services) -> None:
    if clock.now() - message.date.timestamp() > FOLLOW_EDITS_SECONDS or not Text.of(message):
        return
    await writes_done()
    earlier = await tracking.recall(services.store, message)
    if earlier and tracking.is_current(earlier, message):
        return
    answers = await answers_to(message, await services.meet_author(message), services)
    earlier_ids = earlier.message_ids if earlier else ()
    reply_ids = await show(message, answers, earlier_ids)
    await tracking.remember(services.store, message, reply_ids)
    if earlier_ids and not answers:
        await _acknowledge(message, services)
    elif answers and not earlier_ids:
        await sending.unreact(message)


async def answers_to(
    message: Message, writer: Writer, services: Services, start: int = 0
) -> list[Answer]:
    """The message from `start` on, corrected; or what was not checked; or none if all is clear."""
    await writes_done()
    source = Text.of(message)
    findings = await services.checker.check(source.cut(start, len(source)), writer)
    if not (edits := findings.edits):
        return [] if findings.is_clear else [(findings.verdict(), None)]
    services.count("made", len(findings.fixes))
    sealed = seal(message.get_bot(), source.plain)
    answers: list[Answer] = []
    for draft in await services.workload.run(source, lambda: make_drafts(source, edits, start)):
        has_gaps = findings.has_gaps(draft.start - start, draft.end - start)
        answers.append((draft.render(), draft_keyboard(draft, sealed, has_gaps=has_gaps)))
    return answers


async def show(message: Message, answers: Sequence[Answer], reuse: Sequence[int] = ()) -> list[int]:
    """Put the answers into the earlier replies `reuse`, or new ones, and return their ids."""
    reply_ids = []
    for place, answer in enumerate(answers):
        if place < len(reuse) and await sending.rewrite(message, reuse[place], *answer):
            reply_ids.append(reuse[place])
        else:
            reply_ids.append((await sending.reply(message, *answer)).id)
    for spare in reuse[len(answers) :]:
        await sending.delete(message, spare)
    return reply_ids


async def _acknowledge(message: Message, services: Services) -> None:
    try:
        await sending.react(message, wording.LOOKS_RIGHT_EMOJI)
    except TelegramError as error:
        if not (sending.is_gone(error) or isinstance(error, Forbidden)):
            said = await sending.reply(message, wording.LOOKS_RIGHT)
            await tracking.remember(services.store, message, [said.id])  # an edit can belie it
