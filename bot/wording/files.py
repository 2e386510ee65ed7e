"""What the bot says about a file that it was sent."""

from bot.locales import SOURCE_LANGUAGE, _, number, phrase, speech
from bot.wording.trouble import nothing_changed
from spellengine.files import FileError, WordList

DOWNLOAD_FAILED = phrase(
    "Telegram didn't give me the file, so nothing was changed. Please send it again."
)
FILES_OUT_OF_REACH = phrase(
    "My Bot API server doesn't let me read files, so nothing was changed. Whoever runs me needs to "
    "start it with --local and give me its folder at the same path. /addword still works."
)
# The engine gives its reasons in English, and with them these codes.
FILE_FAULTS = {
    "no words": phrase("The file holds no usable words."),
    "encoding": phrase("I can't tell the file's encoding. Save it as UTF-8."),
    "ambiguous table": phrase(
        "Several columns hold words. Put the heading “word” over the right one, or keep one word "
        "on each line."
    ),
    "too large": phrase("The file is too large for a word list."),
    "running text": phrase("The file reads like running text. Put one word on each line."),
    "not text": phrase("The file is not plain text. Save it as a UTF-8 text file."),
    "archive": phrase("I can't use this archive. Unpack it, and send the list alone."),
    "not a list": phrase(
        "I found no word list in this JSON or XML. Save it as text, one word on each line."
    ),
    "bad line": phrase("A line is far too long, or leaves a quotation mark open."),
    "negative list": phrase("This dictionary lists words to reject, not to accept."),
}


def file_read(found: WordList) -> str:
    kind = _("plain text") if found.format == "plain text" else found.format
    return _("I read the file as {format} ({encoding}).", format=kind, encoding=found.encoding)


def file_refused(error: FileError) -> str:
    if error.code is None or speech() == SOURCE_LANGUAGE:
        return nothing_changed(str(error))
    cause = str(FILE_FAULTS[error.code])
    if error.line:
        cause = _("{cause} See line {line}.", cause=cause, line=error.line)
    return nothing_changed(cause)


def file_too_large(limit: int) -> str:
    cause = _("The file is too large: the limit is {size} MB.", size=number(limit / 1e6))
    return nothing_changed(cause)
