"""The flood limits and retries, on a clock that skips every wait."""

import asyncio
import itertools
import selectors
from collections import Counter
from types import SimpleNamespace
from unittest.mock import AsyncMock, Mock

import pytest
from telegram.error import BadRequest, Forbidden, NetworkError, RetryAfter, TimedOut

from bot.delivery import Dropped, outgoing, pacing
from bot.delivery import clock as telegram_clock
from bot.delivery.ordering import ChatQueue, QueueEntry, current_entry
from bot.delivery.transport import Unreachable
from bot.storage.journal import Receipts

IN_PLACE = {"method": "editMessageText", "business_connection_id": "a"}


class Skipping(selectors.SelectSelector):
    now = 1000.0

    def select(self, timeout=None):
        self.now += timeout
        return []


class Bench:
    def __init__(self, monkeypatch):
        self.clock = Skipping()
        clock = SimpleNamespace(monotonic=self.now, time=self.now)
        for module in (outgoing, pacing, telegram_clock):
            monkeypatch.setattr(module, "time", clock)
        self.limiter = outgoing.Outgoing(per_second=30, on_revoked=pytest.fail)
        self.calls = []

    def now(self):
        return self.clock.now

    def run(self, *work):
        async def together():
            return await asyncio.gather(*work, return_exceptions=True)

        loop = asyncio.SelectorEventLoop(self.clock)
        loop.time = self.now
        try:
            return loop.run_until_complete(together())
        finally:
            loop.close()

    async def call(self, chat_id, errors=(), method="sendMessage", takes=0, within=None, **data):
        errors = iter(errors)

        async def attempt(**_):
            self.calls.append((chat_id, round(self.now() - Skipping.now, 6)))
            await asyncio.sleep(takes)
            if error := next(errors, None):
                raise error
            return {"message_id": 1}

        options = within and {"deadline": self.now() + within}
        data["chat_id"] = chat_id
        await self.limiter.process_request(attempt, (), {}, method, data, options)
        return "sent"

    def times(self, chat_id=None):
        return [at for chat, at in self.calls if chat_id in (None, chat)]


@pytest.fixture
def bench(monkeypatch):
    return Bench(monkeypatch)


def test_a_chat_gets_one_message_a_second(bench):
    bench.run(*(bench.call(1) for _ in range(25)), bench.call(2))
    assert bench.times(1) == list(range(25))
    assert bench.times(2) == [0]


def test_a_group_gets_twenty_a_minute(bench):
    bench.run(*(bench.call(-1, method="editMessageText") for _ in range(22)))
    assert bench.times() == [*range(20), 60, 61]


def test_all_chats_get_thirty_a_second(bench):
    bench.run(*(bench.call(chat) for chat in range(1, 71)))
    assert bench.times() == [0] * 30 + [1] * 30 + [2] * 10


def test_hanging_calls_do_not_keep_their_places(bench):
    bench.run(*(bench.call(chat, takes=15) for chat in range(1, 31)), bench.call(99))
    assert bench.times(99) == [2]


def test_answers_and_reactions_are_not_paced(bench):
    methods = ["answerCallbackQuery", "setMessageReaction", "deleteEphemeralMessage"]
    bench.run(*(bench.call(-1, method=method) for method in methods * 20))
    assert bench.times() == [0] * 60


def test_a_business_chat_is_paced_apart_from_the_chat_with_its_id(bench):
    edits = [bench.call(1, method="editMessageText", business_connection_id=c) for c in "aab"]
    bench.run(bench.call(1), *edits)
    assert bench.times() == [0, 0, 0, 1]


@pytest.mark.parametrize("error", [NetworkError("Bad Gateway"), RetryAfter(5), Unreachable("down")])
def test_a_reaction_gets_one_try(bench, error):
    assert bench.run(bench.call(1, [error], method="setMessageReaction")) == [error]
    assert bench.times() == [0]


def test_a_failing_deletion_does_not_hold_its_chat_for_long(bench):
    bench.run(bench.call(1, itertools.repeat(NetworkError("Bad Gateway")), method="deleteMessage"))
    assert max(bench.times()) < 1


def test_a_429_pauses_its_own_chat_alone(bench):
    assert bench.run(bench.call(1, [RetryAfter(7)]), bench.call(2), bench.call(2)) == ["sent"] * 3
    assert (bench.times(1), bench.times(2)) == ([0, 7], [0, 1])


def test_a_429_outlasts_the_correction_that_it_made_stale(bench):
    dropped, sent = bench.run(bench.call(-1, [RetryAfter(90)], within=60), bench.call(-1))
    assert (type(dropped), sent, bench.times()) == (Dropped, "sent", [0, 90])


def test_a_correction_that_goes_stale_in_the_queue_is_dropped(bench):
    results = bench.run(*(bench.call(chat, within=1.5) for chat in range(1, 71)))
    assert results[:60] == ["sent"] * 60
    assert {type(result) for result in results[60:]} == {Dropped}


@pytest.mark.parametrize(
    ("errors", "options", "outcome", "attempts"),
    [
        ([NetworkError("Bad Gateway"), TimedOut()], {}, str, 3),
        ([Unreachable("down")] * 100, {}, str, 101),
        (itertools.repeat(NetworkError("Bad Gateway")), {}, NetworkError, 10),
        ([Forbidden("blocked")], {}, Forbidden, 1),
        ([BadRequest("message to be replied not found")], {}, BadRequest, 1),
        ([NetworkError("Bad Gateway")], IN_PLACE, NetworkError, 1),
        ([Unreachable("down"), RetryAfter(1)], IN_PLACE, str, 3),
        ([TimedOut()], {"within": 60}, Dropped, 1),
    ],
)
def test_what_is_retried(bench, errors, options, outcome, attempts):
    [result] = bench.run(bench.call(1, errors, **options))
    assert (type(result), len(bench.calls)) == (outcome, attempts)


def test_a_question_does_not_wait_out_a_long_429(bench):
    [result] = bench.run(bench.call(1, [RetryAfter(30)], method="getChatMember"))
    assert (type(result), bench.times()) == (RetryAfter, [0])


def test_the_answer_to_a_hidden_command_passes_the_group_and_other_chats(bench):
    async def hidden():
        await asyncio.sleep(0.5)
        log = Mock(begin=AsyncMock(return_value=("", None)), wait_for_slot=AsyncMock())
        log.make = lambda step, call: call()
        current_entry.set(QueueEntry(ChatQueue(), Receipts(1, 1), log, is_urgent=True))
        await bench.call(-1, ephemeral_message_parameters={"receiver_user_id": 7})
        return bench.now() - Skipping.now

    others = [*(bench.call(-1) for _ in range(40)), *(bench.call(chat) for chat in range(1, 900))]
    assert bench.run(*others, hidden())[-1] == 1
    assert max(Counter(bench.times()).values()) == 30
