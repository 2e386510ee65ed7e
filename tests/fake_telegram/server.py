"""The HTTP door of the fake, its record of calls, and its faults."""

import asyncio
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from email.utils import formatdate
from http import HTTPStatus
from typing import Any, Self

from aiohttp import web

from tests.fake_telegram import schema
from tests.fake_telegram.business import Business
from tests.fake_telegram.chats import BOT
from tests.fake_telegram.content import from_bot
from tests.fake_telegram.ephemeral import Ephemeral
from tests.fake_telegram.errors import ApiError, Malformed
from tests.fake_telegram.files import Files
from tests.fake_telegram.guests import Guests
from tests.fake_telegram.profile import Profile
from tests.fake_telegram.schema import Json
from tests.fake_telegram.updates import OTHER_POLLER

TOKEN = f"{BOT['id']}:fake-token-for-tests-only-0123456789"
MAX_UPLOAD = 50 * 2**20
DELETED_AT_ONCE = (
    "Internal Server Error: sent message was immediately deleted and can't be returned"
)
_SERVED_BY = {name: "_" + re.sub("([A-Z])", r"_\1", name).lower() for name in schema.METHODS}


@dataclass(slots=True)
class Call:
    method: str
    params: Json
    at: float
    status: int = 200
    result: Any = None


@dataclass(slots=True)
class Fault:
    """Wait `delay` seconds, then drop the connection, fail with `status`, or (200) go on.

    The last two strike after the call has had its effect.
    """

    status: int = 200
    retry_after: int = 1
    description: str | None = None
    delay: float = 0
    disconnect: bool = False
    answer: bytes | None = None
    deleted_at_once: bool = False

    def error(self) -> ApiError:
        usual = {
            403: "Forbidden: bot was blocked by the user",
            409: OTHER_POLLER,
            429: f"Too Many Requests: retry after {self.retry_after}",
        }
        description = self.description or usual.get(self.status, HTTPStatus(self.status).phrase)
        parameters = {"retry_after": self.retry_after} if self.status == 429 else {}
        return ApiError(self.status, description, **parameters)


@dataclass(slots=True)
class _Trap:
    method: str
    chat_id: int | None
    times: int | None
    fault: Fault


class FakeTelegram(Business, Ephemeral, Guests, Profile, Files):
    """`async with FakeTelegram() as telegram` serves at `telegram.url`."""

    def __init__(self, port: int = 0) -> None:
        super().__init__()
        self.token = TOKEN
        self.port = port
        self.sends_date = True  # the self-hosted server sends no such header
        self.calls: list[Call] = []
        self.refusals: list[str] = []
        self.on_call: Callable[[Call], object] = lambda call: None
        self.fault_for: Callable[[str, Json], Fault | None] = lambda method, params: None
        self._traps: list[_Trap] = []

    async def __aenter__(self) -> Self:
        app = web.Application(client_max_size=MAX_UPLOAD)
        app.router.add_route("*", "/bot{token}/{method}", self._serve)
        app.router.add_get("/file/bot{token}/documents/{file_id}", self._download)
        app.on_response_prepare.append(self._date)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.05)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", self.port, backlog=1024).start()
        self.port = self._runner.addresses[0][1]
        return self

    async def __aexit__(self, *error: object) -> None:
        await self._delete_webhook({})
        await self._runner.cleanup()

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def sent(self, method: str) -> list[Call]:
        return [call for call in self.calls if call.method == method and call.status == 200]

    async def until(self, condition: Callable[[], object], timeout: float = 10) -> None:  # noqa: ASYNC109
        async with asyncio.timeout(timeout):
            while not condition():
                await self._changed.wait()

    def fail(
        self,
        method: str,
        status: int,
        times: int | None = 1,
        chat_id: int | None = None,
        **details: Any,
    ) -> None:
        """`method` may be "*" for any, or "download" for files; `times=None` lasts until `heal`."""
        self._traps.append(_Trap(method, chat_id, times, Fault(status, **details)))

    def delay(self, method: str, seconds: float, times: int | None = 1, **where: Any) -> None:
        self.fail(method, 200, times, delay=seconds, **where)

    def disconnect(self, method: str, times: int | None = 1) -> None:
        self.fail(method, 200, times, disconnect=True)

    def garble(self, method: str, answer: bytes, times: int | None = 1) -> None:
        """Do what is asked, but answer 200 with this body."""
        self.fail(method, 200, times, answer=answer)

    def delete_at_once(self, times: int | None = 1, **where: Any) -> None:
        """As a group's cleaning bot does: the message goes before its sending is confirmed."""
        self.fail("sendMessage", 200, times, deleted_at_once=True, **where)

    def heal(self) -> None:
        self._traps.clear()

    async def _serve(self, request: web.Request) -> web.Response:
        call = Call(request.match_info["method"], {}, time.monotonic())
        fault = None
        try:
            if request.match_info["token"] != self.token:
                raise ApiError(401, "Unauthorized")
            if call.method not in schema.METHODS:
                self.refusals.append(f"{call.method}: unknown method")
                raise ApiError(404, "Not Found")
            if schema.SINCE.get(call.method, self.version) > self.version:
                raise ApiError(404, "Not Found")
            call.params = await _read_params(request, call.method)
            schema.check(schema.METHODS[call.method], call.params)
            fault = await self._suffer_fault(request, call.method, call.params)
            call.result = await getattr(self, _SERVED_BY[call.method])(self._heeded(call.params))
            if fault and fault.deleted_at_once:
                self.delete(call.result)
                raise ApiError(500, DELETED_AT_ONCE)
            body = {"ok": True, "result": call.result}
        except ApiError as error:
            call.status = error.status
            body = {"ok": False, "error_code": error.status, "description": error.description}
            if error.parameters:
                body["parameters"] = error.parameters
            if isinstance(error, Malformed):
                self.refusals.append(f"{call.method}: {error}")
        self.calls.append(call)
        self.on_call(call)
        self._wake()
        if fault and fault.answer is not None:
            return web.Response(body=fault.answer)
        return web.json_response(body, status=call.status)

    async def _date(self, request: web.Request, response: web.StreamResponse) -> None:
        response.headers["Date"] = formatdate(self.now(), usegmt=True)
        if not self.sends_date:
            del response.headers["Date"]

    def _heeded(self, params: Json) -> Json:
        params = from_bot(params)
        return params if self.version >= schema.NEWEST else schema.known_to(self.version, params)

    async def _download(self, request: web.Request) -> web.Response:
        data = self.files.get(request.match_info["file_id"])
        if data is None or not self.serves_files or request.match_info["token"] != self.token:
            raise web.HTTPNotFound
        try:
            await self._suffer_fault(request, "download", {})
        except ApiError as error:
            body = {"ok": False, "error_code": error.status, "description": error.description}
            return web.json_response(body, status=error.status)
        return web.Response(body=data)

    async def _suffer_fault(self, request: web.Request, method: str, params: Json) -> Fault | None:
        fault = self._spring_trap(method, params) or self.fault_for(method, params)
        if not fault:
            return None
        await asyncio.sleep(fault.delay)
        if fault.disconnect:
            if request.transport:
                request.transport.abort()
            raise ApiError(503, "disconnected")
        if fault.status != 200:
            raise fault.error()
        return fault

    def _spring_trap(self, method: str, params: Json) -> Fault | None:
        for trap in self._traps:
            here = trap.method in ("*", method) and trap.chat_id in (None, params.get("chat_id"))
            if here and trap.times != 0:
                trap.times = trap.times and trap.times - 1
                return trap.fault
        return None


async def _read_params(request: web.Request, method: str) -> Json:
    try:
        if request.content_type == "application/json":
            return dict(await request.json())
        form: Json = {**request.query, **await request.post()}
    except ConnectionError as error:
        raise ApiError(503, "disconnected") from error
    for name, value in form.items():
        if isinstance(value, web.FileField):
            with value.file as file:
                form[name] = schema.InputFile(value.filename, file.read())
    return schema.decode_form(method, form)
