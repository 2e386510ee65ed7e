"""Which languages are checked, and which one the bot speaks."""

import shutil
from pathlib import Path

import pytest

from bot import wording
from bot.app import publish_menus
from bot.locales import SPOKEN
from tests.fake_telegram import BOT, buttons

RELEASE_1 = Path(__file__).parents[1] / "storage" / "release1"


def hints(scene):
    return scene.corrector.calls[-1]["hints"]


async def test_hints_are_the_writers_languages_then_the_chats_then_the_apps(
    scene, telegram, ann, group
):
    joao = telegram.user("João", language_code="pt-BR")
    await scene.say(ann, "hola a todos", group)
    await scene.say(joao, "haus", group)  # too short to tell anything
    assert (scene.corrector.calls[-1]["language"], hints(scene)) == ("auto", ("es", "pt"))
    await scene.say(joao, "bonjour tout le monde")
    await scene.say(joao, "ok", group)
    assert hints(scene) == ("fr", "es", "pt")
    await scene.tap(joao, await scene.ask(joao, "/forgetme"), "Yes")
    await scene.say(joao, "ok")
    assert hints(scene) == ("pt",)


@pytest.mark.parametrize("in_group", [False, True])
async def test_settings_narrow_the_languages(scene, ann, group, in_group):
    chat = group if in_group else None
    menu = await scene.choose(ann, "Languages", "English", "Español", "Deutsch", chat=chat)
    await scene.tap(ann, menu, "✓ Deutsch")
    await scene.say(ann, "hello", chat)
    assert scene.corrector.calls[-1]["language"] == ("en", "es")
    assert "looks like Russian" in await scene.hear(ann, "/suggest мне кажеться", chat)
    await scene.tap(ann, menu, "Automatic")
    assert "кажется" in await scene.hear(ann, "кажеться", chat)


async def test_a_group_of_release_1_stays_english_and_public(scene, telegram, ann):
    await scene.stop()
    shutil.copy(RELEASE_1 / "spellbot.db", scene.database)
    await scene.start()
    group = telegram.chats[-200] = {"id": -200, "type": "supergroup", "title": "Old"}
    telegram.admins[-200] = {ann["id"], BOT["id"]}
    assert await scene.hear(ann, "кажеться wierd", group) == "*weird"
    await scene.choose(ann, "Languages", "Русский", chat=group)
    assert await scene.hear(ann, "кажеться wierd", group) == "*кажется *weird"


async def test_a_group_is_not_nagged_about_habits(scene, ann, group):
    await scene.choose(ann, "Grammar", chat=group)
    assert await scene.hear(ann, "Wow, wat dont tambien haus goed", group) == "*went"
    assert await scene.hear(ann, "wat dont tambien haus") == "what don't también Haus"


async def test_the_german_help_says_that_capitals_go_unchecked(scene, telegram):
    said = await scene.hear(telegram.user("Jan", language_code="de"), "/help")
    assert "Groß- und Kleinschreibung nicht, auch nicht bei Substantiven" in said


async def test_each_person_is_answered_in_their_apps_language(scene, telegram, group):
    codes = ("ru", "es-MX", "de", "fr")
    for code in codes:
        telegram.say(telegram.user("X", language_code=code), "/addword one two", group)
    await scene.settle()
    assert [reply["text"].partition(":")[0] for reply in telegram.bot_messages(group)] == [
        "В ваш словарь добавлено 2 слова",
        "Añadí 2 palabras a tu diccionario",
        "2 Wörter in dein Wörterbuch aufgenommen",
        "Added 2 words to your dictionary",
    ]


async def test_a_choice_outranks_the_app_and_a_groups_outranks_both(scene, ann, group):
    menu = await scene.choose(ann, "Bot's language", "Deutsch")
    assert "Die Sprache, die ich spreche: Deutsch" in menu["text"]
    await scene.start()
    assert "Rückgängig: teh" in buttons(await scene.ask(ann, "teh"))
    assert list(buttons(await scene.ask(ann, "teh", group))) == ["Das war richtig"]
    assert "Nenne ein" in await scene.hear(ann, "/addword", group)
    assert (await scene.inline(ann, "teh"))["results"][0]["description"] == "Korrigiert"
    await scene.choose(ann, "Sprache des Bots", "Español", chat=group)
    assert list(buttons(await scene.ask(ann, "teh", group))) == ["Estaba bien"]
    await scene.tap(ann, menu, "Automatisch")
    assert await scene.hear(ann, "/dance") == wording.UNKNOWN_COMMAND


async def test_a_translated_undo_outlives_the_original(scene, telegram):
    olga = telegram.user("Olga", language_code="ru")
    telegram.delete(await scene.say(olga, "мне кажеться"))
    (reply,) = telegram.bot_messages(olga)
    await scene.tap(olga, reply, "Вернуть")
    assert reply["text"] == "мне кажеться"


async def test_menus_and_profile_are_published_in_every_language(scene, telegram):
    await publish_menus(scene.application.bot)
    codes = ["", *SPOKEN[1:]]
    for texts in (telegram.descriptions, telegram.short_descriptions):
        assert len({texts[code] for code in codes}) == len(SPOKEN)
    menus = [telegram.commands["all_group_chats", code] for code in codes]
    assert len({menu[0]["description"] for menu in menus}) == len(SPOKEN)
    hidden = {entry["command"] for entry in menus[1] if entry.get("is_ephemeral")}
    assert hidden == {"addword", "stop", "resume", "privacy", "forgetme"}
    await publish_menus(scene.application.bot)
    assert len(telegram.sent("setMyDescription")) == len(SPOKEN)


async def test_an_operators_own_description_stands(scene, telegram):
    telegram.descriptions[""] = "Our school's checker"
    telegram.short_descriptions["de"] = "Unser Prüfer"
    await publish_menus(scene.application.bot)
    assert telegram.sent("setMyDescription") == []
    assert telegram.short_descriptions["de"] == "Unser Prüfer"
    assert telegram.short_descriptions[""] == wording.SHORT_DESCRIPTION
