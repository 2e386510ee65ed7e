"""python-telegram-bot's HTTP layer, on aiohttp, which takes a fraction of httpx's CPU time."""

import json
import ssl
import time
import urllib.request
from contextlib import suppress
from email.utils import mktime_tz, parsedate_tz
from functools import cache
from typing import Any
from urllib.parse import urlencode, urlsplit

import aiohttp
import certifi
from telegram.error import NetworkError, TelegramError, TimedOut
from telegram.request import BaseRequest, RequestData

from bot.delivery import clock

CONNECTIONS = 256
CONNECT_SECONDS = 5
READ_SECONDS = 15
# For a whole transfer, on top of the wait for its first byte.
TRANSFER_SECONDS = 60


class Unreachable(NetworkError):
    """No connection was made, so the call certainly had no effect."""


class InvalidResponse(TelegramError):
    """The answer is not the Bot API's. If its status was 200, the call may have had its effect."""


class Transport(BaseRequest):
    """Its errors name only their kind, because aiohttp's own quote the URL with the token."""

    def __init__(self, api_url: str) -> None:
        self._proxy = _proxy_for(api_url)
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return READ_SECONDS

    @staticmethod
    def parse_json_payload(payload: bytes) -> dict[str, Any]:
        try:
            answer = json.loads(payload.decode(errors="replace"))
        except (ValueError, RecursionError):
            answer = None
        if not isinstance(answer, dict) or not ("result" in answer or answer.get("ok") is False):
            raise InvalidResponse("Invalid server response")
        return {"result": None} | answer

    async def initialize(self) -> None:
        if self._session is None:
            connector = aiohttp.TCPConnector(limit=CONNECTIONS, ssl=_trust())
            self._session = aiohttp.ClientSession(
                connector=connector, headers={"User-Agent": self.USER_AGENT}
            )

    async def shutdown(self) -> None:
        session, self._session = self._session, None
        if session:
            await session.close()

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: object = None,
        write_timeout: object = None,
        connect_timeout: object = None,
        pool_timeout: object = None,
    ) -> tuple[int, bytes]:
        if self._session is None:
            raise RuntimeError("the transport is not open")
        wait = read_timeout if isinstance(read_timeout, int | float) else READ_SECONDS
        timeout = aiohttp.ClientTimeout(
            total=wait + TRANSFER_SECONDS, sock_connect=CONNECT_SECONDS, sock_read=wait
        )
        body = _form(request_data) if request_data else None
        started = time.monotonic()
        try:
            async with self._session.request(
                method, url, data=body, timeout=timeout, proxy=self._proxy
            ) as response:
                # An error page may be a proxy's, and a file's date a cache's.
                if response.ok and method == "POST":
                    _read_clock(response.headers.get("Date", ""), time.monotonic() - started)
                return response.status, await response.read()
        except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError) as error:
            raise Unreachable(type(error).__name__) from None
        except TimeoutError:
            raise TimedOut from None
        except aiohttp.ClientError as error:
            raise NetworkError(type(error).__name__) from None


def _read_clock(header: str, call_seconds: float) -> None:
    with suppress(ValueError, OverflowError):
        if date := parsedate_tz(header):
            clock.synchronise(mktime_tz(date), call_seconds)


@cache
def _trust() -> ssl.SSLContext:
    context = ssl.create_default_context()
    # Some builds of Python find no certificates on the system.
    context.load_verify_locations(certifi.where())
    return context


def _form(request_data: RequestData) -> aiohttp.FormData | aiohttp.BytesPayload:
    if not request_data.contains_files:
        fields = urlencode(request_data.json_parameters).encode()
        return aiohttp.BytesPayload(fields, content_type="application/x-www-form-urlencoded")
    form = aiohttp.FormData(request_data.json_parameters, quote_fields=False)
    for field, (name, content, kind) in request_data.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=kind)
    return form


def _proxy_for(url: str) -> str | None:
    """HTTPS_PROXY and its kin, read once: aiohttp would read them for every request."""
    parts = urlsplit(url)
    if urllib.request.proxy_bypass(parts.hostname or ""):
        return None
    return urllib.request.getproxies().get(parts.scheme)
