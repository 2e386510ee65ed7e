"""Ann has connected the bot to her account, and writes to Bob."""

import asyncio
import sqlite3
import time
from contextlib import closing

import pytest

from bot import policy, wording
from tests.bot.features.scene import Scene
from tests.fake_telegram import BOT, buttons, entity, entity_texts

PHOTO = [{"file_id": "p", "file_unique_id": "p", "width": 1, "height": 1}]


async def test_only_sure_typos_are_fixed_with_a_silent_note(scene, telegram, ann, send, told):
    assert telegram.bot_messages(ann)[0]["text"] == wording.CONNECTION_NEWS["on"]
    await scene.start()
    message = await send("teh wrod dont hte wat monday wierd")
    assert message["text"] == "the wrod dont hte wat monday weird"
    (note,) = told()
    assert note["text"].startswith("Fixed in your chat with Bob: teh → the, wierd → weird")
    assert telegram.sent("sendMessage")[-1].params["disable_notification"]
    assert scene.corrector.calls[-1]["grammar"] is False
    await send("all fine")
    assert (len(told()), len(telegram.sent("editMessageText"))) == (1, 1)


async def test_formatting_and_previews_survive_the_fix_and_its_undo(scene, ann, bob, send, told):
    text = "😀 alot of wierd things, Bob: ask @carol about /start or `@dave`"
    entities = [
        entity("bold", text, "of wierd"),
        entity("text_link", text, "things", url="https://example.com/"),
        entity("text_mention", text, "Bob", user=bob),
        entity("code", text, "@dave"),
    ]
    preview = {"url": "https://example.com/", "show_above_text": True}
    message = await send(text, entities=entities, link_preview_options=preview)
    assert message["text"].startswith("😀 a lot of weird things")
    kept = [entity_texts(message, kind) for kind in ("bold", "text_link", "text_mention", "code")]
    assert kept == [["of weird"], ["things"], ["Bob"], ["@dave"]]
    assert message["link_preview_options"] == preview
    assert entity_texts(told()[0], "bot_command") == entity_texts(told()[0], "mention") == []

    await scene.start()
    for _ in range(2):
        await scene.tap(ann, *told(), "Undo")
    assert (message["text"], message["link_preview_options"]) == (text, preview)
    assert [
        e for e in message["entities"] if e["type"] not in ("mention", "bot_command")
    ] == entities


async def test_a_caption_is_fixed_and_undone(scene, ann, send, told):
    message = await send(None, photo=PHOTO, caption="teh cat", show_caption_above_media=True)
    assert (message["caption"], message["show_caption_above_media"]) == ("the cat", True)
    await scene.tap(ann, *told(), "Undo")
    assert (message["caption"], message["show_caption_above_media"]) == ("teh cat", True)


async def test_the_longest_message_can_be_undone_and_none_is_outgrown(scene, ann, send, told):
    text = "teh ".ljust(4096, "a")
    message = await send(text)
    assert message["text"].startswith("the ")
    await scene.tap(ann, told()[-1], "Undo")
    assert message["text"] == text
    caption = "alot ".ljust(1024, "a")
    assert (await send(None, photo=PHOTO, caption=caption))["caption"] == caption


async def test_an_undo_is_learned_at_once(scene, ann, send, told):
    message = await send("so wierd")
    (note,) = told()
    await scene.tap(ann, note, "Undo")
    assert (message["text"], buttons(note)) == ("so wierd", {})
    assert "won't flag “wierd”" in note["text"]
    assert (await send("teh wierd one"))["text"] == "the wierd one"


async def test_it_is_the_owners_profile_that_counts(scene, telegram, ann, bob, send):
    await scene.say(ann, "/addword wierd")
    await scene.say(ann, "/replace omw on my way")
    await scene.say(bob, "/addword teh")
    await scene.choose(bob, "Languages", "Deutsch")
    heard_by_bob = len(telegram.bot_messages(bob))
    assert (await send("omw, teh wierd one"))["text"] == "on my way, the wierd one"
    assert len(telegram.bot_messages(bob)) == heard_by_bob


async def test_the_other_person_is_never_read_or_stored(scene, telegram, ann, bob, send):
    theirs = telegram.say_to(bob, ann, "teh qqsecret")
    await scene.settle()
    assert (theirs["text"], scene.corrector.calls) == ("teh qqsecret", [])
    await send("confidential wierd")
    stored = await scene.stored_bytes()
    traces = (b"qqsecret", b"confidential", b"wierd", b"weird", b"Bob", bob["id"].to_bytes(5))
    assert ann["id"].to_bytes(5) in stored
    assert not any(trace in stored for trace in traces)


@pytest.mark.parametrize(
    "fields",
    [
        {"is_from_offline": True},
        {"sender_business_bot": BOT},
        {"via_bot": BOT},
        {"forward_origin": {"type": "hidden_user", "date": 1, "sender_user_name": "X"}},
        {"date": int(time.time()) - 6},
    ],
)
async def test_what_the_owner_did_not_just_type_is_left(send, fields):
    assert (await send("teh end", **fields))["text"] == "teh end"


async def test_the_owners_own_edit_is_final(scene, telegram, ann, send, told):
    message = await send("teh end")
    telegram.edit(message, "teh very end")
    await scene.settle()
    assert await scene.tap(ann, *told(), "Undo") == wording.TOO_LATE_TO_UNDO
    assert (message["text"], await scene.words(ann)) == ("teh very end", [])


async def test_an_edit_waiting_behind_its_message_is_not_overwritten(
    scene, telegram, ann, bob, connection
):
    first, second, untouched = (telegram.say_to(ann, bob, "teh end") for _ in range(3))
    telegram.edit(first, "my own words")
    telegram.edit(second, "teh end")  # Telegram also reports edits that change nothing
    await scene.deliver(telegram.take_pending())
    assert [m["text"] for m in (first, second, untouched)] == ["my own words", "the end", "the end"]


async def test_no_message_is_edited_twice_by_replicas_or_after_a_kill(
    scene, telegram, ann, bob, connection
):
    replica = Scene(telegram, scene.corrector, scene.database)
    await replica.start()
    telegram.say_to(ann, bob, "teh end")
    (update,) = telegram.take_pending()
    await asyncio.gather(scene.replay(update), replica.replay(update))
    await replica.stop()
    await scene.start()
    await scene.replay(update)
    assert len(telegram.sent("editMessageText")) == 1


def tried(telegram, method):
    return lambda: any(call.method == method and call.status == 429 for call in telegram.calls)


async def test_a_kill_does_not_lose_the_news_of_a_connection(scene, telegram, ann):
    telegram.fail("sendMessage", 429, retry_after=600)
    telegram.connect(ann)
    await scene.kill_when(tried(telegram, "sendMessage"))
    assert [said["text"] for said in telegram.bot_messages(ann)] == [wording.CONNECTION_NEWS["on"]]


@pytest.mark.parametrize(
    ("cut_off", "left"), [("sendMessage", "the end"), ("editMessageText", "teh end")]
)
async def test_a_kill_does_not_lose_the_note(
    scene, telegram, ann, bob, connection, told, monkeypatch, cut_off, left
):
    def is_stuck():
        if stuck := tried(telegram, cut_off)():
            monkeypatch.setattr(policy, "IN_PLACE_SECONDS", -1)  # the restart takes long
        return stuck

    telegram.fail(cut_off, 429, retry_after=2)
    message = telegram.say_to(ann, bob, "teh end")
    await scene.kill_when(is_stuck)
    (note,) = told()
    assert (message["text"], "may have changed" in note["text"]) == (left, True)
    await scene.tap(ann, note, "Undo")
    assert (message["text"], buttons(note)) == ("teh end", {})


async def test_a_kill_does_not_double_the_note(scene, telegram, ann, bob, connection, told):
    telegram.say_to(ann, bob, "teh end")
    (update,) = telegram.take_pending()
    await scene.deliver([update])
    await scene.stop()
    with closing(sqlite3.connect(scene.database)) as database, database:
        database.execute("DELETE FROM updates")  # as if it had not been marked as done
    await scene.start()
    await scene.deliver([update])
    assert (len(telegram.sent("editMessageText")), len(told())) == (1, 1)


async def test_an_edit_whose_answer_is_lost_can_still_be_undone(scene, telegram, ann, send, told):
    telegram.garble("editMessageText", b"<html>")
    message = await send("teh end")
    assert message["text"] == "the end"
    await scene.tap(ann, *told(), "Undo")
    assert message["text"] == "teh end"


async def test_an_undo_that_fails_says_so_and_can_be_repeated(scene, telegram, ann, send, told):
    message = await send("teh end")
    telegram.fail("editMessageText", 502)
    assert await scene.tap(ann, *told(), "Undo") == wording.UNDO_REFUSED
    await scene.tap(ann, *told(), "Undo")
    assert message["text"] == "teh end"


@pytest.mark.parametrize("at_replica", [False, True])
async def test_an_edit_made_while_the_fix_waits_is_not_overwritten(
    scene, telegram, ann, bob, connection, told, at_replica
):
    replica = Scene(telegram, scene.corrector, scene.database)
    await replica.start()
    telegram.fail("editMessageText", 429, retry_after=1)
    message = telegram.say_to(ann, bob, "teh end")
    fixing = asyncio.create_task(scene.deliver(telegram.take_pending()))
    await telegram.until(tried(telegram, "editMessageText"))
    telegram.edit(message, "my own words")
    await (replica if at_replica else scene).deliver(telegram.take_pending())
    await fixing
    await replica.stop()
    assert (message["text"], told()) == ("my own words", [])


async def test_notes_can_be_turned_off_and_the_fixing_paused(scene, ann, send, told):
    page = await scene.ask(ann, "/start bizChat123")
    await scene.tap(ann, page, "✓ Notes")
    assert ((await send("teh"))["text"], told()) == ("the", [page])
    await scene.tap(ann, page, "✓ Fix in place")
    assert (await send("teh"))["text"] == "teh"
    await scene.tap(ann, page, "Fix in place")
    assert (await send("teh"))["text"] == "the"


@pytest.mark.parametrize("error", ["BUSINESS_PEER_INVALID", "BUSINESS_PEER_USAGE_MISSING"])
async def test_a_closed_window_is_told_once(scene, telegram, send, told, error):
    telegram.window_error = error
    for _ in range(2):
        assert (await send("teh", to=telegram.user("Stranger")))["text"] == "teh"
        await scene.start()
    assert [notice["text"] for notice in told()] == [wording.WINDOW_CLOSED]
    assert (await send("teh"))["text"] == "the"


@pytest.mark.parametrize("announced", [True, False])
@pytest.mark.parametrize(("state", "loss"), [("no right", "can_reply"), ("off", "is_enabled")])
async def test_a_loss_is_told_once_and_can_be_mended(
    scene, telegram, ann, bob, connection, send, told, state, loss, announced
):
    messages = [telegram.say_to(ann, bob, "teh") for _ in range(2)]
    telegram.change_connection(connection, **{loss: False}, announce=announced)
    await scene.settle()
    assert [message["text"] for message in messages] == ["teh", "teh"]
    # From Telegram's cache the bot cannot tell a lost right from a closed window.
    is_known = announced or state == "off"
    news = wording.CONNECTION_NEWS[state] if is_known else wording.WINDOW_CLOSED
    assert [notice["text"] for notice in told()] == [news]
    telegram.change_connection(connection)
    assert (await send("teh"))["text"] == "the"


async def test_no_change_of_settings_repeats_the_notice(scene, telegram, ann, send, told):
    for _ in range(4):
        await send("teh", to=telegram.user("Stranger"))
        telegram.connect(ann)
    assert [notice["text"] for notice in told()].count(wording.WINDOW_CLOSED) == 1


async def test_a_late_message_of_an_old_connection_does_not_end_the_new(
    scene, telegram, ann, bob, send, told
):
    telegram.say_to(ann, bob, "teh")
    overtaken = telegram.take_pending()
    telegram.connect(ann)
    await scene.settle()
    await scene.deliver(overtaken)
    assert [notice["text"] for notice in told()] == [wording.CONNECTION_NEWS["on"]]
    assert (await send("teh"))["text"] == "the"


@pytest.mark.parametrize("username", [None, "WeatherBot", "quiz_bot", "BotFather", "gif"])
async def test_nothing_is_edited_in_a_chat_with_a_bot(scene, telegram, send, told, username):
    other = (
        telegram.user("X", is_bot=True, username=username) if username else BOT | {"username": "x"}
    )
    assert (await send("teh end", to=other))["text"] == "teh end"
    assert (scene.corrector.calls, told()) == ([], [])


async def test_an_unknown_connection_is_fetched(scene, telegram, ann, bob):
    assert "Chat Automation" in await scene.hear(ann, "/autofix")
    telegram.connect(ann, announce=False)
    telegram.say_to(bob, ann, "hi")
    message = telegram.say_to(ann, bob, "teh end")
    await scene.settle()
    assert message["text"] == "the end"


async def test_a_deleted_message_is_no_trouble(scene, telegram, ann, bob, send, told):
    telegram.delete(telegram.say_to(ann, bob, "teh"))
    telegram.delete(await send("wierd"))
    assert await scene.tap(ann, *told(), "Undo") == wording.TOO_LATE_TO_UNDO


async def test_forgetme_ends_the_fixing_until_a_new_connection(
    scene, telegram, ann, connection, send
):
    await send("teh")
    question = await scene.ask(ann, "/forgetme")
    await scene.tap(ann, question, "Yes")
    assert str(wording.STILL_CONNECTED) in question["text"]
    message = await send("teh")
    telegram.edit(message, "teh end")
    telegram.change_connection(connection, is_enabled=False)  # as the bot has just advised
    await scene.settle()
    assert ann["id"].to_bytes(5) not in await scene.stored_bytes()
    assert len(telegram.sent("editMessageText")) == 2  # the first fix, and the question
    await scene.start()
    telegram.connect(ann)
    assert (await send("teh"))["text"] == "the"
