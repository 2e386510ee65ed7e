"""Lateness is judged by Telegram's clock, and never passes in silence."""

import pytest

from bot import metrics
from bot.delivery import clock


def skipped(mode):
    return metrics.late_messages.labels(mode)._value.get()


@pytest.mark.parametrize("offset", [-6, -3600, 3600])
@pytest.mark.parametrize("sends_date", [True, False])
async def test_a_wrong_clock_neither_stops_fixes_nor_allows_late_ones(
    scene, telegram, ann, bob, group, send, monkeypatch, offset, sends_date
):
    telegram.clock_offset, telegram.sends_date = offset, sends_date
    monkeypatch.setattr(clock, "_offset", None)
    if not sends_date:
        await scene.settle()
        assert clock.offset() is None
        await scene.say(ann, "/help")
    assert (await send("teh end"))["text"] == "the end"
    assert (await send("teh end", date=int(telegram.now()) - 10))["text"] == "teh end"
    assert await scene.hear(bob, "teh", group) == "*the"
    assert await scene.hear(bob, "teh", group, date=int(telegram.now()) - 70) is None


async def test_a_right_clock_is_left_as_it_is(scene, ann):
    await scene.say(ann, "teh")
    assert clock.offset() == 0


async def test_what_a_sleep_made_late_is_counted_and_logged_once(
    scene, telegram, ann, bob, group, connection, caplog
):
    before = skipped("in place"), skipped("group")
    messages = [telegram.say_to(ann, bob, "teh secret") for _ in range(3)]
    telegram.say(bob, "teh", group)
    telegram.clock_offset = 900
    await scene.settle()
    assert {message["text"] for message in messages} == {"teh secret"}
    assert (skipped("in place") - before[0], skipped("group") - before[1]) == (3, 1)
    assert caplog.text.count("too late to be corrected (in place)") == 1


async def test_a_fix_that_becomes_late_on_its_way_is_counted_too(telegram, send):
    before = skipped("in place")
    telegram.fail("editMessageText", 429, retry_after=30)
    assert ((await send("teh"))["text"], skipped("in place") - before) == ("teh", 1)
