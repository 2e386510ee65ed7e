"""Undo under the note of a fix in place. Ann has connected the bot, and writes to Bob."""

import json
import shutil
from pathlib import Path

import pytest

from bot import wording
from tests.fake_telegram import BOT, buttons, entity, entity_texts

RELEASE_2 = Path(__file__).parents[1] / "storage" / "release2"


@pytest.mark.parametrize("echoes", [True, False])
async def test_each_word_is_undone_and_learned_by_itself(scene, telegram, ann, send, told, echoes):
    telegram.echoes_edits = echoes
    message = await send("😀 teh wierd one, alot wierd")
    (note,) = told()
    assert list(buttons(note)) == ["Undo: teh", "Undo: wierd", "Undo: alot"]
    assert "won't flag “wierd”" in await scene.tap(ann, note, "Undo: wierd")
    assert message["text"] == "😀 the wierd one, a lot wierd"
    assert (list(buttons(note)), await scene.words(ann)) == (["Undo: teh", "Undo: alot"], ["wierd"])
    assert (await send("teh wierd one"))["text"] == "the wierd one"

    await scene.start()
    await scene.tap(ann, note, "Undo: alot")
    assert message["text"] == "😀 the wierd one, alot wierd"
    await scene.tap(ann, note, "Undo: teh")
    assert (message["text"], buttons(note)) == ("😀 teh wierd one, alot wierd", {})
    assert scene.counts["undone"] == 3


async def test_quick_taps_bring_no_fix_back(scene, telegram, ann, send, told):
    message = await send("teh wierd resturant")
    for label in ("Undo: teh", "Undo: teh", "Undo: wierd"):
        telegram.tap(ann, *told(), label)
    await scene.settle()
    assert (message["text"], scene.counts["undone"]) == ("teh wierd restaurant", 2)
    assert list(buttons(*told())) == ["Undo: resturant"]


async def test_undo_makes_no_fix_that_the_owner_has_taken_back(scene, telegram, ann, send, told):
    message = await send("teh wierd one")
    telegram.edit(message, "teh wierd one")
    await scene.tap(ann, *told(), "Undo: teh")
    assert (message["text"], await scene.words(ann)) == ("teh wierd one", ["teh"])


async def test_undo_makes_no_fix_that_may_never_have_been_made(scene, telegram, ann, send, told):
    telegram.fail("editMessageText", 502)
    message = await send("teh wierd one")
    await scene.tap(ann, *told(), "Undo: teh")
    assert (message["text"], await scene.words(ann)) == ("teh wierd one", ["teh"])


async def test_a_long_replacement_stays_and_is_never_learned(scene, ann, send, told):
    long = "on my way → home, " * 13 + "bye"
    await scene.say(ann, f"/replace omw {long}")
    message = await send("omw teh end")
    await scene.tap(ann, told()[-1], "Undo: teh")
    assert message["text"] == f"{long} teh end"
    await scene.tap(ann, told()[-1], "Undo: omw")
    assert (message["text"], await scene.words(ann)) == ("omw teh end", ["teh"])


async def test_many_words_come_in_pages(scene, ann, send, told):
    words = [f"{first}{second}" for first in "ab" for second in "cdefghi"]
    message = await send(" ".join(f"xx{word}" for word in words))
    (note,) = told()
    for _ in range(2):
        await scene.tap(ann, note, "More fixes")
    await scene.tap(ann, note, "Undo: xxbi")
    assert message["text"].split() == [*words[:-1], "xxbi"]
    assert list(buttons(note)) == ["Undo: xxbh", "More fixes (3/3) ›"]


@pytest.mark.parametrize(("deleted", "left"), [(False, "teh weird"), (True, "teh wierd")])
async def test_the_longest_message_reads_its_fixes_from_the_heading_above(
    scene, telegram, ann, send, told, deleted, left
):
    message = await send("teh wierd ".ljust(4096, "a"))
    heading, note = told()
    if deleted:
        telegram.delete(heading)
    await scene.tap(ann, note, "Undo: teh")
    assert (message["text"][:9], await scene.words(ann)) == (left, ["teh"])


async def test_no_link_of_the_note_gives_the_message_a_preview(scene, telegram, ann, send, told):
    anna = telegram.user("Anna | shop.com")
    telegram.say_to(anna, ann, "hi")
    await scene.say(ann, "/replace site https://example.com/")
    for text in ("teh end", "my site"):
        message = await send(text, to=anna)
        assert entity_texts(told()[-1], "url")[0] == "shop.com"
        await scene.tap(ann, told()[-1], "Undo")
        assert (message["text"], message.get("link_preview_options")) == (text, None)


@pytest.mark.parametrize(
    "preview",
    [
        {"url": "https://b.example/"},
        {"url": "https://b.example/", "prefer_small_media": True, "show_above_text": True},
        {"is_disabled": True},
    ],
)
async def test_the_messages_own_preview_is_restored(scene, telegram, ann, send, told, preview):
    anna = telegram.user("Anna | shop.com")
    telegram.say_to(anna, ann, "hi")
    text = "teh wierd https://a.example/ https://b.example/"
    message = await send(text, to=anna, link_preview_options=preview)
    for label in ("Undo: teh", "Undo: wierd"):
        await scene.tap(ann, *told(), label)
        assert message["link_preview_options"] == preview
    assert message["text"] == text


async def test_custom_emoji_are_never_stripped(scene, telegram, ann, send, told):
    emoji = [entity("custom_emoji", "teh 😀", "😀", custom_emoji_id="7")]
    with_emoji = await send("teh 😀", entities=emoji)
    caption = await send(None, photo=[], caption="teh 😀", caption_entities=emoji)
    assert (with_emoji["text"], caption["caption"], told()) == ("teh 😀", "teh 😀", [])
    later = await send("teh 😀")
    telegram.edit(later, "the 😀", emoji)
    await scene.settle()
    assert await scene.tap(ann, *told(), "Undo") == wording.TOO_LATE_TO_UNDO
    assert later["entities"] == emoji


async def test_a_note_of_release_2_restores_all_and_guesses_no_word(scene, telegram, ann, bob):
    await scene.stop()
    shutil.copy(RELEASE_2 / "spellbot.db", scene.database)
    await scene.start()
    telegram.connect(ann)
    telegram.say_to(bob, ann, "hi")
    message = telegram.say_to(ann, bob, "the weird one")
    telegram.take_pending()
    note = json.loads((RELEASE_2 / "note.json").read_bytes()) | {"from": BOT}
    telegram.messages[ann["id"]][note["message_id"]] = note
    words = await scene.words(ann)
    telegram.tap(ann, note, "Undo")
    await scene.replay(telegram.last_update | {"update_id": 5000})
    assert (message["text"], await scene.words(ann)) == ("teh wierd one", words)
