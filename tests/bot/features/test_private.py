import time

import pytest

from bot import wording
from tests.fake_telegram import buttons, entity, entity_texts

MASKS = [
    ("code", {}),
    ("pre", {"language": "python"}),
    ("spoiler", {}),
    ("blockquote", {}),
    ("expandable_blockquote", {}),
    ("text_link", {"url": "https://example.com/"}),
    ("text_mention", {"user": {"id": 9, "is_bot": False, "first_name": "Wierd"}}),
    ("custom_emoji", {"custom_emoji_id": "7"}),
    ("date_time", {"unix_time": 1_800_000_000, "date_time_format": "d"}),
    *[(kind, {}) for kind in ("url", "email", "mention", "hashtag", "cashtag", "phone_number")],
]


async def test_the_reply_is_the_corrected_text_with_bold_changes_and_a_copy_button(scene, ann):
    reply = await scene.ask(ann, "the resturant was wonderfull")
    assert reply["text"] == "the restaurant was wonderful"
    assert entity_texts(reply, "bold") == ["restaurant", "wonderful"]
    assert buttons(reply)["Copy"]["copy_text"] == {"text": "the restaurant was wonderful"}
    assert scene.counts == {"made": 2}


@pytest.mark.parametrize(("length", "offered"), [(256, True), (257, False)])
async def test_copy_is_offered_up_to_telegrams_limit(scene, ann, length, offered):
    reply = await scene.ask(ann, "teh ".ljust(length, "a"))
    assert ("Copy" in buttons(reply)) == offered


async def test_a_correct_message_gets_a_reaction(scene, telegram, ann):
    message = await scene.say(ann, "all is well")
    assert telegram.reaction(message) == "👌"
    assert telegram.bot_messages(ann) == []


async def test_a_refused_reaction_becomes_words(scene, telegram, ann):
    telegram.fail("setMessageReaction", 400, description="Bad Request: REACTION_INVALID")
    assert await scene.hear(ann, "all is well") == wording.LOOKS_RIGHT


async def test_formatting_follows_its_words_past_emoji_and_growth(scene, ann):
    text = "😀😀 alot of wierd 🎂 things here"
    entities = [
        entity("italic", text, "of wierd 🎂"),
        entity("strikethrough", text, "erd"),
        entity("underline", text, "here"),
    ]
    reply = await scene.ask(ann, text, entities=entities)
    assert reply["text"] == "😀😀 a lot of weird 🎂 things here"
    assert entity_texts(reply, "bold") == ["a lot", "weird"]
    assert entity_texts(reply, "italic") == ["of weird 🎂"]
    assert entity_texts(reply, "strikethrough") == ["weird"]
    assert entity_texts(reply, "underline") == ["here"]


@pytest.mark.parametrize(("kind", "fields"), MASKS, ids=[kind for kind, _ in MASKS])
async def test_nothing_is_corrected_inside(scene, ann, kind, fields):
    text = "😀 alot wierd teh"
    reply = await scene.ask(ann, text, entities=[entity(kind, text, "wierd", **fields)])
    assert reply["text"] == "😀 a lot wierd the"
    if kind in ("pre", "text_link", "spoiler", "date_time"):
        assert entity(kind, reply["text"], "wierd", **fields) in reply["entities"]


async def test_markup_in_a_message_stays_text(scene, ann):
    reply = await scene.ask(ann, "<b>teh</b> *x* _y_ [z](u) &amp;")
    assert reply["text"] == "<b>the</b> *x* _y_ [z](u) &amp;"


async def test_a_reply_pings_nobody_and_holds_no_command(scene, ann, bob):
    text = "teh plan: @carol tells Bob to /ban@other_bot and/or ask @secret, https://a.io/@dave"
    entities = [entity("text_mention", text, "Bob", user=bob), entity("spoiler", text, "@secret")]
    reply = await scene.ask(ann, text, entities=entities)
    assert reply["text"] == text.replace("teh", "the")
    assert {e["type"] for e in reply["entities"]} == {"bold", "code", "spoiler", "text_link", "url"}
    assert entity_texts(reply, "code") == ["@carol", "/ban@other_bot"]


async def test_captions_and_forwards_are_corrected(scene, ann):
    photo = [{"file_id": "p", "file_unique_id": "p", "width": 1, "height": 1}]
    caption = "wierd wierd"
    code = [entity("code", caption, "wierd")]
    said = await scene.hear(ann, None, photo=photo, caption=caption, caption_entities=code)
    assert said == "wierd weird"
    origin = {"type": "hidden_user", "date": 1, "sender_user_name": "X"}
    assert await scene.hear(ann, "so wierd", forward_origin=origin) == "so weird"
    assert await scene.upload(ann, "scan.pdf", b"%PDF", caption="teh scan") == "the scan"


async def test_a_forwarded_or_quoted_command_is_not_obeyed(scene, ann):
    origin = {"type": "hidden_user", "date": 1, "sender_user_name": "X"}
    await scene.say(ann, "/addword zorb", forward_origin=origin)
    await scene.say(ann, "/addword zorb", entities=[{"type": "code", "offset": 0, "length": 13}])
    assert await scene.words(ann) == []


async def test_a_result_over_the_limit_is_split_between_sentences(scene, ann):
    text = ("We waited alot for the bus to come round the corner. " * 80)[:4096].strip()
    first, second = await scene.replies_to(ann, text)
    assert f"{first['text']} {second['text']}" == text.replace("alot", "a lot")
    assert first["text"].endswith("corner.")
    await scene.tap(ann, second, "Undo")
    assert text.endswith(second["text"])
    assert "alot" not in first["text"]


@pytest.mark.parametrize("unit", ["teh ", "alot ", "teh,", "teh @bob ", "😀alot", "wrod\n"])
async def test_the_longest_messages_come_back_whole(scene, ann, unit):
    text = (unit * (4096 // len(unit))).strip()
    replies = await scene.replies_to(ann, text)
    corrected = text.replace("teh", "the").replace("alot", "a lot")
    assert "".join("".join(r["text"] for r in replies).split()) == "".join(corrected.split())


async def test_the_reply_follows_edits(scene, telegram, ann):
    message = await scene.say(ann, "so wierd")
    (reply,) = telegram.bot_messages(ann)
    await scene.edit(message, "so wierd an experiance")
    assert reply["text"] == "so weird an experience"
    await scene.edit(message, "so weird")
    assert (telegram.bot_messages(ann), telegram.reaction(message)) == ([], "👌")
    await scene.edit(message, "teh end")
    assert [reply["text"] for reply in telegram.bot_messages(ann)] == ["the end"]
    assert telegram.reaction(message) is None


async def test_an_edit_that_changes_nothing_keeps_the_users_choices(scene, telegram, ann):
    message = await scene.say(ann, "so wierd")
    (reply,) = telegram.bot_messages(ann)
    await scene.tap(ann, reply, "Undo")
    await scene.edit(message, "so wierd")
    assert [reply["text"] for reply in telegram.bot_messages(ann)] == ["so wierd"]


async def test_an_edit_replaces_a_reply_that_was_deleted(scene, telegram, ann):
    message = await scene.say(ann, "so wierd")
    telegram.delete(*telegram.bot_messages(ann))
    await scene.edit(message, "too wierd")
    assert [reply["text"] for reply in telegram.bot_messages(ann)] == ["too weird"]


async def test_an_edit_of_an_old_message_or_of_a_command_does_nothing(scene, telegram, ann):
    old = await scene.say(ann, "fine", date=int(time.time()) - 3 * 86400)
    command = await scene.say(ann, "/addword one")
    await scene.edit(old, "wierd")
    await scene.edit(command, "/addword two wierd")
    assert len(telegram.bot_messages(ann)) == 1
    assert await scene.words(ann) == ["one"]


async def test_the_bot_never_seems_dead(scene, ann):
    dice = {"emoji": "🎲", "value": 1}
    assert await scene.hear(ann, None, dice=dice) == wording.ONLY_TEXT
    assert await scene.hear(ann, "/dance") == wording.UNKNOWN_COMMAND
    for command in ("/start", "/start help", "/HELP"):
        assert "/addword" in entity_texts(await scene.ask(ann, command), "bot_command")
