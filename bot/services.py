"""What every handler is given."""

import asyncio
from collections.abc import Callable

from cachetools import TTLCache
from telegram import Message, User

from bot import locales
from bot.checker import Checker
from bot.limits import Limits
from bot.people import author_id
from bot.policy import FRESH_SECONDS, Cooldowns
from bot.profiles import Profiles, Writer
from bot.recent import Recent
from bot.storage import Store
from bot.workload import Workload
from spellengine import Corrector

Count = Callable[[str, int], None]
"""Adds to the corrections "made", "accepted" or "undone"."""

RECENT_TAPS = 10_000
RECENT_EDITS = 10_000
TAP_SECONDS = 150  # Telegram holds a tap for this long


class Services:
    def __init__(self, corrector: Corrector, store: Store, limits: Limits, count: Count) -> None:
        self.corrector = corrector
        self.store = store
        self.limits = limits
        self.count = count
        self.workload = Workload()
        self.checker = Checker(corrector, self.workload, Recent())
        self.reading_export = asyncio.Lock()
        self.profiles = Profiles(store)
        self.cooldowns = Cooldowns(store, limits)
        self.recent_taps: TTLCache[tuple[int, int, str], bool] = TTLCache(RECENT_TAPS, TAP_SECONDS)
        # The fingerprints of what connected users have just edited, by the message's digest.
        self.recent_edits: TTLCache[str, str] = TTLCache(RECENT_EDITS, FRESH_SECONDS)

    async def writer_of(self, message: Message) -> Writer:
        app_language = message.from_user.language_code if message.from_user else None
        return await self.profiles.load(message.chat_id, author_id(message), app_language)

    async def meet_author(self, message: Message) -> Writer:
        """The writer whom this update is from. The bot speaks their language from here on."""
        return _spoken_to(await self.writer_of(message))

    async def meet(self, chat_id: int, user: User) -> Writer:
        """The same, where there is no message, or its chat is not the bot's."""
        return _spoken_to(await self.profiles.load(chat_id, user.id, user.language_code))


def _spoken_to(writer: Writer) -> Writer:
    locales.speak(writer.speech)
    return writer
