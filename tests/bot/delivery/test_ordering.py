"""Which updates wait for which."""

import asyncio

from telegram import Bot

from bot.delivery import dispatcher
from bot.delivery.dispatcher import Dispatcher
from bot.storage import Store, journal, migrate
from tests.bot.delivery.helpers import eventually


async def test_business_and_guest_chats_do_not_wait_for_the_chat_with_their_id(
    telegram, database_url
):
    ann, bob = telegram.user("Ann"), telegram.user("Bob")
    telegram.say(bob, "first")
    telegram.say(bob, "behind the first")
    telegram.mention(ann, "@spell_test_bot guest", telegram.chats[bob["id"]])
    telegram.connect(ann)
    telegram.say_to(ann, bob, "behind the connection")
    started, release = [], asyncio.Event()

    async def handle(update):
        started.append(update.effective_message.text if update.effective_message else "connection")
        await release.wait()

    async with Store.open(database_url) as store:
        process = Dispatcher(Bot(telegram.token), handle, store.journal(1), has_replicas=False)
        for update in telegram.take_pending():
            process.submit(update)
        await eventually(lambda: len(started) >= 3)
        assert started == ["first", "@spell_test_bot guest", "connection"]
        release.set()
        await process.drain(30)
    assert len(started) == 5


async def test_replicas_that_get_a_chats_updates_crosswise_do_not_wait_for_each_other(
    telegram, database_url, monkeypatch
):
    monkeypatch.setattr(journal, "CLAIM_SECONDS", 1000)
    ann = telegram.user("Ann")
    for text in ("one", "two"):
        telegram.say(ann, text)
    one, two = telegram.take_pending()
    handled = []

    async def handle(update):
        handled.append(update.message.text)

    async with Store.open(database_url) as store:
        for update in (one, two):
            await store.journal(1).claim(update["update_id"])  # by a process that has died
        a, b = (
            Dispatcher(Bot(telegram.token), handle, store.journal(1), has_replicas=True)
            for _ in range(2)
        )
        a.submit(one), b.submit(two)
        await asyncio.sleep(dispatcher.CLAIM_RETRY_SECONDS / 2)
        async with migrate.maintenance_connection(database_url) as connection:
            await connection.exec_driver_sql("DELETE FROM updates")
            await connection.commit()
        a.submit(two), b.submit(one)
        await eventually(lambda: a.depth == b.depth == 0)
    assert sorted(handled) == ["one", "two"]
