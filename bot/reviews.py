"""Short messages that arrive together, from any chats, share one call to the engine."""

import asyncio
from collections.abc import Iterable
from typing import NamedTuple

from bot.batching import Batcher
from bot.workload import SHORT_TEXT, Workload
from spellengine import Corrector, Options, Report


class _Request(NamedTuple):
    text: str
    masked: Iterable[tuple[int, int]]
    options: Options


class Reviews:
    """A lone message waits for no company, and every report is what a call of its own gives."""

    def __init__(self, corrector: Corrector, workload: Workload) -> None:
        self._corrector = corrector
        self._workload = workload
        self._short: Batcher[_Request, Report] = Batcher(self._review_batch)

    async def review(
        self, text: str, masked: Iterable[tuple[int, int]], options: Options
    ) -> Report:
        if len(text) <= SHORT_TEXT:
            return await self._short(_Request(text, masked, options))
        return await self._workload.run(
            text, lambda: self._corrector.review(text, masked=masked, **options)
        )

    async def _review_batch(self, requests: list[_Request]) -> list[Report | Exception]:
        """A burst goes to a thread, so that the event loop can go on renewing its leases."""
        if sum(len(request.text) for request in requests) <= SHORT_TEXT:
            return self._review_all(requests)
        return await asyncio.to_thread(self._review_all, requests)

    def _review_all(self, requests: list[_Request]) -> list[Report | Exception]:
        try:
            return list(self._corrector.review_many(requests))
        except Exception as error:
            if len(requests) == 1:
                return [error]
        # One message that the engine fails on must not take the others down with it.
        return [report for request in requests for report in self._review_all([request])]
