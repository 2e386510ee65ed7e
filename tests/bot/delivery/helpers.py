import asyncio

from bot.storage import Store

TYPO = "the resturant was wonderfull"
FIXED = "the restaurant was wonderful"


def said(telegram, chat):
    return [message["text"] for message in telegram.bot_messages(chat)]


async def answered(telegram, chat, count=1):
    await telegram.until(lambda: len(said(telegram, chat)) >= count, timeout=30)
    return said(telegram, chat)


async def acknowledged(telegram):
    await telegram.until(lambda: not telegram.pending, timeout=30)


async def stored(url, user):
    async with Store.open(url) as store:
        return [word.text for word in await store.words(user["id"])]


async def eventually(condition):
    async with asyncio.timeout(30):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.02)
