"""`spellbot serve`: open everything, take updates until told to stop, drain, and close."""

import asyncio
import gc
import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Coroutine
from contextlib import AsyncExitStack, suppress
from typing import Any

from aiohttp import web
from telegram import Bot
from telegram.error import InvalidToken, TelegramError
from telegram.ext import Application, ApplicationBuilder

from bot import abilities, app, metrics
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.health import Health
from bot.delivery.http_server import http_server, metrics_route
from bot.delivery.identity import explained, identify
from bot.delivery.outgoing import Outgoing
from bot.delivery.polling import Poller
from bot.delivery.raw import raw_call
from bot.delivery.retries import until_answered
from bot.delivery.transport import Transport
from bot.delivery.webhook import Webhook
from bot.settings import Settings
from bot.storage import StorageError, Store
from spellengine import Corrector

logger = logging.getLogger(__name__)

# Leaves time for the last acknowledgement and for closing, within twenty seconds in all.
DRAIN_SECONDS = 12
EXIT_SECONDS = 19
EXPIRY_SECONDS = 3600
CLOCK_SECONDS = 60
# While a thread checks a long message, the event loop gets the interpreter back this soon.
THREAD_SWITCH_SECONDS = 0.0005


async def serve(settings: Settings) -> None:
    """Returns after SIGTERM or SIGINT. Raises Fatal if the bot cannot go on."""
    sys.setswitchinterval(THREAD_SWITCH_SECONDS)
    # Without this, python-telegram-bot warns of its own deprecated API at each 429.
    os.environ["PTB_TIMEDELTA"] = "true"
    await _serve_until_signal(Server(settings, Corrector.load()))


async def _serve_until_signal(server: "Server") -> None:
    # A hung thread or database must not keep a stopped bot alive. What is committed is safe.
    last_resort = threading.Timer(EXIT_SECONDS, os._exit, [1])
    last_resort.daemon = True
    stopping = asyncio.create_task(server.stopping.wait())
    stopping.add_done_callback(lambda _: last_resort.start())
    for number in (signal.SIGTERM, signal.SIGINT):
        # Windows has no such handlers; there Ctrl+C stops the bot without draining.
        with suppress(NotImplementedError):
            asyncio.get_running_loop().add_signal_handler(number, server.stop)
    await server.run()


class Server:
    def __init__(self, settings: Settings, corrector: Corrector) -> None:
        self._settings = settings
        self._corrector = corrector
        self._transport = Transport(settings.telegram_api_url)
        self._application = self._build_application()
        self._health = Health()
        self.stopping = asyncio.Event()
        self._failure: BaseException | None = None
        self._tasks: list[asyncio.Task[None]] = []

    def stop(self) -> None:
        self.stopping.set()

    async def run(self) -> None:
        # The stack unwinds in reverse: drain, acknowledge, close the database, close the ports.
        async with AsyncExitStack() as stack:
            self._spawn(self._start(stack))
            try:
                await self.stopping.wait()
            finally:
                for task in self._tasks:
                    task.cancel()
                await asyncio.wait(self._tasks)
        if self._failure:
            raise explained(self._failure)
        logger.info("Stopped.")

    async def _start(self, stack: AsyncExitStack) -> None:
        settings, application = self._settings, self._application
        # First, since a host gives up on a process whose port stays closed.
        await self._open_ports(stack)
        for worry in settings.worries:  # before the database, whose failure one may explain
            logger.warning("%s", worry)
        store = self._health.store = await stack.enter_async_context(Store.open(settings.database))
        app.wire(
            application,
            corrector=self._corrector,
            store=store,
            count=metrics.count_corrections,
            limits=settings.limits,
        )
        stack.push_async_callback(self._transport.shutdown)
        me = await until_answered(lambda: identify(application.bot))
        await application.initialize()
        stack.push_async_callback(application.shutdown)

        dispatcher = self._health.dispatcher = Dispatcher(
            application.bot,
            application.process_update,
            store.journal(application.bot.id),
            has_replicas=bool(settings.webhook_url),
            replies_at_once=settings.replies_at_once,
        )
        metrics.queue_depth.set_function(lambda: dispatcher.depth)
        metrics.database_up.set_function(lambda: store.healthy)
        if webhook := self._health.webhook:
            self._spawn(webhook.run(dispatcher))
        else:
            poller = Poller(application.bot, dispatcher, app.ALLOWED_UPDATES)
            stack.push_async_callback(poller.acknowledge)
            self._spawn(poller.run())
        stack.push_async_callback(dispatcher.drain, DRAIN_SECONDS)

        self._announce(me)
        # What has been loaded lives as long as the process: spare the collector from walking it.
        gc.freeze()
        self._spawn(_publish_menus(application.bot))
        self._spawn(dispatcher.renew_claims())
        self._spawn(dispatcher.recover_pending_replies())
        self._spawn(_follow_clock(application.bot))
        self._spawn(_expire_old_rows(store))

    async def _open_ports(self, stack: AsyncExitStack) -> None:
        settings, bot = self._settings, self._application.bot
        health = web.get("/healthz", self._health.report)
        routes = [health]
        if url := settings.webhook_url:
            webhook = Webhook(bot, app.ALLOWED_UPDATES, url=url, secret=settings.secret)
            self._health.webhook = webhook
            # Any path, since a proxy may rewrite it. The secret is what guards the door.
            routes.append(web.post("/{path:.*}", webhook.receive))
        if port := settings.public_port:
            await stack.enter_async_context(http_server(settings.listen_host, port, routes))
        if settings.metrics_port:
            await stack.enter_async_context(
                http_server(settings.metrics_host, settings.metrics_port, [health, metrics_route()])
            )

    def _build_application(self) -> Application[Any, Any, Any, Any, Any, Any]:
        settings = self._settings
        per_second = settings.messages_per_second if settings.flood_limits else None
        outgoing = Outgoing(per_second=per_second, on_revoked=lambda: self._fail(InvalidToken()))
        return (
            ApplicationBuilder()
            .token(settings.token)
            .base_url(f"{settings.telegram_api_url}/bot")
            .base_file_url(f"{settings.telegram_api_url}/file/bot")
            .request(self._transport)
            .get_updates_request(self._transport)
            .rate_limiter(outgoing)
            .updater(None)
            .job_queue(None)
            .build()
        )

    def _announce(self, me: dict[str, Any]) -> None:
        mode = "by webhook" if self._settings.webhook_url else "by polling"
        logger.info("Serving as @%s, %s.", self._application.bot.username, mode)
        if missing := ", ".join(ability.name for ability in abilities.missing(me)):
            logger.info("Off on Telegram's side: %s. `spellbot setup` can turn that on.", missing)

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        def check(task: asyncio.Task[None]) -> None:
            if not task.cancelled() and (error := task.exception()):
                self._fail(error)

        self._tasks.append(asyncio.create_task(work))
        self._tasks[-1].add_done_callback(check)

    def _fail(self, error: BaseException) -> None:
        self._failure = self._failure or error
        if self._health.dispatcher and isinstance(error, InvalidToken):
            self._health.dispatcher.abandon()
        self.stop()


async def _publish_menus(bot: Bot) -> None:
    """The bot serves without them, whatever the server answers."""
    try:
        await app.publish_menus(bot)
    except Exception as error:
        logger.warning("The menus and descriptions were not updated: %s", error)


async def _follow_clock(bot: Bot) -> None:
    """Any quick call tells Telegram's time. A long poll tells it too vaguely."""
    while True:
        await asyncio.sleep(CLOCK_SECONDS)
        with suppress(TelegramError):
            await raw_call(bot, "getMe", {})


async def _expire_old_rows(store: Store) -> None:
    while True:
        with suppress(StorageError):
            await store.expire(time.time())
        await asyncio.sleep(EXPIRY_SECONDS)
