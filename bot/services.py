"""What every handler is given."""

from collections.abc import Callable

from cachetools import TTLCache
from telegram import Message

from bot.checker import Checker
from bot.limits import Limits
from bot.people import author_id
from bot.policy import Cooldowns
from bot.profiles import Profiles, Writer
from bot.storage import Store
from bot.workload import Workload
from spellengine import Corrector

Count = Callable[[str, int], None]
"""Adds to the corrections "made", "accepted" or "undone"."""

RECENT_TAPS = 10_000
TAP_SECONDS = 150  # Telegram holds a tap for this long


class Services:
    def __init__(self, corrector: Corrector, store: Store, limits: Limits, count: Count) -> None:
        self.store = store
        self.limits = limits
        self.count = count
        self.workload = Workload()
        self.checker = Checker(corrector, self.workload)
        self.profiles = Profiles(store)
        self.cooldowns = Cooldowns(store, limits)
        self.recent_taps: TTLCache[tuple[int, int, str], bool] = TTLCache(RECENT_TAPS, TAP_SECONDS)

    async def writer_of(self, message: Message) -> Writer:
        return await self.profiles.load(message.chat_id, author_id(message))
