"""Everything that the bot says. All of it is plain text, never markup."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from spellengine.files import MAX_WORD_LENGTH, Skipped, WordList

if TYPE_CHECKING:
    from bot.storage import ChatSettings, Word

LISTED = 10  # items that a report names before "and N more"
QUOTED_LENGTH = 40

COMMANDS = {
    "suggest": "Check a word, a text, or the message you reply to",
    "addword": "Add words to your own dictionary",
    "removeword": "Remove words from your own dictionary",
    "words": "Show this chat's dictionary",
    "export": "Get this chat's dictionary as a file",
    "addgroupword": "Add words to the group's dictionary",
    "removegroupword": "Remove words from the group's dictionary",
    "settings": "Choose how I correct",
    "stop": "Stop correcting me in groups",
    "resume": "Correct me in groups again",
    "privacy": "What I store",
    "forgetme": "Erase what I store about you",
    "help": "How I work",
}


def private_help(username: str) -> str:
    return f"""Send me any English text and I'll send it back corrected, with the changes in \
bold. Where I'm unsure I ask, and every fix can be undone. {LOOKS_RIGHT_EMOJI} means that I found \
nothing wrong. Try: the resturant was wonderfull

/suggest WORD or text: spellings to choose from
/addword WORD…: words that I should accept and suggest
/words, /removeword, /export: your dictionary. Send me a word list as a file to import it.
/settings: strictness, US or GB spelling, topics
/stop, /resume: my corrections of you in all groups
/privacy, /forgetme: what I store, and erasing it

In any chat, type @{username} and your text to send it corrected. Add me to a group and I'll \
quietly point out clear typos."""


GROUP_HELP = """I point out clear typos, quietly and not too often. Edit your message and my reply \
goes away.

/suggest, as a reply: check that message
/stop, /resume: my corrections of you here
/addword WORD…: words that I should accept from you
/words: the group's dictionary
/privacy: what I store

For admins: /settings, /addgroupword, /removegroupword"""


def privacy_mode(username: str, sure: bool) -> str:
    opening = "Telegram's privacy mode" if sure else "If Telegram's privacy mode is on, it"
    return f"""Hello! {opening} hides this group's messages from me, so I only see \
commands that name me, such as /suggest@{username}.

To let me catch typos, make me an admin (I need no rights). Or my owner can turn privacy mode off \
with /setprivacy in BotFather, then remove me from the group and add me again."""


PRIVACY = """I store no message text, and no names. Under your Telegram id I store:
• your dictionary: words that you added, and words learned after you kept or restored them twice
• a keyed hash of each word that you kept or restored, with a count, for 90 days
• your /settings, and where you used /stop
• when I last corrected you in each group, for 2 days

Under a group's id I store its dictionary, its settings, and whether I have greeted it.

For 2 days I also store the numbers of the messages that I corrected and of my replies, with a \
keyed hash of the text to notice edits, and the numbers and outcomes of the updates that I handled.

Your dictionary is used only for your own messages. /export in our private chat sends it to you, \
and /forgetme erases all that is under your id. Backups are up to whoever runs me."""

# Corrections

LOOKS_RIGHT_EMOJI = "👌"
TYPO_EMOJI = "✍"
LOOKS_RIGHT = "I found nothing to correct."
ADD_BUTTON = "Add to dictionary"
UNDO_PREFIX = "Undo: "
COPY_BUTTON = "Copy"
SUGGEST_USAGE = "Send /suggest with a word or a text, or as a reply to a message."
ONLY_TEXT = "I read text, captions and word lists. /help says more."
UNKNOWN_COMMAND = "I don't know that command. /help lists them."
INLINE_HINT = "Type a message to correct"
INLINE_CORRECTED = "Corrected"
INLINE_AS_TYPED = "As typed"
INLINE_CUT_SHORT = "Telegram shows me only 256 characters, so the end may be missing"


def keep_button(typed: str) -> str:
    return f"Keep {_quoted(typed)}"


def undo_button(typed: str) -> str:
    return UNDO_PREFIX + typed


def more_undos_button(page: int, pages: int) -> str:
    return f"More fixes ({page + 1}/{pages}) ›"


def starred(fixes: Iterable[str]) -> str:
    """The way people correct themselves in chat: *weird *experience."""
    return _some([f"*{fix}" for fix in dict.fromkeys(fixes)], " ")


def summary(fixes: Iterable[str], doubts: Iterable[str]) -> str:
    return "\n".join([starred(fixes), _some(list(dict.fromkeys(doubts)), "\n")]).strip()


def alternatives(typed: str, choices: Sequence[str]) -> str:
    return f"{typed} → {', '.join(choices)}"


def suggestions(word: str, found: Sequence[str]) -> str:
    if not found:
        return f"I know no word like {_quoted(word)}."
    if found[0].lower() != word.lower():
        return alternatives(word, found)
    similar = f" Similar words: {', '.join(found[1:])}" if found[1:] else ""
    return f"{_quoted(word)} is spelled right.{similar}"


def learned(words: Sequence[str]) -> str:
    return f"I won't flag {_quoted(' '.join(words))} for you again. See /words."


def added_by_tap(words: Sequence[str]) -> str:
    if not words:
        return "That isn't a word that a dictionary can hold, so I only kept it here."
    return f"Added {_quoted(' '.join(words))} to your dictionary."


# Dictionaries

ANONYMOUS = "You are posting anonymously or as a channel, so I can't tell who you are. Message me."
GROUPS_ONLY = "That command is for a group's dictionary. For your own, use /addword or /removeword."
DOWNLOAD_FAILED = "Telegram didn't give me the file, so nothing was changed. Please send it again."
PAGE_BUTTONS = ("« First", "‹ Back", "Next ›", "Last »")
SKIP_REASONS = {
    "header": "a heading",
    "duplicate": "repeated",
    "several words": "more than one word",
    "too long": f"over {MAX_WORD_LENGTH} characters",
    "not a word": "not a word",
}


def words_usage(command: str) -> str:
    return f"Name one or more words, like this: {command} zorblaxian"


def added(new: Sequence[str], old: Sequence[str], skipped: Sequence[Skipped], group: bool) -> str:
    reasons = [
        f"{_quoted(text)} ({f'line {line}, ' if line else ''}{SKIP_REASONS[reason]})"
        for line, text, reason in ((s.line, s.text, s.reason) for s in skipped)
    ]
    return _report(
        (f"Added {_count(new)} to {_dictionary(group)}", new),
        (f"Already in {_dictionary(group)}", old),
        (f"Skipped {len(skipped):,}", reasons),
    )


def removed(gone: Sequence[str], absent: Sequence[str], group: bool) -> str:
    return _report(
        (f"Removed from {_dictionary(group)}", gone),
        (f"Not in {_dictionary(group)}", [_quoted(word) for word in absent]),
    )


def file_read(word_list: WordList) -> str:
    return f"I read the file as {word_list.format} ({word_list.encoding})."


def file_refused(cause: str) -> str:
    return f"{cause} Nothing was changed."


def file_too_large(limit: int) -> str:
    return file_refused(f"The file is too large: the limit is {limit / 1e6:g} MB.")


def dictionary_full(limit: int) -> str:
    return f"That would pass the limit of {limit:,} words in a dictionary. Nothing was changed."


def no_words(group: bool) -> str:
    how = "Admins can add words with /addgroupword." if group else "Add words with /addword."
    return f"{_dictionary(group).capitalize()} is empty. {how}"


def word_page(words: Sequence["Word"], total: int, page: int, pages: int, group: bool) -> str:
    place = f", page {page + 1} of {pages}" if pages > 1 else ""
    lines = (word.text + (" (learned)" if word.learned else "") for word in words)
    hint = "I show your own only in private." if group else "Remove one with /removeword WORD."
    title = f"{_dictionary(group).capitalize()}: {_count(range(total))}{place}"
    return "\n".join([title, "", *lines, "", hint])


def export_caption(words: Sequence[str], group: bool) -> str:
    return f"{_dictionary(group).capitalize()}: {_count(words)}."


# Settings and consent

OPTIONS = {
    "mode": {"reply": "Reply", "react": "React only", "request": "On request", "off": "Off"},
    "strictness": {"careful": "Careful", "normal": "Normal", "eager": "Eager"},
    "dialect": {"either": "US or GB", "us": "US", "gb": "GB"},
}
MODES = {
    "reply": "I reply to clear typos.",
    "react": f"I only mark clear typos with {TYPO_EMOJI}.",
    "request": "I only answer /suggest.",
    "off": "I check nothing here.",
}
ADMINS_ONLY = "Only this group's admins can do that."
RIGHTS_UNKNOWN = "Telegram didn't tell me who the admins are. Please try again."
STOPPED_HERE = "I won't correct you in this group. /resume turns it back on."
STOPPED_ALL = "I won't correct you in any group. /resume turns it back on."
RESUMED_HERE = "I'll correct you in this group again."
RESUMED_ALL = "I'll correct you in groups again, except those where you sent /stop."
STILL_STOPPED = "You stopped me in all groups. Send me /resume in private to undo that."
FORGET_QUESTION = "Erase your dictionary, learned words, settings and opt-outs? There is no undo."
FORGET_BUTTON = "Yes, erase it all"
CANCEL_BUTTON = "Cancel"
FORGOTTEN = "I have erased everything that I stored about you."
NOT_FORGOTTEN = "Cancelled. Nothing was changed."


def settings(chosen: "ChatSettings", group: bool) -> str:
    mode = f"Mode: {OPTIONS['mode'][chosen.mode]}. {MODES[chosen.mode]}\n" if group else ""
    return f"""{"Settings for this group" if group else "Your settings, here and inline"}

{mode}Strictness: {OPTIONS["strictness"][chosen.strictness]}. Careful fixes less, eager more.
Spelling: {OPTIONS["dialect"][chosen.dialect]}
Topics always on: {", ".join(chosen.layers) or "none"}. Others come on as the talk needs them."""


def option_button(label: str, chosen: bool) -> str:
    return f"✓ {label}" if chosen else label


# Trouble

STALE_TAP = "Sorry, this button is out of date. Please send the message again."
NOT_YOURS = "Sorry, these buttons are for the author of the message."
NO_ROOM = "Sorry, that would make the message longer than Telegram allows."
DATABASE_FAILED = "Sorry, my database isn't working, so I couldn't do that. Please try again later."
ANSWER_REFUSED = "Sorry, Telegram refused my answer to that."
UNEXPECTED = "Sorry, something went wrong on my side. Please try again."


def too_many_requests(limit: int) -> str:
    return f"That's over {limit} requests in a minute. I'll skip the rest until the minute is up."


# The terminal chat

TERMINAL_HELP = """Type a message, or a command such as /help. Nothing is kept after you leave.
  NUMBER        press that button
  @bot TEXT     ask inline
  :edit TEXT    edit your last message
  :reply TEXT   reply to the last message by a person, for example with /suggest
  :file PATH    send a word list
  :group        move to a group where You are the admin (its cooldowns are off); :private returns
  :as NAME      speak as someone else
  :quit         leave (or Ctrl-D)"""
TERMINAL_USER = "You"
TERMINAL_SILENCE = "(the bot stays quiet)"
TERMINAL_NO_MESSAGE = "(send a message first)"
TERMINAL_TOO_LONG = "(Telegram takes at most 4,096 characters in a message)"
TERMINAL_EVENTS = {
    "says": "bot:",
    "edits": "bot (edited):",
    "deletes": "(the bot deletes its reply)",
    "reacts": "bot reacts:",
    "unreacts": "(the bot takes its reaction back)",
    "notifies": "bot (pop-up):",
    "offers": "bot offers:",
    "attaches": "bot sends a file:",
    "copies": "(copied)",
}


def terminal_prompt(name: str, group: bool) -> str:
    return f"{name} in the group> " if group else f"{name}> "


def _dictionary(group: bool) -> str:
    return "the group's dictionary" if group else "your dictionary"


def _count(words: Sequence[object]) -> str:
    return "1 word" if len(words) == 1 else f"{len(words):,} words"


def _quoted(text: str) -> str:
    return f"“{text}”" if len(text) <= QUOTED_LENGTH else f"“{text[:QUOTED_LENGTH]}…”"


def _report(*parts: tuple[str, Sequence[str]]) -> str:
    return "\n".join(f"{title}: {_some(items)}" for title, items in parts if items)


def _some(items: Sequence[str], separator: str = ", ") -> str:
    rest = len(items) - LISTED
    return separator.join(items[:LISTED]) + (f" and {rest:,} more" if rest > 0 else "")
