import asyncio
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
