"""Another instance with the same token: normal during a deploy, and a fault if it lasts."""

import logging
import time

from bot.errors import Fatal

logger = logging.getLogger(__name__)

# A rolling deploy runs both for a minute, and then gives the old one half a minute to stop.
LASTING_SECONDS = 120
# Signs of another instance that are less than this far apart are one episode.
GAP_SECONDS = 45


class InstanceConflict:
    def __init__(self) -> None:
        self._first = self._last = float("-inf")

    @property
    def is_active(self) -> bool:
        return time.monotonic() - self._last < GAP_SECONDS

    def note(self, sign: str) -> None:
        now = time.monotonic()
        if not self.is_active:
            self._first = now
            logger.warning("%s. That is normal during a deploy; waiting for it to stop.", sign)
        self._last = now
        if now - self._first > LASTING_SECONDS:
            raise Fatal(f"{sign}. Stop it, or give all of them one WEBHOOK_URL to run replicas")
