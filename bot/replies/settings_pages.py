"""The pages of /settings, each a text and its buttons."""

from collections.abc import Sequence

from telegram import InlineKeyboardButton, InlineKeyboardMarkup

from bot import policy, wording
from bot.locales import SPOKEN, native_name
from bot.replies.keyboard import in_rows
from bot.storage import Account, ChatSettings

PREFIX = "settings"
AUTOMATIC = "auto"
PER_ROW = 3
# The page that a button is on, unless it is the main one.
PAGE_OF = {
    "check": "languages",
    "skip": "languages",
    "speech": "speech",
    "fixing": "autofix",
    "notes": "autofix",
    "enable": "languages",
    "enable_fixing": "autofix",
}

Page = tuple[str, InlineKeyboardMarkup]
Rows = Sequence[Sequence[InlineKeyboardButton]]


def main(chosen: ChatSettings, layers: Sequence[str], group: bool, spoken: Sequence[str]) -> Page:
    """`spoken` are the languages that the chat is likely to use."""
    mode, grammar = policy.mode(chosen), chosen.checks_grammar(public=group)
    current = {"mode": mode, "strictness": chosen.strictness, "dialect": chosen.dialect}
    rows = []
    for name, options in wording.OPTIONS.items():
        if group or name != "mode":
            ticked = current[name]
            buttons = [_button(label, name, key, key == ticked) for key, label in options.items()]
            rows += in_rows(buttons, PER_ROW)
    topics = [
        _button(wording.topic(layer), "without" if is_on else "with", layer, is_on)
        for layer, is_on in ((layer, layer in chosen.layers) for layer in layers)
    ]
    rows += in_rows(topics, PER_ROW)
    last = _switch("learning", chosen.learning) if group else _link("autofix")
    rows += [[_switch("grammar", grammar), last], [_link("languages"), _link("speech")]]
    if not group:
        return wording.own_settings(chosen, grammar), InlineKeyboardMarkup(rows)
    text = wording.group_settings(chosen, mode, grammar)
    off = (
        [] if mode in policy.SILENT_MODES else policy.languages_off(spoken, chosen, in_place=False)
    )
    text += f"\n\n{wording.off_in_group(off)}" if off else ""
    return text, InlineKeyboardMarkup([*rows, *_turn_on_rows(off, "languages")])


def languages(chosen: ChatSettings, available: Sequence[str], group: bool) -> Page:
    ticked = [code for code in available if code in chosen.languages]
    buttons = [
        _button(native_name(code), "skip" if code in ticked else "check", code, code in ticked)
        for code in available
    ]
    automatic = _button(wording.AUTOMATIC, "check", AUTOMATIC, not chosen.only_languages)
    only = [code for code in available if code in chosen.only_languages]
    off = [] if only else policy.languages_off(available, chosen, in_place=not group)
    keyboard = _with_way_back([automatic, *buttons], _turn_on_rows(off, "languages"))
    return wording.languages_page(only, off, group), keyboard


def speech(chosen: ChatSettings) -> Page:
    buttons = [_button(native_name(code), "speech", code, code == chosen.speech) for code in SPOKEN]
    automatic = _button(wording.AUTOMATIC, "speech", AUTOMATIC, not chosen.speech)
    return wording.speech_page(chosen.speech), _with_way_back([automatic, *buttons])


def autofix(
    chosen: ChatSettings,
    account: Account | None,
    username: str,
    spoken: Sequence[str],
    unsupported: str | None,
) -> Page:
    """`spoken` are the user's languages that can be checked, and `unsupported` one that cannot."""
    if account is None or account.state == "off":
        text, switches = wording.how_to_connect(username), []
    else:
        text = wording.autofix_page(account.state, chosen)
        switches = [_switch("fixing", chosen.fixing), _switch("notes", chosen.notes)]
    off = policy.languages_off(spoken, chosen, in_place=True)
    text = "\n\n".join([text, *wording.autofix_caveats(off, unsupported)])
    return text, _with_way_back(switches, _turn_on_rows(off, "autofix"))


def turn_on_keyboard(codes: Sequence[str], page: str) -> InlineKeyboardMarkup | None:
    """For a notice outside /settings. A tap turns the notice into `page`."""
    return InlineKeyboardMarkup(_turn_on_rows(codes, page)) if codes else None


def _turn_on_rows(codes: Sequence[str], page: str) -> Rows:
    name = "enable_fixing" if page == "autofix" else "enable"
    return [[_button(wording.turn_on_button(code), name, code, chosen=False)] for code in codes]


def _with_way_back(buttons: list[InlineKeyboardButton], below: Rows = ()) -> InlineKeyboardMarkup:
    return InlineKeyboardMarkup([*in_rows(buttons, PER_ROW), *below, [_link("main")]])


def _switch(name: str, is_on: bool) -> InlineKeyboardButton:
    return _button(wording.SWITCHES[name], name, "off" if is_on else "on", is_on)


def _link(page: str) -> InlineKeyboardButton:
    return _button(wording.PAGES[page], "page", page, chosen=False)


def _button(label: object, name: str, value: str, chosen: bool) -> InlineKeyboardButton:
    data = f"{PREFIX}:{name}:{value}"
    return InlineKeyboardButton(wording.option_button(label, chosen), callback_data=data)
