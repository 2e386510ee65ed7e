"""The one door to storage. Every call raises StorageError when the database fails."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import Any, Concatenate, ParamSpec, Self

from sqlalchemy import Connection

from bot.storage import (
    accounts,
    chats,
    dictionaries,
    entries,
    lifecycle,
    migrate,
    schema,
    shortcuts,
    sightings,
)
from bot.storage.database import Database
from bot.storage.dialects import purge_deleted
from bot.storage.errors import DictionaryFull, ShortcutsFull, StorageError
from bot.storage.journal import Journal, current_receipts
from bot.storage.records import (
    Account,
    ChatSettings,
    ConnectionState,
    Entries,
    Fix,
    Profile,
    Reply,
    Shortcuts,
    Word,
)
from bot.storage.runner import Query, Result

Arguments = ParamSpec("Arguments")


class Store:
    """An owner is a user or a group. A user's private chat has the user's id."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._profile = database.batched("read", chats.profiles)
        self._few_entries = database.batched("read", entries.load_if_few)
        self._find_fix = database.batched("read", accounts.find_fixes)
        self._claim_cooldown = database.batched("write", chats.claim_cooldowns)
        self._remember_reply = database.batched("unlocked", chats.remember_replies)
        self._record_usage = database.batched("write", sightings.record)
        self._account = database.batched("read", accounts.find)
        self._moving: set[int] = set()

    @classmethod
    @asynccontextmanager
    async def open(cls, url: str) -> AsyncIterator[Self]:
        """Creates or migrates the database first."""
        await migrate.prepare(url)
        database = Database(url)
        try:
            yield cls(database)
        finally:
            await database.close()

    @property
    def healthy(self) -> bool:
        """Whether the latest read and the latest write both worked."""
        return self._database.healthy

    def journal(self, bot_id: int) -> Journal:
        return Journal(self._database, bot_id)

    # Reading

    async def profile(self, chat_id: int, user_id: int | None) -> Profile:
        """A user who opted out in their private chat is out in every group."""
        if chat_id in self._moving:
            raise StorageError("the group's settings have yet to follow it to its new id")
        return await self._profile((chat_id, user_id))

    async def entries(self, owner_id: int) -> Entries:
        if (few := await self._few_entries(owner_id)) is not None:
            return few
        return Entries(await self.words(owner_id), await self.shortcuts(owner_id))

    async def words(self, owner_id: int) -> list[Word]:
        """In alphabetical order."""
        rows = await self._database.read(_bind(dictionaries.load, owner_id))
        return await asyncio.to_thread(dictionaries.in_order, rows)

    async def removed_words(self, chat_id: int) -> list[str]:
        """Folded. The group does not learn them again."""
        return await self._database.read(_bind(sightings.removed, chat_id))

    async def opted_out(self, chat_id: int) -> set[int]:
        return await self._database.read(_bind(chats.opted_out, chat_id))

    async def find_reply(self, chat_id: int, message_id: int) -> Reply | None:
        return await self._database.read(_bind(chats.find_reply, chat_id, message_id))

    async def shortcuts(self, user_id: int) -> Shortcuts:
        """In alphabetical order."""
        return await self._database.read(_bind(shortcuts.load, user_id))

    async def account(self, connection_id: str) -> Account | None:
        return await self._account(connection_id)

    async def account_of(self, user_id: int) -> Account | None:
        return await self._database.read(_bind(accounts.of_user, user_id))

    async def find_fix(self, user_id: int, digest: str) -> Fix | None:
        """None unless it can still be undone."""
        return await self._find_fix((user_id, digest))

    # Lasting writes: what a user asked for. Each happens once for its update.

    async def add_words(
        self, owner_id: int, words: Sequence[str], *, limit: int, learned: bool = False
    ) -> list[str]:
        """Returns the new ones. All or nothing: raises DictionaryFull past `limit`."""
        positions = await self._write_once(dictionaries.add, owner_id, words, limit, learned)
        if positions is None:
            raise DictionaryFull
        return [words[position] for position in positions]

    async def learn_words(self, chat_id: int, words: Sequence[str], *, limit: int) -> list[str]:
        """For a group, as many as it has room for. Returns the new ones."""
        positions = await self._write_once(sightings.learn, chat_id, words, limit)
        return [words[position] for position in positions]

    async def remove_words(self, owner_id: int, words: Sequence[str]) -> list[str]:
        """Returns those that were there."""
        positions = await self._write_once(dictionaries.remove, owner_id, words)
        return [words[position] for position in positions]

    async def add_shortcuts(
        self, user_id: int, given: Shortcuts, words: Sequence[str] = (), *, limit: int
    ) -> tuple[Shortcuts, list[str]]:
        """Returns what is new or changed. All or nothing, together with the words."""
        found = await self._write_once(shortcuts.add_with_words, user_id, words, given, limit)
        if isinstance(found, str):
            raise DictionaryFull if found == "words" else ShortcutsFull
        new_words, pairs, barred = found
        new = Shortcuts(
            tuple(given.pairs[at] for at in pairs), tuple(given.barred[at] for at in barred)
        )
        return new, [words[at] for at in new_words]

    async def remove_shortcuts(
        self, user_id: int, names: Sequence[str], *, barred: bool
    ) -> list[str]:
        """Replacements by their shortcuts, or barred words. Returns those that were there."""
        table = schema.barred if barred else schema.replacements
        positions = await self._write_once(shortcuts.remove_entries, table, user_id, names)
        return [names[position] for position in positions]

    async def count_keep(self, user_id: int, digest: str, of_forms: Sequence[str] = ()) -> int:
        """Returns how often the user has now kept the word with this digest, in any form."""
        return await self._write_once(dictionaries.count_keep, user_id, digest, of_forms)

    async def clear_keeps(self, user_id: int, digests: Sequence[str]) -> None:
        await self._write_once(dictionaries.clear_keeps, user_id, digests)

    async def update_settings(self, chat_id: int, **changes: Any) -> ChatSettings:
        if unknown := changes.keys() - chats.SETTINGS:
            raise TypeError(f"no such settings: {', '.join(sorted(unknown))}")
        await self._write_once(chats.update_settings, chat_id, changes)
        return (await self.profile(chat_id, None)).settings

    async def set_opted_out(self, chat_id: int, user_id: int, opted_out: bool) -> None:
        await self._write_once(chats.set_opted_out, chat_id, user_id, opted_out)

    async def forget_user(self, user_id: int) -> None:
        await self._write_once(lifecycle.forget_user, user_id)
        with suppress(StorageError):
            await self._database.read(purge_deleted)

    # Bookkeeping: harmless to repeat, and allowed after a reply has gone out.

    async def claim_cooldown(
        self, chat_id: int, sender_id: int, *, now: float, per_sender: float, per_chat: float
    ) -> bool:
        """Whether the bot may speak now. A yes starts both cooldowns, for every replica."""
        claim = chats.CooldownClaim(chat_id, sender_id, now, per_sender, per_chat)
        return await self._claim_cooldown(claim)

    async def remember_reply(self, chat_id: int, message_id: int, reply: Reply) -> None:
        await self._remember_reply((chat_id, message_id, reply))

    async def forget_reply(self, chat_id: int, message_id: int) -> None:
        await self._database.write(_bind(chats.forget_reply, chat_id, message_id))

    async def note_about_chat(self, chat_id: int, **facts: Any) -> None:
        """Settings that the bot finds out, rather than that anyone chooses."""
        await self._database.write(_bind(chats.update_settings, chat_id, facts))

    async def record_usage(
        self, chat_id: int, user_id: int, digests: sightings.Digests, *, limit: int
    ) -> frozenset[str]:
        """A member used these words. Returns those that the group has now learned."""
        usage = sightings.Usage(chat_id, user_id, digests, limit, time.time())
        return await self._record_usage(usage)

    async def save_account(self, account: Account) -> ConnectionState | None:
        """Returns the state that it had before this update, even if that is being replayed."""
        save = _bind(accounts.save, account)
        if receipts := current_receipts.get():
            save = receipts.once("save_account", save, may_be_late=True)
        return await self._database.write(save, patient=True)

    async def claim_window_notice(self, connection_id: str) -> bool:
        """True once for each user, however often they connect."""
        return await self._database.write(_bind(accounts.claim_window_notice, connection_id))

    async def claim_fix(self, fix: Fix) -> bool:
        """Whether the bot may edit the message. True once, and never after its author's edit."""
        return await self._database.write(_bind(accounts.claim_fix, fix))

    async def note_edit(self, user_id: int, digest: str, fingerprint: str) -> None:
        await self._database.write(_bind(accounts.note_edit, user_id, digest, fingerprint))

    async def revise_fix(self, user_id: int, digest: str, layout: dict[str, Any]) -> None:
        """Does nothing once the fix is closed."""
        await self._database.write(_bind(accounts.revise_fix, user_id, digest, layout))

    async def close_fix(self, user_id: int, digest: str) -> None:
        await self._database.write(_bind(accounts.close_fix, user_id, digest))

    async def migrate_chat(self, old_id: int, new_id: int) -> None:
        """Nobody can ask for this again, so if it fails it is retried while the store is open."""
        if old_id == new_id:
            return
        move = _bind(lifecycle.migrate_chat, old_id, new_id)
        try:
            await self._database.write(move, patient=True)
        except StorageError:
            if new_id not in self._moving:
                self._moving.add(new_id)
                self._database.insist(move, then=lambda: self._moving.discard(new_id))
            raise

    async def expire(self, now: float) -> None:
        """Delete the rows that have outlived their use."""
        for table in lifecycle.LIFETIMES:
            while await self._database.write(partial(lifecycle.expire_some, table=table, now=now)):
                pass

    async def _write_once(
        self,
        change: Callable[Concatenate[Connection, Arguments], Result],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        query = _bind(change, *args, **kwargs)
        if receipts := current_receipts.get():
            query = receipts.once(change.__name__, query)
        return await self._database.write(query, patient=True)


def _bind(
    query: Callable[Concatenate[Connection, Arguments], Result],
    *args: Arguments.args,
    **kwargs: Arguments.kwargs,
) -> Query[Result]:
    return lambda connection: query(connection, *args, **kwargs)
