"""An admin sends their group's export in private."""

import asyncio
import logging
import threading
from dataclasses import replace

import pytest

from bot import wording
from bot.handlers import history
from bot.preview import upload
from bot.storage import Word, sightings
from tests.bot.features.scene import NO_COOLDOWN
from tests.bot.preview.exports import account, as_json, chat, entry, message, page, zipped
from tests.fake_telegram import buttons


@pytest.fixture
def members(telegram):
    return [telegram.user(f"Member{number}") for number in range(4)]


@pytest.fixture
def export(group, members):
    def export(*texts, of=group, **fields):
        said = [
            message(text, member["first_name"], from_id=f"user{member['id']}", **fields)
            for text in texts
            for member in members
        ]
        return chat(said, id=-of["id"] - 10**12)

    return export


@pytest.fixture
def send(scene, telegram, ann):
    """The bot's answers."""

    async def send(content, name="result.json", sender=ann):
        before = len(telegram.bot_messages(sender))
        telegram.upload(sender, name, content if isinstance(content, bytes) else as_json(content))
        await scene.settle()
        return telegram.bot_messages(sender)[before:]

    return send


def offered(answers):
    lists = (each["text"].splitlines()[-1] for each in answers if buttons(each))
    return [word for line in lists for word in line.split(", ")]


@pytest.mark.parametrize("is_zipped", [False, True])
async def test_words_are_shown_and_learned_on_a_tap_even_after_a_restart(
    scene, send, export, ann, bob, group, is_zipped
):
    data = as_json(export("qqzorb alot", "hodl teh", "hodl"))
    files = {"Export/result.json": data, "Export/photos/1.jpg": b"x"}
    answers = await (send(zipped(files), "Export.zip") if is_zipped else send(data))
    assert answers[1]["text"] == wording.export_read("Club", 12, 2)
    assert (offered(answers), await scene.words(group)) == (["hodl", "qqzorb"], [])
    await scene.start()
    await scene.tap(ann, answers[-1], "Learn")
    assert answers[-1]["text"] == "Learned 2 words for the group: hodl, qqzorb"
    await scene.start()
    assert await scene.store.words(group["id"]) == [Word("hodl", True), Word("qqzorb", True)]
    assert await scene.hear(bob, "hodls alot", group) == "*a lot"
    assert await scene.words(ann) == []


async def test_no_text_name_or_unconfirmed_word_is_stored_or_logged(scene, send, export, caplog):
    caplog.set_level(logging.DEBUG, "bot")
    assert offered(await send(export("secret qqzorb"))) == ["qqzorb"]
    kept = await scene.stored_bytes() + caplog.text.encode()
    assert not [each for each in (b"secret", b"qqzorb", b"Member", b"Club") if each in kept]


async def test_only_an_admin_of_a_group_that_has_the_bot(scene, telegram, send, export, ann, bob):
    gone = telegram.group([ann])
    telegram.closed[gone["id"]] = "Forbidden: bot was kicked from the supergroup chat"
    unknown = {"id": -(10**12) - 987_654}
    for content, sender in (
        (export("hodl"), bob),
        (export("hodl", of=gone), ann),
        (export("hodl", of=unknown), ann),
    ):
        (answer,) = await send(content, sender=sender)
        assert answer["text"] == wording.NOT_YOUR_GROUP
    assert scene.corrector.calls == []


async def test_rights_are_checked_again_at_the_tap(scene, telegram, send, export, ann, group):
    *_, listed = await send(export("hodl"))
    telegram.admins[group["id"]].clear()
    assert await scene.tap(ann, listed, "Learn") == wording.NOT_YOUR_GROUP
    assert await scene.words(group) == []


async def test_a_group_that_was_upgraded_since(scene, telegram, send, export, ann, group):
    await scene.say(ann, "/addword mine")
    new = telegram.upgrade(group, ann, announce=False)
    await scene.tap(ann, (await send(export("hodl")))[-1], "Learn")
    assert (await scene.words(new), await scene.words(ann)) == (["hodl"], ["mine"])


@pytest.mark.parametrize("where", ["here", "everywhere", "elsewhere"])
async def test_whoever_sent_stop_does_not_count(
    scene, telegram, send, export, members, group, where
):
    place = {"here": group, "everywhere": None, "elsewhere": telegram.group()}[where]
    await scene.say(members[0], "/stop", place)
    assert offered(await send(export("hodl"))) == (["hodl"] if where == "elsewhere" else [])


async def test_forwards_teach_nothing(send, export):
    assert offered(await send(export("hodl", forwarded_from="Zed"))) == []


async def test_words_that_are_known_or_removed_are_left_out(scene, send, export, ann, group):
    await scene.store.add_words(group["id"], ["hodl", "qqold"], limit=9, learned=True)
    await scene.say(ann, "/removegroupword hodl", group)
    await scene.say(ann, "/addgroupword qqadded", group)
    answers = await send(export("hodls qqolds qqadded qqlates qqnew"))
    assert offered(answers) == ["qqlates", "qqnew"]
    await scene.store.add_words(group["id"], ["qqlate"], limit=9, learned=True)
    await scene.say(ann, "/removegroupword qqlate", group)
    await scene.tap(ann, answers[-1], "Learn")
    assert answers[-1]["text"] == wording.export_learned(["qqnew"], 2)
    assert await scene.words(group) == ["qqadded", "qqnew", "qqold"]


async def test_a_long_list_comes_in_parts_and_the_limit_holds_at_each_tap(
    scene, send, export, ann, group, monkeypatch
):
    monkeypatch.setattr(history, "LIST_LENGTH", len("qqa, qqb,"))
    monkeypatch.setattr(sightings, "MAX_LEARNED", 4)
    answers = await send(export("qqa qqa", "qqb", "qqc", "qqd", "qqe"))
    assert (offered(answers), len(answers)) == (["qqa", "qqb", "qqc", "qqd"], 4)
    await scene.store.add_words(group["id"], ["other"], limit=9, learned=True)
    for listed in answers[2:]:
        await scene.tap(ann, listed, "Learn")
    assert await scene.words(group) == ["other", "qqa", "qqb", "qqc"]


async def test_a_double_tap_keeps_its_first_report(scene, telegram, send, export, ann):
    *_, listed = await send(export("hodl"))
    telegram.tap(ann, listed, "Learn")
    await scene.tap(ann, listed, "Learn")
    assert listed["text"] == wording.export_learned(["hodl"], 1)


@pytest.mark.parametrize(("limit", "most"), [("MAX_MESSAGES", 4), ("MAX_CHARACTERS", 20)])
async def test_only_the_latest_history_is_read(send, export, monkeypatch, limit, most):
    monkeypatch.setattr(upload, limit, most)
    assert offered(await send(export("qqold", "qqnew"))) == ["qqnew"]


async def test_other_chats_go_on_and_a_kill_ends_the_reading(
    scene, telegram, send, export, ann, bob, group
):
    reached, go_on, review = threading.Event(), threading.Event(), scene.corrector.review

    def slow(text, **options):
        if text == "hodl":
            reached.set()
            go_on.wait(60)
        return review(text, **options)

    scene.corrector.review = slow
    telegram.admins[group["id"]].add(bob["id"])
    telegram.upload(ann, "result.json", as_json(export("hodl")))
    reading = telegram.take_pending()
    job = asyncio.create_task(scene.deliver(reading))
    try:
        await asyncio.to_thread(reached.wait, 60)
        assert await scene.hear(bob, "teh", group) == "*the"
        (answer,) = await send(export("qqzorb"), sender=bob)
        assert (answer["text"], job.done()) == (wording.BUSY_WITH_EXPORT, False)
        await scene.kill()
    finally:
        go_on.set()
    await job
    await scene.deliver(reading)
    answers = telegram.bot_messages(ann)
    assert (len(answers), offered(answers)) == (3, ["hodl"])


async def test_files_that_are_no_use_get_their_reason(send, export):
    whole = as_json(export("hodl"))
    for name, content, reason in (
        ("messages.html", page(entry("hodl")), wording.EXPORT_NEEDS_JSON),
        ("a.zip", zipped({"messages.html": page(entry("hodl"))}), wording.EXPORT_NEEDS_JSON),
        ("result.json", chat([message("hi")], kind="personal_chat"), wording.NOT_ONE_GROUP),
        ("result.json", account(export("hodl"), export("qqa")), wording.NOT_ONE_GROUP),
        ("result.json", whole[:-50], wording.export_refused("cut off")),
        ("result.json", export(), wording.export_refused("no text")),
        ("result.json", export(""), wording.export_refused("no text")),
    ):
        assert (await send(content, name))[-1]["text"] == reason


async def test_a_file_too_large_packed_or_unpacked_points_to_the_preview(
    scene, send, export, monkeypatch
):
    data = as_json(export("hodl " * 500))
    await scene.start(replace(NO_COOLDOWN, export_bytes=len(data) - 1))
    monkeypatch.setattr(upload, "MAX_UNPACKED_BYTES", len(data) - 1)
    for name, content in (("result.json", data), ("a.zip", zipped({"result.json": data}))):
        assert "preview EXPORT --words" in (await send(content, name))[-1]["text"]
    assert scene.corrector.calls == []


def test_telling_what_a_file_is_reads_only_its_opening(monkeypatch):
    monkeypatch.setattr(upload, "OPENING_BYTES", 100_000)
    content = as_json(chat([message("hi")]))
    assert upload.Upload(zipped({"result.json": content})).chat().name == "Club"
    assert upload.Upload(zipped({"result.json": b" " * 200_000 + content})).chat() is None


def test_a_cancelled_reading_stops():
    cancelled = upload.Upload(as_json(chat([message("hi")])))
    cancelled.cancel()
    with pytest.raises(asyncio.CancelledError):
        cancelled.contents()


@pytest.mark.parametrize(
    ("name", "data"),
    [("words.json", b'["zorb", "quux"]'), ("words.zip", zipped({"words.txt": b"zorb\nquux\n"}))],
    ids=["json", "zip"],
)
async def test_a_word_list_is_still_imported(scene, send, ann, name, data):
    await send(data, name)
    assert await scene.words(ann) == ["quux", "zorb"]


async def test_the_greeting_mentions_it_once(scene, telegram, ann, group):
    telegram.privacy_mode = True
    telegram.set_bot_status(group, ann, "left", "member")
    await scene.settle()
    (greeting,) = telegram.bot_messages(group)
    assert greeting["text"].endswith(f"\n{wording.HISTORY_HINT}")
