"""The wiring: which update goes to which handler. Start reading here.

A message is admitted (`handlers.requests`) and routed below. Its handler loads the writer's
settings and words (`profiles`), runs the engine (`checker`), decides whether to speak (`policy`),
and renders and sends the answer (`replies`). Whatever goes wrong ends in `handlers.trouble`.
"""

import logging
from collections.abc import Awaitable, Callable
from typing import Any

from telegram import (
    Bot,
    BotCommand,
    BotCommandScopeAllChatAdministrators,
    BotCommandScopeAllGroupChats,
    BotCommandScopeAllPrivateChats,
    CallbackQuery,
    Message,
    Update,
)
from telegram.error import NetworkError, RetryAfter
from telegram.ext import Application, ContextTypes, TypeHandler

from bot import wording
from bot.handlers import (
    consent,
    dictionaries,
    group,
    guide,
    inline,
    listing,
    membership,
    private,
    settings,
    suggest,
    taps,
    trouble,
)
from bot.handlers.buttons import Press, genuine_press
from bot.handlers.commands import command_of
from bot.handlers.requests import RequestLimit
from bot.limits import Limits
from bot.people import is_private
from bot.replies import keyboard
from bot.services import Count, Services
from bot.storage import Store
from spellengine import Corrector

log = logging.getLogger(__name__)

MessageHandler = Callable[[Message, Services], Awaitable[None]]

ALLOWED_UPDATES = ("message", "edited_message", "callback_query", "inline_query", "my_chat_member")

COMMANDS: dict[str, MessageHandler] = {
    "start": guide.start,
    "help": guide.show_help,
    "suggest": suggest.suggest,
    "addword": dictionaries.add_own,
    "removeword": dictionaries.remove_own,
    "addgroupword": dictionaries.add_to_group,
    "removegroupword": dictionaries.remove_from_group,
    "words": listing.show_words,
    "export": listing.export,
    "settings": settings.show_settings,
    "stop": consent.stop,
    "resume": consent.resume,
    "privacy": consent.explain_privacy,
    "forgetme": consent.ask_to_forget,
}

# By the prefix of the button's data.
BUTTONS: dict[str, Callable[[Press, Services], Awaitable[None]]] = {
    keyboard.PREFIX: taps.change_draft,
    listing.PREFIX: listing.turn_page,
    settings.PREFIX: settings.change_setting,
    consent.PREFIX: consent.forget,
}

# A menu only shows commands. Rights are checked when one is used.
MENUS = (
    (
        BotCommandScopeAllPrivateChats(),
        "suggest addword removeword words export settings stop resume privacy forgetme help",
    ),
    (BotCommandScopeAllGroupChats(), "suggest addword words stop resume privacy help"),
    (
        BotCommandScopeAllChatAdministrators(),
        "suggest settings addgroupword removegroupword words export addword stop resume help",
    ),
)


def wire(
    application: Application[Any, Any, Any, Any, Any, Any],
    *,
    corrector: Corrector,
    store: Store,
    limits: Limits | None = None,
    count: Count = lambda outcome, corrections: None,
) -> None:
    services = Services(corrector, store, limits or Limits(), count)
    request_limit = RequestLimit(services.limits.requests_per_minute)

    async def on_update(update: Update, _: object) -> None:
        if await request_limit.admit(update):
            await route(update, services)

    async def on_error(update: object, context: ContextTypes.DEFAULT_TYPE) -> None:
        if isinstance(update, Update):
            await trouble.handle(update, context.error, services)

    application.add_handler(TypeHandler(Update, on_update))
    application.add_error_handler(on_error)


async def route(update: Update, services: Services) -> None:
    """Channel posts, business messages and guest messages go nowhere."""
    if update.message:
        if handler := _handler_of_new(update.message):
            await handler(update.message, services)
    elif update.edited_message:
        if handler := _handler_of_edited(update.edited_message):
            await handler(update.edited_message, services)
    elif update.callback_query:
        await _press_button(update.callback_query, services)
    elif update.inline_query:
        await inline.offer(update.inline_query, services)
    elif update.my_chat_member:
        await membership.follow_status(update.my_chat_member, services)


def _handler_of_new(message: Message) -> MessageHandler | None:
    """The first match wins."""
    command = command_of(message)
    has_text = bool(message.text or message.caption)
    if command in COMMANDS:
        return COMMANDS[command]
    if message.migrate_to_chat_id or message.migrate_from_chat_id:
        return membership.follow_upgrade
    if not is_private(message):
        return group.correct if has_text else None
    if command:
        return guide.unknown_command
    if dictionaries.is_word_list(message):
        return dictionaries.add_own
    if has_text:
        return private.correct
    return guide.not_text if message.effective_attachment else None


def _handler_of_edited(message: Message) -> MessageHandler | None:
    """An edit never runs a command again."""
    if not is_private(message):
        return group.follow_edit
    if command_of(message) or dictionaries.is_word_list(message):
        return None
    return private.follow_edit


async def _press_button(query: CallbackQuery, services: Services) -> None:
    press = genuine_press(query)
    if press is None or press.prefix not in BUTTONS:
        raise trouble.Refusal(wording.STALE_TAP)
    await BUTTONS[press.prefix](press, services)


async def publish_menus(bot: Bot) -> None:
    try:
        for scope, names in MENUS:
            commands = [BotCommand(name, wording.COMMANDS[name]) for name in names.split()]
            await bot.set_my_commands(commands, scope)
    except (NetworkError, RetryAfter) as error:
        log.warning("The command menus were not updated: %s", error)
