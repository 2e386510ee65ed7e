"""Fixes that need no search, as data."""

from spellengine.model.storage import Part, unpack_strings
from spellengine.model.tables import SortedStrings, Strings


class Rules:
    def __init__(self, part: Part) -> None:
        self._misspellings = SortedStrings(part["misspellings"], part["misspelling_offsets"])
        self._fixes = Strings(part["fixes"], part["fix_offsets"])
        self.confusions: dict[str, dict[str, float]] = {}
        """Real words typed for others: confusions[typed][intended] is log P(typed | intended)."""
        pairs = unpack_strings(part["confusions"])
        for pair, rate in zip(pairs, part["confusion_rates"].tolist(), strict=True):
            typed, intended = pair.split("\t")
            self.confusions.setdefault(typed, {})[intended] = rate
        self.irregulars: dict[str, list[str]] = {}
        """The right forms for a regular ending on an irregular word: "goed" for went or gone."""
        for pair in unpack_strings(part["irregulars"]):
            typed, intended = pair.split("\t")
            self.irregulars.setdefault(typed, []).append(intended)
        us, gb = unpack_strings(part["us"]), unpack_strings(part["gb"])
        self.in_dialect = {
            "us": dict(zip(gb, us, strict=True)),
            "gb": dict(zip(us, gb, strict=True)),
        }
        """in_dialect["us"]["colour"] is "color"."""

    def without_dialect(self, word: str) -> str:
        """The same string for "colour" and "color"."""
        return self.in_dialect["us"].get(word, word)

    def fixes(self, typed: str) -> list[str]:
        """What a known misspelling stands for: fixes("alot") is ["a lot"]."""
        position = self._misspellings.find(typed)
        return [] if position is None else self._fixes[position].split(",")
