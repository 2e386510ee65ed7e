"""The pages of /settings."""

from collections.abc import Sequence

from bot.locales import _, language_name, native_name, phrase
from bot.storage import ChatSettings

OPTIONS = {
    "mode": {
        "whisper": phrase("Whisper"),
        "reply": phrase("Reply"),
        "react": phrase("React only"),
        "request": phrase("On request"),
        "off": phrase("Off"),
    },
    "strictness": {
        "careful": phrase("Careful"),
        "normal": phrase("Normal"),
        "eager": phrase("Eager"),
    },
    "dialect": {"either": phrase("US or GB"), "us": phrase("US"), "gb": phrase("GB")},
}
SWITCHES = {
    "grammar": phrase("Grammar"),
    "learning": phrase("Learn words"),
    "fixing": phrase("Fix in place"),
    "notes": phrase("Notes with Undo"),
}
PAGES = {
    "languages": phrase("Languages ›"),
    "speech": phrase("Bot's language ›"),
    "autofix": phrase("Autofix ›"),
    "main": phrase("‹ Back"),
}
TOPICS = {
    "food": phrase("Food"),
    "gaming": phrase("Gaming"),
    "legal": phrase("Legal"),
    "medical": phrase("Medical"),
    "science": phrase("Science"),
    "software": phrase("Software"),
}
AUTOMATIC = phrase("Automatic")
MODES = {
    "whisper": phrase("I show clear typos to their author alone."),
    "reply": phrase("I reply to clear typos."),
    "react": phrase("I only mark clear typos with ✍."),
    "request": phrase("I only answer /suggest."),
    "off": phrase("I check nothing here."),
}
WHISPER_OBSTACLES = {
    "not admin": phrase("Only an admin can whisper, so I reply in public until you make me one."),
    "refused": phrase(
        "Telegram refused a whisper, so I reply in public. Tap Whisper to have me try again."
    ),
    "ignored": phrase(
        "My Bot API server is too old to whisper, so I reply in public. Tap Whisper to have me try "
        "again."
    ),
}
REACTIONS_BARRED = phrase("This group doesn't allow ✍, so I reply in words until it does.")
CONNECTION_STATES = {
    "on": phrase("I'm connected to your account."),
    "no right": phrase("I'm connected to your account, but lack the right to reply to messages."),
}
ADMINS_ONLY = phrase("Only this group's admins can do that.")
RIGHTS_UNKNOWN = phrase("Telegram didn't tell me who the admins are. Please try again.")


def group_settings(chosen: ChatSettings, mode: str, grammar: bool) -> str:
    lines = [_("Mode: {mode}. {meaning}", mode=OPTIONS["mode"][mode], meaning=MODES[mode])]
    if mode == "whisper" and chosen.whispers in WHISPER_OBSTACLES:
        lines.append(str(WHISPER_OBSTACLES[chosen.whispers]))
    if mode == "react" and chosen.reactions_barred:
        lines.append(str(REACTIONS_BARRED))
    learning = _(
        "Learning the words that several members use: {state}", state=_state(chosen.learning)
    )
    return "\n".join([_("Settings for this group"), "", *lines, _checks(chosen, grammar), learning])


def own_settings(chosen: ChatSettings, grammar: bool) -> str:
    return "\n".join([_("Your settings, here, inline and in place"), "", _checks(chosen, grammar)])


def languages_page(chosen: Sequence[str], off: Sequence[str], group: bool) -> str:
    page = _(
        "Languages that I check: {languages}\n\nI find each message's language by myself. Choose "
        "some to have me leave the others alone.",
        languages=_languages(chosen),
    )
    caveat = off_in_group(off) if group else off_in_place(off)
    return f"{page}\n\n{caveat}" if off else page


def off_in_group(codes: Sequence[str]) -> str:
    notice = _(
        "In this group I don't point out typos unasked in: {languages}. An admin can turn that on "
        "below, and the other languages stay as they are.",
        languages=_languages(codes),
    )
    return _with_warning(notice, codes)


def off_in_place(codes: Sequence[str]) -> str:
    notice = _(
        "Fixing in place is off for: {languages}. You can turn it on below, and your other "
        "languages stay as they are.",
        languages=_languages(codes),
    )
    return _with_warning(notice, codes)


def autofix_caveats(off: Sequence[str], unsupported: str | None) -> list[str]:
    """Why the user's own languages would see no fix."""
    caveats = [off_in_place(off)] if off else []
    if unsupported:
        caveats.append(
            _(
                "I can't check {language}, so I leave such messages alone. /help lists my "
                "languages.",
                language=language_name(unsupported),
            )
        )
    return caveats


def turn_on_button(code: str) -> str:
    return _("Turn on {language}", language=language_name(code))


def speech_page(chosen: str | None) -> str:
    return _(
        "The language that I speak: {language}\n\nAutomatic follows each person's Telegram app.",
        language=native_name(chosen) if chosen else AUTOMATIC,
    )


def autofix_page(state: str, chosen: ChatSettings) -> str:
    switches = _(
        "Fixing sure typos in place: {fixing}\nA silent note here for each fix, with Undo: {notes}",
        fixing=_state(chosen.fixing),
        notes=_state(chosen.notes),
    )
    return f"{CONNECTION_STATES[state]}\n\n{switches}"


def topic(layer: str) -> str:
    """A model of one's own may have others."""
    return str(TOPICS.get(layer, layer.capitalize()))


def option_button(label: object, chosen: bool) -> str:
    return f"✓ {label}" if chosen else str(label)


def _checks(chosen: ChatSettings, grammar: bool) -> str:
    return _(
        "Languages: {languages}\n"
        "Strictness: {strictness}. Careful fixes less, eager more.\n"
        "English spelling: {dialect}\n"
        "English grammar and capitals: {grammar}\n"
        "Topics always on: {topics}. Others come on as the talk needs them.",
        languages=_languages(chosen.only_languages),
        strictness=OPTIONS["strictness"][chosen.strictness],
        dialect=OPTIONS["dialect"][chosen.dialect],
        grammar=_state(grammar),
        topics=", ".join(map(topic, chosen.layers)) or _("none"),
    )


def _with_warning(notice: str, codes: Sequence[str]) -> str:
    warning = _("I make more mistakes outside English.")
    return notice if set(codes) <= {"en"} else f"{notice} {warning}"


def _languages(codes: Sequence[str]) -> str:
    return ", ".join(map(language_name, codes)) or _("all that I know")


def _state(is_on: bool) -> str:
    return _("on") if is_on else _("off")
