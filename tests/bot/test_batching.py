import asyncio

from bot import batching


async def test_spacing_holds_up_neither_a_lone_call_nor_a_full_batch(monkeypatch):
    monkeypatch.setattr(batching, "MAX_BATCH", 3)
    batches = []

    async def run(items):
        batches.append(items)
        return items

    call = batching.Batcher(run, spacing=600)
    assert await call("lone") == "lone"
    assert await asyncio.gather(*map(call, "abc")) == ["a", "b", "c"]
    late = asyncio.create_task(call("late"))
    await asyncio.wait([late], timeout=0.01)
    assert batches == [["lone"], ["a", "b", "c"]]
    late.cancel()
