"""Calls for a command that an operator waits at: one try each, and a failure in one line."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from telegram import Bot
from telegram.error import BadRequest, EndPointNotFound, TelegramError

from bot.delivery.identity import NOT_A_BOT_API, explained, identify
from bot.delivery.raw import raw_call
from bot.delivery.transport import Transport
from bot.errors import Fatal
from bot.settings import Settings


class OperatorClient:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot

    async def call(self, method: str, parameters: dict[str, Any]) -> Any:
        try:
            return await raw_call(self._bot, method, parameters)
        except EndPointNotFound:
            raise BadRequest("Unsupported method") from None

    async def me(self) -> dict[str, Any]:
        if not isinstance(me := await self.call("getMe", {}), dict):
            raise Fatal(NOT_A_BOT_API)
        return me


@asynccontextmanager
async def operator_client(settings: Settings) -> AsyncIterator[OperatorClient]:
    transport = Transport(settings.telegram_api_url)
    base = f"{settings.telegram_api_url}/bot"
    bot = Bot(settings.token, base, request=transport, get_updates_request=transport)
    try:
        await identify(bot)
        yield OperatorClient(bot)
    except TelegramError as error:
        raise explained(error) from None
    finally:
        await transport.shutdown()
