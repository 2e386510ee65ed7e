"""Each chat keeps its order, and none can hold up another."""

import random
import threading
import time
from unittest.mock import Mock

import pytest

from bot.delivery import ordering, polling
from bot.metrics import dropped_replies
from tests.bot.delivery.helpers import FIXED, TYPO, acknowledged, answered, eventually, said, stored
from tests.fake_telegram import Fault


async def test_chats_keep_their_order_through_delays_and_errors(serving, telegram, mode):
    chance = random.Random(1)
    faults = [None] * 6 + [Fault(delay=0.03)] * 3 + [Fault(502)]
    users = [telegram.user(f"User{number}") for number in range(10)]
    async with serving(**mode):
        telegram.fault_for = lambda method, _: chance.choice(faults)
        for letter in "abc":
            for user in users:
                telegram.say(user, f"/addword zorb{letter}")
                telegram.say(user, f"/removeword zorb{letter}")
        for user in users:
            replies = await answered(telegram, user, 6)
            assert [reply.split()[0] for reply in replies] == ["Added", "Removed"] * 3
            assert all(f"zorb{c}" in reply for c, reply in zip("aabbcc", replies, strict=True))


@pytest.mark.parametrize("in_group", [True, False])
async def test_a_flooded_chat_delays_nobody_and_loses_no_write(
    serving, telegram, mode, database_url, in_group, monkeypatch
):
    monkeypatch.setattr(ordering, "MAX_WAITING_IN_FLOOD", 20)
    monkeypatch.setattr("bot.delivery.webhook.HOLD_SECONDS", 0)
    ann, bob = telegram.user("Ann"), telegram.user("Bob")
    chat = telegram.group(admins=[ann]) if in_group else None
    flood = 2 * polling.WINDOW if not mode else 30
    dropped = dropped_replies.labels("flood")._value.get()
    telegram.fail("sendMessage", 429, times=None, chat_id=(chat or ann)["id"], retry_after=600)
    async with serving(**mode, requests_per_minute=0):
        for number in range(flood):
            telegram.say(ann, f"/addword word{number}", chat=chat)
        telegram.say(bob, TYPO)
        assert await answered(telegram, bob) == [FIXED]
        await acknowledged(telegram)
        assert len(await stored(database_url, ann)) == flood
    assert dropped_replies.labels("flood")._value.get() > dropped


async def test_a_long_wait_in_private_is_let_go_once_it_slows_others(
    serving, telegram, monkeypatch
):
    monkeypatch.setattr(polling, "HOLD_SECONDS", 0)
    ann, bob = telegram.user("Ann"), telegram.user("Bob")
    telegram.fail("sendMessage", 429, chat_id=ann["id"], retry_after=600)
    telegram.say(ann, TYPO)
    async with serving():
        await telegram.until(lambda: len(telegram.sent("getUpdates")) > 2)
        assert len(telegram.pending) == 1
        telegram.say(bob, TYPO)
        await acknowledged(telegram)
    assert (said(telegram, ann), said(telegram, bob)) == ([], [FIXED])


async def test_a_busy_bot_does_not_wait_for_a_stuck_private_chat(serving, telegram, monkeypatch):
    monkeypatch.setattr(polling, "HOLD_SECONDS", 600)
    monkeypatch.setattr(polling, "BUSY_SECONDS", 600)
    users = [telegram.user(f"User{number}") for number in range(polling.BUSY_UPDATES)]
    telegram.fail("sendMessage", 429, chat_id=users[0]["id"], retry_after=600)
    for user in users:
        telegram.say(user, TYPO)
    async with serving():
        await acknowledged(telegram)
    assert [said(telegram, user) for user in users[:2]] == [[], [FIXED]]


async def test_huge_messages_delay_nobody(serving, telegram, engine, monkeypatch):
    monkeypatch.setattr(ordering, "STUCK_SECONDS", 600)
    release = threading.Event()

    def review(text, **options):
        if len(text) > 4000:
            release.wait(60)
        return engine.review(text, **options)

    ann, bob = telegram.user("Ann"), telegram.user("Bob")
    corrector = Mock(wraps=engine, layers=engine.layers, languages=engine.languages, review=review)
    for _ in range(polling.WINDOW + 10):
        telegram.say(ann, "wierd " * 682)
    telegram.say(bob, TYPO)
    try:
        async with serving(corrector):
            assert await answered(telegram, bob) == [FIXED]
            assert said(telegram, ann) == []
    finally:
        release.set()


async def test_intake_stops_while_the_queue_is_full(serving, telegram, mode, monkeypatch):
    monkeypatch.setattr("bot.delivery.dispatcher.MAX_JOBS", 1)
    ann, bob = telegram.user("Ann"), telegram.user("Bob")
    group = telegram.group(admins=[ann])
    telegram.fail("sendMessage", 429, retry_after=1)
    async with serving(**mode):
        telegram.say(ann, "/help", chat=group)
        await telegram.until(lambda: any(call.status == 429 for call in telegram.calls))
        telegram.say(bob, TYPO)
        await answered(telegram, bob)
    assert [call.params["chat_id"] for call in telegram.sent("sendMessage")] == [
        group["id"],
        bob["id"],
    ]


async def test_stale_group_corrections_are_dropped_but_requests_are_not(serving, telegram, mode):
    ann = telegram.user("Ann")
    backlog, flooded = telegram.group(admins=[ann]), telegram.group(admins=[ann])
    long_ago = int(time.time()) - 3600
    telegram.say(ann, TYPO, chat=backlog, date=long_ago)
    telegram.say(ann, TYPO, date=long_ago)
    telegram.say(ann, TYPO, chat=flooded)
    telegram.fail("sendMessage", 429, chat_id=flooded["id"], retry_after=90)
    dropped = dropped_replies.labels("stale")._value.get()
    async with serving(**mode):
        await acknowledged(telegram)
        await eventually(lambda: dropped_replies.labels("stale")._value.get() == dropped + 1)
    assert [said(telegram, chat) for chat in (backlog, flooded, ann)] == [[], [], [FIXED]]


async def test_the_refusal_of_too_many_requests_jumps_the_queue(serving, telegram):
    ann = telegram.user("Ann")
    telegram.fail("sendMessage", 429, retry_after=600)
    async with serving(requests_per_minute=2):
        telegram.say(ann, TYPO)
        await telegram.until(lambda: any(call.status == 429 for call in telegram.calls))
        telegram.say(ann, TYPO)
        telegram.say(ann, TYPO)
        [refusal] = await answered(telegram, ann)
    assert "minute" in refusal


async def test_a_window_that_duplicates_fill_is_full_too(serving, telegram, monkeypatch):
    monkeypatch.setattr(polling, "HOLD_SECONDS", 600)
    monkeypatch.setattr(polling, "WINDOW", 3)
    ann, bob = telegram.user("Ann"), telegram.user("Bob")
    telegram.fail("sendMessage", 429, chat_id=ann["id"], retry_after=600)
    telegram.say(ann, TYPO)
    telegram.say(bob, TYPO)
    telegram.redeliver(telegram.last_update)
    telegram.say(bob, TYPO)
    async with serving():
        assert await answered(telegram, bob, 2) == [FIXED] * 2
