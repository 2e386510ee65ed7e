"""A process that ends in mid-flight doubles few replies, and leaves no private message waiting."""

import asyncio
from unittest.mock import Mock

import pytest

from bot.delivery import pending_replies, polling, send_log, webhook
from bot.storage import Store, database, journal, migrate
from bot.storage.dialects import begin_writing
from tests.bot.delivery.helpers import FIXED, TYPO, acknowledged, answered, said, stored
from tests.fake_telegram import BOT


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(polling, "HOLD_SECONDS", 0)
    monkeypatch.setattr(webhook, "HOLD_SECONDS", 0)
    monkeypatch.setattr(journal, "LEASE_SECONDS", 0.1)
    monkeypatch.setattr(journal, "CLAIM_SECONDS", 0.1)
    monkeypatch.setattr(pending_replies, "RENEW_SECONDS", 0.05)


@pytest.fixture
def cut_short(serving, telegram, mode):
    """Ann's message is acknowledged while its reply is stuck, and then the bot ends."""

    async def cut_short(text):
        ann = telegram.user("Ann")
        telegram.fail("sendMessage", 429, chat_id=ann["id"], retry_after=600)
        message = telegram.say(ann, text)
        telegram.say(telegram.user("Bob"), TYPO)
        async with serving(**mode):
            await acknowledged(telegram)
        assert said(telegram, ann) == []
        return ann, message

    return cut_short


async def still_pending(url):
    await asyncio.sleep(2 * journal.LEASE_SECONDS)
    async with Store.open(url) as store:
        return await store.journal(BOT["id"]).take_over_expired()


@pytest.mark.parametrize(("text", "reply"), [(TYPO, FIXED), ("/addword zorblaxian", "Added")])
async def test_the_next_process_answers(cut_short, serving, telegram, database_url, text, reply):
    ann, _ = await cut_short(text)
    async with serving():
        await telegram.until(lambda: any(each.startswith(reply) for each in said(telegram, ann)))
    assert (len(said(telegram, ann)), await still_pending(database_url)) == (1, [])


async def test_a_command_edited_meanwhile_is_not_run(cut_short, serving, telegram, database_url):
    ann, message = await cut_short("/addword zorblaxian")
    telegram.edit(message, "/addword quuxly")
    async with serving():
        await telegram.until(lambda: telegram.sent("deleteMessage"))
        telegram.say(ann, TYPO)
        await telegram.until(lambda: FIXED in said(telegram, ann))
    assert (said(telegram, ann), await stored(database_url, ann)) == ([FIXED], ["zorblaxian"])


async def test_a_message_deleted_meanwhile_is_let_be(cut_short, serving, telegram):
    ann, message = await cut_short(TYPO)
    telegram.delete(message)
    async with serving():
        await telegram.until(lambda: any(call.status == 400 for call in telegram.calls))
    assert said(telegram, ann) == []


async def test_a_reply_that_is_merely_late_is_owed_no_longer(serving, telegram, mode, database_url):
    ann = telegram.user("Ann")
    telegram.fail("sendMessage", 429, chat_id=ann["id"], retry_after=2)
    telegram.say(ann, TYPO)
    telegram.say(telegram.user("Bob"), TYPO)
    async with serving(**mode):
        assert await answered(telegram, ann) == [FIXED]
    assert await still_pending(database_url) == []


async def test_a_reply_cut_off_between_its_parts_goes_on_from_there(serving, telegram):
    ann = telegram.user("Ann")
    telegram.on_call = lambda call: (
        call.method == "sendMessage" and telegram.fail("sendMessage", 429, retry_after=600)
    )
    telegram.say(ann, "that was alot of fun " * 195)
    async with serving():
        await telegram.until(lambda: any(call.status == 429 for call in telegram.calls), 30)
    assert len(said(telegram, ann)) == 1
    telegram.on_call = lambda call: None
    telegram.heal()
    async with serving():
        await telegram.until(lambda: "".join(said(telegram, ann)).count("fun") >= 195, 30)
    assert "".join(said(telegram, ann)).count("fun") == 195


async def test_a_second_delivery_also_waits_until_the_pending_reply_is_stored():
    committed = asyncio.Event()
    pending = pending_replies.PendingReplies(None, Mock(add_pending=lambda reply: committed.wait()))
    both = [asyncio.create_task(pending.add(journal.PendingReply(1, 2, 3))) for _ in range(2)]
    await asyncio.sleep(0.01)
    assert [each.done() for each in both] == [False, False]
    committed.set()
    await asyncio.gather(*both)


async def test_only_a_few_replies_are_ever_out_unrecorded(
    serving, telegram, database_url, monkeypatch
):
    monkeypatch.setattr(send_log, "HOLD_SECONDS", 60)
    monkeypatch.setattr(database, "LOCK_SECONDS", 60)
    monkeypatch.setattr(database, "DEADLINE_SECONDS", 60)
    async with serving(replies_at_once=3):
        async with migrate.maintenance_connection(database_url) as intruder:
            await intruder.run_sync(begin_writing)
            for number in range(10):
                telegram.say(telegram.user(f"User{number}"), TYPO)
            await telegram.until(lambda: len(telegram.sent("sendMessage")) >= 3)
            await asyncio.sleep(2 * polling.REPEAT_SECONDS)
            assert len(telegram.sent("sendMessage")) == 3
        await acknowledged(telegram)
    assert len(telegram.sent("sendMessage")) == 10


async def test_a_reaction_waits_for_no_receipt(serving, telegram, database_url, monkeypatch):
    monkeypatch.setattr(send_log, "HOLD_SECONDS", 60)
    monkeypatch.setattr(database, "LOCK_SECONDS", 60)
    monkeypatch.setattr(database, "DEADLINE_SECONDS", 60)
    async with serving(replies_at_once=1), migrate.maintenance_connection(database_url) as intruder:
        await intruder.run_sync(begin_writing)
        for number in range(10):
            telegram.say(telegram.user(f"User{number}"), "see you at the station")
        await acknowledged(telegram)
    assert len(telegram.sent("setMessageReaction")) == 10


async def test_an_update_that_was_never_marked_done_is_replayed_unseen(
    serving, telegram, mode, database_url
):
    ann, handled = telegram.user("Ann"), []
    async with serving(**mode):
        for text in ("/addword zorblaxian", "/removeword zorblaxian", TYPO):
            telegram.say(ann, text)
            handled.append(telegram.last_update)
        await answered(telegram, ann, 3)
        await acknowledged(telegram)
    async with migrate.maintenance_connection(database_url) as connection:
        await connection.exec_driver_sql("UPDATE updates SET done = false")
        await connection.commit()
    async with serving(**mode):
        for update in (handled[0], handled[2]):
            telegram.redeliver(update)
        telegram.say(ann, "/help")
        await acknowledged(telegram)
    assert (len(said(telegram, ann)), await stored(database_url, ann)) == (4, [])
