"""The first call, getMe, and what its failures mean."""

from typing import Any

from telegram import Bot
from telegram.error import EndPointNotFound, InvalidToken, TelegramError

from bot.delivery.retries import is_not_found, is_transient
from bot.delivery.transport import InvalidResponse
from bot.errors import Fatal
from bot.logs import describe

REJECTED_TOKEN = "Telegram rejected BOT_TOKEN: it is wrong or revoked; get it from @BotFather"
NOT_FOUND = "the Bot API rejected the call (404): BOT_TOKEN is malformed or TELEGRAM_API_URL wrong"
NOT_A_BOT_API = "the answer to getMe does not describe a bot: check TELEGRAM_API_URL"


async def identify(bot: Bot) -> dict[str, Any]:
    """Initialises `bot`, and returns what Telegram says of it."""
    try:
        await bot.initialize()
        me = bot.bot.to_dict()
    except (InvalidResponse, AttributeError, LookupError, RuntimeError, TypeError, ValueError):
        raise Fatal(NOT_A_BOT_API) from None
    if type(me.get("id")) is not int or not isinstance(me.get("username"), str):
        raise Fatal(NOT_A_BOT_API)
    return me


def explained(failure: BaseException) -> BaseException:
    """A failure of Telegram's as one line that names its cure."""
    if isinstance(failure, InvalidToken) and is_not_found(failure.__cause__):
        return Fatal(NOT_FOUND)
    if isinstance(failure, InvalidToken | EndPointNotFound):
        return Fatal(REJECTED_TOKEN)
    if isinstance(failure, TelegramError):
        what = "did not answer" if is_transient(failure) else "refused the bot"
        return Fatal(f"Telegram {what} ({describe(failure)}); check TELEGRAM_API_URL")
    return failure
