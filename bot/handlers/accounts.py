"""Connected accounts: what becomes of a connection is stored, and told to its owner once."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from telegram import Bot, BusinessConnection
from telegram.error import BadRequest, Forbidden

from bot import policy, wording
from bot.profiles import Writer
from bot.replies import settings_pages
from bot.services import Services
from bot.storage import Account, StorageError

_CONNECTION_REFUSED = "business_connection_invalid"
# An edit gets the first; others report the second for sends.
_CHAT_REFUSED = ("business_peer_invalid", "business_peer_usage_missing")


async def follow_connection(connection: BusinessConnection, services: Services) -> None:
    user = connection.user
    writer = await services.meet(user.id, user)
    await _save(connection.get_bot(), _account(connection), writer, services)


async def find(bot: Bot, connection_id: str, writer: Writer, services: Services) -> Account | None:
    """A message can overtake the news of its connection, and a database can be new."""
    if account := await services.store.account(connection_id):
        return account
    if account := await _fetch(bot, connection_id):
        await _save(bot, account, writer, services)
    return account


async def explain_refusal(
    bot: Bot, account: Account, error: BadRequest | Forbidden, writer: Writer, services: Services
) -> bool:
    """Tell the owner why an edit was refused. Returns whether the cause was found."""
    reason, ended = error.message.lower(), replace(account, state="off")
    if await services.store.account(account.connection_id) != account:
        return True  # the news of a change has come meanwhile, and was told
    # Telegram describes a connection from a cache, so its refusal counts for more.
    now = ended if _CONNECTION_REFUSED in reason else await _fetch(bot, account.connection_id)
    if now is None or now.state != "on":
        await _save(bot, now or ended, writer, services)
        return True
    if not any(sign in reason for sign in _CHAT_REFUSED):
        return False
    if account.chat_id and await services.store.claim_window_notice(account.connection_id):
        await bot.send_message(
            account.chat_id, str(wording.WINDOW_CLOSED), disable_notification=True
        )
    return True


async def explain_language(
    bot: Bot, chat_id: int, codes: Sequence[str], writer: Writer, services: Services
) -> None:
    """Once, for whoever writes in a language that is off and was not told on connecting."""
    if codes and not writer.settings.greeted:
        await services.store.note_about_chat(writer.chat_id, greeted=True)
        await bot.send_message(
            chat_id,
            wording.off_in_place(codes),
            reply_markup=settings_pages.turn_on_keyboard(codes, "autofix"),
            disable_notification=True,
        )


async def _fetch(bot: Bot, connection_id: str) -> Account | None:
    try:
        return _account(await bot.get_business_connection(connection_id))
    except BadRequest:
        return None


async def _save(bot: Bot, account: Account, writer: Writer, services: Services) -> None:
    before = await services.store.save_account(account)
    if not account.chat_id or account.state == (before or "off"):
        return
    news, off = [str(wording.CONNECTION_NEWS[account.state])], []
    if account.state == "on":
        checker = services.checker
        off = policy.languages_off(checker.languages_of(writer), writer.settings, in_place=True)
        news += wording.autofix_caveats(off, checker.unsupported_language(writer))
        news += [] if writer.settings.fixing else [str(wording.FIXING_PAUSED)]
    if off:
        with suppress(StorageError):
            await services.store.note_about_chat(writer.chat_id, greeted=True)
    with suppress(Forbidden):  # blocking the bot's chat does not end the connection
        keyboard = settings_pages.turn_on_keyboard(off, "autofix")
        await bot.send_message(account.chat_id, "\n\n".join(news), reply_markup=keyboard)


def _account(connection: BusinessConnection) -> Account:
    account = Account(connection.id, connection.user.id, connection.user_chat_id, "on")
    if not connection.is_enabled:
        return replace(account, state="off")
    may_edit = connection.rights and connection.rights.can_reply
    return account if may_edit else replace(account, state="no right")
