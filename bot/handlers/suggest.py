"""/suggest: check a word, a text, or the message that the command replies to."""

from telegram import Message

from bot import wording
from bot.delivery import writes_done
from bot.handlers import private
from bot.handlers.commands import argument_of, replied_to
from bot.people import author_id, is_anonymous, is_private
from bot.replies import sending
from bot.replies.draft import CHOICES
from bot.replies.text import Text
from bot.services import Services
from spellengine.files import clean_word, word_problem

LONGEST_GROUP_DRAFT = 500


async def suggest(message: Message, services: Services) -> None:
    writer = await services.writer_of(message)
    if writer.settings.mode == "off":
        return
    argument = argument_of(message)
    word = clean_word(argument.plain)
    target = replied_to(message)
    if word and not word_problem(word) and not argument.masked:
        await writes_done()
        found = await services.workload.run(word, lambda: services.checker.suggest(word, writer))
        await sending.reply(message, wording.suggestions(word, found))
    elif argument and not _suits_draft(message, argument):
        await _summarise(message, message, argument, services)
    elif argument:
        await _draft(message, message, len(Text.of(message)) - len(argument), services)
    elif target is None or not Text.of(target):
        await sending.reply(message, wording.SUGGEST_USAGE)
    elif is_private(message):
        await _draft(message, target, 0, services)
    else:
        await _summarise(message, target, Text.of(target), services)


def _suits_draft(message: Message, text: Text) -> bool:
    """A long draft would flood a group, and no tap can be told to be an anonymous author's."""
    return is_private(message) or (len(text) <= LONGEST_GROUP_DRAFT and not is_anonymous(message))


async def _draft(command: Message, target: Message, start: int, services: Services) -> None:
    writer = await services.writer_of(command)
    if answers := await private.answers_to(target, writer, services, start):
        await private.show(target, answers)
    else:
        await sending.reply(command, wording.LOOKS_RIGHT)


async def _summarise(command: Message, target: Message, text: Text, services: Services) -> None:
    writer = await services.writer_of(target)
    await writes_done()
    discreet = author_id(command) != author_id(target)
    findings = await services.checker.check(text, writer, discreet=discreet)
    await sending.reply(target if findings.edits else command, findings.summary(CHOICES))
    services.count("made", len(findings.fixes))
