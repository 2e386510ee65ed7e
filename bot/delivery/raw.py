"""Calls whose answer is wanted as it came.

The library fails a whole answer for one field that it misses, and a self-hosted server may be older
than the library.
"""

import warnings
from typing import Any

from telegram import Bot


async def raw_call(bot: Bot, method: str, parameters: dict[str, Any], **options: Any) -> Any:
    return await bot.do_api_request(method, parameters, **options)


warnings.filterwarnings("ignore", r"Please use 'Bot\.\w+' instead of")
