"""Everything that the bot says, by subject. All of it is plain text, never markup.

A constant is a `Phrase`, and a function returns a string; both follow `bot.locales.speak`.
"""

# ruff: noqa: F403
from bot.wording.corrections import *
from bot.wording.dictionaries import *
from bot.wording.files import *
from bot.wording.guides import *
from bot.wording.history import *
from bot.wording.in_place import *
from bot.wording.settings import *
from bot.wording.terminal import *
from bot.wording.trouble import *
