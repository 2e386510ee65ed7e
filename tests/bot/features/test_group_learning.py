"""A group's own words: learned from its members' use, and from "That was right"."""

import pytest

from bot import wording
from bot.limits import Limits
from spellengine.learning import USES_TO_LEARN
from tests.fake_telegram import buttons


@pytest.fixture
def members(telegram):
    return [telegram.user(f"Member{number}") for number in range(USES_TO_LEARN)]


async def all_say(scene, senders, text, group):
    return [await scene.hear(sender, text, group) for sender in senders]


async def test_a_word_of_several_members_is_learned_for_that_group(
    scene, telegram, members, bob, group
):
    assert await all_say(scene, members[:2], "just hodl", group) == ["*hold"] * 2
    await scene.start()
    assert await all_say(scene, members[2:], "just hodl", group) == ["*hold", None]
    await scene.start()
    assert await scene.hear(bob, "hodl teh coin", group) == "*the"
    assert "hodl (learned)" in await scene.hear(bob, "/words", group)
    assert await scene.hear(bob, "hodl", telegram.group()) == "*hold"
    assert await scene.hear(bob, "hodl") == "hold"


async def test_uses_of_any_form_count_together(scene, members, ann, bob, group):
    forms = ["hodls", "hodl", "hodls", "hodls"]
    said = [await scene.hear(*use, group) for use in zip(members, forms, strict=True)]
    assert (said, await scene.words(group)) == (["*holds", "*hold", "*holds", None], ["hodl"])
    assert await scene.hear(bob, "hodl or hodls", group) is None
    await scene.say(ann, "/removegroupword hodl", group)
    assert set(await all_say(scene, members, "hodls", group)) == {"*holds"}


async def test_a_member_counts_once_however_many_forms_they_use(scene, members, group):
    await all_say(scene, members[1:], "hodl hodls", group)
    assert await scene.words(group) == []


async def test_keeps_of_any_form_count_together_and_are_cleared_together(scene, bob, group):
    async def keep(word):
        return await scene.tap(bob, await scene.ask(bob, word, group), "That was right")

    assert await keep("hodls") == wording.NOTED
    assert "won't flag" in await keep("hodl")
    assert await scene.hear(bob, "hodls", group) is None
    await scene.say(bob, "/removeword hodl")
    assert await keep("hodls") == wording.NOTED


async def test_use_counts_during_a_cooldown_and_needs_no_correction(scene, members, group):
    await scene.start(Limits(chat_cooldown=600))
    await all_say(scene, members, "hodl qqzorb", group)
    assert await scene.words(group) == ["hodl", "qqzorb"]


async def test_neither_one_member_nor_their_channels_can_teach(scene, bob, group):
    channels = [{"id": -1000 - n, "type": "channel", "title": "Mine"} for n in range(9)]
    assert set(await all_say(scene, [bob] * 9 + channels, "hodl", group)) == {"*hold"}


async def test_a_known_misspelling_is_never_learned(scene, members, bob, group):
    assert set(await all_say(scene, [*members, bob], "alot", group)) == {"*a lot"}


@pytest.mark.parametrize("leaving", ["stop first", "stop here", "stop everywhere", "forget"])
async def test_a_member_who_leaves_does_not_count(scene, members, group, leaving):
    first, *others = members
    if leaving == "stop first":
        await scene.say(first, "/stop", group)
    await scene.say(first, "hodl", group)
    if leaving == "forget":
        await scene.tap(first, await scene.ask(first, "/forgetme"), "Yes")
    elif leaving != "stop first":
        await scene.say(first, "/stop", group if leaving == "stop here" else None)
    assert set(await all_say(scene, others, "hodl", group)) == {"*hold"}


async def test_only_hashes_are_stored_until_then(scene, members, group):
    await all_say(scene, members[1:], "hodl qqzorb", group)
    stored = await scene.stored_bytes()
    assert b"hodl" not in stored and b"qqzorb" not in stored


async def test_a_removed_word_is_not_learned_again(scene, members, ann, group):
    await all_say(scene, members, "hodl", group)
    await scene.say(ann, "/removegroupword hodl", group)
    assert set(await all_say(scene, members, "hodl", group)) == {"*hold"}
    await scene.say(ann, "/addgroupword hodl", group)
    assert await scene.hear(ann, "hodl", group) is None


async def test_switching_learning_off_drops_the_counts(scene, members, ann, group):
    await all_say(scene, members[1:], "hodl", group)
    await scene.choose(ann, "✓ Learn words", chat=group)
    assert set(await all_say(scene, members, "hodl", group)) == {"*hold"}
    await scene.choose(ann, "Learn words", chat=group)
    assert await all_say(scene, members, "hodl", group) == ["*hold"] * 3 + [None]


async def test_that_was_right_withdraws_the_reply_and_is_a_keep(scene, telegram, ann, bob, group):
    reply = await scene.ask(bob, "so wierd", group)
    assert await scene.tap(ann, reply, "That was right") == wording.NOT_YOURS
    await scene.start()
    telegram.tap(bob, reply, "That was right")
    assert await scene.tap(bob, reply, "That was right") == wording.NOTED
    assert (telegram.bot_messages(group), scene.counts["undone"]) == ([], 1)
    assert "won't flag" in await scene.tap(bob, await scene.ask(bob, "wierd", group), "That was")
    assert await scene.hear(bob, "wierd", group) is None
    assert await scene.hear(ann, "wierd", group) == "*weird"


async def test_the_button_fits_any_words_and_needs_an_author(scene, bob, group):
    reply = await scene.ask(bob, f"xx{'я' * 40} кажеться teh wierd experiance alot hodl", group)
    assert await scene.tap(bob, reply, "That was right") == wording.NOTED
    assert buttons(await scene.ask(group, "wierd", group)) == {}
