"""Every call to Telegram passes here, to be kept in order and within flood limits, and retried."""

import asyncio
import logging
import math
import time
from collections.abc import Awaitable, Callable, Coroutine
from functools import partial
from typing import Any, NamedTuple, NoReturn

from cachetools import TTLCache
from telegram.error import BadRequest, InvalidToken, RetryAfter, TelegramError, TimedOut
from telegram.ext import BaseRateLimiter

from bot import metrics
from bot.delivery import clock, lateness
from bot.delivery.ordering import Dropped, current_entry, end_writes, waiting_for, writes_done
from bot.delivery.pacing import Call, ChatPace, OverallPace
from bot.delivery.retries import Backoff, is_not_found, is_transient
from bot.delivery.send_log import numbers_of
from bot.delivery.transport import InvalidResponse, Unreachable

logger = logging.getLogger(__name__)


class RetryPolicy(NamedTuple):
    seconds: float
    """How long a call is retried through an outage or a 429."""
    server_errors: int
    """A 5xx or a time-out may be the call's own fault, and it holds up its chat."""


class Deadline(NamedTuple):
    at: float
    mode: lateness.Mode


# Calls that count as a message against the flood limits, and calls that only keep their order.
MESSAGES = ("send", "edit")
DELETIONS = ("deleteMessage", "deleteEphemeralMessage")
REACTION = "setMessageReaction"
FOR_REPLY = RetryPolicy(3600, 10)
# It changes a person's own words, so it is not repeated if it may have worked.
FOR_BUSINESS = RetryPolicy(3600, 1)
FOR_DELETION = RetryPolicy(3600, 2)
FOR_QUESTION = RetryPolicy(10, 10)
# Words can stand in for a reaction, so it gets one quick try.
FOR_REACTION = RetryPolicy(0, 1)
REACTION_SECONDS = 2
MAX_PACED_CHATS = 50_000
PACE_MEMORY_SECONDS = 300

Options = dict[str, Any]
PaceKey = tuple[str | int | None, int]


class Outgoing(BaseRateLimiter[Options]):
    """With `rate_limit_args={"deadline": telegram_time}`, a call is dropped rather than made late.

    It is dropped too if `is_wanted`, which is awaited just before each attempt, says no.
    A send returns the new message's numbers alone, unless `rate_limit_args={"whole": True}`: the
    library would fail for any other field that it misses.
    """

    def __init__(self, *, per_second: int | None, on_revoked: Callable[[], None]) -> None:
        """`per_second=None` lifts the flood limits; a 429 is obeyed all the same."""
        self._overall = OverallPace(per_second) if per_second else None
        self._chats: TTLCache[PaceKey, ChatPace] = TTLCache(MAX_PACED_CHATS, PACE_MEMORY_SECONDS)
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
        if endpoint == REACTION:
            kwargs = {**kwargs, "read_timeout": REACTION_SECONDS}
        call: Call = partial(self._attempt, endpoint, partial(callback, *args, **kwargs))
        options = rate_limit_args or {}
        mode: lateness.Mode = "in place" if "business_connection_id" in data else "group"
        deadline = Deadline(options.get("deadline", math.inf), mode)
        if is_wanted := options.get("is_wanted"):
            call = partial(_if_wanted, is_wanted, call)
        if not endpoint.startswith((*MESSAGES, *DELETIONS, REACTION)):
            if endpoint.startswith("answer"):
                end_writes()
            return await _retry(call, FOR_QUESTION, deadline)
        await writes_done()
        if endpoint.startswith(DELETIONS):
            return await _retry(call, FOR_DELETION, deadline)
        if endpoint == REACTION:
            # It needs no receipt: to set a reaction again changes nothing.
            await _retry(call, FOR_REACTION, deadline)
            return True
        if endpoint.startswith("send"):
            call = await _once(endpoint, partial(_send, call))
            sent = await _retry(self._paced(call, data, deadline), FOR_REPLY, deadline)
            return sent if options.get("whole") else _bare_message(sent, int(data["chat_id"]))
        policy = FOR_BUSINESS if "business_connection_id" in data else FOR_REPLY
        await _retry(self._paced(call, data, deadline), policy, deadline)
        return True

    def _paced(self, call: Call, data: dict[str, Any], deadline: Deadline) -> Call:
        if not self._overall or "chat_id" not in data:
            return call
        # A business chat has the other person's id, but is not the bot's own chat with them.
        chat_id = int(data["chat_id"])
        key = data.get("business_connection_id"), chat_id
        # Nor does the answer to a hidden command wait for what the group is being sent.
        if _is_urgent() and (secrecy := data.get("ephemeral_message_parameters")):
            key = secrecy["receiver_user_id"], chat_id
        return partial(self._pace, self._overall, key, call, deadline)

    async def _pace(
        self, overall: OverallPace, key: PaceKey, call: Call, deadline: Deadline
    ) -> Any:
        chat = self._chats[key] = self._chats.get(key) or ChatPace(is_group=key[1] < 0)
        async with chat.lock:
            await _pause(chat.delay(), deadline)
            with waiting_for("all chats"):
                await overall.wait(is_urgent=_is_urgent())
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


def _is_urgent() -> bool:
    entry = current_entry.get()
    return entry is not None and entry.is_urgent


async def _once(endpoint: str, call: Call) -> Call:
    """`call`, but noted for the current update, and skipped if it was made before a crash."""
    if (entry := current_entry.get()) is None:
        return call
    step, earlier = await entry.send_log.begin(endpoint)

    async def call_once() -> Any:
        if earlier is not None:
            return earlier
        with waiting_for("all chats"):
            await entry.send_log.wait_for_slot()
        return await entry.send_log.make(step, call)

    return call_once


async def _if_wanted(is_wanted: Callable[[], Awaitable[bool]], call: Call) -> Any:
    if not await is_wanted():
        _drop("stale")
    return await call()


async def _send(call: Call) -> dict[str, Any]:
    """What has been sent is neither sent again nor apologised for, whatever the answer says."""
    started = time.monotonic()
    try:
        sent = await call()
    except InvalidResponse:
        _drop("unreadable")
    except TelegramError as error:
        if "immediately deleted" in error.message:
            _drop("deleted")
        raise
    if not isinstance(sent, dict) or type(sent.get("message_id")) is not int:
        _drop("unreadable")
    # A self-hosted server sends no Date header.
    if type(date := sent.get("date")) is int and date > 0:
        clock.synchronise(date, time.monotonic() - started)
    return sent


def _bare_message(sent: dict[str, Any], chat_id: int) -> dict[str, Any]:
    chat = {"id": chat_id, "type": "supergroup" if chat_id < 0 else "private"}
    return {**numbers_of(sent), "date": int(clock.now()), "chat": chat}


async def _retry(call: Call, policy: RetryPolicy, deadline: Deadline) -> Any:
    give_up_at = time.monotonic() + policy.seconds
    backoff, server_errors, pause = Backoff(), 0, 0.0
    while True:
        await _pause(pause, deadline)
        try:
            return await call()
        except TelegramError as error:
            if not is_transient(error):
                raise
            server_errors += not isinstance(error, RetryAfter | Unreachable)
            pause = backoff.after(error)
            in_time = time.monotonic() + pause < give_up_at
            if not in_time or server_errors == policy.server_errors:
                raise
            # It may have arrived, and an unasked correction is better lost than doubled.
            if isinstance(error, TimedOut) and deadline.at < math.inf:
                _drop("timed out")


async def _pause(seconds: float, deadline: Deadline) -> None:
    if lateness.missed(*deadline, after=seconds):
        _drop("stale")
    if seconds:
        with waiting_for("own chat"):
            await asyncio.sleep(seconds)


def _drop(reason: str) -> NoReturn:
    metrics.dropped_replies.labels(reason).inc()
    raise Dropped from None
