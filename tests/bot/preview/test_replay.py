"""A replay says and learns what a live group's bot does."""

import random

import pytest

from bot import wording
from bot.limits import Limits
from bot.preview.replay import Group, Replay, tables_in_memory
from bot.preview.survey import survey
from bot.recent import TOPIC_SECONDS
from bot.storage import ChatSettings, schema, sightings
from bot.storage.lifecycle import DAY
from spellengine.learning import MAX_WORDS_PER_MESSAGE
from tests.bot.features.scene import NO_COOLDOWN, Scene
from tests.bot.features.scripted import ScriptedCorrector
from tests.bot.preview.exports import PEOPLE, as_json, chat, message, read, spaced


@pytest.fixture
def tables():
    with tables_in_memory() as connection:
        yield connection


@pytest.fixture
def replayed(tables):
    """What the bot says to each message, and the words that are found."""

    async def replay(messages, one_person=False, **group):
        records = read(as_json(chat(messages)))
        group = Group(bots=survey(records).bots, **group)
        replay = Replay(ScriptedCorrector(), tables, group, one_person=one_person)
        outcomes = [await replay.take(record) for record in records]
        said = [
            wording.starred(fix.best.text for fix in outcome.fixes) if outcome.spoke else None
            for outcome in outcomes
        ]
        return said, replay.finder.words()

    return replay


def by_all(text, people=PEOPLE):
    return spaced(*((person, text) for person in people))


async def test_it_agrees_with_the_live_bot(replayed, telegram, tmp_path):
    chance = random.Random(0)
    words = ["hodl", "teh", "hte", "dont", "wrod", "tambien", "qqzorb", "qqfoo", "alot"]
    words += ["memoize", "compiler", "fine", "/so", "hodls", "qqzorbs"]
    lines = [(chance.choice(PEOPLE), " ".join(chance.sample(words, 2))) for _ in range(60)]
    scene = Scene(telegram, ScriptedCorrector(), tmp_path / "bot.db")
    await scene.start()
    group, users = telegram.group(), {name: telegram.user(name) for name in PEOPLE}
    try:
        live = [await scene.hear(users[name], text, group) for name, text in lines]
        learned = await scene.words(group)
    finally:
        await scene.stop()
    said, found = await replayed([message(text, name) for name, text in lines], limits=NO_COOLDOWN)
    assert (said, sorted(found)) == (live, sorted(learned))
    assert learned and "*hold" in live and None in live


async def test_cooldowns_go_by_the_messages_dates(replayed):
    times = [("Ann", 0), ("Bob", 14), ("Bob", 15), ("Ann", 59), ("Ann", 60), ("Cat", 61)]
    said, _ = await replayed([message("teh", sender, at) for sender, at in times])
    assert said == ["*the", None, "*the", None, "*the", None]


async def test_cooldowns_that_are_over_take_no_room(replayed, tables):
    await replayed(by_all("teh"))
    assert len(tables.execute(schema.cooldowns.select()).all()) == 1


async def test_a_topic_lasts_by_the_messages_dates(replayed):
    lines = [("compiler", 0), ("memoize", TOPIC_SECONDS - 1), ("memoize", TOPIC_SECONDS + 1)]
    said, _ = await replayed([message(text, at=at) for text, at in lines])
    assert said == [None, None, "*memorize"]


@pytest.mark.parametrize(
    "fields",
    [
        {"type": "service"},
        {"forwarded_from": "Zed"},
        {"via_bot": "@gif"},
        {"from": "Quiz Bot"},
        {"text": "/roll hodl"},
        *({"text": [{"type": kind, "text": "hodl"}]} for kind in ("code", "link", "blockquote")),
    ],
    ids=str,
)
async def test_what_is_skipped_live_is_not_corrected(replayed, fields):
    said, _ = await replayed([message("hodl") | fields, message("teh", "Bob", 100)])
    assert said == [None, "*the"]


async def test_a_word_is_corrected_until_enough_members_have_used_it(replayed):
    assert await replayed(by_all("hodl")) == (["*hold"] * 3 + [None] * 2, ["hodl"])


async def test_with_learning_off_words_are_found_but_still_corrected(replayed):
    settings = ChatSettings(learning=False)
    assert await replayed(by_all("hodl"), settings=settings) == (["*hold"] * 5, ["hodl"])


@pytest.mark.parametrize(
    "messages",
    [
        by_all("hodl", ["Ann"] * 9),
        by_all("alot"),
        [message("hodl", from_id=f"channel{number}") for number in range(9)],
        [each | {"forwarded_from": "Zed"} for each in by_all("hodl")],
        by_all(" ".join("qq" + "a" * n for n in range(MAX_WORDS_PER_MESSAGE + 1))),
        [message("hodl", person, 11 * DAY * n) for n, person in enumerate(PEOPLE)],
    ],
    ids=["one member", "a known misspelling", "channels", "forwards", "junk", "over 30 days"],
)
async def test_what_teaches_nothing(replayed, messages):
    assert (await replayed(messages))[1] == []


async def test_the_most_used_words_come_first_and_the_limit_holds(replayed, monkeypatch):
    monkeypatch.setattr(sightings, "MAX_LEARNED", 2)
    _, words = await replayed(by_all("qqa") + by_all("qqb") * 2 + by_all("qqc") * 3)
    assert words == ["qqb", "qqa"]


async def test_added_words_are_right_and_take_up_room(replayed):
    limits = Limits(words_per_dictionary=2)
    said, words = await replayed(by_all("hodl qqa qqb"), added=("Hodl",), limits=limits)
    assert (set(said), words) == ({None}, ["qqa"])


async def test_one_persons_words_are_those_of_several_messages(replayed):
    messages = by_all("hodl", ["Ann"] * 4) + by_all("qqa qqa qqa qqa", ["Ann"])
    said, words = await replayed(messages, one_person=True)
    assert (said[:4], words) == (["*hold"] * 4, ["hodl"])
