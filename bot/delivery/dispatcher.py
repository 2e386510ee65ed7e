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
from bot.delivery.conflicts import InstanceConflict
from bot.delivery.ordering import ChatQueue, QueueEntry, current_entry
from bot.delivery.parsing import MalformedUpdate, parse_update
from bot.delivery.pending_replies import PendingReplies
from bot.delivery.send_log import REPLIES_AT_ONCE, SendLog
from bot.storage import StorageError
from bot.storage.journal import Claim, Journal, PendingReply, current_receipts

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
    entry: QueueEntry
    pending_reply: PendingReply | None
    """What to store if it is acknowledged before it is answered."""
    claimed: bool = False
    handled: bool = False
    ended: asyncio.Event = field(default_factory=asyncio.Event)

    def end(self, *, handled: bool) -> None:
        """The first call counts."""
        if not self.ended.is_set():
            self.entry.leave()
            self.handled, self.pending_reply = handled, None
            self.ended.set()

    def may_acknowledge(self, *, congested: bool) -> bool:
        """Never before the writes are committed, and as a rule only after the reply.

        An update whose reply is stuck is acknowledged early, rather than hold up the other chats:
        at once in a group or for a huge message, otherwise when the way in is `congested`.
        """
        if self.ended.is_set():
            return self.handled
        in_group = isinstance(self.chat, int) and self.chat < 0
        queue = self.entry.queue
        return (
            self.entry.written
            and queue.stuck
            and (congested or in_group or queue.wait_reason == "engine")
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
        self._queues: dict[ChatKey, ChatQueue] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._recent = FIFOCache[int, None](RECENT_UPDATES)
        self._slots = asyncio.Semaphore(replies_at_once)
        self._pending_replies = PendingReplies(bot, journal)
        self.conflict = InstanceConflict()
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
        queue = ChatQueue() if chat is None else self._queues.setdefault(chat, ChatQueue())
        send_log = SendLog(self._journal, update.update_id, self._slots)
        receipts = self._journal.receipts(update.update_id)
        entry = QueueEntry(queue, receipts, send_log, is_urgent=_is_hidden_command(update))
        job = self._jobs[update.update_id] = Job(
            update.update_id, chat, entry, _pending_reply_for(update)
        )
        self._pending_replies.note_traffic()
        task = asyncio.create_task(self._run(job, update))
        self._tasks.add(task)
        task.add_done_callback(lambda _: self._end(job, task))
        return job

    async def prepare_early_ack(self, job: Job) -> None:
        """Call before acknowledging an update that is still under way."""
        if job.pending_reply:
            await self._pending_replies.add(job.pending_reply)
        elif self._has_replicas:
            await self._record(job)

    async def recover_pending_replies(self) -> None:
        await self._pending_replies.recover(self.submit, self._jobs.__contains__)

    async def renew_claims(self) -> None:
        """Until cancelled, so that no replica takes a slow update for a dead process's."""
        while True:
            await asyncio.sleep(RENEW_SECONDS)
            before = time.monotonic() - RENEW_SECONDS
            jobs = self._jobs.values()
            if slow := [
                job.update_id for job in jobs if job.claimed and job.entry.arrived_at < before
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
            await self._handle_in_order(job.entry, update)
        metrics.updates.labels("handled" if is_new else "duplicate").inc()
        # The acknowledgement need not wait for the rest: a replay would find its receipts.
        job.end(handled=True)
        if is_new:
            await self._record(job)
        await self._pending_replies.remove(job.update_id)

    async def _handle_in_order(self, entry: QueueEntry, update: Update) -> None:
        current_entry.set(entry)
        current_receipts.set(entry.receipts)
        await entry.may_write.wait()
        try:
            await self._handle(update)
        except Exception:
            # It counts as handled, or it would come back and crash for ever.
            logger.exception("Update %d failed.", update.update_id)
        metrics.update_seconds.observe(time.monotonic() - entry.arrived_at)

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
        if self._has_replicas or self.conflict.is_active:
            # Not before its predecessors: two replicas could each hold what the other waits for.
            await job.entry.may_write.wait()
            with suppress(StorageError):
                while (claim := await self._journal.claim(update_id)) is Claim.BUSY:  # noqa: ASYNC110
                    await asyncio.sleep(CLAIM_RETRY_SECONDS)
                job.claimed = claim is not Claim.DONE
                # A poller claims nothing until it knows of the other instance.
                if claim is Claim.FIRST and self._has_replicas:
                    job.entry.send_log.earlier = {}
                return job.claimed
        with suppress(StorageError):
            return not await self._journal.is_done(update_id)
        return True

    def _end(self, job: Job, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        del self._jobs[job.update_id]
        job.end(handled=not task.cancelled())
        if job.chat is not None and not self._queues.get(job.chat):
            self._queues.pop(job.chat, None)
        if not task.cancelled() and (error := task.exception()):
            logger.error("Update %d failed.", job.update_id, exc_info=error)


def _pending_reply_for(update: Update) -> PendingReply | None:
    message = update.message
    if message and message.chat_id > 0 and type(message.id) is int and message.id < 2**31:
        return PendingReply(update.update_id, message.chat_id, message.id)
    return None


def _is_hidden_command(update: Update) -> bool:
    """Telegram takes a reply to one for only 15 seconds."""
    return bool(update.message and update.message.api_kwargs.get("ephemeral_message_id"))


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
