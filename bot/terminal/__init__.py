"""`spellbot chat`: the real handlers, with a terminal in the place of Telegram."""

from bot.terminal.console import chat

__all__ = ["chat"]
