"""A language that gets no unasked corrections says so, with a button that turns it on."""

import pytest

from bot import policy, wording
from tests.fake_telegram import buttons

MIXED = "кажеться teh"


@pytest.fixture(autouse=True)
def _russian_and_german_off(monkeypatch, _every_language_on):
    monkeypatch.setattr(policy, "OFF_BY_DEFAULT_IN_PLACE", ("ru", "de"))
    monkeypatch.setattr(policy, "OFF_BY_DEFAULT_IN_GROUPS", ("ru", "de"))


@pytest.fixture
def olga(telegram):
    return telegram.user("Olga", language_code="ru")


@pytest.fixture
def in_place(scene, telegram, bob):
    async def in_place(owner, text):
        telegram.say_to(bob, owner, "hi")
        message = telegram.say_to(owner, bob, text)
        await scene.settle()
        return message["text"]

    return in_place


async def connected(scene, telegram, owner):
    telegram.connect(owner)
    await scene.settle()
    return telegram.bot_messages(owner)[-1]


async def test_connecting_says_so_and_the_button_changes_nothing_else(
    scene, telegram, olga, in_place
):
    news = await connected(scene, telegram, olga)
    assert "выключено для языков: русский" in news["text"]
    assert list(buttons(news)) == ["Включить русский"]
    assert await in_place(olga, "кажеться") == "кажеться"
    assert telegram.bot_messages(olga) == [news]
    await scene.tap(olga, news, "Включить")
    await scene.start()
    assert await in_place(olga, MIXED) == "кажется the"
    assert scene.corrector.calls[-1]["language"] == "auto"
    assert "выключено для" not in news["text"]
    menu = await scene.choose(olga, "Языки")
    assert "выключено для языков: немецкий" in menu["text"]


@pytest.mark.parametrize("is_connected", [False, True])
async def test_autofix_says_so_for_a_language_that_the_user_writes(
    scene, telegram, ann, is_connected
):
    if is_connected:
        assert buttons(await connected(scene, telegram, ann)) == {}
    await scene.say(ann, "мне так кажеться")
    page = await scene.ask(ann, "/autofix")
    assert "Fixing in place is off for: Russian." in page["text"]
    await scene.tap(ann, page, "Turn on Russian")
    assert "is off for" not in await scene.hear(ann, "/autofix")


async def test_the_first_withheld_fix_is_explained_once(scene, telegram, ann, in_place):
    await connected(scene, telegram, ann)
    for _ in range(2):
        assert await in_place(ann, "кажеться") == "кажеться"
    _, notice = telegram.bot_messages(ann)
    await scene.tap(ann, notice, "Turn on Russian")
    assert await in_place(ann, "кажеться") == "кажется"


async def test_a_narrowed_choice_is_kept_and_only_widened(scene, telegram, olga, in_place):
    await scene.choose(olga, "Языки", "English")
    await scene.tap(olga, await connected(scene, telegram, olga), "Включить русский")
    assert await in_place(olga, MIXED) == "кажется the"
    assert scene.corrector.calls[-1]["language"] == ("en", "ru")


async def test_a_stored_choice_needs_no_button(scene, telegram, olga, in_place):
    await scene.choose(olga, "Языки", "Русский")
    assert buttons(await connected(scene, telegram, olga)) == {}
    assert await in_place(olga, "кажеться") == "кажется"


async def test_a_language_is_turned_off_again_where_it_is_ticked(scene, ann):
    menu = await scene.choose(ann, "Languages", "Turn on Russian")
    assert {"✓ Automatic", "✓ Русский", "Turn on German"} <= set(buttons(menu))
    await scene.tap(ann, menu, "✓ Русский")
    assert (await scene.store.profile(ann["id"], None)).settings.languages == ()


async def test_other_reasons_for_silence_are_named_on_connecting(scene, telegram, ann):
    news = await connected(scene, telegram, telegram.user("Luc", language_code="fr"))
    assert ("I can't check French" in news["text"], buttons(news)) == (True, {})
    await scene.store.update_settings(ann["id"], fixing=False)
    assert str(wording.FIXING_PAUSED) in (await connected(scene, telegram, ann))["text"]


@pytest.mark.parametrize("privacy_mode", [False, True])
async def test_joining_a_group_says_so_once_and_an_admin_turns_it_on(
    scene, telegram, olga, bob, privacy_mode
):
    group, telegram.privacy_mode = telegram.group([olga]), privacy_mode
    for _ in range(2):
        telegram.set_bot_status(group, olga, "left", "member")
        await scene.settle()
    *others, notice = telegram.bot_messages(group)
    assert (len(others), list(buttons(notice))) == (privacy_mode, ["Включить русский"])
    telegram.privacy_mode = False
    assert await scene.tap(bob, notice, "Включить") == wording.ADMINS_ONLY
    assert await scene.hear(bob, MIXED, group) == "*the"
    assert await scene.hear(bob, "/suggest мне кажеться", group) == "мне кажется"
    await scene.tap(olga, notice, "Включить")
    assert await scene.hear(bob, MIXED, group) == "*кажется *the"


@pytest.mark.parametrize(
    ("emptied", "fixed", "said"),
    [
        ("OFF_BY_DEFAULT_IN_PLACE", "кажется", None),
        ("OFF_BY_DEFAULT_IN_GROUPS", "кажеться", "*кажется"),
    ],
)
async def test_the_two_defaults_are_independent(
    scene, telegram, olga, group, in_place, monkeypatch, emptied, fixed, said
):
    monkeypatch.setattr(policy, emptied, ())
    await connected(scene, telegram, olga)
    assert await in_place(olga, "кажеться") == fixed
    assert await scene.hear(olga, "кажеться", group) == said


async def test_a_groups_settings_say_so_for_a_language_in_use(scene, ann, bob, group):
    await scene.say(bob, "мне так кажеться", group)
    menu = await scene.choose(ann, chat=group)
    assert "unasked in: Russian." in menu["text"]
    await scene.tap(ann, menu, "Turn on Russian")
    assert await scene.hear(bob, MIXED, group) == "*кажется *the"
