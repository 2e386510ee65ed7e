"""The files in release2/ were written by release 2: its live database, a backup and an export.

Its bot made them from commands and taps over the fake API. `note.json` is its note of the fix in
place that the database holds, for tests/bot/features/test_undo.py.
"""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import func, select

from bot.storage import (
    Account,
    ChatSettings,
    Reply,
    Shortcuts,
    Store,
    Word,
    backup,
    migrate,
    schema,
)
from bot.storage.dialects import sqlite_path
from bot.storage.journal import PendingReply
from spellengine.files import parse_word_list
from tests.fake_telegram import BOT

RELEASE_2 = Path(__file__).with_name("release2")
ANN, BOB, GROUP, MEMBER = 5000000001, 5000000002, -1005000000016, 5000000020
WORDS = ["C++", "Jean-Luc", "naïveté", "nothin", "ёжик"]
SHORTCUTS = Shortcuts((("omw", "on my way"),), ("duck",))
ACCOUNT = Account("connection5000000003", ANN, ANN, "on")


async def assert_whole(url, source):
    async with Store.open(url) as store:
        await assert_no_row_is_lost(url, source)
        assert await store.words(ANN) == [Word(word, word == "nothin") for word in WORDS]
        assert await store.shortcuts(ANN) == SHORTCUTS
        assert (await store.profile(ANN, None)).settings == ChatSettings(
            strictness="careful", languages=("en", "ru"), speech="de", grammar=False
        )
        assert await store.count_keep(ANN, "3ae8c6b941e3cf3b") == 2
        assert await store.account_of(ANN) == ACCOUNT
        assert not await store.claim_window_notice(ACCOUNT.connection_id)

        profile = await store.profile(GROUP, BOB)
        assert profile.opted_out
        assert profile.settings == ChatSettings(
            "whisper", dialect="gb", layers=("food",), languages=("es",), whispers="allowed"
        )
        assert await store.words(GROUP) == [Word("hodl", True), Word("zorb", False)]
        assert await store.find_reply(GROUP, 1) == Reply((75,), "f40f0042f0d66ec8", whispered=True)
        # Three members have used the word, so a fourth teaches it.
        used = {"qqnew": {"qqnew": "c7391325f17c8e0c", "qqnews": "another digest"}}
        assert await store.record_usage(GROUP, MEMBER, used, limit=99) == {"qqnew"}


async def assert_no_row_is_lost(url, source):
    with closing(sqlite3.connect(f"{source.as_uri()}?immutable=1", uri=True)) as released:
        names = {name for (name,) in released.execute("SELECT tbl_name FROM sqlite_master")}
        counts = {
            name: released.execute(f"SELECT count(*) FROM {name}").fetchone()[0]
            for name in names - {migrate.VERSION_TABLE}
        }
    async with migrate.maintenance_connection(url) as live:
        for name, count in counts.items():
            table = schema.metadata.tables[name]
            assert await live.scalar(select(func.count()).select_from(table)) == count, name


async def test_its_database_opens(sqlite_url):
    sqlite_path(sqlite_url).parent.mkdir()
    shutil.copy(RELEASE_2 / "spellbot.db", sqlite_path(sqlite_url))
    await assert_whole(sqlite_url, RELEASE_2 / "spellbot.db")


async def test_its_unfinished_work_is_taken_up(sqlite_url, monkeypatch):
    monkeypatch.setattr("bot.storage.journal.LEASE_SECONDS", float("-inf"))
    sqlite_path(sqlite_url).parent.mkdir()
    shutil.copy(RELEASE_2 / "spellbot.db", sqlite_path(sqlite_url))
    async with Store.open(sqlite_url) as store:
        journal = store.journal(BOT["id"])
        assert await journal.is_done(1000)
        assert await journal.take_over_expired() == [PendingReply(9000, ANN, 7)]


async def test_its_backup_is_restored(url, tmp_path):
    await backup.restore(url, Path(shutil.copy(RELEASE_2 / "backup.db", tmp_path)))
    await assert_whole(url, RELEASE_2 / "backup.db")


def test_its_export_is_imported():
    found = parse_word_list((RELEASE_2 / "spellbot-words.txt").read_bytes(), "spellbot-words.txt")
    assert (list(found.words), Shortcuts(found.replacements, found.barred)) == (WORDS, SHORTCUTS)
