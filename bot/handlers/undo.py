"""Undo, under the note of a fix in place: one word goes back, and that word alone is learned."""

from telegram.error import TelegramError

from bot import wording
from bot.handlers import learning
from bot.handlers.buttons import Press
from bot.handlers.trouble import Refusal
from bot.replies import notes, sending
from bot.replies.notes import Layout
from bot.replies.own_message import OwnMessage
from bot.replies.text import Change, Text
from bot.services import Services
from bot.storage import Fix
from spellengine import fold


async def undo_fix(press: Press, services: Services) -> None:
    note, store = press.message, services.store
    chat_id, message_id, *choice = map(int, press.fields)
    own = OwnMessage(note.get_bot(), press.user_id, chat_id, message_id)
    made = await store.find_fix(press.user_id, own.digest)
    account = await store.account_of(press.user_id)
    if made is None or account is None:
        raise Refusal(wording.TOO_LATE_TO_UNDO)
    layout = Layout(**made.layout)
    typed = notes.read_typed(note, layout)
    if own.fingerprint(typed) != made.before:
        raise Refusal(wording.UNDO_REFUSED)
    page, item = (*choice, None, None)[:2]
    if page is not None and item is None:
        await sending.answer(press.query)
        await press.rewrite_buttons(notes.keyboard(chat_id, message_id, typed, layout, page))
        return

    word, items = _tapped(typed, layout, item)
    # At the first undo: the same change under someone's name must not happen twice.
    is_typo = any(typed.plain[start:end] == word for start, end in layout.typos)
    words = learning.dictionary_words(word) if is_typo else []
    learned = await learning.learn(press.user_id, words, services)
    # Stored before the edit, or a quick tap on another word would bring this fix back.
    layout = layout._replace(undone=sorted({*layout.undone, *items}))
    kept = _kept_fixes(press, own, typed, layout, made)
    restored = typed.changed(kept)
    layout = layout._replace(versions=[*layout.versions, own.fingerprint(restored)])
    await store.revise_fix(press.user_id, own.digest, layout._asdict())
    try:
        await own.edit(account.connection_id, restored, layout, notes.read_preview(note, layout))
    except TelegramError as error:
        gone = sending.is_gone(error)
        raise Refusal(wording.TOO_LATE_TO_UNDO if gone else wording.UNDO_REFUSED) from None

    if press.is_first(services):
        services.count("undone", 1)
    notice = wording.learned(learned) if learned else None
    if kept:
        await sending.answer(press.query, wording.word_restored(word, notice))
        await press.rewrite_buttons(notes.keyboard(chat_id, message_id, typed, layout, page or 0))
    else:
        await sending.answer(press.query)
        await press.rewrite_message(wording.undone(notice))
        await store.close_fix(press.user_id, own.digest)


def _tapped(typed: Text, layout: Layout, item: int | None) -> tuple[str, list[int]]:
    """The word as typed, and its fixes. A note of release 2 has one button for all its words."""
    if item is None:
        typos = {typed.plain[start:end] for start, end in layout.typos}
        return typos.pop() if len(typos) == 1 else "", []
    words = [typed.plain[start:end] for start, end, *_ in layout.fixes]
    return words[item], [at for at, word in enumerate(words) if fold(word) == fold(words[item])]


def _kept_fixes(
    press: Press, own: OwnMessage, typed: Text, layout: Layout, made: Fix
) -> list[Change]:
    """None unless the message is known to hold them, since Undo must never make a fix."""
    fixes = notes.read_fixes(press.message, layout)
    is_listed = own.fingerprint(typed.changed(fixes)) in layout.versions[:1]
    if not is_listed or made.after == made.before:
        return []
    return [fix for item, fix in enumerate(fixes) if item not in layout.undone]
