"""The order of a chat's updates.

An update is handled in two stages, each in the chat's order: first it writes, then it sends.
The next update may write as soon as this one starts to send. So a reply that waits on a flood
limit holds up no write, and its update can be acknowledged without its text being stored.
"""

import asyncio
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from telegram.ext import ApplicationHandlerStop

from bot import metrics
from bot.delivery.send_log import SendLog
from bot.storage.journal import Receipts

# Past these, a chat's further replies are dropped. Its writes are still made.
MAX_WAITING_IN_FLOOD = 200
MAX_WAITING = 1000
# A chat whose oldest update has waited this long is stuck, even with no reason known.
STUCK_SECONDS = 1

WaitReason = Literal["own chat", "all chats", "engine"]


class Dropped(ApplicationHandlerStop):
    """Ends a handler quietly: its reply is too late, one too many, or sent but beyond reach."""


class ChatQueue:
    """One chat's unfinished updates, oldest first."""

    def __init__(self) -> None:
        self.writing: deque[QueueEntry] = deque()
        self.sending: deque[QueueEntry] = deque()

    def __bool__(self) -> bool:
        return bool(self.writing or self.sending)

    @property
    def wait_reason(self) -> WaitReason | None:
        return self.sending[0].wait_reason if self.sending else None

    @property
    def stuck(self) -> bool:
        """Whether its replies wait for something that other chats do not wait for."""
        if self.wait_reason or not self.sending:
            return self.wait_reason in ("own chat", "engine")
        return time.monotonic() - self.sending[0].arrived_at > STUCK_SECONDS

    @property
    def full(self) -> bool:
        flooded = self.wait_reason == "own chat"
        return len(self.sending) > (MAX_WAITING_IN_FLOOD if flooded else MAX_WAITING)

    def advance(self) -> None:
        if self.writing:
            self.writing[0].may_write.set()
        if self.sending:
            self.sending[0].may_send.set()


class QueueEntry:
    """One update's place in its queue. An urgent one writes in order, but sends at once."""

    def __init__(
        self, queue: ChatQueue, receipts: Receipts, send_log: SendLog, *, is_urgent: bool = False
    ) -> None:
        self.is_urgent = is_urgent
        self.queue = queue
        self.receipts = receipts
        self.send_log = send_log
        self.arrived_at = time.monotonic()
        self.may_write = asyncio.Event()
        self.may_send = asyncio.Event()
        self.wait_reason: WaitReason | None = None
        queue.writing.append(self)
        queue.advance()

    @property
    def written(self) -> bool:
        return self.receipts.closed

    def end_writes(self) -> None:
        if not self.written:
            self.receipts.closed = True
            self.queue.writing.remove(self)
            self.queue.sending.append(self)
            self.queue.advance()

    async def wait_to_send(self) -> None:
        self.end_writes()
        if self.is_urgent:
            return
        if self.queue.full and self.queue.sending[-1] is self:
            metrics.dropped_replies.labels("flood").inc()
            raise Dropped
        await self.may_send.wait()

    def leave(self) -> None:
        self.end_writes()
        if self in self.queue.sending:
            self.queue.sending.remove(self)
            self.queue.advance()


current_entry: ContextVar[QueueEntry | None] = ContextVar("queue_entry", default=None)


def end_writes() -> None:
    if entry := current_entry.get():
        entry.end_writes()


async def writes_done() -> None:
    """Promise that this update has nothing more to store, and wait for the chat's earlier ones.

    Sending does the same. Call it before slow work, which then holds up no other chat.
    """
    if entry := current_entry.get():
        await entry.wait_to_send()


@contextmanager
def out_of_order() -> Iterator[None]:
    """Send without waiting for the chat's earlier replies."""
    end_writes()
    token = current_entry.set(None)
    try:
        yield
    finally:
        current_entry.reset(token)


@contextmanager
def waiting_for(reason: WaitReason) -> Iterator[None]:
    """Say why the current update is about to wait."""
    entry = current_entry.get()
    if entry:
        entry.wait_reason = reason
    try:
        yield
    finally:
        if entry:
            entry.wait_reason = None
