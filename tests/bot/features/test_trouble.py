"""The database fails, Telegram refuses, or a user asks too much."""

import logging
import sqlite3
import threading
import time
from contextlib import closing

import pytest

from bot import profiles, wording
from bot.limits import Limits


@pytest.fixture
def break_database(scene):
    def break_database(*, readable=False):
        with closing(sqlite3.connect(scene.database, isolation_level=None)) as database:
            tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
            for (table,) in tables.fetchall():
                if not readable:
                    database.execute(f"DROP TABLE {table}")
                    continue
                for action in ("INSERT", "UPDATE", "DELETE"):
                    database.execute(
                        f"CREATE TRIGGER no_{action}_{table} BEFORE {action} ON {table} "
                        "BEGIN SELECT RAISE(FAIL, 'refused'); END"
                    )

    return break_database


@pytest.mark.parametrize(
    "command",
    ["/addword zorb", "/removeword zorb", "/addgroupword zorb", "/stop", "/words", "/settings"],
)
async def test_a_command_is_never_confirmed_without_the_database(
    scene, ann, group, break_database, command
):
    break_database()
    assert await scene.hear(ann, command, group) == wording.DATABASE_FAILED


async def test_nor_is_an_import_or_a_button(scene, ann, group, break_database):
    draft = await scene.ask(ann, "one wrod")
    menu = await scene.ask(ann, "/settings", group)
    question = await scene.ask(ann, "/forgetme")
    break_database(readable=True)
    assert await scene.upload(ann, "a.txt", b"zorb") == wording.DATABASE_FAILED
    for message, label in ((draft, "Add"), (menu, "Off"), (question, "Yes")):
        before = dict(message)
        assert await scene.tap(ann, message, label) == wording.DATABASE_FAILED
        assert message == before


async def test_corrections_go_on_with_what_was_last_known(
    scene, telegram, ann, bob, group, break_database
):
    await scene.start(Limits(sender_cooldown=600, chat_cooldown=0))
    silenced = telegram.group([ann])
    await scene.tap(ann, await scene.ask(ann, "/settings", silenced), "Off")
    await scene.say(ann, "/addword wierd")
    await scene.say(bob, "/stop", group)
    await scene.say(ann, "hello", group)
    break_database()

    draft = await scene.ask(ann, "teh wierd wrod")
    assert draft["text"] == "the wierd wrod"
    await scene.tap(ann, draft, "Undo")
    assert draft["text"] == "teh wierd wrod"
    assert await scene.hear(bob, "teh", group) is None
    assert await scene.hear(ann, "teh", silenced) is None
    assert await scene.hear(ann, "teh", group) == "*the"
    assert await scene.hear(ann, "teh", group) is None
    assert (await scene.inline(ann, "teh"))["results"][0]["title"] == "the"


async def test_someone_who_may_have_opted_out_is_answered_only_on_request(
    scene, bob, group, break_database
):
    await scene.say(bob, "/stop", group)
    await scene.start()
    break_database()
    assert await scene.hear(bob, "teh", group) is None
    assert await scene.hear(bob, "/suggest teh cat", group) == "the cat"


async def test_nothing_is_fixed_in_place_without_the_database(
    scene, telegram, ann, bob, break_database
):
    connection = telegram.connect(ann)
    telegram.say_to(bob, ann, "hi")
    await scene.settle()
    break_database(readable=True)
    message = telegram.say_to(ann, bob, "teh")
    telegram.change_connection(connection, can_reply=False)
    await scene.settle()
    assert telegram.sent("editMessageText") == []
    assert (message["text"], telegram.bot_messages(ann)[-1]["text"]) == (
        "teh",
        wording.DATABASE_FAILED,
    )


async def test_a_word_added_elsewhere_holds_on_the_next_message(scene, ann):
    assert await scene.hear(ann, "wierd") == "weird"
    await scene.store.add_words(ann["id"], ["wierd"], limit=1)
    assert await scene.hear(ann, "wierd") is None


async def test_dictionaries_are_read_once_until_pushed_out_of_the_cache(
    scene, ann, bob, monkeypatch
):
    monkeypatch.setattr(profiles, "CACHED_WORDS", profiles.DICTIONARY_OVERHEAD + 1)
    await scene.start()
    for user in (ann, bob):
        await scene.store.add_words(user["id"], ["wierd"], limit=1)
    loads, load = [], scene.store.entries
    monkeypatch.setattr(scene.store, "entries", lambda owner: loads.append(owner) or load(owner))
    for user in (ann, ann, bob, ann):
        assert await scene.hear(user, "wierd") is None
    assert loads == [ann["id"], bob["id"], ann["id"]]


async def test_a_long_text_is_checked_off_the_event_loop(scene, ann):
    await scene.say(ann, "a long text " * 300)
    assert scene.corrector.calls[-1]["thread"] is not threading.current_thread()


async def test_a_message_deleted_before_its_reply(scene, telegram, ann, group):
    for message in [
        telegram.say(ann, t, c) for t, c in (("wierd", group), ("teh", None), ("ok", None))
    ]:
        telegram.delete(message)
    await scene.settle()
    assert telegram.bot_messages(group) == []
    assert [reply["text"] for reply in telegram.bot_messages(ann)] == ["the"]


async def test_a_reply_deleted_by_an_admin_stays_deleted(scene, telegram, bob, group):
    message = await scene.say(bob, "wierd teh", group)
    telegram.delete(*telegram.bot_messages(group))
    await scene.edit(message, "weird teh")
    await scene.edit(message, "weird the")
    assert telegram.bot_messages(group) == []


@pytest.mark.parametrize(
    ("status", "description"),
    [
        (403, "Forbidden: bot was kicked from the supergroup chat"),
        (400, "Bad Request: not enough rights to send text messages to the chat"),
        (400, "Bad Request: TOPIC_CLOSED"),
    ],
)
async def test_a_chat_that_refuses_is_survived(scene, telegram, bob, group, status, description):
    telegram.fail("sendMessage", status, description=description)
    assert await scene.hear(bob, "wierd", group) is None
    assert scene.counts["made"] == 0
    assert await scene.hear(bob, "wierd", group) == "*weird"


async def test_a_user_who_blocks_the_bot_keeps_their_words(scene, telegram, ann):
    chat = telegram.say(ann, "/addword zorb")["chat"]
    telegram.set_bot_status(chat, ann, "member", "kicked")
    await scene.settle()
    assert (await scene.words(ann), telegram.bot_messages(ann)) == (["zorb"], [])


async def test_a_crash_is_logged_and_only_an_asker_is_told(scene, ann, group, caplog):
    scene.corrector.review = None
    assert await scene.hear(ann, "hello") == wording.UNEXPECTED
    assert await scene.hear(ann, "hello", group) is None
    assert [record.levelno for record in caplog.records] == [logging.ERROR] * 2
    caplog.clear()


async def test_too_many_requests_are_refused_once_for_that_user(scene, ann, bob, group):
    await scene.start(Limits(requests_per_minute=2, sender_cooldown=0, chat_cooldown=0))
    refusal = wording.too_many_requests(2)
    draft = await scene.ask(ann, "wrod")
    assert [await scene.hear(ann, "teh") for _ in range(3)] == ["the", refusal, None]
    assert await scene.tap(ann, draft, "word") == refusal
    assert (await scene.inline(ann, "teh"))["button"]["text"] == refusal
    assert await scene.hear(ann, "teh", group) == "*the"
    assert await scene.hear(bob, "teh") == "the"
    assert await scene.hear(ann, "teh", date=int(time.time()) + 61) == "the"


async def test_a_backlog_is_not_too_many_requests(scene, ann):
    await scene.start(Limits(requests_per_minute=1))
    for minutes_ago in (9, 6, 3):
        assert await scene.hear(ann, "teh", date=int(time.time()) - 60 * minutes_ago) == "the"
