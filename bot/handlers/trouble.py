"""What happens when a handler cannot finish."""

import logging
from contextlib import suppress

from telegram import Update
from telegram.error import BadRequest, ChatMigrated, Forbidden, TelegramError

from bot import wording
from bot.delivery import Dropped
from bot.handlers.requests import is_request
from bot.replies import sending
from bot.services import Services
from bot.storage import DictionaryFull, StorageError

log = logging.getLogger(__name__)


class Refusal(Exception):
    """Ends a handler. The user is shown the message."""


async def handle(update: Update, error: Exception | None, services: Services) -> None:
    match error:
        case Refusal():
            await _tell(update, str(error))
        case DictionaryFull():
            await _tell(update, wording.dictionary_full(services.limits.words_per_dictionary))
        case StorageError():
            log.warning("Update %s was refused: %s", update.update_id, error)
            await _tell(update, wording.DATABASE_FAILED)
        case ChatMigrated() if update.effective_chat:
            with suppress(StorageError):
                await services.store.migrate_chat(update.effective_chat.id, error.new_chat_id)
        case Forbidden():
            log.info("Update %s came from a chat that has shut the bot out", update.update_id)
        case BadRequest() if sending.is_gone(error):
            log.info("Update %s concerned something that has been deleted", update.update_id)
        case BadRequest():
            log.warning("Telegram refused the answer to update %s: %s", update.update_id, error)
            await _tell(update, wording.ANSWER_REFUSED)
        case TelegramError():
            log.warning("Update %s got no answer: %s", update.update_id, error)
        case _:
            log.error("Update %s failed", update.update_id, exc_info=error)
            await _tell(update, wording.UNEXPECTED)


async def _tell(update: Update, notice: str) -> None:
    """Only someone who asked for something is told."""
    with suppress(TelegramError, Dropped):
        if update.callback_query:
            await sending.answer(update.callback_query, notice, alert=True)
        elif update.message and is_request(update.message):
            await sending.reply(update.message, notice)
