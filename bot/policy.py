"""When the bot may speak in a group, or edit a message, unasked. Silence is the default."""

import time
from collections.abc import Iterable

from cachetools import TTLCache
from telegram import Message

from bot.limits import Limits
from bot.people import ephemeral_id, is_anonymous
from bot.profiles import CACHED_CHATS, Writer
from bot.storage import ChatSettings, StorageError, Store
from spellengine import Dictionary, Edit, is_fit_for

# A language is fixed in place by default only while at most one of its sure fixes on real chat is
# wrong: one wrong word under a person's name ends the feature for them. List any other here.
OFF_BY_DEFAULT_IN_PLACE: tuple[str, ...] = ()
# A language speaks unasked in groups by default only once 90% of what it would say on real chat is
# right: a group removes a bot that is wrong in public. These must be turned on.
OFF_BY_DEFAULT_IN_GROUPS: tuple[str, ...] = ("de",)
SILENT_MODES = ("request", "off")
# Later than this, the conversation has moved on.
FRESH_SECONDS = 60
# Later than this, the author may have edited the message, and the news of it be on its way.
IN_PLACE_SECONDS = 5


def is_own_typing(message: Message) -> bool:
    """Not forwarded, not an inline result, not from a bot and not meant for one."""
    from_bot = message.from_user and message.from_user.is_bot and not is_anonymous(message)
    borrowed = message.forward_origin or message.is_automatic_forward or message.via_bot
    command = (message.text or message.caption or "").startswith("/")
    return not (from_bot or borrowed or command or ephemeral_id(message))


def mode(settings: ChatSettings) -> str:
    """Until somebody chooses, a bot that is an admin whispers."""
    return settings.mode or ("reply" if settings.whispers in (None, "not admin") else "whisper")


def is_welcome(writer: Writer) -> bool:
    return writer.settings.mode not in SILENT_MODES and writer.opted_out is False


def deadline(message: Message) -> float:
    """By Telegram's clock."""
    patience = IN_PLACE_SECONDS if message.business_connection_id else FRESH_SECONDS
    return message.date.timestamp() + patience


def worth_saying(
    edits: Iterable[Edit], text: str, writer: Writer, just_learned: Iterable[str] = ()
) -> list[Edit]:
    """In a group. The use that teaches it a word is already not corrected."""
    learned = Dictionary(just_learned)
    return [
        edit
        for edit in edits
        if is_fit_for("group", edit, writer.settings.strictness)
        and edit.typed not in learned
        and not _is_lower_case_style(edit, text)
        and _is_trusted(edit, writer, in_place=False)
    ]


def fit_for_place(edits: Iterable[Edit], writer: Writer) -> list[Edit]:
    """These change someone's words under their name."""
    return [edit for edit in edits if edit.is_sure and _is_trusted(edit, writer, in_place=True)]


def languages_off(codes: Iterable[str], settings: ChatSettings, *, in_place: bool) -> list[str]:
    """Those of `codes` that get no fix in place, or no unasked correction in a group."""
    by_default = OFF_BY_DEFAULT_IN_PLACE if in_place else OFF_BY_DEFAULT_IN_GROUPS
    unchosen = (code for code in codes if code not in settings.languages)
    return [code for code in unchosen if settings.only_languages or code in by_default]


def _is_lower_case_style(edit: Edit, text: str) -> bool:
    """People write all in lower case on purpose, and German nouns too."""
    return edit.kind == "capital" and (text.islower() or edit.language != "en")


def _is_trusted(edit: Edit, writer: Writer, *, in_place: bool) -> bool:
    is_off = languages_off([edit.language], writer.settings, in_place=in_place)
    return edit.kind == "replacement" or not is_off


class Cooldowns:
    """Shared by all replicas through the database, and kept here too for when that fails."""

    def __init__(self, store: Store, limits: Limits) -> None:
        self._store = store
        self._limits = limits
        self._chats: TTLCache[int, bool] = TTLCache(CACHED_CHATS, limits.chat_cooldown)
        self._senders: TTLCache[tuple[int, int], bool] = TTLCache(
            CACHED_CHATS, limits.sender_cooldown
        )

    async def claim(self, chat_id: int, sender_id: int) -> bool:
        """Whether the bot may speak now. A yes starts both cooldowns."""
        if chat_id in self._chats or (chat_id, sender_id) in self._senders:
            return False
        try:
            granted = await self._store.claim_cooldown(
                chat_id,
                sender_id,
                now=time.time(),
                per_sender=self._limits.sender_cooldown,
                per_chat=self._limits.chat_cooldown,
            )
        except StorageError:
            granted = True
        if granted:
            self._chats[chat_id] = self._senders[chat_id, sender_id] = True
        return granted
