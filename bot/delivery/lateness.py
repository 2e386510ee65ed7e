"""Count and log what is skipped for being late, which would otherwise look like silence."""

import logging
import time
from typing import Literal

from cachetools import TTLCache

from bot import metrics
from bot.delivery import clock

logger = logging.getLogger(__name__)

# A backlog makes thousands late at once.
LOG_SECONDS = 60

Mode = Literal["in place", "group"]

_logged: TTLCache[Mode, bool] = TTLCache(2, LOG_SECONDS, time.monotonic)


def missed(deadline: float, mode: Mode, *, after: float = 0) -> bool:
    """Whether it is too late for an unasked correction, or will be `after` so many seconds."""
    overdue = clock.now() + after - deadline
    if overdue <= 0:
        return False
    metrics.late_messages.labels(mode).inc()
    if mode not in _logged:
        _logged[mode] = True
        logger.warning(
            "A message was %.0f s too late to be corrected (%s): the host slept, was down or is "
            "overloaded, or its clock is wrong. Further ones in this minute "
            "are only counted.",
            max(overdue, 1),
            mode,
        )
    return True
