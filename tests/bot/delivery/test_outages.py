"""What the bot survives, and what ends it with a clear message."""

import asyncio

import pytest

from bot.delivery import conflicts, polling, retries, transport, webhook
from bot.errors import Fatal
from tests.bot.delivery.helpers import FIXED, TYPO, acknowledged, answered, eventually, said


@pytest.fixture(autouse=True)
def quick_retries(monkeypatch):
    monkeypatch.setattr(retries, "FIRST_PAUSE_SECONDS", 0.01)
    monkeypatch.setattr(webhook, "WATCH_SECONDS", 0.05)


async def test_errors_of_every_call_are_survived(serving, telegram, mode):
    ann = telegram.user("Ann")
    for method in ("getMe", "deleteWebhook", "setWebhook", "getUpdates", "sendMessage"):
        telegram.fail(method, 500)
        telegram.fail(method, 502)
        telegram.disconnect(method)
    for method in ("deleteWebhook", "setWebhook", "getUpdates"):
        telegram.fail(method, 409, times=2)
    telegram.say(ann, TYPO)
    async with serving(**mode):
        assert await answered(telegram, ann) == [FIXED]


@pytest.mark.parametrize("result", [b"true", b"[5]", b'[{"update_id": "1"}]'])
async def test_a_poll_that_brings_nonsense_is_repeated(serving, telegram, result):
    ann = telegram.user("Ann")
    telegram.garble("getUpdates", b'{"ok": true, "result": %s}' % result)
    telegram.say(ann, TYPO)
    async with serving():
        assert await answered(telegram, ann) == [FIXED]


async def test_a_time_out_is_retried(serving, telegram, monkeypatch):
    ann = telegram.user("Ann")
    async with serving():
        monkeypatch.setattr(transport, "READ_SECONDS", 1)
        telegram.fail("sendMessage", 504, delay=20)
        telegram.say(ann, TYPO)
        assert (await answered(telegram, ann))[0] == FIXED


async def test_a_blocked_bot_and_a_deleted_message_are_survived(serving, telegram, mode):
    ann, bob, eve = (telegram.user(name) for name in ("Ann", "Bob", "Eve"))
    telegram.fail("sendMessage", 403, times=None, chat_id=ann["id"])
    telegram.say(ann, TYPO)
    telegram.delete(telegram.say(eve, TYPO, chat=telegram.group(admins=[eve])))
    telegram.say(bob, TYPO)
    async with serving(**mode):
        await acknowledged(telegram)
    assert said(telegram, bob) == [FIXED]
    statuses = [call.status for call in telegram.calls if call.method == "sendMessage"]
    assert sorted(statuses) == [200, 400, 403]


async def test_a_network_outage_is_survived(serving, telegram, caplog):
    ann = telegram.user("Ann")
    async with serving():
        await telegram.__aexit__()
        await eventually(lambda: "No answer from Telegram" in caplog.text)
        telegram.say(ann, TYPO)
        await telegram.__aenter__()
        assert await answered(telegram, ann) == [FIXED]


async def test_a_token_revoked_in_silence_ends_the_bot(serving, telegram, mode, monkeypatch):
    monkeypatch.setattr(polling, "LONG_POLL_SECONDS", 0)
    with pytest.raises(Fatal, match="rejected BOT_TOKEN"):
        async with serving(**mode) as running, asyncio.timeout(30):
            telegram.token = "1:another"
            await running


async def test_a_reply_that_meets_a_revoked_token_stays_unacknowledged(serving, telegram, mode):
    telegram.fail("sendMessage", 401)
    with pytest.raises(Fatal, match="rejected BOT_TOKEN"):
        async with serving(**mode) as running, asyncio.timeout(30):
            telegram.say(telegram.user("Ann"), TYPO)
            await running
    assert len(telegram.pending) == 1


async def test_a_lasting_conflict_ends_the_bot(serving, telegram, monkeypatch):
    monkeypatch.setattr(conflicts, "LASTING_SECONDS", 0.2)
    telegram.fail("getUpdates", 409, times=None)
    with pytest.raises(Fatal, match="409 Conflict: another instance is polling"):
        async with serving() as running, asyncio.timeout(30):
            await running


async def test_a_deleted_webhook_is_set_again_and_a_lasting_conflict_is_fatal(
    serving, telegram, hook, monkeypatch
):
    monkeypatch.setattr(conflicts, "LASTING_SECONDS", 0.2)
    with pytest.raises(Fatal, match="different webhook"):
        async with serving(**hook) as running, asyncio.timeout(30):
            await telegram._delete_webhook({})
            await telegram.until(lambda: telegram.webhook)
            telegram.webhook["url"] += "/other"
            await running
