"""Nothing lost and nothing doubled, by polling and by webhook alike."""

import asyncio

import pytest

from bot import serve
from bot.delivery import polling
from bot.storage import database, journal, migrate
from bot.storage.dialects import begin_writing
from tests.bot.delivery.helpers import FIXED, TYPO, acknowledged, answered, said, stored


async def test_a_message_is_corrected_and_acknowledged(serving, telegram, mode):
    ann = telegram.user("Ann")
    async with serving(**mode):
        telegram.say(ann, TYPO)
        assert await answered(telegram, ann) == [FIXED]
        await acknowledged(telegram)


async def test_neither_reply_nor_acknowledgement_comes_before_the_commit(
    serving, telegram, mode, database_url, monkeypatch
):
    monkeypatch.setattr(database, "LOCK_SECONDS", 60)
    monkeypatch.setattr(database, "DEADLINE_SECONDS", 60)
    ann = telegram.user("Ann")
    group = telegram.group(admins=[ann])
    async with serving(**mode):
        async with migrate.maintenance_connection(database_url) as intruder:
            await intruder.run_sync(begin_writing)
            telegram.say(ann, "/addword zorblaxian", chat=group)
            await asyncio.sleep(2.5 * polling.REPEAT_SECONDS)
            assert (len(telegram.pending), said(telegram, group)) == (1, [])
        await acknowledged(telegram)
        assert await stored(database_url, ann) == ["zorblaxian"]


async def test_a_redelivery_has_no_effect_even_after_a_restart(
    serving, telegram, mode, database_url
):
    ann = telegram.user("Ann")
    async with serving(**mode):
        telegram.say(ann, "/addword zorblaxian")
        adding = telegram.last_update
        telegram.redeliver(adding)
        telegram.say(ann, "/removeword zorblaxian")
        await acknowledged(telegram)
    async with serving(**mode):
        telegram.redeliver(adding)
        telegram.say(ann, TYPO)
        await acknowledged(telegram)
    assert said(telegram, ann)[2:] == [FIXED]
    assert await stored(database_url, ann) == []


async def test_a_reply_cut_off_by_a_stop_is_sent_after_the_restart(
    serving, telegram, mode, monkeypatch
):
    monkeypatch.setattr(journal, "CLAIM_SECONDS", 0.1)
    monkeypatch.setattr("bot.delivery.webhook.HOLD_SECONDS", 60)
    ann = telegram.user("Ann")
    telegram.fail("sendMessage", 429, retry_after=600)
    async with serving(**mode):
        telegram.say(ann, "/addword zorblaxian")
        await telegram.until(lambda: any(call.status == 429 for call in telegram.calls))
    assert len(telegram.pending) == 1
    async with serving(**mode):
        [confirmation] = await answered(telegram, ann)
    assert confirmation.startswith("Added")


async def test_a_stop_finishes_and_acknowledges_what_is_under_way(
    serving, telegram, mode, monkeypatch
):
    monkeypatch.setattr(serve, "DRAIN_SECONDS", 30)
    ann = telegram.user("Ann")
    telegram.fail("sendMessage", 429, retry_after=1)
    async with serving(**mode):
        telegram.say(ann, TYPO)
        await telegram.until(lambda: any(call.status == 429 for call in telegram.calls))
    assert said(telegram, ann) == [FIXED]
    await acknowledged(telegram)


async def test_a_locked_database_gives_no_false_added_and_corrections_go_on(
    serving, telegram, mode, database_url, monkeypatch
):
    monkeypatch.setattr(database, "LOCK_SECONDS", 0.2)
    monkeypatch.setattr(database, "STALL_SECONDS", 0.1)
    ann = telegram.user("Ann")
    async with serving(**mode):
        async with migrate.maintenance_connection(database_url) as intruder:
            await intruder.run_sync(begin_writing)
            telegram.say(ann, "/addword zorblaxian")
            telegram.say(ann, TYPO)
            refusal, correction = await answered(telegram, ann, 2)
        telegram.say(ann, "/addword later")
        await answered(telegram, ann, 3)
    assert "database" in refusal
    assert correction == FIXED
    assert await stored(database_url, ann) == ["later"]


@pytest.mark.parametrize("content", [{"message": {"text": "no chat"}}, {"message": 5}, {"new": {}}])
async def test_polling_passes_an_update_that_it_cannot_read(serving, telegram, content):
    ann = telegram.user("Ann")
    telegram.push(content)
    telegram.say(ann, TYPO)
    async with serving():
        await acknowledged(telegram)
    assert said(telegram, ann) == [FIXED]
