"""Sure typos are edited out of the messages that a connected user sends in their private chats.

A fix is claimed in the database before the edit: it may be lost, never doubled. Where nobody can
tell whether the edit was made, the owner still gets a note with Undo.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from telegram import Chat, Message
from telegram.constants import ChatID, MessageLimit
from telegram.error import BadRequest, Forbidden, RetryAfter, TelegramError

from bot import policy, wording
from bot.delivery import lateness, out_of_order, writes_done
from bot.handlers import accounts
from bot.people import author_id
from bot.profiles import Writer
from bot.replies import notes, sending
from bot.replies.notes import Layout
from bot.replies.own_message import OwnMessage
from bot.replies.text import Change, Text
from bot.services import Services
from bot.storage import Account, Fix, StorageError
from spellengine import Edit

# A chat does not say whether it is with a bot. Bots' usernames end in "bot", except these.
OFFICIAL_BOTS = frozenset(
    {"botfather", "stickers", "sticker", "gif", "pic", "vid", "bing", "wiki", "imdb", "bold"}
    | {"youtube", "music", "foursquare", "like", "vote", "gamee", "ifttt", "wallet", "replies"}
)

Note = tuple[str, Layout]


async def fix(message: Message, services: Services) -> None:
    # A bot may not send custom emoji, so an edit could strip them.
    if not _is_owners_typing(message) or Text.of(message).custom_emoji:
        return
    # At once, so that an edit by the owner that is queued behind this is noticed in time.
    await writes_done()
    owner, own = message.from_user, _own(message)
    assert owner and message.business_connection_id
    # Only a process that ended before it had finished with this message can have left one.
    interrupted = await services.store.find_fix(owner.id, own.digest)
    if not interrupted and lateness.missed(policy.deadline(message), "in place"):
        return
    writer = await services.meet(owner.id, owner)
    account = await accounts.find(own.bot, message.business_connection_id, writer, services)
    if not account or account.user_id != owner.id or not account.chat_id:
        return
    note: Note | None = None
    if interrupted:
        note = wording.perhaps_fixed(_name(message)), Layout(**interrupted.layout)
    # If the profile could not be read, the fixing may be paused, or the word the owner's own.
    elif account.state == "on" and writer.is_fresh and writer.settings.fixing:
        writer = replace(writer, settings=replace(writer.settings, grammar=False))
        findings = await services.checker.check(Text.of(message), writer)
        if edits := policy.fit_for_place(findings.edits, writer):
            note = await _apply(message, edits, account, writer, services)
        else:
            withheld = {edit.language for edit in findings.edits if edit.is_sure}
            off = policy.languages_off(sorted(withheld), writer.settings, in_place=True)
            await accounts.explain_language(own.bot, account.chat_id, off, writer, services)
    if note and writer.settings.notes:
        await notes.send(message, *note, account.chat_id)


async def follow_edit(message: Message, services: Services) -> None:
    """What the owner edits is theirs: it is not fixed afterwards, nor is a fix of it undone."""
    if not _is_owners_typing(message) or not message.business_connection_id:
        return
    own = _own(message)
    edited = services.recent_edits[own.digest] = own.fingerprint(Text.of(message))
    with out_of_order():
        account = await services.store.account(message.business_connection_id)
        if account is None or account.user_id == own.owner_id:
            await services.store.note_edit(own.owner_id, own.digest, edited)


def _is_owners_typing(message: Message) -> bool:
    automatic = message.sender_business_bot or message.is_from_offline
    outgoing = message.from_user and message.from_user.id != message.chat_id
    editable = message.text or message.caption
    to_person = not _is_with_bot(message.chat, message.get_bot().id)
    return bool(
        outgoing and editable and to_person and not automatic and policy.is_own_typing(message)
    )


def _is_with_bot(chat: Chat, own_id: int) -> bool:
    """What is typed to a bot is its input, and an edit may run it again."""
    username = (chat.username or "").lower()
    is_known = chat.id in (own_id, ChatID.SERVICE_CHAT) or username in OFFICIAL_BOTS
    return is_known or username.endswith("bot")


def _name(message: Message) -> str:
    return message.chat.effective_name or ""


def _own(message: Message) -> OwnMessage:
    return OwnMessage(message.get_bot(), author_id(message), message.chat_id, message.id)


async def _apply(
    message: Message, edits: Sequence[Edit], account: Account, writer: Writer, services: Services
) -> Note | None:
    """Returns the note's heading and layout, or None if the message was left as it is."""
    own, typed, store = _own(message), Text.of(message), services.store
    fixed = typed.changed([Change(edit.start, edit.end, edit.best.text) for edit in edits])
    if len(fixed) > (MessageLimit.MAX_TEXT_LENGTH if message.text else MessageLimit.CAPTION_LENGTH):
        return None
    before, after = own.fingerprint(typed), own.fingerprint(fixed)
    heading, layout = notes.compose(message, edits, _name(message))
    layout = layout._replace(versions=[after])
    claim = Fix(own.owner_id, own.digest, before, after, layout._asdict())

    async def is_untouched() -> bool:
        """The database knows of edits that reached a replica, and memory of those not yet in it."""
        stands = await store.find_fix(own.owner_id, own.digest) is not None
        return stands and services.recent_edits.get(own.digest, before) == before

    if not await store.claim_fix(claim):
        return None
    try:
        await own.edit(
            account.connection_id,
            fixed,
            layout,
            message.link_preview_options,
            deadline=policy.deadline(message),
            is_wanted=is_untouched,
        )
    except (BadRequest, Forbidden) as error:
        with suppress(StorageError):
            await store.close_fix(own.owner_id, own.digest)
        deleted = sending.is_gone(error) and "connection" not in error.message.lower()
        if deleted or not await accounts.explain_refusal(own.bot, account, error, writer, services):
            raise
        return None
    except RetryAfter:
        raise
    except TelegramError:  # a time-out, a 5xx or a garbled answer
        return wording.perhaps_fixed(_name(message)), layout
    services.count("made", len(edits))
    return heading, layout
