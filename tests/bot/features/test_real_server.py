"""What the real server does that its reference hardly mentions."""

import pytest

from bot import wording
from bot.delivery import outgoing
from tests.fake_telegram import checklist, entity_texts, rich


async def test_an_invalid_message_id_means_deleted(scene, telegram, ann):
    telegram.says_id_invalid = True
    message = await scene.say(ann, "so wierd")
    telegram.delete(*telegram.bot_messages(ann))
    await scene.edit(message, "too wierd")
    telegram.delete(telegram.say(ann, "all fine"))
    await scene.settle()
    assert [reply["text"] for reply in telegram.bot_messages(ann)] == ["too weird"]


async def test_words_stand_in_for_a_failed_reaction(scene, telegram, ann, group):
    await scene.choose(ann, "React only", chat=group)
    telegram.fail("setMessageReaction", 500, None)
    assert await scene.hear(ann, "all fine") == wording.LOOKS_RIGHT
    assert await scene.hear(ann, "wierd", group) == "*weird"


async def test_a_barred_reaction_is_explained_while_it_lasts(scene, telegram, ann, group):
    await scene.choose(ann, "React only", chat=group)
    telegram.allowed_reactions[group["id"]] = ["👍"]
    assert await scene.hear(ann, "wierd", group) == "*weird"
    assert str(wording.REACTIONS_BARRED) in await scene.hear(ann, "/settings", group)
    del telegram.allowed_reactions[group["id"]]
    assert telegram.reaction(await scene.say(ann, "wierd", group)) == "✍"
    assert str(wording.REACTIONS_BARRED) not in await scene.hear(ann, "/settings", group)


async def test_a_checklist_is_corrected(scene, ann, group):
    tasks = checklist("teh plan", "book a resturant", "pay")
    reply = await scene.ask(ann, None, checklist=tasks)
    assert reply["text"] == "the plan\nbook a restaurant\npay"
    await scene.tap(ann, reply, "Undo: teh")
    assert reply["text"] == "teh plan\nbook a restaurant\npay"
    assert await scene.hear(ann, None, group, checklist=tasks) == "*the *restaurant"


async def test_a_rich_message_is_corrected_outside_its_code_and_quotes(scene, ann, group):
    def paragraph(text):
        return {"type": "paragraph", "text": text}

    link = {"type": "url", "text": "wierd", "url": "https://example.com/"}
    content = rich(
        [" teh ", {"type": "italic", "text": ["very ", {"type": "marked", "text": "wierd"}]}],
        {"type": "pre", "text": "wierd()"},
        {"type": "divider"},
        {"type": "blockquote", "blocks": [paragraph("wierd")]},
        {"type": "list", "items": [{"label": "1.", "blocks": [paragraph([link, " alot"])]}]},
        {"type": "table", "cells": [[{"text": "teh"}, {}]], "caption": "teh table"},
        {"type": "photo", "photo": [], "caption": {"text": "teh view"}},
        [{"type": "mathematical_expression", "expression": "teh"}, " ok"],
    )
    reply = await scene.ask(ann, None, rich_message=content)
    assert reply["text"].splitlines() == [
        *("the very weird", "wierd()", "wierd", "wierd a lot"),
        *("the", "the table", "the view", "teh ok"),
    ]
    kinds = ("italic", "pre", "text_link")
    assert [entity_texts(reply, kind) for kind in kinds] == [["very weird"], ["wierd()"], ["wierd"]]
    assert await scene.hear(ann, None, group, rich_message=content) == "*the *weird *a lot"


@pytest.mark.parametrize(
    "block",
    [
        {"type": "expandable_blockquote", "text": "wierd"},
        {"type": "expandable_blockquote", "blocks": [{"type": "paragraph", "text": "wierd"}]},
        {"type": "pullquote", "text": "wierd", "credit": "wierd"},
        {"type": "not_yet_invented", "blocks": [{"type": "paragraph", "text": "wierd"}]},
    ],
)
async def test_no_kind_of_rich_quote_is_corrected(scene, ann, group, block):
    item = {"type": "a", "label": "a.", "blocks": [{"type": "paragraph", "text": "teh"}]}
    content = rich(block, {"type": "list", "items": [item]})
    assert await scene.hear(ann, None, group, rich_message=content) == "*the"


async def test_the_longest_rich_message_comes_back_whole(scene, ann):
    paragraphs = ["so wierd, " + "and on " * 140 + "wrod"] * 32
    replies = await scene.replies_to(ann, None, rich_message=rich(*paragraphs))
    assert "\n".join(r["text"] for r in replies) == "\n".join(paragraphs).replace("wierd", "weird")
    await scene.tap(ann, replies[-1], "world")
    assert "world" in replies[-1]["text"]


async def test_a_channels_direct_messages_are_answered_in_their_topic(scene, telegram, ann):
    chat = telegram.direct_messages()
    for text in ("wierd", "/help", "/privacy"):
        assert await scene.hear(ann, text, chat)


async def test_a_secondary_username_is_the_bots_too(scene, telegram, ann, group):
    telegram.usernames.append("Other_Name_bot")
    await scene.start()
    assert await scene.hear(ann, "/help@other_name_bot", group) == wording.GROUP_HELP


@pytest.mark.parametrize("setup", ["local", "local elsewhere", "not local"])
async def test_an_import_on_a_self_hosted_server(scene, telegram, ann, tmp_path, setup):
    folder = None if setup == "not local" else tmp_path
    telegram.self_host(folder, shares_disk=setup == "local")
    report = await scene.upload(ann, "a.txt", b"zorb")
    assert "Added 1 word" in report if setup == "local" else report == wording.FILES_OUT_OF_REACH


async def test_an_unreadable_result_brings_no_apology(scene, telegram, ann):
    telegram.garble("sendMessage", b'{"ok": true, "result": {"message_id": 2}}')
    assert await scene.hear(ann, "teh") == "the"


async def test_a_group_gets_words_when_the_reaction_hangs(scene, telegram, ann, group, monkeypatch):
    monkeypatch.setattr(outgoing, "REACTION_SECONDS", 0.05)
    await scene.choose(ann, "React only", chat=group)
    telegram.fail("setMessageReaction", 500, delay=1)
    assert await scene.hear(ann, "so wierd", group) == "*weird"
