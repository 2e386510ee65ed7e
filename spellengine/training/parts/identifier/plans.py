"""The languages that the identifier knows, and the room that each gets."""

from typing import NamedTuple


class Plan(NamedTuple):
    words: int
    with_deletions: int
    """How many of the words are recognised through a slip."""
    rarity: float
    """In nats: how much rarer in chat the language is than the commonest ones."""
    standard: str | None = None
    """The language whose misspellings this one looks like, and whose words it may use."""


# Room goes to the languages that we correct, and to those that are taken for them.
PLANS = {
    "en": Plan(70_000, 6000, 0),
    "ru": Plan(230_000, 2000, 0),
    **dict.fromkeys(("es", "de"), Plan(75_000, 2000, 0)),
    **dict.fromkeys(("pt", "it", "fr"), Plan(32_000, 600, 0)),
    **dict.fromkeys(("ca", "nl"), Plan(26_000, 400, 0.5)),
    "uk": Plan(70_000, 600, 0.5),
    "bg": Plan(32_000, 400, 1.5),
    **dict.fromkeys(("pl", "tr", "id"), Plan(18_000, 300, 1)),
    **dict.fromkeys(("ro", "cs", "sv", "sh", "sr", "hu", "fi"), Plan(11_000, 150, 2.5)),
    **dict.fromkeys(("da", "nb", "sk", "sl", "mk", "lt", "lv"), Plan(8000, 100, 3.5)),
    **dict.fromkeys(("ms", "fil", "vi", "is"), Plan(6000, 100, 3.5)),
}
# These are counted in their texts, or taken from dialects.txt, or both.
NEIGHBOURS = {
    "be": Plan(25_000, 0, 1.5, "ru"),
    "gl": Plan(20_000, 0, 2, "es"),
    "ast": Plan(10_000, 0, 3, "es"),
    "gsw": Plan(2000, 0, 2, "de"),
    **dict.fromkeys(("bar", "swg", "ksh", "nds", "de-berlin"), Plan(1000, 0, 3, "de")),
    "sco": Plan(1000, 0, 3, "en"),
}
ROMANISED, JUNK = Plan(1000, 0, 2.5), Plan(0, 0, 4)
CYRILLIC = ("ru", "uk", "bg", "mk", "sr", "be")
