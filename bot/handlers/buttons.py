"""What every tap must pass. Anyone can tap, and a client can send any data at all."""

from typing import NamedTuple

from telegram import CallbackQuery, Message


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


def genuine_press(query: CallbackQuery) -> Press | None:
    message = query.message
    if not isinstance(message, Message) or not message.reply_markup or not query.data:
        return None
    for row in message.reply_markup.inline_keyboard:
        for button in row:
            if button.callback_data == query.data:
                return Press(query, message, button.text, query.data)
    return None
