"""Every call to Telegram passes here: it waits for its turn and its pace, and is retried."""

import asyncio
import logging
import math
import time
from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any, NoReturn

from cachetools import TTLCache
from telegram.error import BadRequest, InvalidToken, RetryAfter, TelegramError, TimedOut
from telegram.ext import BaseRateLimiter

from bot import metrics
from bot.delivery.pacing import Call, ChatPace, OverallPace
from bot.delivery.retries import Backoff, is_not_found, is_passing
from bot.delivery.transport import Unreachable
from bot.delivery.turns import Dropped, end_writes, waiting_for, writes_done

logger = logging.getLogger(__name__)

# Calls that count as a message against the flood limits, and calls that only keep their order.
MESSAGES = ("send", "edit")
GESTURES = ("deleteMessage", "setMessageReaction")
# How long a reply is retried through an outage or a 429, and how long any other call is.
REPLY_PATIENCE_SECONDS = 3600
QUESTION_PATIENCE_SECONDS = 10
# A 5xx or a time-out may be the message's own fault, and it holds up its chat.
MAX_SERVER_ERRORS = 10
MAX_PACED_CHATS = 50_000
PACE_MEMORY_SECONDS = 300

Options = dict[str, float]


class Outgoing(BaseRateLimiter[Options]):
    """With `rate_limit_args={"deadline": unix_time}`, a call is dropped rather than made late."""

    def __init__(self, *, per_second: int | None, on_revoked: Callable[[], None]) -> None:
        """`per_second=None` lifts the flood limits; a 429 is obeyed all the same."""
        self._overall = OverallPace(per_second) if per_second else None
        self._chats: TTLCache[int, ChatPace] = TTLCache(MAX_PACED_CHATS, PACE_MEMORY_SECONDS)
        self._on_revoked = on_revoked

    async def initialize(self) -> None:
        """There is nothing to open."""

    async def shutdown(self) -> None:
        """There is nothing to close."""

    async def process_request(
        self,
        callback: Callable[..., Coroutine[Any, Any, Any]],
        args: Any,
        kwargs: dict[str, Any],
        endpoint: str,
        data: dict[str, Any],
        rate_limit_args: Options | None,
    ) -> Any:
        call: Call = partial(self._attempt, endpoint, partial(callback, *args, **kwargs))
        deadline = (rate_limit_args or {}).get("deadline", math.inf)
        if not endpoint.startswith(MESSAGES + GESTURES):
            if endpoint.startswith("answer"):
                end_writes()
            return await _retry(call, QUESTION_PATIENCE_SECONDS, deadline)
        await writes_done()
        if self._overall and endpoint.startswith(MESSAGES) and "chat_id" in data:
            call = partial(self._pace, self._overall, int(data["chat_id"]), call, deadline)
        return await _retry(call, REPLY_PATIENCE_SECONDS, deadline)

    async def _pace(self, overall: OverallPace, chat_id: int, call: Call, deadline: float) -> Any:
        chat = self._chats[chat_id] = self._chats.get(chat_id) or ChatPace(is_group=chat_id < 0)
        async with chat.lock:
            await _pause(chat.delay(), deadline)
            with waiting_for("all chats"):
                await overall.wait()
            async with overall.sending():
                await _pause(0, deadline)
                return await chat.send(call)

    async def _attempt(self, endpoint: str, call: Call) -> Any:
        try:
            result = await call()
        except TelegramError as error:
            metrics.telegram_calls.labels(endpoint, type(error).__name__).inc()
            logger.debug("%s failed: %s", endpoint, error)
            if is_not_found(error) and endpoint != "getMe":
                raise BadRequest("Unsupported method") from None
            if isinstance(error, InvalidToken) and not is_not_found(error):
                self._on_revoked()
                # Lets a cancellation arrive, so that the update stays unacknowledged.
                await asyncio.sleep(0)
            raise
        metrics.telegram_calls.labels(endpoint, "ok").inc()
        return result


async def _retry(call: Call, patience: float, deadline: float) -> Any:
    give_up_at = time.monotonic() + patience
    backoff, server_errors, pause = Backoff(), 0, 0.0
    while True:
        await _pause(pause, deadline)
        try:
            return await call()
        except TelegramError as error:
            if not is_passing(error):
                raise
            # It may have arrived, and an unasked correction is better lost than doubled.
            if isinstance(error, TimedOut) and deadline < math.inf:
                _drop("timed out")
            server_errors += not isinstance(error, RetryAfter | Unreachable)
            pause = backoff.after(error)
            in_time = time.monotonic() + pause < give_up_at
            if not in_time or server_errors == MAX_SERVER_ERRORS:
                raise


async def _pause(seconds: float, deadline: float) -> None:
    if time.time() + seconds > deadline:
        _drop("stale")
    if seconds:
        with waiting_for("own chat"):
            await asyncio.sleep(seconds)


def _drop(reason: str) -> NoReturn:
    metrics.dropped_replies.labels(reason).inc()
    raise Dropped from None
