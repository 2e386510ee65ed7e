"""Who may do what. Each check refuses with a reason."""

from telegram import Message
from telegram.error import NetworkError, RetryAfter

from bot import wording
from bot.handlers.trouble import Refusal
from bot.people import author_id, is_admin, is_anonymous


def own_id(message: Message) -> int:
    """The user whose own data a command is about."""
    if is_anonymous(message):
        raise Refusal(wording.ANONYMOUS)
    return author_id(message)


async def require_admin(message: Message, user_id: int | None = None) -> None:
    """In the message's chat; of its author, unless another user is named."""
    try:
        allowed = await is_admin(message.chat, user_id or author_id(message))
    except (NetworkError, RetryAfter):
        raise Refusal(wording.RIGHTS_UNKNOWN) from None
    if not allowed:
        raise Refusal(wording.ADMINS_ONLY)
