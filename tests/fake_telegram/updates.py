"""Updates wait here until the bot acknowledges them, by polling or through its webhook."""

import asyncio
import itertools
import re
import time
from collections import deque
from contextlib import suppress

import aiohttp
from yarl import URL

from tests.fake_telegram.errors import ApiError, require
from tests.fake_telegram.schema import Json

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
OTHER_POLLER = (
    "Conflict: terminated by other getUpdates request; "
    "make sure that only one bot instance is running"
)
FIRST_RETRY, LAST_RETRY = 0.05, 1.0  # seconds; Telegram doubles its delay too, but for longer
CONFLICT_SECONDS = 3
REPEAT_SECONDS = 0.5

QueueKey = tuple[str | None, int]


class Updates:
    def __init__(self) -> None:
        self.clock_offset = 0.0  # by so many seconds Telegram is ahead of this machine
        self.last_update: Json = {}
        self.allowed_updates: list[str] = []
        self.webhook: Json | None = None
        self.webhook_targets: list[str] = []
        # Keyed by a ticket, since a redelivered update keeps its id.
        self._pending: dict[int, Json] = {}
        self._redeliveries: set[int] = set()
        self._numbers = itertools.count(1)
        self._update_ids = itertools.count(1000)
        self._posts = itertools.count()
        self._changed = asyncio.Event()
        self._poller = 0
        self._last_poll: tuple[int | None, float] = (None, 0)
        self._last_conflict = float("-inf")
        self._webhook_error: Json = {}
        self._queues: dict[QueueKey, deque[int]] = {}
        self._posters: set[asyncio.Task[None]] = set()
        self._session: aiohttp.ClientSession | None = None

    @property
    def pending(self) -> list[Json]:
        return list(self._pending.values())

    def now(self) -> float:
        return time.time() + self.clock_offset

    def push(self, content: Json) -> Json:
        self.last_update = {"update_id": next(self._update_ids), **content}
        if not self.allowed_updates or content.keys() & self.allowed_updates:
            self._queue(self.last_update)
        return self.last_update

    def redeliver(self, update: Json) -> None:
        """Deliver an update once more, even if the bot's offset has passed it."""
        self._redeliveries.add(self._queue(update))

    def take_pending(self) -> list[Json]:
        """Acknowledge every update, for a test that hands them to the bot itself."""
        updates = self.pending
        self._pending.clear()
        return updates

    def _queue(self, update: Json) -> int:
        ticket = next(self._numbers)
        self._pending[ticket] = update
        if self.webhook:
            self._join_queue(ticket)
        self._wake()
        return ticket

    def _wake(self) -> None:
        self._changed.set()
        self._changed = asyncio.Event()

    async def _get_updates(self, params: Json) -> list[Json]:
        require(1 <= params.get("limit", 100) <= 100, "limit must be 1 to 100")
        self.allowed_updates = params.get("allowed_updates", self.allowed_updates)
        offset, now = params.get("offset", 0), time.monotonic()
        (last_offset, last_at), self._last_poll = self._last_poll, (offset, now)
        hasty = offset == last_offset and now - last_at < REPEAT_SECONDS
        self._acknowledge(offset)
        self._poller = poller = next(self._numbers)
        self._wake()
        with suppress(TimeoutError):
            async with asyncio.timeout(params.get("timeout", 0)):
                while not self._pending and self._poller == poller and not self.webhook:
                    await self._changed.wait()
        if self.webhook:
            raise await self._conflict(
                "Conflict: can't use getUpdates method while webhook is active; "
                "use deleteWebhook to delete the webhook first"
            )
        if self._poller != poller:
            raise await self._conflict(OTHER_POLLER)
        tickets = list(itertools.islice(self._pending, 1 if hasty else params.get("limit", 100)))
        self._redeliveries.difference_update(tickets)
        return [self._pending[ticket] for ticket in tickets]

    async def _conflict(self, description: str) -> ApiError:
        """One that follows another closely is held back, so that two pollers alternate slowly."""
        if time.monotonic() - self._last_conflict < CONFLICT_SECONDS:
            await asyncio.sleep(CONFLICT_SECONDS)
        else:
            self._last_conflict = time.monotonic()
        return ApiError(409, description)

    def _acknowledge(self, offset: int) -> None:
        passed = itertools.takewhile(
            lambda t: self._pending[t]["update_id"] < offset, self._pending
        )
        for ticket in set(passed) - self._redeliveries:
            del self._pending[ticket]

    async def _set_webhook(self, params: Json) -> bool:
        if not params["url"]:
            return await self._delete_webhook(params)
        secret = params.get("secret_token")
        require(secret is None or re.fullmatch(r"[\w-]{1,256}", secret, re.A), "bad secret token")
        require(1 <= params.get("max_connections", 40) <= 100, "bad max_connections")
        await self._delete_webhook(params)
        self.allowed_updates = params.get("allowed_updates", self.allowed_updates)
        self.webhook = params
        connector = aiohttp.TCPConnector(limit=params.get("max_connections", 40))
        self._session = aiohttp.ClientSession(connector=connector)
        for ticket in self._pending:
            self._join_queue(ticket)
        return True

    async def _delete_webhook(self, params: Json) -> bool:
        self.webhook = None
        self._webhook_error = {}
        for poster in self._posters:
            poster.cancel()
        self._queues.clear()
        if params.get("drop_pending_updates"):
            self._pending.clear()
        session, self._session = self._session, None
        if session:
            await session.close()
        return True

    async def _get_webhook_info(self, params: Json) -> Json:
        return {
            "url": self.webhook["url"] if self.webhook else "",
            "has_custom_certificate": False,
            "pending_update_count": len(self._pending),
            **self._webhook_error,
        }

    def _join_queue(self, ticket: int) -> None:
        key = _queue_of(self._pending[ticket])
        if key not in self._queues:
            self._queues[key] = deque()
            poster = asyncio.create_task(self._post_queue(key))
            self._posters.add(poster)
            poster.add_done_callback(self._posters.discard)
        self._queues[key].append(ticket)

    async def _post_queue(self, key: QueueKey) -> None:
        queue = self._queues[key]
        while queue:
            pause = FIRST_RETRY
            while error := await self._post(self._pending[queue[0]]):
                # It stays on show after the webhook has recovered.
                when = int(self.now())
                self._webhook_error = {"last_error_date": when, "last_error_message": error}
                await asyncio.sleep(pause)
                pause = min(2 * pause, LAST_RETRY)
            del self._pending[queue.popleft()]
            self._wake()
        del self._queues[key]

    async def _post(self, update: Json) -> str | None:
        """Returns what went wrong."""
        assert self.webhook and self._session
        targets = self.webhook_targets or [self.webhook["url"]]
        target = targets[next(self._posts) % len(targets)]
        if URL(target).host not in ("127.0.0.1", "localhost", "::1"):
            return "Connection timed out"  # the fake never leaves this machine
        secret = self.webhook.get("secret_token")
        headers = {SECRET_HEADER: secret} if secret else {}
        try:
            async with self._session.post(
                target, json=update, headers=headers, allow_redirects=False
            ) as response:
                if 200 <= response.status < 300:
                    return None
                return f"Wrong response from the webhook: {response.status} {response.reason}"
        except (aiohttp.ClientError, TimeoutError):
            return "Connection refused"


def _queue_of(update: Json) -> QueueKey:
    content = next((value for value in update.values() if isinstance(value, dict)), {})
    owner = content.get("message", content).get("chat") or content.get("from", content.get("user"))
    return content.get("business_connection_id"), int((owner or {}).get("id", 0))
