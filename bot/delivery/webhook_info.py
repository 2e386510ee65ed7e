"""Telegram's report on a webhook: the only place where a broken one shows."""

from dataclasses import dataclass
from typing import Any, Self

from bot.delivery import clock

# Telegram retries within two minutes, and keeps the last error on show long after a recovery.
RECENT_SECONDS = 180


@dataclass(frozen=True)
class WebhookInfo:
    url: str | None = None
    """Empty if no webhook is set, and None if the server did not say."""
    pending: int = 0
    error: str = ""
    error_at: int = 0

    @classmethod
    def read(cls, answer: Any) -> Self:
        def field(name: str, kind: type, default: Any) -> Any:
            value = answer.get(name) if isinstance(answer, dict) else None
            return value if isinstance(value, kind) else default

        return cls(
            url=field("url", str, None),
            pending=field("pending_update_count", int, 0),
            error=" ".join(field("last_error_message", str, "").split()),
            error_at=field("last_error_date", int, 0),
        )

    @property
    def is_failing(self) -> bool:
        return self.pending > 0 and clock.now() - self.error_at < RECENT_SECONDS
