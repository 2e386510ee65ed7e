"""The real bot and a real database, talking over HTTP to the fake Telegram."""

from collections import Counter
from contextlib import AsyncExitStack

import pytest
from telegram import Update
from telegram.ext import Application

from bot.app import ALLOWED_UPDATES, wire
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.outgoing import Outgoing
from bot.delivery.transport import Transport
from bot.limits import Limits
from bot.storage import Store

NO_COOLDOWN = Limits(sender_cooldown=0, chat_cooldown=0)


class Scene:
    """Each action returns once the bot has wholly dealt with it."""

    def __init__(self, telegram, corrector, database):
        self.telegram = telegram
        self.corrector = corrector
        self.database = database
        self.counts = Counter()
        self._offset = None
        self._running = AsyncExitStack()

    async def start(self, limits=NO_COOLDOWN):
        """Also a restart: nothing but the database outlives it."""
        await self.stop()
        enter = self._running.enter_async_context
        self.store = await enter(Store.open(f"sqlite:///{self.database}"))
        url, transport = self.telegram.url, Transport(self.telegram.url)
        builder = Application.builder().token(self.telegram.token).updater(None)
        builder.base_url(f"{url}/bot").base_file_url(f"{url}/file/bot")
        builder.request(transport).get_updates_request(transport)
        builder.rate_limiter(Outgoing(per_second=None, on_revoked=pytest.fail))
        self.application = await enter(builder.build())
        wire(
            self.application,
            corrector=self.corrector,
            store=self.store,
            limits=limits,
            count=lambda outcome, n: self.counts.update({outcome: n}),
        )
        bot, journal = self.application.bot, self.store.journal(self.application.bot.id)
        handle = self.application.process_update
        self._dispatcher = Dispatcher(bot, handle, journal, has_replicas=False)

    async def stop(self):
        await self._running.aclose()

    async def settle(self):
        bot = self.application.bot
        while updates := await bot.get_updates(self._offset, allowed_updates=ALLOWED_UPDATES):
            self._offset = updates[-1].update_id + 1
            await self.deliver([update.to_dict() for update in updates])

    async def deliver(self, updates):
        for job in [self._dispatcher.submit(update) for update in updates]:
            await job.ended.wait()

    async def kill(self):
        """Abandon what is under way, and restart."""
        await self._dispatcher.drain(0)
        await self.start()

    async def kill_when(self, condition):
        """Handle what is pending until `condition` holds. Then end, restart and get it again."""
        updates = self.telegram.take_pending()
        jobs = [self._dispatcher.submit(update) for update in updates]
        await self.telegram.until(condition)
        await self._dispatcher.drain(0)
        assert not all(job.handled for job in jobs)
        self.telegram.heal()
        await self.start()
        await self.deliver(updates)

    async def replay(self, update):
        """As after a kill, when the journal does not know that it was begun."""
        await self.application.process_update(Update.de_json(update, self.application.bot))

    async def say(self, sender, text, chat=None, **fields):
        message = self.telegram.say(sender, text, chat, **fields)
        await self.settle()
        return message

    async def replies_to(self, sender, text, chat=None, **fields):
        return self._after(await self.say(sender, text, chat, **fields))

    async def ask(self, sender, text, chat=None, **fields):
        """The bot's one reply."""
        (reply,) = await self.replies_to(sender, text, chat, **fields)
        return reply

    async def hear(self, sender, text, chat=None, **fields):
        """The text of the bot's one reply, or None if it says nothing."""
        replies = await self.replies_to(sender, text, chat, **fields)
        assert len(replies) <= 1
        return replies[0]["text"] if replies else None

    async def upload(self, sender, name, data, chat=None, **fields):
        message = self.telegram.upload(sender, name, data, chat, **fields)
        await self.settle()
        (reply,) = self._after(message)
        return reply["text"]

    async def edit(self, message, text, entities=()):
        self.telegram.edit(message, text, entities)
        await self.settle()

    async def tap(self, user, message, label="", **forged):
        """The notice that the user is shown, if any. Every tap must be answered."""
        query_id = self.telegram.tap(user, message, label, **forged)
        await self.settle()
        return self.telegram.answers[query_id].get("text")

    async def inline(self, user, query):
        query_id = self.telegram.inline(user, query)
        await self.settle()
        return self.telegram.answers[query_id]

    async def choose(self, user, *labels, chat=None):
        """Tap through /settings, and return the menu."""
        menu = await self.ask(user, "/settings", chat)
        for label in labels:
            await self.tap(user, menu, label)
        return menu

    async def stored_bytes(self):
        """All that the database's files hold. It stops the bot."""
        await self.stop()
        return b"".join(path.read_bytes() for path in self.database.parent.iterdir())

    async def words(self, owner):
        return [word.text for word in await self.store.words(owner["id"])]

    def _after(self, message):
        written = self.telegram.bot_messages(message["chat"])
        return [reply for reply in written if reply["message_id"] > message["message_id"]]
