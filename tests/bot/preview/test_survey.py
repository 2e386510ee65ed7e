"""Who is taken for a bot."""

import pytest

from bot.preview.survey import survey
from tests.bot.preview.exports import as_json, chat, message, read

BUTTONS = {"inline_bot_buttons": [[{"type": "url", "text": "Go"}]]}


def bots(*messages, **about):
    found = survey(read(as_json(chat(list(messages), **about))))
    return [bot.name for bot in found.bots.values()]


@pytest.mark.parametrize("name", ["Quiz Bot", "QuizBot", "quiz_bot", "Quiz bot 🤖", "Чат-бот"])
def test_a_bots_name(name):
    assert bots(message("hi", name)) == [name]


@pytest.mark.parametrize("name", ["Ann Talbot", "ABBOT", "Bot Lover", "Бото"])
def test_a_persons_name(name):
    assert bots(message("hi", name)) == []


def test_only_buttons_of_ones_own_make_a_bot():
    assert bots(
        message("hi", "Rose", **BUTTONS),
        message("hi", "Ann", via_bot="@gif", **BUTTONS),
        message("hi", "Bob", forwarded_from="Rose", **BUTTONS),
    ) == ["Rose"]


def test_the_other_side_of_a_chat_with_a_bot():
    assert bots(message("hi"), message("hi", "Rose"), name="Rose", kind="bot_chat") == ["Rose"]
