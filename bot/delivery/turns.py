"""The order of a chat's updates.

An update is handled in two stages, each in the chat's order: first it writes, then it speaks.
The next update may write as soon as this one starts to speak. So a reply that waits on a flood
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

from bot.storage.journal import Receipts

MAX_WAITING_REPLIES = 200
# A chat whose first update has not moved for this long is stuck, whatever the reason.
STUCK_SECONDS = 0.25

Obstacle = Literal["own chat", "all chats"]


class Dropped(ApplicationHandlerStop):
    """Ends a handler quietly: its reply is too late, or its chat has too many waiting."""


class Lane:
    """One chat's unfinished updates, oldest first."""

    def __init__(self) -> None:
        self.writing: deque[Turn] = deque()
        self.speaking: deque[Turn] = deque()
        self.moved_at = time.monotonic()

    def __bool__(self) -> bool:
        return bool(self.writing or self.speaking)

    @property
    def stuck(self) -> bool:
        """Whether its replies wait for something that other chats do not wait for."""
        if not self.speaking:
            return False
        if obstacle := self.speaking[0].obstacle:
            return obstacle == "own chat"
        return time.monotonic() - self.moved_at > STUCK_SECONDS

    def advance(self) -> None:
        if self.writing:
            self.writing[0].may_write.set()
        if self.speaking and not self.speaking[0].may_speak.is_set():
            self.moved_at = time.monotonic()
            self.speaking[0].may_speak.set()


class Turn:
    """One update's place in its lane."""

    def __init__(self, lane: Lane, receipts: Receipts) -> None:
        self.lane = lane
        self.receipts = receipts
        self.may_write = asyncio.Event()
        self.may_speak = asyncio.Event()
        self.obstacle: Obstacle | None = None
        lane.writing.append(self)
        lane.advance()

    @property
    def written(self) -> bool:
        return self.receipts.closed

    def end_writes(self) -> None:
        if not self.written:
            self.receipts.closed = True
            self.lane.writing.remove(self)
            self.lane.speaking.append(self)
            self.lane.advance()

    async def wait_to_speak(self) -> None:
        self.end_writes()
        if not self.may_speak.is_set() and self._at_end_of_full_lane():
            raise Dropped
        await self.may_speak.wait()

    def leave(self) -> None:
        self.end_writes()
        self.lane.speaking.remove(self)
        self.lane.advance()

    def _at_end_of_full_lane(self) -> bool:
        speaking = self.lane.speaking
        return len(speaking) > MAX_WAITING_REPLIES and speaking[-1] is self and self.lane.stuck


current_turn: ContextVar[Turn | None] = ContextVar("turn", default=None)


async def writes_done() -> None:
    """Promise that this update has nothing more to store, and wait for the chat's earlier ones.

    Sending does the same. Call it before slow work, which then holds up no other chat.
    """
    if turn := current_turn.get():
        await turn.wait_to_speak()


@contextmanager
def out_of_turn() -> Iterator[None]:
    """Send without waiting for the chat's earlier replies."""
    if turn := current_turn.get():
        turn.end_writes()
    token = current_turn.set(None)
    try:
        yield
    finally:
        current_turn.reset(token)


@contextmanager
def waiting_for(obstacle: Obstacle) -> Iterator[None]:
    """Say why the current update is about to wait."""
    turn = current_turn.get()
    if turn:
        turn.obstacle = obstacle
    try:
        yield
    finally:
        if turn:
            turn.obstacle = None
            turn.lane.moved_at = time.monotonic()
