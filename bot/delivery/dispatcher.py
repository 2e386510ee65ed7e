"""Handle each update once: all chats at the same time, each chat in order."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from cachetools import FIFOCache
from telegram import Bot, Update

from bot import metrics
from bot.delivery.debts import Debts
from bot.delivery.parsing import MalformedUpdate, parse_update
from bot.delivery.rivalry import Rivalry
from bot.delivery.sends import REPLIES_AT_ONCE, Sends
from bot.delivery.turns import Lane, Turn, current_turn
from bot.storage import StorageError
from bot.storage.journal import Claim, Debt, Journal, current_receipts

logger = logging.getLogger(__name__)

MAX_JOBS = 10_000
# Remembered here as well as in the journal, for when the database is down.
RECENT_UPDATES = 10_000
CLAIM_RETRY_SECONDS = 0.25
RENEW_SECONDS = 0.5

# A chat's id, or a business connection's.
ChatKey = int | str


@dataclass
class Job:
    update_id: int
    chat: ChatKey | None
    turn: Turn
    debt: Debt | None
    """What would be owed, were it acknowledged now."""
    claimed: bool = False
    handled: bool = False
    ended: asyncio.Event = field(default_factory=asyncio.Event)

    def end(self, *, handled: bool) -> None:
        """The first call counts."""
        if not self.ended.is_set():
            self.turn.leave()
            self.handled, self.debt = handled, None
            self.ended.set()

    def may_acknowledge(self, *, crowded: bool) -> bool:
        """Never before the writes are committed, and as a rule only after the reply.

        An update whose reply is stuck is let go early, rather than hold up the other chats:
        at once in a group or for a huge message, otherwise when the way in is `crowded`.
        """
        if self.ended.is_set():
            return self.handled
        in_group = isinstance(self.chat, int) and self.chat < 0
        lane = self.turn.lane
        return (
            self.turn.written and lane.stuck and (crowded or in_group or lane.obstacle == "engine")
        )


class Dispatcher:
    def __init__(
        self,
        bot: Bot,
        handle: Callable[[Update], Awaitable[None]],
        journal: Journal,
        *,
        has_replicas: bool,
        replies_at_once: int = REPLIES_AT_ONCE,
    ) -> None:
        self._bot = bot
        self._handle = handle
        self._journal = journal
        self._has_replicas = has_replicas
        self._jobs: dict[int, Job] = {}
        self._lanes: dict[ChatKey, Lane] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._recent = FIFOCache[int, None](RECENT_UPDATES)
        self._places = asyncio.Semaphore(replies_at_once)
        self._debts = Debts(bot, journal)
        self.rivalry = Rivalry()
        self.open = True

    @property
    def depth(self) -> int:
        return sum(not job.ended.is_set() for job in self._jobs.values())

    @property
    def full(self) -> bool:
        return len(self._jobs) >= MAX_JOBS

    def submit(self, content: Any) -> Job:
        """Start on an update, given as Telegram's JSON. One that is under way is not doubled."""
        try:
            update = parse_update(content, self._bot)
        except MalformedUpdate:
            metrics.updates.labels("malformed").inc()
            raise
        if job := self._jobs.get(update.update_id):
            metrics.updates.labels("duplicate").inc()
            return job
        chat = _chat_of(update)
        lane = Lane() if chat is None else self._lanes.setdefault(chat, Lane())
        sends = Sends(self._journal, update.update_id, self._places)
        turn = Turn(lane, self._journal.receipts(update.update_id), sends)
        job = self._jobs[update.update_id] = Job(update.update_id, chat, turn, _debt_for(update))
        self._debts.note_traffic()
        task = asyncio.create_task(self._run(job, update))
        self._tasks.add(task)
        task.add_done_callback(lambda _: self._end(job, task))
        return job

    async def let_go(self, job: Job) -> None:
        """Call before acknowledging an update that is still under way."""
        if job.debt:
            await self._debts.take_on(job.debt)
        elif self._has_replicas:
            await self._record(job)

    async def collect_debts(self) -> None:
        await self._debts.collect(self.submit, self._jobs.__contains__)

    async def renew_claims(self) -> None:
        """Until cancelled, so that no replica takes a slow update for a dead process's."""
        while True:
            await asyncio.sleep(RENEW_SECONDS)
            before = time.monotonic() - RENEW_SECONDS
            jobs = self._jobs.values()
            if slow := [
                job.update_id for job in jobs if job.claimed and job.turn.arrived_at < before
            ]:
                with suppress(StorageError):
                    await self._journal.renew_claims(slow)

    async def drain(self, seconds: float) -> None:
        """Take no more, finish what can be finished in time, and abandon the rest."""
        self.open = False
        if self._tasks:
            await asyncio.wait(self._tasks, timeout=seconds)
        if self._tasks:
            logger.warning("Stopping with %d updates unanswered.", self.depth)
            self.abandon()
            await asyncio.wait(self._tasks)

    def abandon(self) -> None:
        """Telegram will deliver again what has not been acknowledged."""
        self.open = False
        for task in self._tasks:
            task.cancel()

    async def _run(self, job: Job, update: Update) -> None:
        if is_new := await self._is_new(job):
            await self._take_turn(job.turn, update)
        metrics.updates.labels("handled" if is_new else "duplicate").inc()
        # The acknowledgement need not wait for the rest: a replay would find its receipts.
        job.end(handled=True)
        if is_new:
            await self._record(job)
        await self._debts.settle(job.update_id)

    async def _take_turn(self, turn: Turn, update: Update) -> None:
        current_turn.set(turn)
        current_receipts.set(turn.receipts)
        await turn.may_write.wait()
        try:
            await self._handle(update)
        except Exception:
            # It counts as handled, or it would come back and crash for ever.
            logger.exception("Update %d failed.", update.update_id)
        metrics.update_seconds.observe(time.monotonic() - turn.arrived_at)

    async def _record(self, job: Job) -> None:
        """Note that no process need handle this update again."""
        self._recent[job.update_id] = None
        with suppress(StorageError):
            await self._journal.finish(job.update_id)

    async def _is_new(self, job: Job) -> bool:
        """Waits while another replica is at it. If the database cannot tell, it is new."""
        update_id = job.update_id
        if update_id in self._recent:
            return False
        if self._has_replicas or self.rivalry.is_on:
            # In its turn only: two replicas could each hold what the other's lane waits for.
            await job.turn.may_write.wait()
            with suppress(StorageError):
                while (claim := await self._journal.claim(update_id)) is Claim.BUSY:  # noqa: ASYNC110
                    await asyncio.sleep(CLAIM_RETRY_SECONDS)
                job.claimed = claim is not Claim.DONE
                # A poller claims nothing until it knows of its rival.
                if claim is Claim.FIRST and self._has_replicas:
                    job.turn.sends.earlier = {}
                return job.claimed
        with suppress(StorageError):
            return not await self._journal.is_done(update_id)
        return True

    def _end(self, job: Job, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        del self._jobs[job.update_id]
        job.end(handled=not task.cancelled())
        if job.chat is not None and not self._lanes.get(job.chat):
            self._lanes.pop(job.chat, None)
        if not task.cancelled() and (error := task.exception()):
            logger.error("Update %d failed.", job.update_id, exc_info=error)


def _debt_for(update: Update) -> Debt | None:
    message = update.message
    if message and message.chat_id > 0 and type(message.id) is int and message.id < 2**31:
        return Debt(update.update_id, message.chat_id, message.id)
    return None


def _chat_of(update: Update) -> ChatKey | None:
    """Whose order an update keeps. A business or guest chat may have an ordinary chat's id."""
    if update.business_connection:
        return str(update.business_connection.id)
    if business := (
        update.business_message
        or update.edited_business_message
        or update.deleted_business_messages
    ):
        return str(business.business_connection_id)
    chat = None if update.guest_message else update.effective_chat
    return chat.id if chat else None
