"""A limit on how much one user can ask of the bot. Talk in a group asks for nothing."""

from contextlib import suppress
from dataclasses import dataclass

from cachetools import LRUCache
from telegram import Update
from telegram.error import TelegramError

from bot import wording
from bot.delivery import clock, out_of_order
from bot.handlers import guest, inline
from bot.handlers.commands import is_request
from bot.people import author_id
from bot.profiles import CACHED_CHATS
from bot.replies import sending

WINDOW_SECONDS = 60
INLINE_COST = 0.2  # an inline query is sent at nearly every keystroke


@dataclass
class _Window:
    opened: float
    spent: float = 0
    told: bool = False


class RequestLimit:
    def __init__(self, per_minute: int) -> None:
        self._limit = per_minute
        self._windows: LRUCache[int, _Window] = LRUCache(CACHED_CHATS)

    async def admit(self, update: Update) -> bool:
        """Whether to handle the update. If not, its sender is told why."""
        window = self._charge(update) if self._limit else None
        if window is None or window.spent <= self._limit:
            return True
        notice = wording.too_many_requests(self._limit)
        with out_of_order(), suppress(TelegramError):
            if update.callback_query:
                await sending.answer(update.callback_query, notice)
            elif update.inline_query:
                await inline.answer(update.inline_query, notice=notice)
            elif update.effective_message and not window.told:
                window.told = True
                tell = guest.answer if update.guest_message else sending.reply
                await tell(update.effective_message, notice)
        return False

    def _charge(self, update: Update) -> _Window | None:
        message = update.message or update.edited_message or update.guest_message
        if query := update.callback_query or update.inline_query:
            user_id, now = query.from_user.id, clock.now()
        elif message and (update.guest_message or is_request(message)):
            # By the time of sending, so that a backlog after downtime is not held against anyone.
            user_id, now = author_id(message), (message.edit_date or message.date).timestamp()
        else:
            return None
        window = self._windows.get(user_id)
        if window is None or abs(now - window.opened) >= WINDOW_SECONDS:
            window = self._windows[user_id] = _Window(now)
        window.spent += INLINE_COST if update.inline_query else 1
        return window
