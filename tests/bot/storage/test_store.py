import asyncio
import time

import pytest

from bot.storage import (
    ChatSettings,
    DictionaryFull,
    Entries,
    Profile,
    Reply,
    Shortcuts,
    Store,
    Word,
    entries,
)
from bot.storage.lifecycle import DAY

ANN, BOB = 7_000_000_001, 2
GROUP, SUPERGROUP = -5, -(2**52) + 1
COOLDOWN = {"per_sender": 60, "per_chat": 10}


async def texts(store, owner):
    return [word.text for word in await store.words(owner)]


async def test_words_are_kept_as_typed_and_unique_by_fold(store):
    words = ["O’Neil", "o'neil", "Café", "x'); DROP TABLE words; --", "100%_"]
    assert await store.add_words(ANN, words, limit=9) == [words[0], *words[2:]]
    assert await store.add_words(ANN, ["CAFÉ", "new"], limit=9) == ["new"]
    assert await texts(store, ANN) == ["100%_", "Café", "new", "O’Neil", words[3]]
    assert await store.remove_words(ANN, ["o'NEIL", "absent", "%"]) == ["o'NEIL"]
    assert await texts(store, ANN) == ["100%_", "Café", "new", words[3]]
    assert await texts(store, BOB) == []


async def test_a_learned_word_can_be_promoted_but_not_demoted(store):
    await store.add_words(ANN, ["yeet"], limit=1, learned=True)
    assert await store.words(ANN) == [Word("yeet", learned=True)]
    assert await store.add_words(ANN, ["Yeet"], limit=1) == ["Yeet"]
    assert await store.add_words(ANN, ["yeet"], limit=1, learned=True) == []
    assert await store.words(ANN) == [Word("Yeet", learned=False)]


async def test_a_dictionary_fills_to_its_limit_and_no_further(store):
    words = [f"word{number:05}" for number in range(20_000)]
    assert await store.add_words(ANN, words[1:], limit=20_000) == words[1:]
    with pytest.raises(DictionaryFull):
        await store.add_words(ANN, [words[0], "extra"], limit=20_000)
    assert await store.add_words(ANN, words[:2], limit=20_000) == words[:1]
    assert await texts(store, ANN) == words
    assert await store.remove_words(ANN, words) == words


async def test_replicas_cannot_race_past_the_limit(store, replica):
    adds = [(store, replica)[n % 2].add_words(ANN, [f"w{n}"], limit=5) for n in range(20)]
    results = await asyncio.gather(*adds, return_exceptions=True)
    assert sum(isinstance(result, DictionaryFull) for result in results) == 15
    assert len(await store.words(ANN)) == 5


async def test_a_revision_changes_with_the_words_and_never_returns(store, replica):
    async def revision():
        return (await replica.profile(GROUP, ANN)).user_revision

    assert await revision() is None
    await store.add_words(ANN, ["a"], limit=9)
    first = await revision()
    await store.add_words(ANN, ["a"], limit=9)
    assert await revision() == first
    await store.remove_words(ANN, ["a"])
    second = await revision()
    await store.forget_user(ANN)
    await store.add_words(ANN, ["b"], limit=9)
    assert len({None, first, second, await revision()}) == 4


async def test_settings_and_opt_outs_reach_the_right_profiles(store, replica):
    await store.update_settings(GROUP, mode="react", layers=("food", "legal"))
    settings = await store.update_settings(GROUP, dialect="gb")
    assert settings == ChatSettings(mode="react", dialect="gb", layers=("food", "legal"))
    await store.set_opted_out(GROUP, ANN, True)
    await store.set_opted_out(BOB, BOB, True)
    pairs = [(GROUP, ANN), (SUPERGROUP, ANN), (SUPERGROUP, BOB), (GROUP, None)]
    assert await asyncio.gather(*(replica.profile(*pair) for pair in pairs)) == [
        Profile(settings, opted_out=True),
        Profile(),
        Profile(opted_out=True),
        Profile(settings),
    ]
    await store.set_opted_out(GROUP, ANN, False)
    assert not (await replica.profile(GROUP, ANN)).opted_out
    with pytest.raises(TypeError, match="revision"):
        await store.update_settings(GROUP, revision="forged")


async def test_cooldowns_hold_per_chat_and_per_sender(store):
    claims = [
        (GROUP, ANN, 1000, True),
        (GROUP, BOB, 1009, False),
        (SUPERGROUP, ANN, 1009, True),
        (GROUP, BOB, 1010, True),
        (GROUP, ANN, 1059, False),
        (GROUP, ANN, 1060, True),
    ]
    for chat, sender, now, granted in claims:
        assert await store.claim_cooldown(chat, sender, now=now, **COOLDOWN) is granted
    assert await store.claim_cooldown(GROUP, ANN, now=1060, per_sender=0, per_chat=0)


async def test_one_of_many_simultaneous_claims_wins(store, replica):
    claims = [(store, replica)[n % 2].claim_cooldown(GROUP, n, now=5, **COOLDOWN) for n in range(9)]
    assert sum(await asyncio.gather(*claims)) == 1


async def test_replies_are_remembered_replaced_and_forgotten(store):
    await store.remember_reply(GROUP, 1, Reply((2, 3), "aa"))
    assert await store.find_reply(GROUP, 1) == Reply((2, 3), "aa")
    await store.remember_reply(GROUP, 1, Reply((), "bb"))
    assert await store.find_reply(GROUP, 1) == Reply((), "bb")
    await store.forget_reply(GROUP, 1)
    assert await store.find_reply(GROUP, 1) is None


async def test_keeps_count_per_user_until_cleared(store):
    assert [await store.count_keep(user, "ab") for user in (ANN, ANN, BOB)] == [1, 2, 1]
    await store.clear_keeps(ANN, ["ab"])
    assert [await store.count_keep(user, "ab") for user in (ANN, BOB)] == [1, 2]


async def test_forgetting_erases_one_user_alone(store):
    for user in (ANN, BOB):
        await store.add_words(user, ["mine"], limit=9)
        await store.count_keep(user, "ab")
        await store.update_settings(user, strictness="eager")
        await store.set_opted_out(GROUP, user, True)
        await store.claim_cooldown(GROUP, user, now=5, per_sender=60, per_chat=0)
        await store.remember_reply(user, 1, Reply((2,), "aa"))
    await store.forget_user(ANN)
    for user, kept in ((ANN, False), (BOB, True)):
        assert bool(await store.words(user)) is kept
        assert (await store.count_keep(user, "ab") == 2) is kept
        assert (await store.profile(user, None) != Profile()) is kept
        assert (await store.profile(GROUP, user)).opted_out is kept
        assert await store.claim_cooldown(GROUP, user, now=6, per_sender=60, per_chat=0) != kept
        assert bool(await store.find_reply(user, 1)) is kept


async def test_forgotten_words_leave_no_trace_in_the_files(sqlite_url, tmp_path):
    def on_disk():
        return any(b"zorblaxian" in file.read_bytes() for file in tmp_path.glob("data/*"))

    async with Store.open(sqlite_url) as store:
        await store.add_words(ANN, ["zorblaxian"], limit=9)
        assert on_disk()
        await store.forget_user(ANN)
        assert not on_disk()


async def test_a_group_merges_into_its_supergroup_however_often_it_is_told(store):
    await store.update_settings(GROUP, mode="off", dialect="gb", layers=("food",))
    await store.add_words(GROUP, ["old", "both"], limit=9)
    await store.set_opted_out(GROUP, ANN, True)
    await store.update_settings(SUPERGROUP, mode="react")
    await store.add_words(SUPERGROUP, ["new", "both"], limit=9)
    before = await store.profile(SUPERGROUP, ANN)
    for _ in range(2):
        await store.migrate_chat(GROUP, SUPERGROUP)
        after = await store.profile(SUPERGROUP, ANN)
        assert after.settings == ChatSettings(mode="react", dialect="gb", layers=("food",))
        assert after.opted_out
        assert after.chat_revision != before.chat_revision
        assert await texts(store, SUPERGROUP) == ["both", "new", "old"]
    assert await store.profile(GROUP, ANN) == Profile()
    assert await texts(store, GROUP) == []


async def test_only_old_bookkeeping_expires(store):
    journal, numbers = store.journal(1), range(1500)
    await asyncio.gather(*map(journal.finish, numbers))
    await store.add_words(ANN, ["mine"], limit=9)
    await store.count_keep(ANN, "ab")
    await store.remember_reply(GROUP, 1, Reply((2,), "aa"))
    await store.expire(time.time() + DAY)
    assert all(await asyncio.gather(*map(journal.is_done, numbers)))
    await store.expire(time.time() + 3 * DAY)
    assert not any(await asyncio.gather(*map(journal.is_done, numbers)))
    assert await store.find_reply(GROUP, 1) is None
    assert await store.count_keep(ANN, "ab") == 2
    await store.expire(time.time() + 100 * DAY)
    assert await store.count_keep(ANN, "ab") == 1
    assert await texts(store, ANN) == ["mine"]


@pytest.mark.parametrize("max_rows", [100, 2])
async def test_entries_read_together_are_each_owners_own(store, monkeypatch, max_rows):
    monkeypatch.setattr(entries, "MAX_ROWS", max_rows)
    given = Shortcuts((("brb", "be right back"), ("Omw", "on my way")), ("Duck",))
    await store.add_shortcuts(1, given, ["Zorb", "ärger"], limit=9)
    await store.add_words(-2, ["quux"], limit=9, learned=True)
    assert await asyncio.gather(*map(store.entries, (1, -2, 3))) == [
        Entries([Word("Zorb", False), Word("ärger", False)], given),
        Entries([Word("quux", True)], Shortcuts()),
        Entries([], Shortcuts()),
    ]
