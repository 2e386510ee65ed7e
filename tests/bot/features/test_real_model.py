"""The plain cases, through the shipped model."""

import pytest

from spellengine import Corrector
from tests.fake_telegram import entity_texts


@pytest.fixture(scope="module")
def corrector():
    return Corrector.load()


async def test_a_private_message_is_corrected(scene, ann):
    reply = await scene.ask(ann, "the resturant was wonderfull")
    assert reply["text"] == "the restaurant was wonderful"
    assert entity_texts(reply, "bold") == ["restaurant", "wonderful"]
    await scene.tap(ann, reply, "Undo: resturant")
    assert reply["text"] == "the resturant was wonderful"


async def test_a_group_gets_the_chat_idiom(scene, bob, group):
    assert await scene.hear(bob, "that was a wierd experiance", group) == "*weird *experience"


@pytest.mark.parametrize(
    "text",
    [
        "omg lol thats gonna be sooo good tbh",
        "I dont think its ready",
        "mañana vamos todos a la playa con mis amigos",
        "Priya and Oluwaseun are coming too",
        "see https://example.com/wierd and ask @experiance",
    ],
)
async def test_a_group_is_left_alone(scene, bob, group, text):
    assert await scene.hear(bob, text, group) is None


async def test_an_added_word_is_kept_and_is_a_target(scene, ann, bob):
    await scene.say(ann, "/addword zorblaxian")
    assert await scene.hear(ann, "I met a zorblaxian today") is None
    assert await scene.hear(ann, "I met a zorblaxain today") == "I met a zorblaxian today"
    assert "zorblaxian" not in (await scene.hear(bob, "I met a zorblaxain today") or "")


async def test_suggest_and_inline(scene, ann):
    assert (await scene.hear(ann, "/suggest wierd")).startswith("wierd → weird")
    assert (await scene.hear(ann, "/suggest weird")).startswith("“weird” is spelled right")
    assert (await scene.inline(ann, "how wierd"))["results"][0]["title"] == "how weird"


async def test_the_all_clear_is_true(scene, telegram, ann):
    assert telegram.reaction(await scene.say(ann, "see you at the station tomorrow")) == "👌"
    for text in ("je ne sais pas pourqoi il est parti", "xqzvk wjrrpt"):
        assert telegram.reaction(await scene.say(ann, text)) is None
    assert "looks like French" in telegram.bot_messages(ann)[0]["text"]


async def test_a_group_learns_its_jargon_but_no_misspelling(scene, telegram, group):
    for name in "ABCD":
        said = await scene.hear(telegram.user(name), "did you recieve the zorblax", group)
    assert (said, await scene.words(group)) == ("*receive", ["zorblax"])


async def test_a_fix_in_place_with_a_replacement(scene, telegram, ann, bob):
    await scene.say(ann, "/replace omw on my way")
    telegram.connect(ann)
    telegram.say_to(bob, ann, "hi")
    message = telegram.say_to(ann, bob, "Omw to the resturant, c u there")
    await scene.settle()
    assert message["text"] == "On my way to the restaurant, c u there"


async def test_a_dialect_is_followed(scene, ann):
    assert await scene.hear(ann, "what a nice color") is None
    await scene.tap(ann, await scene.ask(ann, "/settings"), "GB")
    assert await scene.hear(ann, "what a nice color") == "what a nice colour"


async def test_an_undone_word_is_spared_in_its_regular_forms(scene, ann, send, told):
    assert (await send("the resturants were closed"))["text"] == "the restaurants were closed"
    message = await send("the resturant was wonderfull")
    await scene.tap(ann, told()[-1], "Undo: resturant")
    assert message["text"] == "the resturant was wonderful"
    assert await scene.words(ann) == ["resturant"]
    assert (await send("the resturants were wonderfull"))["text"] == "the resturants were wonderful"
    assert await scene.hear(ann, "the resturants were closed") is None
    assert "resturant," not in await scene.hear(ann, "/suggest resturent") + ","
