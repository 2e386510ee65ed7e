"""The two HTTP ports: the public one for health and the webhook, and the one for metrics."""

import os
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from bot.delivery.webhook import MAX_BODY_BYTES
from bot.errors import Fatal

CLOSE_SECONDS = 0.5


@asynccontextmanager
async def http_server(host: str, port: int, routes: Iterable[web.RouteDef]) -> AsyncIterator[None]:
    app = web.Application(client_max_size=MAX_BODY_BYTES)
    app.add_routes(routes)
    runner = web.AppRunner(
        app, access_log=None, auto_decompress=False, shutdown_timeout=CLOSE_SECONDS
    )
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError as error:
            cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
            raise Fatal(f"cannot listen on {host}:{port}: {cause}") from None
        yield
    finally:
        await runner.cleanup()


def metrics_route() -> web.RouteDef:
    async def report(_request: web.Request) -> web.Response:
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    return web.get("/metrics", report)
