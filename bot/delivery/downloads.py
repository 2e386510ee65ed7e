"""Fetch a user's file: over HTTP from Telegram, or from the disk of a self-hosted server."""

import asyncio
import logging
from pathlib import Path
from urllib.parse import quote

from telegram import Document
from telegram.error import InvalidToken, TelegramError

from bot.delivery.raw import raw_call
from bot.delivery.transport import InvalidResponse

logger = logging.getLogger(__name__)

CURE = (
    "Start a self-hosted Bot API server with --local, and let the bot read that server's --dir "
    "at the same path."
)


class FilesOutOfReach(TelegramError):
    """It is down to the operator's set-up, so sending the file again will not help."""


async def download(document: Document, *, max_bytes: int) -> bytes:
    """A larger file is cut one byte past `max_bytes`, for the caller to refuse."""
    bot = document.get_bot()
    match await raw_call(bot, "getFile", {"file_id": document.file_id}):
        case {"file_path": str(path)} if Path(path).is_absolute():
            return await asyncio.to_thread(_read, Path(path), max_bytes + 1)
        case {"file_path": str(path)}:
            try:
                data = await bot.request.retrieve(f"{bot.base_file_url}/{quote(path)}")
            except InvalidToken:  # the library's word for a 404
                raise _out_of_reach("the Bot API server does not serve files") from None
            return data[: max_bytes + 1]
    raise InvalidResponse("Invalid server response")


def _read(path: Path, size: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        # The path is left out, since it holds the token.
        raise _out_of_reach(
            f"the Bot API server's file cannot be read ({error.strerror})"
        ) from None


def _out_of_reach(cause: str) -> FilesOutOfReach:
    logger.error("An import failed: %s. %s", cause, CURE)
    return FilesOutOfReach(cause)
