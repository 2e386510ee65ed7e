"""The fake's newer features: what each allows, and what it refuses."""

import time

import pytest

from tests.fake_telegram import BOT, entity, entity_texts

HOUR = 3600


def place(message):
    return {
        "business_connection_id": message["business_connection_id"],
        "chat_id": message["chat"]["id"],
        "message_id": message["message_id"],
    }


async def test_a_business_edit_keeps_only_what_it_repeats(telegram, call, ann, bob):
    telegram.connect(ann)
    telegram.say_to(bob, ann, "hello")
    style = {"entities": [entity("bold", "teh", "teh")], "link_preview_options": {"url": "u"}}
    message = telegram.say_to(ann, bob, "teh", **style)
    assert (await call("editMessageText", **place(message), text="the", **style))["ok"]
    assert (entity_texts(message, "bold"), message["link_preview_options"]) == (
        ["the"],
        {"url": "u"},
    )
    assert (await call("editMessageText", **place(message), text="The"))["ok"]
    assert not message.keys() & style
    assert [list(update)[1] for update in telegram.pending] == [
        "business_connection",
        *["business_message"] * 2,
        *["edited_business_message"] * 2,
    ]
    assert telegram.messages[bob["id"]] == {}


@pytest.mark.parametrize(
    ("heard", "written", "state", "reason"),
    [
        (25, 0, {}, "BUSINESS_PEER_INVALID"),
        (0, 49, {}, "MESSAGE_EDIT_TIME_EXPIRED"),
        (0, 0, {"can_reply": False}, "BUSINESS_PEER_INVALID"),
        (0, 0, {"is_enabled": False}, "BUSINESS_CONNECTION_INVALID"),
    ],
)
async def test_refuses_a_business_edit(telegram, call, ann, bob, heard, written, state, reason):
    connection = telegram.connect(ann)
    telegram.say_to(bob, ann, "hello", date=int(time.time()) - heard * HOUR)
    message = telegram.say_to(ann, bob, "teh", date=int(time.time()) - written * HOUR)
    telegram.change_connection(connection, **state)
    assert reason in (await call("editMessageText", **place(message), text="the"))["description"]


async def test_the_other_persons_words_and_chat_are_off_limits(telegram, call, ann, bob):
    connection = telegram.connect(ann)
    telegram.say_to(bob, ann, "teh")
    (incoming,) = telegram.chat_between(ann, bob)
    await call("editMessageText", **place(incoming), text="the")
    await call("sendMessage", business_connection_id=connection["id"], chat_id=bob["id"], text="a")
    assert len(telegram.refusals) == 2


async def test_who_may_whisper(telegram, call, ann, bob):
    async def whisper(to, **params):
        secrecy = {"ephemeral_message_parameters": {"receiver_user_id": to["id"]}}
        return (await call("sendMessage", chat_id=group["id"], text="a", **secrecy, **params))["ok"]

    def answering(age):
        command = telegram.say_unseen(ann, "/stop", group, date=int(time.time()) - age)
        return {"reply_parameters": {"ephemeral_message_id": command["ephemeral_message_id"]}}

    group = telegram.group()
    assert not await whisper(ann)
    assert not await whisper(ann, **answering(20))
    assert not await whisper(bob, **answering(0))
    assert not (await call("sendMessage", chat_id=group["id"], text="a", **answering(0)))["ok"]
    assert await whisper(ann, **answering(0))
    telegram.set_bot_status(group, ann, "member", "administrator")
    assert await whisper(bob)
    (seen,) = telegram.whispers(group, bob)
    where = {"chat_id": group["id"], "ephemeral_message_id": seen["ephemeral_message_id"]}
    await call("editEphemeralMessageText", **where, receiver_user_id=bob["id"], text="b")
    assert (seen["message_id"], seen["text"], telegram.bot_messages(group)) == (0, "b", [])
    await call("deleteEphemeralMessage", **where, receiver_user_id=bob["id"])
    assert telegram.whispers(group, bob) == []


async def test_an_older_server_whispers_aloud_and_lacks_methods(telegram, call, ann):
    telegram.version = (10, 0)
    group = telegram.group(admins=[BOT])
    secrecy = {"ephemeral_message_parameters": {"receiver_user_id": ann["id"]}}
    answer = await call("sendMessage", chat_id=group["id"], text="a", **secrecy)
    assert telegram.bot_messages(group) == [answer["result"]]
    assert (await call("setMySettings"))["error_code"] == 404
    assert "active_usernames" not in (await call("getMe"))["result"]
    assert telegram.refusals == []


async def test_a_guest_gets_one_reply_and_no_other_way_in(telegram, call, ann):
    mention = telegram.mention(ann, "@spell_test_bot teh")
    result = {"type": "article", "id": "1", "title": "t"}
    result["input_message_content"] = {"message_text": "the"}
    answer = {"guest_query_id": mention["guest_query_id"], "result": result}
    sent = (await call("answerGuestQuery", **answer))["result"]
    assert not (await call("answerGuestQuery", **answer))["ok"]
    assert not (await call("sendMessage", chat_id=mention["chat"]["id"], text="the"))["ok"]
    await call("editMessageText", **sent, text="The")
    assert telegram.guest_reply(mention)["text"] == "The"


@pytest.mark.parametrize(
    ("method", "params"),
    [
        ("setMyDescription", {"description": "x" * 513}),
        ("setMyShortDescription", {"short_description": "x" * 121}),
        ("setMyCommands", {"commands": [], "language_code": "pt-BR"}),
        ("setMySettings", {"callback_query_mode": "inline"}),
    ],
)
async def test_refuses_a_bad_profile(call, method, params):
    assert (await call(method, **params))["error_code"] == 400


async def test_a_chat_can_bar_reactions_or_need_a_topic(telegram, call, ann):
    chat = telegram.direct_messages()
    telegram.allowed_reactions[chat["id"]] = ["👍"]
    where = {"chat_id": chat["id"], "message_id": telegram.say(ann, "teh", chat)["message_id"]}
    answer = await call("setMessageReaction", **where, reaction=[{"type": "emoji", "emoji": "✍"}])
    assert "REACTION_INVALID" in answer["description"]
    message = {"chat_id": chat["id"], "text": "the"}
    assert "topic must be specified" in (await call("sendMessage", **message))["description"]
    assert (await call("sendMessage", **message, direct_messages_topic_id=ann["id"]))["ok"]


async def test_an_old_connection_is_described_from_the_cache_but_refused(telegram, call, ann, bob):
    old = telegram.connect(ann)
    telegram.say_to(bob, ann, "hello")
    message = telegram.say_to(ann, bob, "teh")
    assert telegram.connect(ann)["id"] != old["id"]
    described = await call("getBusinessConnection", business_connection_id=old["id"])
    assert described["result"]["is_enabled"]
    refusal = await call("editMessageText", **place(message), text="the")
    assert "BUSINESS_CONNECTION_INVALID" in refusal["description"]


async def test_a_bots_link_gets_a_preview_and_its_custom_emoji_are_lost(call, ann):
    emoji = {"type": "custom_emoji", "offset": 0, "length": 2, "custom_emoji_id": "7"}
    sent = await call("sendMessage", chat_id=ann["id"], text="😀 shop.com", entities=[emoji])
    assert sent["result"]["link_preview_options"] == {"url": "shop.com"}
    assert [each["type"] for each in sent["result"]["entities"]] == ["url"]
