"""What the bot remembers, in SQLite or PostgreSQL. Start reading at `bot.storage.store`."""

from bot.storage.errors import DictionaryFull, ShortcutsFull, StorageError
from bot.storage.records import Account, ChatSettings, Entries, Fix, Profile, Reply, Shortcuts, Word
from bot.storage.store import Store

__all__ = [
    "Account",
    "ChatSettings",
    "DictionaryFull",
    "Entries",
    "Fix",
    "Profile",
    "Reply",
    "Shortcuts",
    "ShortcutsFull",
    "StorageError",
    "Store",
    "Word",
]
