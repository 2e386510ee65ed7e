"""What the bot says about a group's exported history."""

from collections.abc import Sequence

from bot.locales import _, ngettext, number, phrase
from bot.wording.lists import quoted, report
from bot.wording.trouble import nothing_changed

HISTORY_HINT = phrase(
    "Admins: send me this group's JSON export from Telegram Desktop in private, and I'll learn "
    "its words at once."
)
EXPORT_NEEDS_JSON = phrase(
    "An HTML export doesn't say which group it is of, or who wrote what. In Telegram Desktop, "
    "choose Export chat history again, set the format to JSON, and send me result.json."
)
NOT_ONE_GROUP = phrase(
    "I can learn only from the export of one group. Open the group in Telegram Desktop, choose "
    "Export chat history, set the format to JSON, and send me result.json."
)
NOT_YOUR_GROUP = phrase(
    "I must be in that group, and you must be one of its admins. Nothing was changed."
)
BUSY_WITH_EXPORT = phrase("I'm reading another export. Please send yours again in a few minutes.")
READING_EXPORT = phrase("I'm reading the export. A long one takes a few minutes.")
LEARN_BUTTON = phrase("Learn these words")


def export_too_large(limit: int) -> str:
    return _(
        "The file is too large: I can fetch {size} MB. If it is a group's export, zip result.json "
        "alone, or export fewer dates. Or run “spellbot preview EXPORT --words words.txt” on your "
        "computer, and send words.txt in the group with the caption /addgroupword.",
        size=number(limit // 2**20),
    )


def export_refused(fault: str) -> str:
    if fault == "no text":
        return nothing_changed(_("The export holds no text messages."))
    return nothing_changed(_("The export is cut off or damaged. Please export the group again."))


def export_read(title: str, messages: int, words: int) -> str:
    return _(
        "I have read the export of {group}, and dropped the file.\n"
        "Latest messages read: {messages}\n"
        "New words that several members use: {words}",
        group=quoted(title),
        messages=number(messages),
        words=number(words),
    )


def found_words(title: str) -> str:
    return _(
        "Shall I learn these for {group}? I would no longer correct them there, in any form. "
        "Afterwards, /removegroupword in the group takes one back.",
        group=quoted(title),
    )


def export_learned(learned: Sequence[str], offered: int) -> str:
    title = ngettext(
        "Learned {count} word for the group", "Learned {count} words for the group", len(learned)
    )
    left_out = _(
        "Left out {count}: already known, removed by an admin, or past the group's limit.",
        count=number(offered - len(learned)),
    )
    lines = report((title, learned)), left_out if len(learned) < offered else ""
    return "\n".join(filter(None, lines))
