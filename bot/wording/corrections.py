"""What the bot says about a text."""

from collections.abc import Iterable, Sequence

from bot.locales import _, language_name, phrase
from bot.wording.lists import quoted, report, some
from spellengine import Unchecked

LOOKS_RIGHT_EMOJI = "👌"
TYPO_EMOJI = "✍"
# Not translated, so that the word can be read back from a button in any language.
UNDO_SEPARATOR = ": "

LOOKS_RIGHT = phrase("I found nothing to correct.")
NOTHING_CHECKED = phrase("I found no words that I could check.")
ADD_BUTTON = phrase("Add to dictionary")
COPY_BUTTON = phrase("Copy")
UNDO_BUTTON = phrase("Undo")
GAPS_BUTTON = phrase("Not all was checked")
RIGHT_BUTTON = phrase("That was right")
NOTED = phrase("Noted, thanks.")
SUGGEST_USAGE = phrase("Send /suggest with a word or a text, or as a reply to a message.")
GUEST_USAGE = phrase("Mention me with a text, or in a reply to a message, and I'll correct it.")
ONLY_TEXT = phrase("I read text, captions and word lists. /help says more.")
UNKNOWN_COMMAND = phrase("I don't know that command. /help lists them.")
INLINE_HINT = phrase("Type a message to correct")
INLINE_CORRECTED = phrase("Corrected")
INLINE_AS_TYPED = phrase("As typed")
INLINE_CUT_SHORT = phrase("Telegram shows me only 256 characters, so the end may be missing")


def keep_button(typed: str) -> str:
    return _("Keep {word}", word=quoted(typed))


def undo_button(typed: str) -> str:
    return f"{UNDO_BUTTON}{UNDO_SEPARATOR}{typed}"


def more_undos_button(page: int, pages: int) -> str:
    return _("More fixes ({page}/{pages}) ›", page=page + 1, pages=pages)


def starred(fixes: Iterable[str]) -> str:
    """The way people correct themselves in chat: *weird *experience."""
    return some([f"*{fix}" for fix in dict.fromkeys(fixes)], " ")


def summary(fixes: Iterable[str], doubts: Iterable[str], gaps: str) -> str:
    lines = starred(fixes), some(list(dict.fromkeys(doubts)), "\n"), gaps
    return "\n".join(filter(None, lines))


def alternatives(typed: str, choices: Sequence[str]) -> str:
    return f"{typed} → {', '.join(choices)}"


def gaps(unchecked: Sequence[Unchecked], foreign: str | None, hidden: bool) -> str:
    """Empty if all was checked. `foreign` is the text's language, if that was not on."""

    def typed(reason: str) -> list[str]:
        spans = (span.typed for span in unchecked if span.reason == reason)
        return [quoted(text) for text in dict.fromkeys(spans)]

    parts = report(
        (
            _("Not checked, as it looks like {language}", language=language_name(foreign))
            if foreign
            else _("Not checked, as it looks like another language"),
            typed("language"),
        ),
        (_("Words that I don't know"), typed("unknown")),
        (_("Left alone, as an exact value or a spelling being discussed"), typed("mention")),
        (_("Left alone, as part of code or a link"), typed("code")),
    )
    skipped = _("I don't check quotes and spoilers.") if hidden else ""
    return "\n".join(filter(None, (parts, skipped)))


def suggestions(word: str, found: Sequence[str]) -> str:
    if not found:
        return _("I know no word like {word}.", word=quoted(word))
    if found[0].lower() != word.lower():
        return alternatives(word, found)
    right = _("{word} is spelled right.", word=quoted(word))
    similar = _("Similar words: {words}", words=", ".join(found[1:]))
    return f"{right} {similar}" if found[1:] else right


def learned(words: Sequence[str], *, group: bool = False) -> str:
    word = quoted(" ".join(words))
    if group:  # where /words shows the group's dictionary
        return _("I won't flag {word} for you again. See /words in our private chat.", word=word)
    return _("I won't flag {word} for you again. See /words.", word=word)


def added_by_tap(words: Sequence[str]) -> str:
    if not words:
        return _("That isn't a word that a dictionary can hold, so I only kept it here.")
    return _("Added {word} to your dictionary.", word=quoted(" ".join(words)))
