"""The bot joins or leaves a group, or the group becomes a supergroup."""

from contextlib import suppress

from telegram import (
    ChatMember,
    ChatMemberRestricted,
    ChatMemberUpdated,
    InlineKeyboardMarkup,
    Message,
)
from telegram.constants import ChatType

from bot import policy, wording
from bot.handlers import whispers
from bot.profiles import Writer
from bot.replies import settings_pages
from bot.services import Services
from bot.storage import StorageError


async def follow_status(change: ChatMemberUpdated, services: Services) -> None:
    """A group's words and settings outlast a removal, since re-adding cures privacy mode."""
    if change.chat.type not in (ChatType.GROUP, ChatType.SUPERGROUP):
        return
    writer = await services.meet(change.chat.id, change.from_user)
    promoted = change.new_chat_member.status == ChatMember.ADMINISTRATOR
    await whispers.note(change.chat, "allowed" if promoted else "not admin", services)
    was_in, is_in = _is_in(change.old_chat_member), _is_in(change.new_chat_member)
    if was_in and not is_in:
        await services.store.update_settings(change.chat.id, greeted=False)
    elif is_in and not was_in:
        await _explain_silence(change, writer, services)


async def follow_upgrade(message: Message, services: Services) -> None:
    """Both the old chat and the new one are told."""
    old_id = message.migrate_from_chat_id or message.chat_id
    await services.store.migrate_chat(old_id, message.migrate_to_chat_id or message.chat_id)


def _is_in(member: ChatMember) -> bool:
    if isinstance(member, ChatMemberRestricted):
        return member.is_member
    return member.status not in (ChatMember.LEFT, ChatMember.BANNED)


async def _can_read(change: ChatMemberUpdated) -> bool | None:
    """None if the server does not say."""
    if change.new_chat_member.status == ChatMember.ADMINISTRATOR:
        return True
    # Asked anew, because the owner may have switched privacy mode since the bot started.
    return (await change.get_bot().get_me()).can_read_all_group_messages


async def _explain_silence(change: ChatMemberUpdated, writer: Writer, services: Services) -> None:
    """Name what would keep the bot quiet here: privacy mode, or its adder's language being off."""
    can_read, spoken = await _can_read(change), services.checker.languages_of(writer)
    off = policy.languages_off(spoken, writer.settings, in_place=False)
    # An upgrade to a supergroup can look like joining again.
    if writer.settings.greeted or (can_read and not off):
        return
    with suppress(StorageError):
        await services.store.update_settings(change.chat.id, greeted=True)
    notices: list[tuple[str, InlineKeyboardMarkup | None]] = []
    if not can_read:
        username = change.get_bot().username
        notices.append((wording.privacy_mode(username, sure=can_read is False), None))
    if off:
        keyboard = settings_pages.turn_on_keyboard(off, "languages")
        notices.append((wording.off_in_group(off), keyboard))
    for place, (notice, buttons) in enumerate(notices):
        text = notice if place else f"{notice}\n\n{wording.HISTORY_HINT}"
        await change.chat.send_message(text, reply_markup=buttons, disable_notification=True)
