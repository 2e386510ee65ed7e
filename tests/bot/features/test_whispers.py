"""Corrections and answers that only one member of a group sees."""

import asyncio

import pytest

from bot import wording
from tests.fake_telegram import BOT, Fault


@pytest.fixture
def group(telegram, ann):
    return telegram.group(admins=[ann, BOT])


def whispered(telegram, group, to):
    return [whisper["text"] for whisper in telegram.whispers(group, to)]


def refuse_whispers(telegram, description):
    refusal = Fault(400, description=f"Bad Request: {description}")
    telegram.fault_for = lambda _, call: refusal if "ephemeral_message_parameters" in call else None


async def test_an_admin_bot_whispers_by_default_and_follows_edits(scene, telegram, ann, bob, group):
    message = await scene.say(bob, "wierd teh", group)
    assert whispered(telegram, group, bob) == ["*weird *the"]
    await scene.start()
    await scene.edit(message, "weird teh")
    assert whispered(telegram, group, bob) == ["*the"]
    await scene.edit(message, "weird the")
    assert (telegram.whispers(group), telegram.bot_messages(group)) == ([], [])
    await scene.say(bob, "teh", group)
    assert len(telegram.sent("getChatMember")) == 1
    assert "Mode: Whisper" in await scene.hear(ann, "/settings", group)


async def test_the_default_follows_promotion_but_a_choice_stands(scene, telegram, ann, bob):
    group = telegram.group([ann])
    assert await scene.hear(bob, "wierd", group) == "*weird"
    telegram.set_bot_status(group, ann, "member", "administrator")
    assert await scene.hear(bob, "teh", group) is None
    assert whispered(telegram, group, bob) == ["*the"]
    await scene.choose(ann, "Reply", chat=group)
    assert await scene.hear(bob, "teh", group) == "*the"


async def test_that_was_right_works_in_a_whisper(scene, telegram, bob, group):
    for _ in range(2):
        await scene.say(bob, "so wierd", group)
        notice = await scene.tap(bob, *telegram.whispers(group), "That was right")
    assert notice.endswith("See /words in our private chat.")
    assert (telegram.whispers(group), await scene.words(bob)) == ([], ["wierd"])


async def test_an_anonymous_author_is_not_corrected_in_public(scene, telegram, group):
    assert await scene.hear(group, "wierd", group) is None
    assert telegram.whispers(group) == []


@pytest.mark.parametrize("obstacle", ["not admin", "refused", "ignored"])
async def test_it_falls_back_says_why_and_can_try_again(scene, telegram, ann, bob, group, obstacle):
    version = telegram.version
    if obstacle == "not admin":
        telegram.admins[group["id"]].remove(BOT["id"])
    elif obstacle == "refused":
        refuse_whispers(telegram, "EPHEMERAL_UNAVAILABLE")
    else:
        telegram.version = (10, 0)
    menu = await scene.choose(ann, "Whisper", chat=group)
    message = await scene.say(bob, "wierd", group)
    assert [reply["text"] for reply in telegram.bot_messages(group)[1:]] == ["*weird"]
    await scene.edit(message, "weird")
    assert telegram.bot_messages(group) == [menu]
    await scene.start()
    assert str(wording.WHISPER_OBSTACLES[obstacle]) in await scene.hear(ann, "/settings", group)

    telegram.version, telegram.fault_for = version, lambda *_: None
    telegram.admins[group["id"]].add(BOT["id"])
    assert await scene.hear(bob, "teh", group) == "*the"
    await scene.tap(ann, menu, "Whisper")
    assert await scene.hear(bob, "teh", group) is None
    assert whispered(telegram, group, bob) == ["*the"]


async def test_a_member_who_has_left_makes_nothing_public(scene, telegram, ann, bob, group):
    refuse_whispers(telegram, "USER_NOT_PARTICIPANT")
    assert await scene.hear(bob, "wierd", group) is None
    assert "in public" not in await scene.hear(ann, "/settings", group)


@pytest.mark.parametrize("command", ["/addword zorb", "/addword", "/stop", "/privacy", "/forgetme"])
@pytest.mark.parametrize("bot_is_admin", [True, False])
async def test_personal_commands_are_answered_privately(
    scene, telegram, ann, bob, command, bot_is_admin
):
    group = telegram.group([ann, BOT] if bot_is_admin else [ann])
    (telegram.say if bot_is_admin else telegram.say_unseen)(bob, command, group)
    await scene.settle()
    assert (len(telegram.whispers(group, bob)), telegram.bot_messages(group)) == (1, [])


async def test_forgetme_is_confirmed_in_its_whisper(scene, telegram, bob, group):
    await scene.say(bob, "/addword zorb")
    telegram.say_unseen(bob, "/forgetme", group)
    await scene.settle()
    await scene.tap(bob, *telegram.whispers(group), "Yes")
    assert (whispered(telegram, group, bob), await scene.words(bob)) == ([wording.FORGOTTEN], [])


@pytest.mark.parametrize("command", ["/stop", "/forgetme", "/addword", "/export"])
@pytest.mark.parametrize("is_known", [True, False])
async def test_a_late_hidden_command_is_whispered_without_the_reply(
    scene, telegram, bob, group, command, is_known
):
    await scene.store.add_words(group["id"], ["zorb"], limit=9)
    telegram.say_unseen(bob, command, group)
    telegram.clock_offset, telegram.sends_date = 20, is_known
    await scene.settle()
    assert (len(telegram.whispers(group, bob)), telegram.bot_messages(group)) == (1, [])
    assert sum(call.status == 400 for call in telegram.calls) == (not is_known)


async def test_a_bot_that_may_not_whisper_late_answers_in_private(scene, telegram, ann, bob):
    group = telegram.group([ann])
    await scene.say(bob, "/addword zorb")
    telegram.say_unseen(bob, "/stop", group)
    telegram.say_unseen(bob, "/forgetme", group)
    telegram.clock_offset = 20
    await scene.settle()
    _, stopped, question = telegram.bot_messages(bob)
    assert "“Friends”" in stopped["text"] and str(wording.STOPPED_HERE) in stopped["text"]
    await scene.tap(bob, question, "Yes")
    assert (await scene.words(bob), telegram.bot_messages(group)) == ([], [])


async def test_a_hidden_command_passes_the_groups_waiting_replies(scene, telegram, ann, bob, group):
    telegram.fail("sendMessage", 429, retry_after=600)
    telegram.say(ann, "/help", group)
    stuck = asyncio.create_task(scene.deliver(telegram.take_pending()))
    await telegram.until(lambda: any(call.status == 429 for call in telegram.calls))
    telegram.say_unseen(bob, "/stop", group)
    await asyncio.wait_for(scene.deliver(telegram.take_pending()), 30)
    assert (whispered(telegram, group, bob), stuck.done()) == ([wording.STOPPED_HERE], False)
    await scene._dispatcher.drain(0)
    await stuck
