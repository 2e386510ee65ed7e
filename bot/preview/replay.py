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
from bot.recent import TOPIC_SECONDS, Recent
from bot.storage import ChatSettings, chats, schema
from bot.workload import Workload
from spellengine import Corrector, Dictionary, Edit, Report, fold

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
        self.finder = WordFinder(tables, group.limits, group.added)
        self._tables = tables
        self._group = group
        self._one_person = one_person
        self._vocabulary = Vocabulary(added=Dictionary(group.added))
        self._checker = Checker(corrector, Workload())
        self._checker.recent = self._recent = _DatedRecent()
        self._checked = 0

    async def take(self, record: Record) -> Outcome:
        if skipped := self._reason_to_skip(record):
            return Outcome(skipped)
        self._checked += 1
        self._recent.now = record.date.timestamp()
        writer = self._writer(record)
        report = (await self._checker.check(record.text, writer)).report
        self._learn(record, writer, report)
        edits = [edit for edit in report.edits if fold(edit.typed) not in self._vocabulary.learned]
        fixes = tuple(policy.worth_saying(edits, record.text.plain, writer))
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

    def _learn(self, record: Record, writer: Writer, report: Report) -> None:
        """Words are found even where the group would not have learned them."""
        if self._one_person:
            self.finder.observe(self._checked, report.learnable)
        elif not record.sender.is_anonymous:
            before = self.finder.learned
            self.finder.observe(writer.author_id, report.learnable)
            if writer.settings.learning and self.finder.learned is not before:
                learned = Dictionary(self.finder.learned)
                self._vocabulary = replace(self._vocabulary, learned=learned)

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


class _DatedRecent(Recent):
    """A topic lasts by the messages' dates, and not by the time that the replay takes."""

    def __init__(self) -> None:
        super().__init__()
        self.now = 0.0
        self._raised: dict[str, float] = {}

    def note(self, writer: Writer, text: str, report: Report) -> None:
        super().note(writer, text, report)
        self._raised.update(dict.fromkeys(report.topics, self.now))

    def topics(self, chat_id: int) -> list[str]:
        return [topic for topic, at in self._raised.items() if 0 <= self.now - at < TOPIC_SECONDS]
