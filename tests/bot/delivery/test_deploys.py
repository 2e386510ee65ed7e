"""What hosts do to a bot: wait for its port, run two at once, and lose its webhook."""

import asyncio
import time
from contextlib import suppress
from types import SimpleNamespace

import aiohttp
import pytest

from bot import metrics
from bot.delivery import conflicts, retries, webhook, webhook_monitor
from bot.delivery.webhook_info import WebhookInfo
from bot.errors import Fatal
from tests.bot.delivery.helpers import FIXED, TYPO, acknowledged, answered, eventually, said
from tests.fake_telegram import updates


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(retries, "FIRST_PAUSE_SECONDS", 0.01)
    monkeypatch.setattr(retries, "LONGEST_PAUSE_SECONDS", 0.05)
    monkeypatch.setattr(webhook, "WATCH_SECONDS", 0.05)
    monkeypatch.setattr(updates, "CONFLICT_SECONDS", 0.05)


async def health(client, port, status):
    async with asyncio.timeout(30):
        while True:
            with suppress(aiohttp.ClientConnectionError):
                async with client.get(f"http://127.0.0.1:{port}/healthz") as response:
                    assert response.status == 200
                    if (report := await response.json())["status"] == status:
                        return report
            await asyncio.sleep(0.02)


async def test_the_port_opens_while_telegram_is_down(serving, telegram, mode, hook, client):
    telegram.fail("getMe", 502, times=None)
    async with serving(**mode | {"port": hook["port"]}, wait=False):
        await telegram.until(lambda: telegram.calls)
        await health(client, hook["port"], "starting")
        telegram.heal()
        await health(client, hook["port"], "ok")


async def test_the_request_that_wakes_a_host_waits_for_the_start(serving, telegram, hook, client):
    ann = telegram.user("Ann")
    telegram.say(ann, TYPO)
    (update,) = telegram.take_pending()
    telegram.delay("getMe", 0.5)
    async with serving(**hook, webhook_secret="s", wait=False):
        await health(client, hook["port"], "starting")
        headers = {webhook.SECRET_HEADER: "s"}
        async with client.post(hook["webhook_url"], json=update, headers=headers) as response:
            assert (response.status, said(telegram, ann)) == (200, [FIXED])


@pytest.mark.parametrize(
    "result",
    [
        b"<html>",
        b"true",
        b"null",
        b"[]",
        b"{}",
        b'{"id": 1, "is_bot": true, "first_name": "B"}',
        b'{"id": [], "is_bot": true, "first_name": "B", "username": "b"}',
    ],
)
async def test_a_malformed_get_me_is_one_line(serving, telegram, result):
    telegram.garble("getMe", b'{"ok": true, "result": %s}' % result, times=None)
    with pytest.raises(Fatal, match="getMe does not describe a bot"):
        async with serving(wait=False) as running, asyncio.timeout(30):
            await running


def test_another_instance_is_tolerated_for_a_deploy_but_not_for_ever(monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr(conflicts, "time", clock)
    conflict = conflicts.InstanceConflict()
    for clock.now in (*range(0, 100, 10), *range(600, 730, 10)):
        conflict.note("Another instance")
    clock.now += 10
    with pytest.raises(Fatal, match="Another instance"):
        conflict.note("Another instance")


async def test_two_pollers_answer_each_message_once(serving, telegram, caplog):
    users = [telegram.user(f"User{number}") for number in range(5)]
    async with serving(), serving():
        await eventually(lambda: caplog.text.count("normal during a deploy") == 2)
        telegram.delay("sendMessage", 1, times=None)
        for user in users:
            telegram.say(user, TYPO)
        await acknowledged(telegram)
        await answered(telegram, users[-1])
    assert [said(telegram, user) for user in users] == [[FIXED]] * 5


async def test_a_poller_takes_over_from_a_webhook_that_has_gone(serving, telegram, hook):
    ann = telegram.user("Ann")
    async with serving():
        await telegram._set_webhook({"url": hook["webhook_url"]})
        telegram.say(ann, TYPO)
        assert await answered(telegram, ann) == [FIXED]


async def test_a_broken_webhook_shows_until_it_works(serving, telegram, hook, client, caplog):
    ann = telegram.user("Ann")
    telegram.webhook_targets = [f"{telegram.url}/nowhere"]
    telegram.say(ann, TYPO)
    async with serving(**hook):
        report = await health(client, hook["port"], "degraded")
        assert (report["webhook"].endswith("404 Not Found"), report["backlog"]) == (True, 1)
        assert metrics.webhook_failing._value.get() == metrics.webhook_backlog._value.get() == 1
        telegram.webhook_targets = []
        await health(client, hook["port"], "ok")
    assert (caplog.text.count("404 Not Found"), metrics.webhook_failing._value.get()) == (1, 0)


@pytest.mark.parametrize(
    ("backlogs", "error_age", "trouble"),
    [
        ([50, 90, 200, 400], None, webhook_monitor.GROWING),
        ([50, 400, 300, 350], None, None),
        ([1, 2, 3, 4], None, None),
        ([3], 5, "Connection refused"),
        ([3], 3600, None),
        ([0], 5, None),
    ],
)
def test_what_counts_as_a_broken_webhook(backlogs, error_age, trouble):
    watch = webhook_monitor.WebhookMonitor()
    error = ("Connection refused", int(time.time()) - error_age) if error_age else ()
    for backlog in backlogs:
        watch.note(WebhookInfo("https://a.example", backlog, *error))
    assert watch.trouble == trouble
