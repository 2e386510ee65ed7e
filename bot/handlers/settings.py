"""/settings: a group's for its admins, or a user's own in private."""

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, Message

from bot import wording
from bot.handlers.buttons import Press
from bot.handlers.rights import require_admin
from bot.people import is_private
from bot.replies import sending
from bot.replies.keyboard import in_rows
from bot.services import Services
from bot.storage import ChatSettings

PREFIX = "settings"
LAYERS_PER_ROW = 3


async def show_settings(message: Message, services: Services) -> None:
    await require_admin(message)
    chosen = (await services.store.profile(message.chat_id, None)).settings
    await sending.reply(message, *_menu(message, chosen, services))


async def change_setting(press: Press, services: Services) -> None:
    message = press.message
    await require_admin(message, press.user_id)
    name, value = press.fields
    change: dict[str, object] = {name: value}
    if name in ("with", "without"):
        layers = set((await services.store.profile(message.chat_id, None)).settings.layers)
        change = {"layers": sorted(layers | {value} if name == "with" else layers - {value})}
    await services.store.update_settings(message.chat_id, **change)
    # Read back through the cache, which must stand in for the database if that fails next.
    writer = await services.profiles.load(message.chat_id, press.user_id)
    await sending.answer(press.query)
    await sending.rewrite(message, message.id, *_menu(message, writer.settings, services))


def _menu(
    message: Message, chosen: ChatSettings, services: Services
) -> tuple[str, InlineKeyboardMarkup]:
    group = not is_private(message)
    rows = []
    for name, options in wording.OPTIONS.items():
        if group or name != "mode":
            current = getattr(chosen, name)
            buttons = [_button(label, name, key, key == current) for key, label in options.items()]
            rows += in_rows(buttons, 2 if name == "mode" else len(buttons))
    layers = []
    for layer in services.checker.layers:
        is_on = layer in chosen.layers
        layers.append(_button(layer.capitalize(), "without" if is_on else "with", layer, is_on))
    keyboard = InlineKeyboardMarkup(rows + in_rows(layers, LAYERS_PER_ROW))
    return wording.settings(chosen, group), keyboard


def _button(label: str, name: str, value: str, chosen: bool) -> InlineKeyboardButton:
    data = f"{PREFIX}:{name}:{value}"
    return InlineKeyboardButton(wording.option_button(label, chosen), callback_data=data)
