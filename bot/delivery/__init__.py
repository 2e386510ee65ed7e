"""Updates in and calls out: order, acknowledgement, flood limits and retries.

Start reading at `bot.delivery.turns`.
"""

from bot.delivery.turns import Dropped, out_of_turn, waiting_for, writes_done

__all__ = ["Dropped", "out_of_turn", "waiting_for", "writes_done"]
