"""What the bot tells someone whose messages it fixes in place."""

from bot.locales import _, phrase
from bot.wording.lists import quoted, shortened

CONNECTION_NEWS = {
    "on": phrase(
        "I'm connected to your account, and will fix sure typos in the messages that you send in "
        "your private chats. I never check what others write, and never post there. /autofix "
        "pauses the fixing, or the notes that I leave here."
    ),
    "no right": phrase(
        "I'm connected to your account, but I can't fix your messages without the right to reply "
        "to messages. You can grant it where you connected me."
    ),
    "off": phrase("I'm disconnected from your account, so I no longer fix your messages."),
}
WINDOW_CLOSED = phrase(
    "I couldn't fix a typo just now: Telegram lets me edit only in chats where you let me reply, "
    "and where the other person has written in the last 24 hours. I won't mention this again."
)
FIXING_PAUSED = phrase("For now you have paused the fixing. /autofix resumes it.")
TOO_LATE_TO_UNDO = phrase(
    "That message has changed since, or is too old, so I have left it as it is."
)
UNDO_REFUSED = phrase("Telegram didn't let me change it back. Please edit the message yourself.")


def how_to_connect(username: str) -> str:
    return _(
        "I can edit sure typos out of the messages that you send in your private chats. In "
        "Telegram, edit your profile, open Chat Automation, choose "
        "@{username}, and let me reply to messages. No Premium is needed. The other person may see "
        "the typo for a moment, and then “edited”.",
        username=username,
    )


def fixed_in_place(name: str, fixes: str) -> str:
    return _(
        "Fixed in your chat with {name}: {fixes}\nYou typed:", name=shortened(name), fixes=fixes
    )


def perhaps_fixed(name: str) -> str:
    return _(
        "I was cut off while fixing a message in your chat with {name}, so I may have changed "
        "it.\nYou typed:",
        name=shortened(name),
    )


def word_restored(word: str, notice: str | None) -> str:
    return " ".join(filter(None, [_("Restored {word}.", word=quoted(word)), notice]))


def undone(notice: str | None) -> str:
    return " ".join(filter(None, [_("Undone: your message is as you typed it."), notice]))
