"""`spellbot doctor`: could the bot serve, and with all its features? It changes nothing."""

import socket
from collections.abc import AsyncIterator, Iterator
from typing import Literal, NamedTuple
from urllib.parse import urlsplit

from telegram.error import BadRequest

from bot import abilities, logs
from bot.delivery import clock
from bot.delivery.operator_client import operator_client
from bot.delivery.webhook_info import WebhookInfo
from bot.delivery.webhook_monitor import LARGE_BACKLOG
from bot.errors import Fatal
from bot.settings import OFFICIAL_API, Settings, load_settings
from bot.storage import StorageError, inspection, migrate
from bot.storage.errors import USE_UTF8
from spellengine import LANGUAGES, Corrector, SpellengineError

# The only ports to which Telegram's own server posts.
WEBHOOK_PORTS = (None, 443, 80, 88, 8443)

# Answers tell the time in whole seconds, and replicas' leases last two and a half.
CLOCK_TOLERANCE_SECONDS = 1

Level = Literal["ok", "warn", "FAIL"]


class Finding(NamedTuple):
    level: Level
    subject: str
    text: str


async def examine() -> bool:
    """Prints the findings, and returns whether the bot could serve."""
    secrets: list[str] = []
    can_serve = True

    def show(finding: Finding) -> None:
        nonlocal can_serve
        level, subject, text = finding
        if level == "FAIL":  # only a failure quotes what a server said
            can_serve, text = False, logs.redact(text, secrets)
        print(f"{level:4}  {subject}: {text}")

    try:
        settings = load_settings()
    except Fatal as error:
        show(Finding("FAIL", "settings", f"{error}. Mend that, for the other checks to run."))
    else:
        secrets += settings.secrets
        logs.configure("ERROR", secrets)
        for finding in _check_settings(settings):
            show(finding)
        async for finding in _check_telegram(settings):
            show(finding)
        async for finding in _check_database(settings):
            show(finding)
    show(_check_models())
    print("The bot can serve." if can_serve else "The bot cannot serve.")
    return can_serve


def _check_settings(settings: Settings) -> Iterator[Finding]:
    yield Finding("ok", "settings", "all are valid")
    for worry in settings.worries:
        yield Finding("warn", "host", worry)
    for name, host in (
        ("LISTEN_HOST", settings.public_port and settings.listen_host),
        ("METRICS_HOST", settings.metrics_port and settings.metrics_host),
    ):
        if host and not _is_own_address(host):
            yield Finding("FAIL", "settings", f"{name} is no address of this machine: unset it.")


def _is_own_address(host: str) -> bool:
    """Any port will do for the trial, since a running bot may hold the real one."""
    try:
        family, *_ = socket.getaddrinfo(host, 0)[0]
        socket.create_server((host, 0), family=family).close()
    except (OSError, UnicodeError):
        return False
    return True


async def _check_telegram(settings: Settings) -> AsyncIterator[Finding]:
    try:
        async with operator_client(settings) as telegram:
            me = await telegram.me()
            try:
                info = WebhookInfo.read(await telegram.call("getWebhookInfo", {}))
            except BadRequest:
                info = WebhookInfo()
    except Fatal as error:
        yield Finding("FAIL", "token", str(error))
        return
    yield Finding("ok", "token", f"it is @{me.get('username')}'s")
    for ability in abilities.ABILITIES:
        if ability in abilities.missing(me):
            cure = f"Run `spellbot setup`, or in @BotFather: {ability.by_hand}."
            yield Finding("warn", ability.name, f"off, so {ability.without_it}. {cure}")
        else:
            yield Finding("ok", ability.name, "on")
    level, text = _judge_webhook(settings, info)
    yield Finding(level, "webhook", text)
    yield _judge_clock(clock.offset())


def _judge_clock(offset: float | None) -> Finding:
    cure = "Keep it right with NTP: replicas time their leases by it."
    if offset is None:
        unknown = "the server does not tell its time, so the bot learns it from what it sends."
        return Finding("warn", "clock", f"{unknown} {cure}")
    if abs(offset) <= CLOCK_TOLERANCE_SECONDS:
        return Finding("ok", "clock", "agrees with Telegram's")
    error = f"about {abs(offset):.0f} s {'slow' if offset > 0 else 'fast'}"
    return Finding("warn", "clock", f"{error}. The bot dates messages by Telegram's. {cure}")


def _judge_webhook(settings: Settings, info: WebhookInfo) -> tuple[Level, str]:
    """Addresses are not shown: operators put secrets in their paths."""
    url = settings.webhook_url
    if not url:
        if info.url:
            return "warn", "one is set, and polling would delete it. Set WEBHOOK_URL."
        return "ok", "none; the bot polls"
    address = urlsplit(url)
    is_acceptable = address.scheme == "https" and address.port in WEBHOOK_PORTS
    if settings.telegram_api_url == OFFICIAL_API and not is_acceptable:
        return "FAIL", "WEBHOOK_URL must be https://, on port 443, 80, 88 or 8443."
    if info.url is None:
        return "warn", "the server does not report on it. Watch the bot's log."
    if not info.url:
        return "ok", "not set yet; the bot sets it when it starts"
    if info.url != url:
        return "warn", "another address is set. Stop the instance that set it."
    if info.is_failing:
        cure = "Start the bot, and see that WEBHOOK_URL leads to its PORT with a valid certificate."
        return "FAIL", f"{info.pending} updates wait ({info.error}). {cure}"
    if info.pending > LARGE_BACKLOG:
        return "warn", f"{info.pending} updates wait. If that grows, add a replica."
    return "ok", "set, and Telegram reports no trouble"


async def _check_database(settings: Settings) -> AsyncIterator[Finding]:
    try:
        condition = await inspection.inspect(settings.database)
    except StorageError as error:
        yield Finding("FAIL", "database", f"{error}. Check DATABASE_URL and what it names.")
        return
    newest = migrate.versions()[0]
    states = {None: "empty; the bot sets it up when it starts", newest: f"at schema {newest}"}
    older = f"at schema {condition.version}; the bot migrates it when it starts"
    yield Finding("ok", "database", states.get(condition.version, older))
    if encoding := condition.narrow_encoding:
        yield Finding("warn", "database", f"{encoding} cannot hold every alphabet: {USE_UTF8}.")


def _check_models() -> Finding:
    try:
        corrector = Corrector.load()
        for language in corrector.languages:
            corrector.review("wrod", language=language)
    except SpellengineError as error:
        return Finding("FAIL", "models", f"{error}. Install Spellbot again.")
    found = ", ".join(corrector.languages)
    if lacking := [code for code in LANGUAGES if code not in corrector.languages]:
        return Finding("warn", "models", f"{found}, but not {', '.join(lacking)}. Install again.")
    return Finding("ok", "models", found)
