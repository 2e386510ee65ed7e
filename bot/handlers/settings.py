"""/settings: a group's for its admins, or a user's own in private. /autofix opens one page."""

from dataclasses import replace

from telegram import InlineKeyboardMarkup, Message

from bot import wording
from bot.handlers import whispers
from bot.handlers.buttons import Press
from bot.handlers.rights import require_admin
from bot.handlers.trouble import Refusal
from bot.people import is_private
from bot.profiles import Writer
from bot.replies import sending, settings_pages
from bot.services import Services
from bot.storage import ChatSettings
from bot.storage.records import ALL_LANGUAGES

PREFIX = settings_pages.PREFIX


async def show_settings(message: Message, services: Services) -> None:
    await require_admin(message)
    await _show("main", message, services)


async def show_autofix(message: Message, services: Services) -> None:
    if not is_private(message):
        raise Refusal(wording.PRIVATE_ONLY)
    await _show("autofix", message, services)


async def _show(page: str, message: Message, services: Services) -> None:
    # From the database itself: if that fails, a page must not show the defaults.
    chosen = (await services.store.profile(message.chat_id, None)).settings
    writer = replace(await services.writer_of(message), settings=chosen)
    await sending.reply(message, *await _page(page, message, writer, services))


async def change_setting(press: Press, services: Services) -> None:
    message = press.message
    await require_admin(message, press.user_id)
    name, value = press.fields
    if name != "page":
        before = (await services.store.profile(message.chat_id, None)).settings
        await services.store.update_settings(message.chat_id, **_change(name, value, before))
    # Read back through the cache, which must stand in for the database if that fails next.
    writer = await services.meet(message.chat_id, press.query.from_user)
    page = value if name == "page" else settings_pages.PAGE_OF.get(name, "main")
    content = await _page(page, message, writer, services)
    await sending.answer(press.query)
    await press.rewrite_message(*content)


def _change(name: str, value: str, before: ChatSettings) -> dict[str, object]:
    """A button says what is to be, not "toggle", so that a double tap does no harm."""
    match name, value:
        case "with" | "without", _:
            return {"layers": _amended(before.layers, value, name == "with")}
        case "check", settings_pages.AUTOMATIC:
            return {"languages": []}
        case "check" | "skip", _:
            chosen = _amended(before.languages, value, name == "check")
            return {"languages": [] if chosen == [ALL_LANGUAGES] else chosen}
        case "enable" | "enable_fixing", _:  # whatever was checked still is
            return {"languages": _amended(before.languages or (ALL_LANGUAGES,), value, True)}
        case "speech", settings_pages.AUTOMATIC:
            return {"speech": None}
        case "mode", "whisper":  # whatever stood in the way may have gone
            return {"mode": value, "whispers": None}
    return {name: value == "on" if name in wording.SWITCHES else value}


def _amended(items: tuple[str, ...], item: str, wanted: bool) -> list[str]:
    return sorted({*items, item} if wanted else set(items) - {item})


async def _page(
    name: str, message: Message, writer: Writer, services: Services
) -> tuple[str, InlineKeyboardMarkup]:
    group, checker, chosen = not is_private(message), services.checker, writer.settings
    match name:
        case "languages":
            return settings_pages.languages(chosen, checker.languages, group)
        case "speech":
            return settings_pages.speech(chosen)
        case "autofix":
            account = await services.store.account_of(message.chat_id)
            languages = checker.languages_of(writer), checker.unsupported_language(writer)
            return settings_pages.autofix(chosen, account, message.get_bot().username, *languages)
    if group:
        chosen = replace(chosen, whispers=await whispers.find_out(message.chat, chosen, services))
    return settings_pages.main(chosen, checker.layers, group, checker.languages_of(writer))
