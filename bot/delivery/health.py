"""What /healthz says. Only stopping gives a 503: a restart would cure none of the rest."""

from dataclasses import dataclass

from aiohttp import web

from bot.delivery.dispatcher import Dispatcher
from bot.delivery.webhook import Webhook
from bot.storage import Store


@dataclass
class Health:
    """The parts are filled in as they open, since the port opens before them."""

    store: Store | None = None
    dispatcher: Dispatcher | None = None
    webhook: Webhook | None = None

    async def report(self, _request: web.Request) -> web.Response:
        report: dict[str, object] = {"status": "ok", "database": "opening"}
        if self.store:
            report["database"] = "ok" if self.store.healthy else "failing"
        if self.webhook and (trouble := self.webhook.monitor.trouble):
            backlog = self.webhook.monitor.backlog
            report |= {"status": "degraded", "webhook": trouble, "backlog": backlog}
        if self.dispatcher is None:
            report["status"] = "starting"
        elif not self.dispatcher.open:
            report["status"] = "stopping"
        return web.json_response(report, status=503 if report["status"] == "stopping" else 200)
