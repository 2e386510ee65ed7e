"""Regular inflection as a table, for languages in which a word's last letters choose its forms."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from types import MappingProxyType

Endings = Mapping[str, tuple[str, ...]]
"""Each ending, and what the stem may have lost to it: {"ing": ("", "e")}."""


class Paradigms:
    """Rows of a word's last letters and what may replace them: {"z": "ces", "": "es s"}.

    Only the longest row that fits applies. In a row, "-" stands for nothing, and "~" for the first
    of the letters that are replaced.
    """

    def __init__(self, rows: dict[str, str]) -> None:
        self._rows = {
            last: tuple(ending.strip("-").replace("~", last[:1]) for ending in endings.split())
            for lasts, endings in rows.items()
            for last in lasts.split() or [""]
        }
        lost = defaultdict(list)
        for last, endings in self._rows.items():
            for ending in endings:
                lost[ending].append(last)
        self.endings: Endings = MappingProxyType({e: tuple(lasts) for e, lasts in lost.items()})
        self._longest = max(map(len, self._rows))
        self._longest_ending = max(map(len, lost))

    def forms(self, word: str) -> Iterator[str]:
        for cut in range(max(len(word) - self._longest, 1), len(word) + 1):
            if (endings := self._rows.get(word[cut:].lower())) is not None:
                yield from (word[:cut] + ending for ending in endings)
                return

    def stems(self, word: str) -> list[str]:
        """The words that `word` may be one of the `forms` of."""
        found = (
            word[:cut] + last
            for cut in range(max(len(word) - self._longest_ending, 1), len(word) + 1)
            for last in self.endings.get(word[cut:], ())
        )
        return [stem for stem in dict.fromkeys(found) if stem != word]
