import asyncio
import threading
from dataclasses import replace
from unittest.mock import Mock

import pytest

from bot.reviews import Reviews
from bot.workload import Workload
from spellengine import Corrector, Dictionary


@pytest.fixture(scope="module")
def engine():
    return Corrector.load()


def verdicts(report):
    """A batch may round a probability's last digits otherwise."""
    return replace(report, edits=[(e.start, e.end, e.action, e.best.text) for e in report.edits])


async def test_short_messages_share_a_call_and_nobody_elses_words(engine):
    requests = [
        ("a zorblaxain ship", [], {"words": Dictionary(), "layers": []}),
        ("a zorblaxain ship", [], {"words": Dictionary(["zorblaxian"]), "layers": []}),
        ("the resturant was wonderfull", [(4, 13)], {"words": Dictionary(), "layers": []}),
        ("my favorite color", [], {"dialect": "gb"}),
        ("that was wierd. " * 30, [], {}),
    ]
    watched = Mock(wraps=engine)
    reviews = Reviews(watched, Workload())
    reports = await asyncio.gather(*(reviews.review(*request) for request in requests))
    alone = [engine.review(text, masked=m, **options) for text, m, options in requests]
    assert list(map(verdicts, reports)) == list(map(verdicts, alone))
    assert [len(call.args[0]) for call in watched.review_many.call_args_list] == [4]


async def test_a_message_that_breaks_the_engine_fails_alone():
    def review(text, masked, options):
        return 1 / len(text)

    def review_many(texts):
        return (review(*each) for each in texts)

    reviews = Reviews(Mock(review=review, review_many=review_many), Workload())
    calls = (reviews.review(text, (), {}) for text in ("a", "", "ab"))
    first, broken, last = await asyncio.gather(*calls, return_exceptions=True)
    assert (first, type(broken), last) == (1, ZeroDivisionError, 0.5)


async def test_the_loop_runs_while_a_burst_is_judged():
    begun, loop_ran = threading.Event(), threading.Event()

    def review_many(texts):
        begun.set()
        return [loop_ran.wait(10)] * len(texts)

    async def renew_lease():
        await asyncio.to_thread(begun.wait, 10)
        loop_ran.set()

    reviews = Reviews(Mock(review_many=review_many), Workload())
    burst = (reviews.review("teh wierd resturant", (), {}) for _ in range(200))
    *reports, _ = await asyncio.gather(*burst, renew_lease())
    assert reports == [True] * 200


async def test_the_loop_runs_between_short_pieces_of_work():
    passes, workload = [], Workload()

    async def count_passes():
        while True:
            passes.append(None)
            await asyncio.sleep(0)

    counting = asyncio.create_task(count_passes())
    seen = await asyncio.gather(*(workload.run("teh", lambda: len(passes)) for _ in range(50)))
    counting.cancel()
    assert len(set(seen)) == 50
