import asyncio
import sqlite3
from contextlib import closing

import pytest

from bot.storage import ChatSettings, Reply, StorageError, Store, Word
from bot.storage.backup import back_up, restore
from bot.storage.dialects import sqlite_path

ANN, GROUP = 7_000_000_001, -(2**51)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "my backup?%.db"


async def test_data_moves_from_sqlite_to_postgresql_and_back(sqlite_url, postgresql_url, file):
    words = [f"Wörd{number:04}" for number in range(2500)]
    async with Store.open(sqlite_url) as store:
        await store.add_words(ANN, words, limit=9999)
        await store.update_settings(GROUP, layers=("food",), greeted=True)
        await store.set_opted_out(GROUP, ANN, True)
        await store.remember_reply(GROUP, 1, Reply((), "aa"))
        await store.claim_cooldown(GROUP, ANN, now=1_800_000_000.5, per_sender=1, per_chat=1)
        profile = await store.profile(GROUP, ANN)
    for source, target in ((sqlite_url, postgresql_url), (postgresql_url, f"{sqlite_url}2")):
        assert (await back_up(source, file))["words"] == 2500
        counts, saved = await restore(target, file)
        assert (counts["words"], saved) == (2500, None)
        async with Store.open(target) as store:
            assert await store.words(ANN) == [Word(word, False) for word in words]
            assert await store.profile(GROUP, ANN) == profile
            assert profile.settings == ChatSettings(layers=("food",), greeted=True)
            assert await store.find_reply(GROUP, 1) == Reply((), "aa")
            assert not await store.claim_cooldown(
                GROUP, ANN, now=1_800_000_001.4, per_sender=1, per_chat=1
            )


async def test_a_restore_under_a_running_bot_can_be_undone(store, url, file):
    await store.add_words(ANN, ["before"], limit=9)
    await back_up(url, file)
    await store.add_words(ANN, ["after"], limit=9)
    await store.journal(1).finish(5)
    cached = await store.profile(ANN, ANN)
    _, saved = await restore(url, file)
    assert await store.words(ANN) == [Word("before", False)]
    assert await store.profile(ANN, ANN) != cached
    assert await store.journal(1).is_done(5)
    await restore(url, saved)
    assert len(await store.words(ANN)) == 2
    assert file.stat().st_mode & 0o077 == 0


async def test_a_backup_taken_amid_writes_is_of_one_moment(store, url, file):
    await store.add_words(1, ["word"], limit=9)
    backing_up = asyncio.create_task(back_up(url, file))
    user = 1
    while not backing_up.done():
        user += 1
        await store.add_words(user, ["word"], limit=9)
    counts = await backing_up
    assert counts["owners"] == counts["words"] > 0


def newer(file):
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript("UPDATE spellbot_version SET version_num = '99'")


def overwritten_in_the_middle(file):
    data = file.read_bytes()
    file.write_bytes(data[:12288] + b"\xff" * 8192 + data[20480:])


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda file: file.unlink(), "No such file"),
        (lambda file: file.write_bytes(b""), "not a Spellbot backup"),
        (lambda file: file.write_text("words\n"), "not a Spellbot backup"),
        (lambda file: file.write_bytes(file.read_bytes()[:-5000]), "damaged"),
        (overwritten_in_the_middle, "damaged"),
        (newer, "newer Spellbot"),
    ],
)
async def test_a_bad_backup_changes_nothing(sqlite_url, file, spoil, cause):
    async with Store.open(sqlite_url) as store:
        await back_up(sqlite_url, file)
        await store.add_words(ANN, ["precious"], limit=9)
        spoil(file)
        with pytest.raises(StorageError, match=cause):
            await restore(sqlite_url, file)
        assert await store.words(ANN) == [Word("precious", False)]


async def test_a_backup_overwrites_only_a_backup(sqlite_url, file, tmp_path):
    with pytest.raises(StorageError, match="no database at"):
        await back_up(sqlite_url, file)
    async with Store.open(sqlite_url), Store.open(f"{sqlite_url}2"):
        await back_up(sqlite_url, file)
        await back_up(sqlite_url, file)
        file.write_text("my thesis")
        for target, cause in [
            (file, "not a Spellbot backup"),
            (sqlite_path(f"{sqlite_url}2"), "not a Spellbot backup"),
            (tmp_path, "not a Spellbot backup"),
            (sqlite_path(sqlite_url), "own database"),
            (tmp_path / "absent" / "backup.db", "No such file"),
        ]:
            with pytest.raises(StorageError, match=cause):
                await back_up(sqlite_url, target)
    assert file.read_text() == "my thesis"
