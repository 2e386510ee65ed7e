"""Take updates by webhook. The answer 200 is the acknowledgement, so it waits until it is safe."""

import asyncio
import hmac
import json
import logging
import time
from collections.abc import Sequence
from contextlib import suppress

from aiohttp import web
from telegram import Bot
from telegram.error import BadRequest, Conflict, TelegramError

from bot.delivery.dispatcher import Dispatcher, Job
from bot.delivery.parsing import MalformedUpdate
from bot.delivery.raw import raw_call
from bot.delivery.retries import is_transient, until_answered
from bot.delivery.webhook_info import WebhookInfo
from bot.delivery.webhook_monitor import WebhookMonitor
from bot.errors import Fatal
from bot.logs import describe

logger = logging.getLogger(__name__)

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
MAX_BODY_BYTES = 2**20
BODY_SECONDS = 5
# The most that Telegram will open. Held requests count as congestion well before that.
MAX_CONNECTIONS = 100
MAX_HELD = 25
HOLD_SECONDS = 2
# A held request is looked at this often at first, and then ever more seldom.
FIRST_TICK_SECONDS, LAST_TICK_SECONDS = 0.1, 0.5
WATCH_SECONDS = 10
# The request that wakes a sleeping host comes before the bot is ready, and may wait this long.
START_SECONDS = 10


class Webhook:
    def __init__(self, bot: Bot, allowed_updates: Sequence[str], *, url: str, secret: str) -> None:
        self.monitor = WebhookMonitor()
        self._bot = bot
        self._dispatcher: Dispatcher | None = None
        self._started = asyncio.Event()
        self._allowed_updates = allowed_updates
        self._url = url
        self._secret = secret
        self._held = 0

    async def receive(self, request: web.Request) -> web.Response:
        offered = request.headers.get(SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(offered, self._secret.encode()):
            raise web.HTTPForbidden
        try:
            content = json.loads(await _read_body(request))
            dispatcher = await self._open_dispatcher()
            job = dispatcher.submit(content)
        except (ValueError, RecursionError, MalformedUpdate):
            raise web.HTTPBadRequest from None
        self._held += 1
        try:
            await self._wait_until_safe(dispatcher, job)
        finally:
            self._held -= 1
        self.monitor.note_accepted()
        return web.Response()

    async def run(self, dispatcher: Dispatcher) -> None:
        """Registers the webhook and monitors it: a fault or a revoked token just brings silence."""
        self._dispatcher = dispatcher
        self._started.set()
        await self._register()
        while True:
            await asyncio.sleep(WATCH_SECONDS)
            with suppress(TelegramError):
                await self._keep_registered(dispatcher)

    async def _open_dispatcher(self) -> Dispatcher:
        if self._dispatcher is None:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._started.wait(), START_SECONDS)
        if self._dispatcher is None or self._dispatcher.full or not self._dispatcher.open:
            raise web.HTTPServiceUnavailable
        return self._dispatcher

    async def _keep_registered(self, dispatcher: Dispatcher) -> None:
        info = WebhookInfo.read(await raw_call(self._bot, "getWebhookInfo", {}))
        if info.url == "":
            logger.warning("The webhook was deleted by someone else; setting it again.")
            await self._register()
        elif info.url in (self._url, None):
            self.monitor.note(info)
        else:
            dispatcher.conflict.note(
                "Another instance has set a different webhook for this BOT_TOKEN"
            )

    async def _register(self) -> None:
        try:
            await until_answered(
                lambda: self._bot.set_webhook(
                    self._url,
                    secret_token=self._secret,
                    allowed_updates=self._allowed_updates,
                    max_connections=MAX_CONNECTIONS,
                ),
                # Replicas that start together cut each other's calls short with a 409.
                lambda error: is_transient(error) or isinstance(error, Conflict),
            )
        except BadRequest as error:
            raise Fatal(f"Telegram refused WEBHOOK_URL ({describe(error)})") from None

    async def _wait_until_safe(self, dispatcher: Dispatcher, job: Job) -> None:
        hold_until, tick = time.monotonic() + HOLD_SECONDS, FIRST_TICK_SECONDS
        while not job.ended.is_set():
            congested = self._held > MAX_HELD or time.monotonic() > hold_until
            if job.may_acknowledge(congested=congested):
                await dispatcher.prepare_early_ack(job)
                return
            with suppress(TimeoutError):
                async with asyncio.timeout(tick):
                    await job.ended.wait()
            tick = min(2 * tick, LAST_TICK_SECONDS)
        if not job.handled:
            raise web.HTTPServiceUnavailable


async def _read_body(request: web.Request) -> bytes:
    """The server enforces the size limit on a body that does not declare its length."""
    if (request.content_length or 0) > MAX_BODY_BYTES:
        raise web.HTTPRequestEntityTooLarge(MAX_BODY_BYTES, request.content_length or 0)
    try:
        async with asyncio.timeout(BODY_SECONDS):
            return await request.read()
    except (TimeoutError, ConnectionError):
        raise web.HTTPRequestTimeout from None
