"""The wiring: which update goes to which handler. Start reading here.

A message is admitted (`handlers.requests`) and routed below. Its handler loads the writer's
settings and words (`profiles`), runs the engine (`checker`), decides whether to speak (`policy`),
and renders and sends the answer (`replies`). Whatever goes wrong ends in `handlers.trouble`.
"""

from collections.abc import Awaitable, Callable
from typing import Any

from telegram import CallbackQuery, Message, Update
from telegram.ext import Application, ContextTypes, TypeHandler

from bot import locales, wording
from bot.handlers import (
    accounts,
    consent,
    dictionaries,
    group,
    guest,
    guide,
    history,
    in_place,
    inline,
    listing,
    membership,
    objections,
    private,
    replacements,
    settings,
    suggest,
    taps,
    trouble,
    undo,
)
from bot.handlers.buttons import Press, genuine_press
from bot.handlers.commands import command_of
from bot.handlers.requests import RequestLimit
from bot.limits import Limits
from bot.menus import publish_menus
from bot.people import is_private
from bot.replies import keyboard, notes
from bot.replies.text import Text
from bot.services import Count, Services
from bot.storage import Store
from spellengine import Corrector

__all__ = ["ALLOWED_UPDATES", "publish_menus", "wire"]

MessageHandler = Callable[[Message, Services], Awaitable[None]]

ALLOWED_UPDATES = (
    "message",
    "edited_message",
    "callback_query",
    "inline_query",
    "my_chat_member",
    "business_connection",
    "business_message",
    "edited_business_message",
    "guest_message",
)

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
    "replace": replacements.add,
    "unreplace": replacements.remove,
    "bar": replacements.bar,
    "unbar": replacements.unbar,
    "replacements": listing.show_shortcuts,
    "autofix": settings.show_autofix,
    "settings": settings.show_settings,
    "stop": consent.stop,
    "resume": consent.resume,
    "privacy": consent.explain_privacy,
    "forgetme": consent.ask_to_forget,
}

# By the prefix of the button's data.
BUTTONS: dict[str, Callable[[Press, Services], Awaitable[None]]] = {
    keyboard.PREFIX: taps.change_draft,
    objections.PREFIX: objections.withdraw,
    notes.PREFIX: undo.undo_fix,
    listing.WORDS_PREFIX: listing.turn_page,
    listing.SHORTCUTS_PREFIX: listing.turn_page,
    settings.PREFIX: settings.change_setting,
    consent.PREFIX: consent.forget,
    history.PREFIX: history.learn,
}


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
        user = update.effective_user
        locales.speak(user.language_code if user else None)  # until their settings are read
        if await request_limit.admit(update):
            await route(update, services)

    async def on_error(update: object, context: ContextTypes.DEFAULT_TYPE) -> None:
        if isinstance(update, Update):
            await trouble.handle(update, context.error, services)

    application.add_handler(TypeHandler(Update, on_update))
    application.add_error_handler(on_error)


async def route(update: Update, services: Services) -> None:
    """Channel posts go nowhere."""
    if update.message:
        if handler := _handler_of_new(update.message):
            # These two see most messages, and meet the author themselves to spare a query.
            if handler not in (group.correct, private.correct):
                await services.meet_author(update.message)
            await handler(update.message, services)
    elif update.edited_message:
        if handler := _handler_of_edited(update.edited_message):
            await handler(update.edited_message, services)
    elif update.callback_query:
        await _press_button(update.callback_query, services)
    elif update.inline_query:
        await inline.offer(update.inline_query, services)
    elif update.business_message:
        await in_place.fix(update.business_message, services)
    elif update.edited_business_message:
        await in_place.follow_edit(update.edited_business_message, services)
    elif update.business_connection:
        await accounts.follow_connection(update.business_connection, services)
    elif update.guest_message:
        await guest.correct(update.guest_message, services)
    elif update.my_chat_member:
        await membership.follow_status(update.my_chat_member, services)


def _handler_of_new(message: Message) -> MessageHandler | None:
    """The first match wins."""
    command = command_of(message)
    has_text = bool(message.text or Text.of(message))
    if command in COMMANDS:
        return COMMANDS[command]
    if message.migrate_to_chat_id or message.migrate_from_chat_id:
        return membership.follow_upgrade
    if not is_private(message):
        return group.correct if has_text else None
    if command:
        return guide.unknown_command
    if history.may_be_export(message):
        return history.receive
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
    user = query.from_user
    await services.meet(query.message.chat.id if query.message else user.id, user)
    press = genuine_press(query)
    if press is None or press.prefix not in BUTTONS:
        raise trouble.Refusal(wording.STALE_TAP)
    await BUTTONS[press.prefix](press, services)
