"""A tap under a draft: rebuild the draft from the two messages, change it, and show it again."""

from bot import wording
from bot.delivery import writes_done
from bot.handlers import learning
from bot.handlers.buttons import Press
from bot.handlers.trouble import Refusal
from bot.people import author_id, is_private
from bot.replies import sending
from bot.replies.draft import Draft, fits
from bot.replies.fingerprint import seal
from bot.replies.keyboard import Tap, draft_keyboard
from bot.replies.recovery import recover
from bot.replies.text import Change, Text
from bot.services import Services
from spellengine import fold


async def change_draft(press: Press, services: Services) -> None:
    before, tap = _rebuild(press, Tap.parse(press.data))
    if tap.action == "undo" and tap.item >= len(before.changes):
        raise Refusal(wording.STALE_TAP)
    draft = _apply(tap, press.label, before)
    if not fits(draft.render()):
        raise Refusal(wording.NO_ROOM)
    writer = await services.meet(press.message.chat_id, press.query.from_user)
    # Only /unreplace ends a replacement, however often it is undone.
    is_shortcut = fold(_typed(tap, before)) in writer.own.shortcuts
    notice = await _take_note(press, tap, before, services, may_learn=not is_shortcut)

    if notice:  # the user's words may have changed
        writer = await services.meet(press.message.chat_id, press.query.from_user)
    await writes_done()
    settled = tap.action in ("pick", "keep", "add")
    findings = await services.checker.check(draft.original, writer)
    draft = draft.asking(findings.edits, since=tap.doubt_end if settled else tap.doubt_start)
    has_gaps = findings.has_gaps(0, len(draft.original))
    keyboard = draft_keyboard(draft, tap.seal, tap.page, has_gaps=has_gaps)
    if tap.action == "gaps":
        await sending.answer(press.query, findings.gaps(), alert=True)
    else:
        await sending.answer(press.query, notice)
    await press.rewrite_message(draft.render(), keyboard)


def _rebuild(press: Press, tap: Tap) -> tuple[Draft, Tap]:
    reply, source = press.message, press.message.reply_to_message
    # In a group, only the original can tell whose taps count.
    if source is None and is_private(reply):
        if press.user_id != reply.chat_id:
            raise Refusal(wording.NOT_YOURS)
        return recover(reply, tap)
    if source is None or seal(reply.get_bot(), Text.of(source).plain) != tap.seal:
        raise Refusal(wording.STALE_TAP)
    if press.user_id != (reply.chat_id if is_private(reply) else author_id(source)):
        raise Refusal(wording.NOT_YOURS)
    return Draft(Text.of(source), tap.start, tap.end).reading(reply.text or ""), tap


def _apply(tap: Tap, label: str, draft: Draft) -> Draft:
    if tap.action == "pick":
        return draft.changing([*draft.changes, Change(tap.doubt_start, tap.doubt_end, label)])
    if tap.action == "undo":
        undone = _typed(tap, draft)
        return draft.changing([change for change in draft.changes if draft.typed(change) != undone])
    return draft


def _typed(tap: Tap, draft: Draft) -> str:
    """What the user had typed where the tap points."""
    if tap.action == "undo":
        return draft.typed(draft.changes[tap.item])
    return draft.original.plain[tap.doubt_start : tap.doubt_end]


async def _take_note(
    press: Press, tap: Tap, draft: Draft, services: Services, may_learn: bool
) -> str | None:
    """Store what the tap says about the user's words, and return what to tell them."""
    typed = _typed(tap, draft)
    if tap.action == "add":
        return wording.added_by_tap(await learning.add(press.user_id, typed, services))

    if tap.action in ("page", "gaps") or not press.is_first(services):
        return None
    if tap.action == "pick":
        services.count("accepted", 1)
        return None
    if tap.action == "undo":
        services.count("undone", 1)
    if not may_learn:
        return None
    learned = await learning.keep(press.message.get_bot(), press.user_id, typed, services)
    return wording.learned(learned, group=not is_private(press.message)) if learned else None
