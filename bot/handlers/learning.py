"""Words learned from use: those that a user keeps twice, and those that a group's members share.

The rules are the engine's. Until a word is learned only a keyed hash of it is stored, since it is
a piece of a message.
"""

from collections.abc import Iterable, Sequence

from telegram import Bot, Message

from bot.people import is_anonymous
from bot.profiles import Writer
from bot.replies.fingerprint import fingerprint
from bot.services import Services
from bot.storage import DictionaryFull, StorageError
from spellengine import KEEPS_TO_LEARN, Report, fold
from spellengine.files import clean_word, word_problem


async def add(user_id: int, typed: str, services: Services) -> list[str]:
    """Returns the words that are now in the dictionary: not all that is typed is fit for one."""
    words = dictionary_words(typed)
    await services.store.add_words(user_id, words, limit=services.limits.words_per_dictionary)
    return words


async def keep(bot: Bot, user_id: int, typed: str, services: Services) -> list[str]:
    """Returns the words that were learned just now."""
    try:
        due = [
            word
            for word in dictionary_words(typed)
            if await _count_keep(bot, user_id, word, services) >= KEEPS_TO_LEARN
        ]
    except StorageError:
        return []
    return await learn(user_id, due, services)


async def learn(user_id: int, words: Sequence[str], services: Services) -> list[str]:
    """Returns the new ones."""
    store, limit = services.store, services.limits.words_per_dictionary
    try:
        return await store.add_words(user_id, words, limit=limit, learned=True) if words else []
    except (StorageError, DictionaryFull):
        return []  # the tap asked only for this message to change, and that still works


async def unlearn(bot: Bot, user_id: int, words: Iterable[str], services: Services) -> None:
    await services.store.clear_keeps(user_id, [_digest(bot, user_id, word) for word in words])


async def observe(
    message: Message, report: Report, writer: Writer, services: Services
) -> frozenset[str]:
    """Count a member's use of the words in a message. Returns those that the group has learned."""
    # One person can post as any number of channels.
    if not writer.settings.learning or is_anonymous(message):
        return frozenset()
    digests = {
        word: {form: _digest(message.get_bot(), writer.chat_id, form) for form in forms}
        for word, forms in services.checker.words_to_count(report).items()
    }
    if not digests:
        return frozenset()
    try:
        return await services.store.record_usage(
            writer.chat_id, writer.author_id, digests, limit=services.limits.words_per_dictionary
        )
    except StorageError:
        return frozenset()


def dictionary_words(typed: str) -> list[str]:
    """A doubt may span two words, as in "pack ge"."""
    words = dict.fromkeys(map(clean_word, typed.split()))
    return [word for word in words if not word_problem(word)]


async def _count_keep(bot: Bot, user_id: int, word: str, services: Services) -> int:
    of_forms = [_digest(bot, user_id, form) for form in services.checker.paradigm(word)]
    return await services.store.count_keep(user_id, _digest(bot, user_id, word), of_forms)


def _digest(bot: Bot, owner_id: int, word: str) -> str:
    return fingerprint(bot, owner_id, fold(word))
