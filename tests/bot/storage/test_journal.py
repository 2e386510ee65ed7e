import asyncio
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from bot.storage import StorageError, dialects
from bot.storage import journal as journal_module
from bot.storage.journal import Claim, PendingReply, current_receipts

ANN = 1


@contextmanager
def handling(store, update_id):
    token = current_receipts.set(store.journal(9).receipts(update_id))
    try:
        yield current_receipts.get()
    finally:
        current_receipts.reset(token)


async def test_a_replayed_write_changes_nothing_and_answers_as_before(store, replica):
    await store.add_words(ANN, ["old"], limit=9)
    for handler in (store, replica):
        with handling(handler, 1):
            assert await handler.add_words(ANN, ["old", "new"], limit=9) == ["new"]
            assert [await handler.count_keep(ANN, "ab") for _ in range(2)] == [1, 2]
        with handling(handler, 2):
            assert await handler.remove_words(ANN, ["old"]) == ["old"]
    assert await store.count_keep(ANN, "ab") == 3


async def test_a_replayed_erasure_spares_what_came_after_it(store):
    for _ in range(2):
        with handling(store, 1):
            await store.forget_user(ANN)
        with handling(store, 2):
            await store.add_words(ANN, ["later"], limit=9)
    assert len(await store.words(ANN)) == 1


async def test_a_write_after_the_acknowledgement_is_a_bug(store):
    with handling(store, 1) as receipts, pytest.raises(RuntimeError, match="acknowledged"):
        receipts.closed = True
        await store.add_words(ANN, ["late"], limit=9)
    assert await store.words(ANN) == []


async def test_one_replica_gets_an_update_until_its_lease_ends(store, replica, monkeypatch):
    first, second = store.journal(9), replica.journal(9)
    monkeypatch.setattr(journal_module, "CLAIM_SECONDS", 1000)
    assert set(await asyncio.gather(first.claim(1), second.claim(1))) == {Claim.FIRST, Claim.BUSY}
    monkeypatch.setattr(journal_module, "CLAIM_SECONDS", 0)
    assert await second.claim(1) is Claim.TAKEN_OVER
    assert not await first.is_done(1)
    await second.finish(1)
    assert await first.claim(1) is Claim.DONE
    assert await first.is_done(1)
    assert not await store.journal(bot_id=10).is_done(1)


async def test_what_is_renewed_is_not_taken_over(store, replica, monkeypatch):
    clock = SimpleNamespace(now=1000, time=lambda: clock.now)
    monkeypatch.setattr(journal_module, "time", clock)
    first, second = store.journal(9), replica.journal(9)
    for update_id in (1, 2, 3):
        await first.claim(update_id)
        await first.add_pending(PendingReply(update_id, ANN, 7))
    clock.now += 60
    await first.renew_claims([1])
    await first.renew_pending([1])
    await first.remove_pending(3)
    assert [await second.claim(each) for each in (1, 2)] == [Claim.BUSY, Claim.TAKEN_OVER]
    assert await store.journal(bot_id=10).take_over_expired() == []
    assert (await second.take_over_expired(), await first.take_over_expired()) == (
        [PendingReply(2, ANN, 7)],
        [],
    )


async def test_a_send_is_noted_for_other_replicas_and_later_writes_stay_whole(store, replica):
    await store.journal(9).note_sent(1, "sendMessage 1", {"message_id": 7})
    assert await replica.journal(9).sent(1) == {"sendMessage 1": {"message_id": 7}}
    assert await replica.journal(9).sent(2) == {}

    def fail_halfway(connection):
        connection.exec_driver_sql("DELETE FROM receipts")
        connection.exec_driver_sql("SELECT nonsense")

    for _ in range(dialects.CONNECTIONS):
        with pytest.raises(StorageError):
            await store._database.write(fail_halfway)
    assert await replica.journal(9).sent(1)


async def test_of_many_updates_claimed_at_once_each_goes_to_one_replica(store, replica):
    first, second, numbers = store.journal(9), replica.journal(9), range(50)
    claims = await asyncio.gather(*map(first.claim, numbers), *map(second.claim, numbers[::-1]))
    assert all({claims[n], claims[-1 - n]} == {Claim.FIRST, Claim.BUSY} for n in numbers)


async def test_receipts_written_together_keep_their_shapes(store):
    journal, results = store.journal(9), [{}, {"message_id": 7}, {"message_id": 8}]
    await asyncio.gather(*map(journal.note_sent, (1, 2, 2), "aaa", results))
    assert [await journal.sent(each) for each in (1, 2)] == [{"a": {}}, {"a": {"message_id": 8}}]
