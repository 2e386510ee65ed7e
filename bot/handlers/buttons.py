"""What every tap must pass. Anyone can tap, and a client can send any data at all."""

from typing import NamedTuple

from telegram import CallbackQuery, InlineKeyboardMarkup, Message

from bot.people import ephemeral_id
from bot.replies import sending
from bot.services import Services


class Press(NamedTuple):
    """A tap on a button that the bot's message really has."""

    query: CallbackQuery
    message: Message
    label: str
    data: str

    @property
    def user_id(self) -> int:
        return self.query.from_user.id

    @property
    def prefix(self) -> str:
        return self.data.partition(":")[0]

    @property
    def fields(self) -> list[str]:
        """The data after its prefix."""
        return self.data.split(":")[1:]

    def is_first(self, services: Services) -> bool:
        """A double tap arrives twice before the keyboard changes, and is still one decision."""
        key = self.message.chat_id, self._number, f"{self.data}:{self.label}"
        seen = key in services.recent_taps
        services.recent_taps[key] = True
        return not seen

    async def rewrite_message(
        self, text: sending.Content, keyboard: InlineKeyboardMarkup | None = None
    ) -> None:
        await sending.rewrite(self.message, self._number, text, keyboard, seen_by=self._seen_by)

    async def rewrite_buttons(self, keyboard: InlineKeyboardMarkup) -> None:
        await sending.rewrite_buttons(self.message, keyboard)

    async def delete_message(self) -> None:
        await sending.delete(self.message, self._number, seen_by=self._seen_by)

    @property
    def _number(self) -> int:
        return ephemeral_id(self.message) or self.message.id

    @property
    def _seen_by(self) -> int | None:
        """Only the one who sees a whisper can tap on it."""
        return self.user_id if ephemeral_id(self.message) else None


def genuine_press(query: CallbackQuery) -> Press | None:
    message = query.message
    if not isinstance(message, Message) or not message.reply_markup or not query.data:
        return None
    for row in message.reply_markup.inline_keyboard:
        for button in row:
            if button.callback_data == query.data:
                return Press(query, message, button.text, query.data)
    return None
