"""Put an export's messages through a live group's steps, with their dates for a clock.

The steps are those of `bot.handlers.group.correct`. Nothing is sent, and nothing is stored.
"""

from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal, NamedTuple

import telegram
from sqlalchemy import Connection, create_engine, delete, func

from bot import policy
from bot.checker import Checker
from bot.limits import Limits
from bot.preview.records import Record
from bot.preview.words import WordFinder
from bot.profiles import NO_WORDS, Vocabulary, Writer
from bot.recent import Recent
from bot.storage import ChatSettings, chats, schema
from bot.workload import Workload
from spellengine import Corrector, Dictionary, Edit, Report

Skip = Literal["service", "no_text", "not_typed"]

_GROUP = telegram.Chat(0, telegram.Chat.SUPERGROUP)
_PERSON = telegram.User(0, "", is_bot=False)
_BOT = telegram.User(0, "", is_bot=True)


class Group(NamedTuple):
    """The group as its admins and the bot's operator would have set it up."""

    settings: ChatSettings = ChatSettings()
    limits: Limits = Limits()
    added: tuple[str, ...] = ()
    """The words that admins have put into its dictionary."""
    bots: Container[int | str] = ()
    """By `Sender.key`."""
    learned: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    """What a live group has learned already, and what its admins have removed of that."""


class Outcome(NamedTuple):
    skipped: Skip | None = None
    language: str | None = None
    fixes: tuple[Edit, ...] = ()
    spoke: bool = False
    """False, though there are fixes, during a cooldown."""


class Replay:
    def __init__(
        self, corrector: Corrector, tables: Connection, group: Group, *, one_person: bool = False
    ) -> None:
        """For `one_person`, messages count in place of members, and the group learns nothing."""
        room = group.limits.words_per_dictionary - len(group.added)
        self.finder = WordFinder(tables, room, group.learned, group.removed)
        self._tables = tables
        self._group = group
        self._one_person = one_person
        self._vocabulary = Vocabulary(None, Dictionary(group.added), Dictionary(group.learned))
        self._checker = Checker(corrector, Workload(), Recent(lambda: self._now))
        self._now = 0.0
        self._checked = 0

    async def take(self, record: Record) -> Outcome:
        if skipped := self._reason_to_skip(record):
            return Outcome(skipped)
        self._now = record.date.timestamp()
        writer = self._writer(record)
        report = (await self._checker.check(record.text, writer)).report
        learned = self._learn(record, writer, report)
        fixes = tuple(policy.worth_saying(report.edits, record.text.plain, writer, learned))
        spoke = bool(fixes) and self._claim_cooldown(writer, record.date.timestamp())
        return Outcome(None, report.language, fixes, spoke)

    def _reason_to_skip(self, record: Record) -> Skip | None:
        if record.is_service:
            return "service"
        if not record.text.plain.strip():
            return "no_text"
        origin = telegram.MessageOriginHiddenUser(record.date, "") if record.is_forward else None
        message = telegram.Message(
            0,
            record.date,
            _GROUP,
            from_user=_BOT if record.sender.key in self._group.bots else _PERSON,
            text=record.text.plain,
            forward_origin=origin,
            via_bot=_BOT if record.via_bot else None,
        )
        return None if policy.is_own_typing(message) else "not_typed"

    def _writer(self, record: Record) -> Writer:
        sender = record.sender
        return Writer(
            chat_id=-1 - record.chat.number,
            author_id=abs(hash(sender.name)) if sender.id is None else sender.id,
            settings=self._group.settings,
            opted_out=False,
            group=self._vocabulary,
            own=NO_WORDS,
            public=True,
            is_fresh=True,
            app_language=None,
            speech=None,
        )

    def _learn(self, record: Record, writer: Writer, report: Report) -> frozenset[str]:
        """Returns the words to leave uncorrected. They are found even with learning off."""
        self._checked += 1
        words = self._checker.words_to_count(report)
        if self._one_person:
            self.finder.observe(self._checked, words, record.text.plain)
        elif not record.sender.is_anonymous:
            self.finder.advance(record.date.timestamp())
            learned = self.finder.observe(writer.author_id, words, record.text.plain)
            if learned and writer.settings.learning:
                taught = Dictionary((*self._group.learned, *self.finder.words()))
                self._vocabulary = replace(self._vocabulary, learned=taught)
                return learned
        return frozenset()

    def _claim_cooldown(self, writer: Writer, now: float) -> bool:
        per_sender, per_chat = self._group.limits.sender_cooldown, self._group.limits.chat_cooldown
        is_over = func.abs(schema.cooldowns.c.at - now) >= max(per_sender, per_chat)
        self._tables.execute(delete(schema.cooldowns).where(is_over))
        claim = chats.CooldownClaim(writer.chat_id, writer.author_id, now, per_sender, per_chat)
        return chats.claim_cooldowns(self._tables, [claim])[0]


@contextmanager
def tables_in_memory() -> Iterator[Connection]:
    """The bot's tables, empty, for one replay."""
    engine = create_engine("sqlite://", isolation_level="AUTOCOMMIT")
    try:
        with engine.connect() as connection:
            schema.metadata.create_all(connection)
            yield connection
    finally:
        engine.dispose()
