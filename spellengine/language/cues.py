"""The phrases which show that a word is quoted rather than used, and so is right as typed.

Each is a pattern for text in its normal form, in which `WORD` stands for the word at the site, and
`FIX` for its correction wherever the writer has typed that too. A phrase starts at a word's start.
"""

import re
from dataclasses import dataclass
from functools import cached_property

# Noncharacters, which Unicode keeps for a program's own use.
WORD, FIX = "\ufdd0", "\ufdd1"
START = r"(?:^|(?<=[.,;:!?(\n])) ?"
"""The start of a clause."""
END = r"(?= ?(?:$|[^\w\s'-])| -|\n)"
"""The end of a clause."""
SOME_WORDS = rf"(?: [\w'{FIX}-]+){{0,3}}"
SIGN = " ?(?:[:=—–]|(?<= )-) ?"
"""Between a label and its value."""
QUOTE = "[\"'“”«»„]"

_NEVER = "(?!)"


@dataclass(frozen=True)
class Cues:
    """The patterns are compiled when first needed, to keep the start quick."""

    mentions: tuple[str, ...] = ()
    """After these any word is quoted: "password: WORD", "change WORD to FIX"."""
    names: tuple[str, ...] = ()
    """Any word but one of `adverbs`: "the column is named WORD"."""
    values: tuple[str, ...] = ()
    """Any word but one of `adverbs` or `predicates`: "the password is WORD"."""
    adverbs: str = _NEVER
    """With pronouns and the like: what goes on with the sentence, where a name could stand."""
    predicates: str = _NEVER
    """What people say of a password or a name: wrong, expired."""
    introductions: str = _NEVER
    """What comes before a person's name: "my name is", "Mr"."""

    def is_quoted(self, context: str, fix: str, is_function_word: bool) -> bool:
        """`context` is the text around `WORD`."""
        if self._mentions.search(context):
            return True
        if is_function_word or re.fullmatch(self.adverbs, fix):
            return False
        if self._names.search(context):
            return True
        is_value = self._values.search(context) is not None
        return is_value and not re.fullmatch(self.predicates, fix)

    def introduces(self, before: str) -> bool:
        """Whether a person's name is due after `before`."""
        return self._introduction.search(before) is not None

    @cached_property
    def _mentions(self) -> re.Pattern[str]:
        return _any_of(self.mentions)

    @cached_property
    def _names(self) -> re.Pattern[str]:
        return _any_of(self.names)

    @cached_property
    def _values(self) -> re.Pattern[str]:
        return _any_of(self.values)

    @cached_property
    def _introduction(self) -> re.Pattern[str]:
        return _any_of((rf"(?:{self.introductions})(?:{SIGN}| ){QUOTE}?\Z",))


def _any_of(phrases: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w)(?:{'|'.join(phrases) or _NEVER})")


def either_order(link: str) -> str:
    """The word and its fix with `link` between them, with or without quotes."""
    between = f"{QUOTE}?(?:{link}){QUOTE}?"
    return f"(?:{WORD}{between}{FIX}|{FIX}{between}{WORD})"


def one_of(words: str) -> str:
    """A pattern for any of `words`, in which _ stands for a space."""
    return f"(?:{'|'.join(words.split()).replace('_', ' ')})"
