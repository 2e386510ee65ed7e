"""Updates in and calls out: order, acknowledgement, flood limits and retries.

Start reading at `bot.delivery.ordering`.
"""

from bot.delivery import clock, lateness
from bot.delivery.downloads import FilesOutOfReach, download
from bot.delivery.ordering import Dropped, out_of_order, waiting_for, writes_done
from bot.delivery.raw import raw_call

__all__ = [
    "Dropped",
    "FilesOutOfReach",
    "clock",
    "download",
    "lateness",
    "out_of_order",
    "raw_call",
    "waiting_for",
    "writes_done",
]
