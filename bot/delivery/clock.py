"""Telegram's clock, by which messages are dated. The host's may be fast or slow.

Answers tell Telegram's time in whole seconds, in their Date header or as a sent message's date.
Each one bounds the difference between the clocks, and the estimate moves just into those bounds.
So a right clock is never corrected, and a wrong one is to within a second and a round trip.
"""

import time

_offset: float | None = None


def now() -> float:
    """Unix time, as Telegram has it."""
    return time.time() + (_offset or 0)


def offset() -> float | None:
    """By how many seconds Telegram is ahead of this host. None until an answer has told."""
    return _offset


def synchronise(date: float, call_seconds: float) -> None:
    """Telegram's clock showed `date` at some moment of a call that has just ended."""
    global _offset
    least = date - time.time()
    _offset = min(max(_offset or 0, least), least + 1 + call_seconds)
