"""Which updates have been handled, what each has written and sent, and which await a reply."""

import time
from collections import Counter
from contextvars import ContextVar
from enum import Enum, auto
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, bindparam, delete, select, update

from bot.storage.database import Database
from bot.storage.dialects import insert_new, upsert
from bot.storage.runner import Query, Result
from bot.storage.schema import pending_replies, receipts, updates

# How long others leave a pending reply alone, before taking its process for dead.
LEASE_SECONDS = 5
# The same for a claim. Another process asks for it only if Telegram has delivered the update again,
# which is itself a sign of death, and the chat waits meanwhile.
CLAIM_SECONDS = 2.5
# Under load, claims and marks gather for this long. Updates that are claimed together go on
# together, and so share every later query and the call to the engine.
SPACING_SECONDS = 0.05

_FIND_UPDATES = select(updates).where(
    updates.c.bot_id == bindparam("bot_id"),
    updates.c.update_id.in_(bindparam("update_ids", expanding=True)),
)
_FIND_RECEIPTS = select(receipts.c.update_id, receipts.c.step, receipts.c.result).where(
    receipts.c.bot_id == bindparam("bot_id"),
    receipts.c.update_id.in_(bindparam("update_ids", expanding=True)),
)
_FIND_RECEIPT = select(receipts.c.result).where(
    *(column == bindparam(column.name) for column in receipts.primary_key)
)


class Claim(Enum):
    FIRST = auto()
    """No process has had the update before."""
    TAKEN_OVER = auto()
    BUSY = auto()
    DONE = auto()


class PendingReply(NamedTuple):
    """A private message that has been acknowledged, but not yet answered."""

    update_id: int
    chat_id: int
    message_id: int


class Receipts:
    """Makes the writes of one update happen once, however often it is handled."""

    def __init__(self, bot_id: int, update_id: int) -> None:
        self.closed = False
        self._update = {"bot_id": bot_id, "update_id": update_id}
        self._writes: Counter[str] = Counter()

    def once(self, name: str, write: Query[Result], *, may_be_late: bool = False) -> Query[Result]:
        """The result is stored, so it must be JSON and hold nobody's text."""
        if self.closed and not may_be_late:
            raise RuntimeError(f"{name} came after the update could be acknowledged")
        self._writes[name] += 1
        key = {**self._update, "step": f"{name} {self._writes[name]}"}

        def write_once(connection: Connection) -> Result:
            receipt = connection.execute(_FIND_RECEIPT, key).first()
            result: Result = receipt.result if receipt else write(connection)
            if not receipt:
                upsert(connection, receipts, [{**key, "result": result, "at": time.time()}])
            return result

        return write_once


# While set, each lasting write of the store commits together with its receipt.
current_receipts: ContextVar[Receipts | None] = ContextVar("receipts", default=None)


class Journal:
    """One bot's record of its updates, shared by its replicas."""

    def __init__(self, database: Database, bot_id: int) -> None:
        self._database = database
        self._bot_id = bot_id
        self._own_pending = pending_replies.c.bot_id == bot_id
        self.is_done = database.batched("read", self._are_done)
        self.finish = database.batched("unlocked", self._finish, SPACING_SECONDS)
        self.sent = database.batched("read", self._find_sent)
        # One queue for both, so that no pending reply is removed before it is added.
        self._change_pending = database.batched("write", self._change_all_pending)
        self._add_receipt = database.batched("unlocked", _add_receipts)
        self._claim_unseen = database.batched("unlocked", self._claim_all_unseen, SPACING_SECONDS)
        self._claim_seen = database.batched("write", self._claim_all_seen)

    def receipts(self, update_id: int) -> Receipts:
        return Receipts(self._bot_id, update_id)

    async def claim(self, update_id: int) -> Claim:
        if await self._claim_unseen(update_id):
            return Claim.FIRST
        return await self._claim_seen(update_id)

    async def note_sent(self, update_id: int, step: str, numbers: dict[str, int]) -> None:
        key = {"bot_id": self._bot_id, "update_id": update_id, "step": step}
        await self._add_receipt({**key, "result": numbers, **_now()})

    async def renew_claims(self, update_ids: list[int]) -> None:
        await self._database.write_unlocked(lambda connection: self._renew(connection, update_ids))

    async def add_pending(self, reply: PendingReply) -> None:
        await self._change_pending(reply)

    async def renew_pending(self, update_ids: list[int]) -> None:
        renewal = update(pending_replies).where(
            self._own_pending, pending_replies.c.update_id.in_(update_ids)
        )
        await self._database.write(lambda connection: connection.execute(renewal, _now()).close())

    async def remove_pending(self, update_id: int) -> None:
        await self._change_pending(update_id)

    async def take_over_expired(self) -> list[PendingReply]:
        """Take over the pending replies that nobody has renewed, oldest first."""
        lapsed = self._own_pending, pending_replies.c.at < time.time() - LEASE_SECONDS
        any_lapsed = select(pending_replies.c.update_id).where(*lapsed).limit(1)
        if await self._database.read(lambda connection: connection.scalar(any_lapsed)) is None:
            return []
        taking = (
            update(pending_replies)
            .where(*lapsed)
            .returning(*pending_replies.c[PendingReply._fields])
        )
        rows = await self._database.write(
            lambda connection: connection.execute(taking, _now()).all()
        )
        return sorted(PendingReply(*row) for row in rows)

    def _change_all_pending(
        self, connection: Connection, changes: list[PendingReply | int]
    ) -> list[None]:
        common = {"bot_id": self._bot_id, **_now()}
        added = [reply._asdict() | common for reply in changes if isinstance(reply, PendingReply)]
        upsert(connection, pending_replies, added)
        if removed := [update_id for update_id in changes if isinstance(update_id, int)]:
            connection.execute(
                delete(pending_replies).where(
                    self._own_pending, pending_replies.c.update_id.in_(removed)
                )
            )
        return [None] * len(changes)

    def _find_sent(self, connection: Connection, update_ids: list[int]) -> list[dict[str, Any]]:
        found: dict[int, dict[str, Any]] = {update_id: {} for update_id in update_ids}
        wanted = {"bot_id": self._bot_id, "update_ids": update_ids}
        for update_id, step, result in connection.execute(_FIND_RECEIPTS, wanted):
            found[update_id][step] = result
        return [found[update_id] for update_id in update_ids]

    def _are_done(self, connection: Connection, update_ids: list[int]) -> list[bool]:
        done = {row.update_id for row in self._find(connection, update_ids) if row.done}
        return [update_id in done for update_id in update_ids]

    def _claim_all_unseen(self, connection: Connection, update_ids: list[int]) -> list[bool]:
        inserted = insert_new(connection, updates, self._rows(update_ids, done=False))
        unseen = {row.update_id for row in inserted}
        return [update_id in unseen for update_id in update_ids]

    def _claim_all_seen(self, connection: Connection, update_ids: list[int]) -> list[Claim]:
        claims = dict.fromkeys(update_ids, Claim.TAKEN_OVER)
        for row in self._find(connection, update_ids):
            if row.done:
                claims[row.update_id] = Claim.DONE
            elif abs(time.time() - row.at) < CLAIM_SECONDS:
                claims[row.update_id] = Claim.BUSY
        if lapsed := [each for each, claim in claims.items() if claim is Claim.TAKEN_OVER]:
            self._renew(connection, lapsed)
        return [claims[update_id] for update_id in update_ids]

    def _finish(self, connection: Connection, update_ids: list[int]) -> list[None]:
        upsert(connection, updates, self._rows(update_ids, done=True))
        return [None] * len(update_ids)

    def _find(self, connection: Connection, update_ids: list[int]) -> list[Row[Any]]:
        wanted = {"bot_id": self._bot_id, "update_ids": update_ids}
        return list(connection.execute(_FIND_UPDATES, wanted))

    def _renew(self, connection: Connection, update_ids: list[int]) -> None:
        """It passes over a row that is being marked as done, or each could wait for the other."""
        own, number = updates.c.bot_id == self._bot_id, updates.c.update_id
        free = select(number).where(own, number.in_(update_ids)).with_for_update(skip_locked=True)
        connection.execute(update(updates).where(own, number.in_(free.correlate(None))), _now())

    def _rows(self, update_ids: list[int], *, done: bool) -> list[dict[str, Any]]:
        state = {"bot_id": self._bot_id, "done": done, **_now()}
        return [{"update_id": each, **state} for each in update_ids]


def _add_receipts(connection: Connection, rows: list[dict[str, Any]]) -> list[None]:
    upsert(connection, receipts, rows)
    return [None] * len(rows)


def _now() -> dict[str, float]:
    return {"at": time.time()}
