"""The settings and dictionaries that apply to one author in one chat.

Each message reads its profile from the database, so replicas agree at once. Dictionaries are
cached by revision. When the database fails, the last known values stand in and corrections go on.
"""

import asyncio
from dataclasses import dataclass, field

from cachetools import LRUCache

from bot.storage import ChatSettings, Entries, Profile, StorageError, Store
from spellengine import Dictionary, Replacements, fold

CACHED_CHATS = 20_000
CACHED_WORDS = 400_000
# An empty dictionary takes about as much memory as this many words.
DICTIONARY_OVERHEAD = 10
# So many are indexed sooner than a thread would take the work over.
FEW_ENTRIES = 200


@dataclass(frozen=True)
class Vocabulary:
    """One owner's words and shortcuts, indexed for the engine."""

    revision: str | None = None
    added: Dictionary = field(default_factory=Dictionary)
    learned: Dictionary = field(default_factory=Dictionary)
    replacements: Replacements = field(default_factory=Replacements)
    barred: Replacements = field(default_factory=Replacements)
    """The barred words alone, for where the owner's replacements do not apply."""
    shortcuts: frozenset[str] = frozenset()
    size: int = 0


NO_WORDS = Vocabulary()


@dataclass(frozen=True)
class Writer:
    """An author in a chat."""

    chat_id: int
    author_id: int
    settings: ChatSettings
    opted_out: bool | None
    """None if the database is down and this author has not been seen in this chat."""
    group: Vocabulary
    own: Vocabulary
    public: bool
    """Whether others will see the answer."""
    is_fresh: bool
    """False if the database failed, and this is what was last known."""
    app_language: str | None
    speech: str | None
    """The language to answer in: the chat's choice, the author's, or that of their app."""

    @property
    def grammar(self) -> bool:
        return self.settings.checks_grammar(public=self.public)

    @property
    def replacements(self) -> Replacements:
        return self.own.barred if self.public else self.own.replacements


class Profiles:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._settings: LRUCache[int, ChatSettings] = LRUCache(CACHED_CHATS)
        self._opted_out: LRUCache[tuple[int, int], bool] = LRUCache(CACHED_CHATS)
        self._vocabularies: LRUCache[int, Vocabulary] = LRUCache(
            CACHED_WORDS, getsizeof=lambda vocabulary: vocabulary.size + DICTIONARY_OVERHEAD
        )

    async def load(self, chat_id: int, author_id: int, app_language: str | None = None) -> Writer:
        """Never fails."""
        try:
            profile = await self._store.profile(chat_id, author_id)
            self._settings[chat_id] = profile.settings
            self._opted_out[chat_id, author_id] = profile.opted_out
            group = await self._vocabulary(chat_id, profile.chat_revision)
            own = await self._vocabulary(author_id, profile.user_revision)
        except StorageError:
            profile = None
            group = self._vocabularies.get(chat_id, NO_WORDS)
            own = self._vocabularies.get(author_id, NO_WORDS)
        settings = self._settings.get(chat_id, Profile.settings)
        return Writer(
            chat_id,
            author_id,
            settings,
            self._opted_out.get((chat_id, author_id)),
            NO_WORDS if chat_id == author_id else group,
            own,
            public=chat_id < 0,
            is_fresh=profile is not None,
            app_language=app_language,
            speech=settings.speech or (profile and profile.user_speech) or app_language,
        )

    def forget(self, user_id: int) -> None:
        self._settings.pop(user_id, None)
        self._vocabularies.pop(user_id, None)

    async def _vocabulary(self, owner_id: int, revision: str | None) -> Vocabulary:
        if revision is None:
            self._vocabularies.pop(owner_id, None)
            return NO_WORDS
        vocabulary = self._vocabularies.get(owner_id, NO_WORDS)
        if vocabulary.revision != revision:
            entries = await self._store.entries(owner_id)
            if len(entries) <= FEW_ENTRIES:
                vocabulary = _index(revision, entries)
            else:
                vocabulary = await asyncio.to_thread(_index, revision, entries)
            self._vocabularies[owner_id] = vocabulary
        return vocabulary


def _index(revision: str, entries: Entries) -> Vocabulary:
    words, shortcuts = entries.words, entries.shortcuts
    return Vocabulary(
        revision,
        added=Dictionary(word.text for word in words if not word.learned),
        learned=Dictionary(word.text for word in words if word.learned),
        replacements=Replacements(shortcuts.pairs, shortcuts.barred),
        barred=Replacements(barred=shortcuts.barred),
        shortcuts=frozenset(fold(shortcut) for shortcut, _ in shortcuts.pairs),
        size=len(entries),
    )
