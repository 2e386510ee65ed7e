"""Carry Telegram's reports on the webhook to the log, the metrics and the health check."""

import itertools
import logging
from collections import deque

from bot import metrics
from bot.delivery import clock
from bot.delivery.webhook_info import WebhookInfo

logger = logging.getLogger(__name__)

# A backlog is growing if it is past this size, and each of this many reports beats the last.
LARGE_BACKLOG = 100
GROWING_REPORTS = 4
GROWING = "the backlog is growing"


class WebhookMonitor:
    def __init__(self) -> None:
        self.trouble: str | None = None
        self.backlog = 0
        self._backlogs: deque[int] = deque(maxlen=GROWING_REPORTS)
        self._accepted_at = 0.0
        self._error_at = 0

    def note_accepted(self) -> None:
        self._accepted_at = clock.now()

    def note(self, info: WebhookInfo) -> None:
        self.backlog = info.pending
        self._backlogs.append(info.pending)
        trouble = self._trouble(info)
        if trouble and trouble != self.trouble:
            logger.error(
                "Telegram cannot deliver to WEBHOOK_URL: %s. %d updates wait.",
                trouble,
                info.pending,
            )
        elif self.trouble and not trouble:
            logger.info("The webhook works again.")
        elif not trouble and info.is_failing and info.error_at != self._error_at:
            logger.warning("Some of Telegram's calls to WEBHOOK_URL failed: %s.", info.error)
        self.trouble, self._error_at = trouble, info.error_at
        metrics.webhook_failing.set(bool(trouble))
        metrics.webhook_backlog.set(info.pending)
        metrics.webhook_error_time.set(info.error_at)

    def _trouble(self, info: WebhookInfo) -> str | None:
        if info.is_failing and self._accepted_at < info.error_at:
            return info.error or "no reason given"
        rises = sum(before < after for before, after in itertools.pairwise(self._backlogs))
        return GROWING if info.pending > LARGE_BACKLOG and rises == GROWING_REPORTS - 1 else None
