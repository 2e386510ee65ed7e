"""Spanish verbs with pronouns on their end, and the accent that these call for: dígame."""

import re
from collections.abc import Callable, Iterator

ACCENTED = re.compile("[áéíóú]")
NO_ACCENTS = str.maketrans("áéíóú", "aeiou")

_WITH_ACCENT = dict(zip("aeiou", "áéíóú", strict=True))
_PRONOUN = "me|te|se|nos|os|l[aeo]s?"
_PRONOUNS = (
    re.compile(f"({_PRONOUN})$"),
    re.compile("(me|te|se|nos|os)(me|te|nos|l[aeo]s?)$"),
)
# The vowels of a syllable, with the one that would bear the accent as a group.
_NUCLEUS = re.compile("[iuü]?([aeo])[iu]?|[iuü]?([iu])")
_SHORT_COMMANDS = frozenset({"da", "de", "den", "di", "haz", "pon", "ten", "ven"})


def verbs_in(word: str, knows: Callable[[str], bool]) -> Iterator[str]:
    """The known verbs that `word` is, with pronouns added and the accent where it belongs."""
    for count, pattern in enumerate(_PRONOUNS, 1):
        if match := pattern.search(word, 2):
            written = word[: match.start()]
            # A command to ustedes takes no pronoun of tú or vosotros: cantante is no cántante.
            if written.endswith(("an", "en")) and len(written) > 3 and match[1] in ("te", "os"):
                continue
            for verb in dict.fromkeys((written.translate(NO_ACCENTS), written)):
                if _before_pronouns(verb, count) == written and _takes_pronouns(verb, knows):
                    yield verb


def _takes_pronouns(verb: str, knows: Callable[[str], bool]) -> bool:
    """Whether `verb` is an infinitive, a gerund or a command."""
    if verb in _SHORT_COMMANDS:
        return True
    if verb.endswith(("ar", "er", "ir", "ír", "ndo", "amos", "emos")):
        return knows(verb)
    if verb.endswith(("ad", "ed", "id")):
        return knows(verb) and knows(verb[:-1] + "r")
    # Of the words in -a and -e, only verbs have a plural in -n.
    singular = verb.removesuffix("n")
    is_command = len(singular) > 2 and singular.endswith(("a", "e"))
    return is_command and knows(singular) and knows(singular + "n")


def _before_pronouns(verb: str, pronouns: int) -> str | None:
    """The stress stays where it was, and is written once two syllables follow it."""
    if ACCENTED.search(verb):
        return verb if re.search("[aeo]h?[íú]|[íú][aeo]", verb) else None
    nuclei = list(_NUCLEUS.finditer(verb))
    after = int(len(nuclei) > 1 and verb[-1] in "aeons")
    if not nuclei or after + pronouns < 2:
        return verb
    stressed = nuclei[-1 - after]
    at = stressed.start(1 if stressed[1] else 2)
    return verb[:at] + _WITH_ACCENT[verb[at]] + verb[at + 1 :]
