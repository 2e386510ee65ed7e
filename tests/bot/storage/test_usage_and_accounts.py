import asyncio
import time

import pytest
from sqlalchemy import func, select

from bot.storage import (
    Account,
    DictionaryFull,
    Fix,
    Shortcuts,
    ShortcutsFull,
    Store,
    Word,
    backup,
    dictionaries,
    migrate,
    schema,
    sightings,
)
from bot.storage.lifecycle import DAY
from spellengine.learning import USES_TO_LEARN

ANN, GROUP, SUPERGROUP = 7_000_000_001, -5, -(2**51)
MEMBERS = range(1, USES_TO_LEARN + 1)
FIX = Fix(ANN, "digest", "before", "after", {"start": 3})


async def use(store, user, *words, chat=GROUP, limit=99):
    paradigms = {w: (w.removesuffix("s"), w.removesuffix("s") + "s") for w in words}
    digests = {w: {form: f"{chat}{form}" for form in forms} for w, forms in paradigms.items()}
    return await store.record_usage(chat, user, digests, limit=limit)


async def sighted(url):
    async with migrate.maintenance_connection(url) as connection:
        return await connection.scalar(select(func.count()).select_from(schema.sightings))


async def test_members_who_write_at_once_teach_a_word_once(store, replica, url):
    uses = [use((store, replica)[user % 2], user, "hodl") for user in (*MEMBERS, *MEMBERS)]
    assert {"hodl"} in await asyncio.gather(*uses)
    assert await use(store, 99, "hodl") == {"hodl"}
    assert (await store.words(GROUP), await sighted(url)) == ([Word("hodl", True)], 0)


async def test_the_forms_of_a_word_teach_it_together_and_leave_no_sighting(store, url):
    await asyncio.gather(*(use(store, user, "hodl" + "s" * (user % 2)) for user in MEMBERS))
    assert (await store.words(GROUP), await sighted(url)) == ([Word("hodl", True)], 0)


async def test_forms_are_looked_up_in_chunks(store, monkeypatch):
    monkeypatch.setattr(dictionaries, "CHUNK_ROWS", 1)
    learned = [await use(store, user, "one", "twos") for user in MEMBERS]
    assert learned[-1] == await use(store, 99, "one", "twos") == {"one", "twos"}


async def test_keeps_of_other_forms_move_to_the_latest(store):
    await store.count_keep(ANN, "plural", ["singular"])
    assert await store.count_keep(ANN, "singular", ["plural", "singular"]) == 2
    await store.clear_keeps(ANN, ["singular"])
    assert await store.count_keep(ANN, "plural", ["singular"]) == 1


async def test_sightings_are_bounded_and_expire(store, url, monkeypatch):
    monkeypatch.setattr(sightings, "MAX_SIGHTINGS", 20)
    for number in range(30):
        await use(store, 1, f"word{number}")
        assert await sighted(url) <= 20
    for user in MEMBERS[1:]:
        await use(store, user, "word29", "word0")
    assert await store.words(GROUP) == [Word("word29", True)]
    await store.expire(time.time() + 31 * DAY)
    assert await sighted(url) == 0


@pytest.mark.parametrize(("most_learned", "limit"), [(1, 99), (99, 1)])
async def test_learned_words_are_bounded(store, monkeypatch, most_learned, limit):
    monkeypatch.setattr(sightings, "MAX_LEARNED", most_learned)
    learned = [await use(store, user, "one", "two", limit=limit) for user in MEMBERS]
    assert (learned[-1], await store.words(GROUP)) == ({"one"}, [Word("one", True)])


async def test_a_list_is_learned_as_far_as_there_is_room(store):
    await store.add_words(GROUP, ["Added"], limit=9)
    assert await store.learn_words(GROUP, ["added", "one", "two", "six"], limit=3) == ["one", "two"]
    await store.remove_words(GROUP, ["ONE"])
    assert await store.removed_words(GROUP) == ["one"]
    assert await store.words(GROUP) == [Word("Added", False), Word("two", True)]


async def test_who_is_out_in_a_group(store):
    for chat, user in ((GROUP, 1), (2, 2), (SUPERGROUP, 3)):
        await store.set_opted_out(chat, user, True)
    assert await store.opted_out(GROUP) == {1, 2}


async def test_a_removal_outlasts_an_upgrade(store):
    await store.add_words(GROUP, ["hodl"], limit=9, learned=True)
    await store.remove_words(GROUP, ["HODL"])
    await store.migrate_chat(GROUP, SUPERGROUP)
    assert not any([await use(store, user, "hodl", chat=SUPERGROUP) for user in MEMBERS])


async def test_words_and_shortcuts_are_added_together_or_not_at_all(store):
    given = Shortcuts((("omw", "on my way"), ("OMW", "twice")), ("duck",))
    with pytest.raises(ShortcutsFull):
        await store.add_shortcuts(ANN, given, ["zorb"], limit=1)
    with pytest.raises(DictionaryFull):
        await store.add_shortcuts(ANN, given, ["a", "b", "c"], limit=2)
    assert (await store.words(ANN), await store.shortcuts(ANN)) == ([], Shortcuts())
    held = Shortcuts(given.pairs[:1], ("duck",))
    assert await store.add_shortcuts(ANN, given, ["zorb"], limit=2) == (held, ["zorb"])
    changed = Shortcuts((("omw", "coming"),))
    assert await store.add_shortcuts(ANN, changed, limit=2) == (changed, [])
    await store.forget_user(ANN)
    assert await store.shortcuts(ANN) == Shortcuts()


async def test_one_of_many_claims_to_a_fix_wins(store, replica):
    assert sum(await asyncio.gather(*(s.claim_fix(FIX) for s in (store, replica) * 4))) == 1
    await store.note_edit(ANN, "digest", "after")
    assert await replica.find_fix(ANN, "digest") == FIX
    await store.note_edit(ANN, "digest", "their own")
    assert (await replica.find_fix(ANN, "digest"), await store.claim_fix(FIX)) == (None, False)


async def test_an_edit_seen_by_another_replica_bars_the_fix(store, replica):
    await replica.note_edit(ANN, "digest", "their own")
    assert not await store.claim_fix(FIX)


async def test_a_new_connection_replaces_the_old_but_a_late_end_does_not(store):
    old, new = (Account(name, ANN, ANN, "on") for name in ("old", "new"))
    assert [await store.save_account(each) for each in (old, old, new)] == [None, "on", None]
    assert (await store.account("old")).state == "off"
    await store.save_account(Account("old", ANN, ANN, "off"))
    assert await store.account_of(ANN) == new
    assert await store.claim_window_notice("new")
    await store.save_account(Account("newest", ANN, ANN, "on"))
    assert (await store.account("old"), await store.claim_window_notice("newest")) == (None, False)


async def test_a_fix_follows_its_own_versions_and_stays_closed(store):
    await store.claim_fix(FIX)
    await store.revise_fix(ANN, FIX.digest, {"versions": ["half undone"]})
    await store.note_edit(ANN, FIX.digest, "half undone")
    assert (await store.find_fix(ANN, FIX.digest)).after == "half undone"
    await store.note_edit(ANN, FIX.digest, "the owner's own")
    await store.revise_fix(ANN, FIX.digest, {})
    assert await store.find_fix(ANN, FIX.digest) is None


async def test_a_backup_carries_it_all_but_winds_back_no_fix(store, url, tmp_path):
    shortcuts, account = Shortcuts((("ё", "ёлка"),), ("duck",)), Account("c", ANN, ANN, "on")
    await store.add_shortcuts(ANN, shortcuts, limit=9)
    await store.save_account(account)
    chosen = await store.update_settings(ANN, languages=["ru"], speech="de", notes=False)
    for user in MEMBERS[1:]:
        await use(store, user, "hodl")
    await backup.back_up(url, tmp_path / "backup.db")
    await store.claim_fix(FIX)
    await backup.restore(url, tmp_path / "backup.db")
    assert not await store.claim_fix(FIX)

    await backup.restore(f"sqlite:///{tmp_path}/new.db", tmp_path / "backup.db")
    async with Store.open(f"sqlite:///{tmp_path}/new.db") as new:
        assert (await new.shortcuts(ANN), await new.account("c")) == (shortcuts, account)
        assert (await new.profile(ANN, ANN)).settings == chosen
        assert await use(new, 1, "hodl") == {"hodl"}
