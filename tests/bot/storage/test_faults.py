"""A failing database gives a StorageError, never a false success, and is used again once mended."""

import asyncio
import threading
from contextlib import asynccontextmanager, suppress
from urllib.parse import urlsplit

import pytest
from sqlalchemy import Engine, event

from bot.storage import StorageError, Store, Word, database, migrate
from bot.storage.dialects import begin_writing
from tests.databases import POSTGRESQL_URL, connect

ANN = 1


async def eventually(call):
    async with asyncio.timeout(30):
        while True:
            with suppress(StorageError):
                return await call()
            await asyncio.sleep(0.05)


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(database, "LOCK_SECONDS", 0.2)
    monkeypatch.setattr(database, "STALL_SECONDS", 0.1)


async def test_a_locked_database_still_reads(impatient, store, url):
    await store.add_words(ANN, ["before"], limit=9)
    async with migrate.maintenance_connection(url) as intruder:
        await intruder.run_sync(begin_writing)
        with pytest.raises(StorageError, match="is locked"):
            await store.add_words(ANN, ["during"], limit=9)
        with pytest.raises(StorageError, match="not answering"):
            await store.journal(1).finish(1)
        assert await store.words(ANN) == [Word("before", False)]
        assert not store.healthy
    await eventually(lambda: store.journal(1).finish(1))
    assert store.healthy
    assert await store.add_words(ANN, ["during"], limit=9) == ["during"]


async def test_a_write_that_is_given_up_is_not_made_later(sqlite_url, monkeypatch):
    given_up = threading.Event()

    def slow_erasure(connection):
        given_up.wait(60)
        connection.exec_driver_sql("DELETE FROM words")

    async with Store.open(sqlite_url) as store:
        await store.add_words(ANN, ["before"], limit=9)
        with monkeypatch.context() as patch, pytest.raises(StorageError, match="in time"):
            patch.setattr(database, "DEADLINE_SECONDS", 0.2)
            await store._database.write(slow_erasure)
        given_up.set()
        await eventually(lambda: store.add_words(ANN, ["later"], limit=9))
        assert len(await store.words(ANN)) == 2


async def test_a_move_to_a_supergroup_outlasts_an_outage(impatient, store, url):
    await store.update_settings(-1, mode="off")
    async with migrate.maintenance_connection(url) as intruder:
        await intruder.run_sync(begin_writing)
        with pytest.raises(StorageError, match="is locked"):
            await store.migrate_chat(-1, -2)
        with pytest.raises(StorageError, match="new id"):
            await store.profile(-2, ANN)
    assert (await eventually(lambda: store.profile(-2, ANN))).settings.mode == "off"


@pytest.mark.parametrize(
    ("pragma", "cause"), [("max_page_count = 1", "is full"), ("query_only = ON", "is read-only")]
)
async def test_a_full_or_read_only_file(sqlite_url, pragma, cause):
    def restrict(connection, _record):
        connection.cursor().execute(f"PRAGMA {pragma}")

    await migrate.prepare(sqlite_url)
    event.listen(Engine, "connect", restrict)
    try:
        async with Store.open(sqlite_url) as store:
            with pytest.raises(StorageError, match=cause):
                await store.add_words(ANN, [f"word{n}" for n in range(3000)], limit=9999)
            assert await store.words(ANN) == []
    finally:
        event.remove(Engine, "connect", restrict)


async def test_a_server_that_comes_back_read_only(postgresql_url):
    name = urlsplit(postgresql_url).path[1:]
    async with Store.open(postgresql_url) as store, connect(POSTGRESQL_URL) as server:
        await store.add_words(ANN, ["before"], limit=9)
        await server.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
        await server.execute(
            "SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity WHERE datname = %s",
            [name],
        )
        assert await store.words(ANN) == [Word("before", False)]
        with pytest.raises(StorageError, match="is read-only"):
            await store.add_words(ANN, ["after"], limit=9)


@asynccontextmanager
async def relay(url, flowing):
    """The same database by way of a link that carries nothing while `flowing` is clear."""
    target = urlsplit(url)

    async def pump(reader, writer):
        with suppress(OSError):
            while data := await reader.read(65536):
                await flowing.wait()
                writer.write(data)
        writer.close()

    async def link(reader, writer):
        far_reader, far_writer = await asyncio.open_connection(target.hostname, target.port or 5432)
        await asyncio.gather(pump(reader, far_writer), pump(far_reader, writer))

    async with await asyncio.start_server(link, "127.0.0.1", 0) as server:
        account = target.netloc.rpartition("@")[0]
        port = server.sockets[0].getsockname()[1]
        yield target._replace(netloc=f"{account}@127.0.0.1:{port}").geturl()


async def test_a_silent_network_is_waited_for_only_once(postgresql_url, impatient, monkeypatch):
    flowing = asyncio.Event()
    flowing.set()
    async with relay(postgresql_url, flowing) as url, Store.open(url) as store:
        await store.add_words(ANN, ["before"], limit=9)
        flowing.clear()
        with monkeypatch.context() as patch:
            patch.setattr(database, "DEADLINE_SECONDS", 0.3)
            with pytest.raises(StorageError, match="did not answer in time"):
                await store.profile(ANN, ANN)
            with pytest.raises(StorageError, match="not answering"):
                await store.profile(ANN, ANN)
            with pytest.raises(StorageError, match="not answering"):
                await store.journal(1).claim(1)
            with pytest.raises(StorageError):
                await store.add_words(ANN, ["during"], limit=9)
        flowing.set()
        assert await eventually(lambda: store.words(ANN)) == [Word("before", False)]


async def test_a_query_that_is_given_up_frees_its_thread(postgresql_url, monkeypatch):
    flowing = asyncio.Event()
    flowing.set()
    ended = threading.Event()

    def ask(connection):
        try:
            connection.exec_driver_sql("SELECT 1")
        finally:
            ended.set()

    async with relay(postgresql_url, flowing) as url, Store.open(url) as store:
        await store.words(ANN)
        flowing.clear()
        monkeypatch.setattr(database, "DEADLINE_SECONDS", 0.3)
        with pytest.raises(StorageError, match="did not answer in time"):
            await store._database.read(ask)
        was_freed = await asyncio.to_thread(ended.wait, 10)
        flowing.set()
    assert was_freed


async def test_a_refused_connection_names_no_password(unused_tcp_port):
    with pytest.raises(StorageError, match="unreachable") as caught:
        await migrate.prepare(f"postgres://bot:hunter2@127.0.0.1:{unused_tcp_port}/bot")
    assert "hunter2" not in str(caught.value)


async def test_one_bad_write_fails_alone(store):
    owners = [1, 2, 2**70, 4, 5]
    adds = [store.add_words(owner, ["private"], limit=9) for owner in owners]
    results = await asyncio.gather(*adds, return_exceptions=True)
    assert [result == ["private"] for result in results] == [True, True, False, True, True]
    assert "private" not in str(results[2])
    assert all([await store.words(owner) for owner in (1, 2, 4, 5)])
