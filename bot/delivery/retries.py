"""Which failures of a Bot API call pass with time, and how long to wait for that."""

import asyncio
import logging
import random
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import TypeVar

from telegram.error import BadRequest, InvalidToken, NetworkError, RetryAfter, TelegramError

from bot.delivery.transport import InvalidResponse

logger = logging.getLogger(__name__)

Answer = TypeVar("Answer")

FIRST_PAUSE_SECONDS = 0.25
LONGEST_PAUSE_SECONDS = 8


def is_transient(error: TelegramError) -> bool:
    # BadRequest is a NetworkError by ancestry only.
    if isinstance(error, BadRequest):
        return False
    return isinstance(error, NetworkError | RetryAfter | InvalidResponse)


def is_not_found(error: BaseException | None) -> bool:
    """The library reports a 404 as a rejected token, as it does a 401."""
    return isinstance(error, InvalidToken) and "unauthorized" not in error.message.lower()


def asked_delay(error: RetryAfter) -> float:
    asked = error.retry_after
    return asked.total_seconds() if isinstance(asked, timedelta) else asked


class Backoff:
    def __init__(self) -> None:
        self._pause: float = FIRST_PAUSE_SECONDS

    def after(self, error: TelegramError) -> float:
        """Seconds to wait: what a 429 asks for, else a pause that doubles each time."""
        if isinstance(error, RetryAfter):
            return asked_delay(error)
        pause, self._pause = self._pause, min(2 * self._pause, LONGEST_PAUSE_SECONDS)
        # Spread out, so that the chats do not all come back from an outage at once.
        return random.uniform(pause / 2, pause)


async def until_answered(
    call: Callable[[], Awaitable[Answer]],
    passes: Callable[[TelegramError], bool] = is_transient,
) -> Answer:
    """For the calls that the bot cannot do without: waits out an outage of any length."""
    backoff, failing = Backoff(), False
    while True:
        try:
            answer = await call()
        except TelegramError as error:
            if not passes(error):
                raise
            if not failing:
                logger.warning("No answer from Telegram (%s); trying until there is one.", error)
            failing = True
            await asyncio.sleep(backoff.after(error))
        else:
            if failing:
                logger.info("Telegram answers again.")
            return answer
