"""What the bot says about words and replacements."""

from collections.abc import Sequence

from bot.locales import _, ngettext, number, phrase
from bot.storage import Shortcuts, Word
from bot.wording.lists import arrow, quoted, report, shortened
from bot.wording.trouble import nothing_changed
from spellengine.files import MAX_EXPANSION_LENGTH, MAX_WORD_LENGTH, Skipped

SHOWN_EXPANSION = 100

ANONYMOUS = phrase(
    "You are posting anonymously or as a channel, so I can't tell who you are. Message me."
)
GROUPS_ONLY = phrase(
    "That command is for a group's dictionary. For your own, use /addword or /removeword."
)
PRIVATE_ONLY = phrase("That is personal, so please ask me in our private chat.")
REPLACE_USAGE = phrase("Name a shortcut and what it stands for, like this: /replace omw on my way")
NO_SHORTCUTS = phrase("You have no replacements or barred words. Add them with /replace and /bar.")
PAGE_BUTTONS = (phrase("« First"), phrase("‹ Back"), phrase("Next ›"), phrase("Last »"))
SKIP_REASONS = {
    "header": phrase("a heading"),
    "duplicate": phrase("repeated"),
    "several words": phrase("more than one word"),
    "too long": phrase(
        "over {word} characters, or {replacement} for a replacement",
        word=MAX_WORD_LENGTH,
        replacement=MAX_EXPANSION_LENGTH,
    ),
    "not a word": phrase("not a word"),
    "several choices": phrase("more than one replacement"),
    "no replacement": phrase("nothing to replace it with"),
}


def words_usage(command: str) -> str:
    return _("Name one or more words, like this: {command} zorblaxian", command=command)


def added(new: Sequence[str], old: Sequence[str], group: bool) -> str:
    if group:
        title = ngettext(
            "Added {count} word to the group's dictionary",
            "Added {count} words to the group's dictionary",
            len(new),
        )
        return report((title, new), (_("Already in the group's dictionary"), old))
    title = ngettext(
        "Added {count} word to your dictionary", "Added {count} words to your dictionary", len(new)
    )
    return report((title, new), (_("Already in your dictionary"), old))


def shortcuts_added(new: Shortcuts, given: Shortcuts) -> str:
    pairs = ngettext("Added {count} replacement", "Added {count} replacements", len(new.pairs))
    old_pairs = sorted(set(given.pairs) - set(new.pairs))
    return report(
        (pairs, [arrow(*pair) for pair in new.pairs]),
        (_("Already among your replacements"), [arrow(*pair) for pair in old_pairs]),
        (_("I'll never suggest"), new.barred),
        (_("Already barred"), sorted(set(given.barred) - set(new.barred))),
    )


def shortcuts_left_out(count: int) -> str:
    return _(
        "Replacements and barred words are personal, so I left out {count}.", count=number(count)
    )


def skipped(entries: Sequence[Skipped]) -> str:
    def explained(entry: Skipped) -> str:
        place = _("line {line}", line=entry.line) + ", " if entry.line else ""
        reason = SKIP_REASONS[entry.reason]
        return f"{quoted(entry.text)} ({place}{reason})"

    title = _("Skipped {count}", count=number(len(entries)))
    return report((title, [explained(entry) for entry in entries]))


def removed(gone: Sequence[str], absent: Sequence[str], source: str) -> str:
    """`source` is "own", "group", "replacements" or "barred"."""
    done, missing = {
        "own": (_("Removed from your dictionary"), _("Not in your dictionary")),
        "group": (_("Removed from the group's dictionary"), _("Not in the group's dictionary")),
        "replacements": (_("No longer replaced"), _("Not among your replacements")),
        "barred": (_("No longer barred"), _("Not among your barred words")),
    }[source]
    return report((done, gone), (missing, [quoted(word) for word in absent]))


def dictionary_full(limit: int) -> str:
    cause = ngettext(
        "That would pass the limit of {count} word in a dictionary.",
        "That would pass the limit of {count} words in a dictionary.",
        limit,
    )
    return nothing_changed(cause)


def shortcuts_full(limit: int) -> str:
    cause = _(
        "That would pass the limit for replacements and barred words, which is {limit}.",
        limit=number(limit),
    )
    return nothing_changed(cause)


def no_words(group: bool) -> str:
    if group:
        return _(
            "The group's dictionary is empty. Admins can add words with /addgroupword. I show "
            "your own only in private."
        )
    return _("Your dictionary is empty. Add words with /addword.")


def word_page(words: Sequence[Word], total: int, page: int, pages: int, group: bool) -> str:
    lines = [_("{word} (learned)", word=w.text) if w.learned else w.text for w in words]
    if group:
        hint = _("Admins can remove one with /removegroupword. I show your own only in private.")
    else:
        hint = _("Remove one with /removeword WORD.")
    return _page(_dictionary_title(total, group), page, pages, lines, hint)


def shortcut_lines(shortcuts: Shortcuts) -> list[str]:
    pairs = [f"{short} → {shortened(long, SHOWN_EXPANSION)}" for short, long in shortcuts.pairs]
    return pairs + [_("{word} (never suggested)", word=word) for word in shortcuts.barred]


def shortcut_page(lines: Sequence[str], total: int, page: int, pages: int) -> str:
    hint = _("Remove one with /unreplace SHORTCUT or /unbar WORD.")
    return _page(_shortcuts_title(total), page, pages, lines, hint)


def export_caption(words: int, shortcuts: int, group: bool) -> str:
    titles = [_dictionary_title(words, group), _shortcuts_title(shortcuts)]
    return " ".join(f"{title}." for title in titles[: 2 if shortcuts else 1])


def _dictionary_title(count: int, group: bool) -> str:
    name = _("The group's dictionary") if group else _("Your dictionary")
    size = ngettext("{count} word", "{count} words", count)
    return f"{name}: {size}"


def _shortcuts_title(count: int) -> str:
    return _("Your replacements and barred words: {count}", count=number(count))


def _page(title: str, page: int, pages: int, lines: Sequence[str], hint: str) -> str:
    if pages > 1:
        title = _("{title}, page {page} of {pages}", title=title, page=page + 1, pages=pages)
    return "\n".join([title, "", *lines, "", hint])
