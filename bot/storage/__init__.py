"""What the bot remembers, in SQLite or PostgreSQL. Start reading at `bot.storage.store`."""

from bot.storage.errors import DictionaryFull, StorageError
from bot.storage.records import ChatSettings, Profile, Reply, Word
from bot.storage.store import Store

__all__ = ["ChatSettings", "DictionaryFull", "Profile", "Reply", "StorageError", "Store", "Word"]
