"""What the bot says about itself: menus, profile, help and privacy."""

from collections.abc import Iterable

from bot.locales import _, language_name, phrase
from bot.wording.lists import quoted

COMMANDS = {
    "suggest": phrase("Check a word, a text, or the message you reply to"),
    "addword": phrase("Add words to your own dictionary"),
    "removeword": phrase("Remove words from your own dictionary"),
    "words": phrase("Show this chat's dictionary"),
    "export": phrase("Get this chat's dictionary as a file"),
    "addgroupword": phrase("Add words to the group's dictionary"),
    "removegroupword": phrase("Remove words from the group's dictionary"),
    "replace": phrase("Add a replacement: /replace omw on my way"),
    "unreplace": phrase("Remove a replacement"),
    "bar": phrase("Never suggest a word to you"),
    "unbar": phrase("Suggest a barred word again"),
    "replacements": phrase("Show your replacements and barred words"),
    "autofix": phrase("Fix typos in place in your private chats"),
    "settings": phrase("Choose how I correct"),
    "stop": phrase("Stop correcting me in groups"),
    "resume": phrase("Correct me in groups again"),
    "privacy": phrase("What I store"),
    "forgetme": phrase("Erase what I store about you"),
    "help": phrase("How I work"),
}

# Note: at most 120 characters.
SHORT_DESCRIPTION = phrase("Autocorrect for Telegram: in private, in groups, inline and in place.")
# Note: at most 512 characters.
DESCRIPTION = phrase(
    "Send me a text and I'll send it back corrected. Add me to a group and I'll quietly point out "
    "clear typos, or connect me to your account and I'll fix them in place. I learn your words, "
    "and I store no message text."
)


def private_help(username: str, languages: Iterable[str]) -> str:
    return _(
        "Send me a text and I'll send it back corrected, with the changes in bold. Where I'm "
        "unsure I ask, and every fix can be undone. Try: the resturant was wonderfull\n\n"
        "I check spelling in these languages: {languages}. In English I also check a little "
        "grammar: doubled words, a/an, “he go”, “every days” and capitals. In other languages, "
        "capitals go unchecked, even those of German nouns. I don't check tenses, word order, "
        "punctuation or style, nor links, code, quotes and spoilers. 👌 means that I checked the "
        "text and found nothing.\n\n"
        "/suggest WORD or text: spellings to choose from\n"
        "/addword WORD…: words that I should accept and suggest\n"
        "/words, /removeword, /export: your dictionary. Send me a word list as a file to import "
        "it.\n"
        "/replace, /bar, /replacements: your shortcuts, and words that I should never suggest\n"
        "/autofix: have your typos fixed in place in your private chats\n"
        "/settings: languages, strictness, grammar, topics\n"
        "/stop, /resume: my corrections of you in all groups\n"
        "/privacy, /forgetme: what I store, and erasing it\n\n"
        "In any chat, type @{username} and your text to send it corrected, or mention me in a "
        "reply to have that message checked. Add me to a group and I'll quietly point out clear "
        "typos.",
        username=username,
        languages=", ".join(map(language_name, languages)),
    )


GROUP_HELP = phrase(
    "I point out clear typos, quietly and not too often. Edit your message and my reply goes away. "
    "If I was wrong, tap “That was right”. I learn the words that several of you use.\n\n"
    "/suggest, as a reply: check that message\n"
    "/stop, /resume: my corrections of you here\n"
    "/addword WORD…: words that I should accept from you\n"
    "/words: the group's dictionary\n"
    "/privacy: what I store\n\n"
    "For admins: /settings, /addgroupword, /removegroupword\n"
    "Send me this group's JSON export in private, and I'll learn its words at once."
)


def privacy_mode(username: str, sure: bool) -> str:
    if sure:
        opening = _("Hello! Telegram's privacy mode hides this group's messages from me.")
    else:
        opening = _(
            "Hello! If Telegram's privacy mode is on, it hides this group's messages from me."
        )
    cure = _(
        "Then I only see commands that name me, such as /suggest@{username}.\n\n"
        "To let me catch typos, make me an admin (I need no rights). Or my owner can turn privacy "
        "mode off with /setprivacy in BotFather, then remove me from the group and add me again.",
        username=username,
    )
    return f"{opening} {cure}"


PRIVACY = phrase(
    "I store no message text, and no names. Under your Telegram id I store:\n"
    "• your dictionary: words that you added, and words learned when you kept or restored them\n"
    "• your replacements and barred words\n"
    "• a keyed hash of each word that you kept or restored, with a count, for 90 days\n"
    "• a keyed hash of each unfamiliar word that you used in a group, for 30 days, unless you sent "
    "/stop\n"
    "• your /settings, and where you used /stop\n"
    "• when I last corrected you in each group, for 2 days\n"
    "• your account's connection to me, if you made one, and for 2 days keyed hashes of the "
    "messages that were fixed or edited in it, with the places of the fixes\n\n"
    "Through a connection, Telegram also sends me what other people write to you. I drop those "
    "messages: I never check them, store them or learn from them.\n\n"
    "Under a group's id I store its dictionary, its settings, and what I may do there. A word that "
    "several members use joins that dictionary, with no record of who they were; I also remember "
    "which of those words admins removed.\n\n"
    "If an admin sends me a group's export, I read it in memory and drop it at once. I store and "
    "log none of its text or names, and skip whoever sent /stop. Only the words that the admin "
    "confirms join the group's dictionary.\n\n"
    "For 2 days I also store the numbers of the messages that I corrected and of my replies, with "
    "a keyed hash of the text to notice edits, and the numbers and outcomes of the updates that I "
    "handled.\n\n"
    "Your dictionary is used only for your own messages. /export in our private chat sends it to "
    "you, and /forgetme erases all that is under your id. Backups are up to whoever runs me."
)


def too_late_in_group(title: str) -> str:
    return _(
        "I couldn't answer you privately in the group {group}, so here is what I would have said "
        "there:",
        group=quoted(title),
    )


STOPPED_HERE = phrase("I won't correct you in this group. /resume turns it back on.")
STOPPED_ALL = phrase("I won't correct you in any group. /resume turns it back on.")
RESUMED_HERE = phrase("I'll correct you in this group again.")
RESUMED_ALL = phrase("I'll correct you in groups again, except those where you sent /stop.")
STILL_STOPPED = phrase("You stopped me in all groups. Send me /resume in private to undo that.")
ONLY_FOR_YOURSELF = phrase(
    "/stop and /resume work only for whoever sends them, so nothing was changed. Each person can "
    "send their own, and admins can quieten me for everyone in /settings."
)
FORGET_QUESTION = phrase(
    "Erase your dictionary, learned words, replacements, settings, opt-outs and connection? There "
    "is no undo."
)
FORGET_BUTTON = phrase("Yes, erase it all")
CANCEL_BUTTON = phrase("Cancel")
FORGOTTEN = phrase("I have erased everything that I stored about you.")
STILL_CONNECTED = phrase(
    "I have also stopped fixing your messages. Telegram sends them to me until you disconnect me "
    "in your account's settings."
)
NOT_FORGOTTEN = phrase("Cancelled. Nothing was changed.")
