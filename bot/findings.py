"""What one reading of a text found, and what it could not check."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from bot import wording
from bot.replies.text import Text
from spellengine import Edit, Report, Unchecked

# Letters alone between spaces, perhaps in quotes or before a stop: not "a_b", "@ann" or "x.com".
_BARE_WORD = regex.compile(r"""(?<=(?:^|\s)["'“«(]*)\p{L}{2,}(?=["'”»).,:;!?]*(?:\s|$))""")


@dataclass(frozen=True)
class Findings:
    text: Text
    report: Report
    languages: tuple[str, ...]
    """Those that the text was checked against."""

    @property
    def edits(self) -> tuple[Edit, ...]:
        return self.report.edits

    @property
    def fixes(self) -> list[Edit]:
        return [edit for edit in self.edits if edit.action == "fix"]

    @property
    def is_clear(self) -> bool:
        return self.report.is_clear and not (self.text.hides_prose or any(self._unchecked()))

    def has_gaps(self, start: int, end: int) -> bool:
        """Whether words in that part went unchecked, though nothing marks them as special."""
        return any(gap.start < end and start < gap.end for gap in self._unchecked())

    def gaps(self) -> str:
        """In words. Empty if there are none."""
        language = None if self.report.language in self.languages else self.report.language
        return wording.gaps(list(self._unchecked()), language, self.text.hides_prose)

    def verdict(self) -> str:
        """What to say about a text with no edits."""
        return str(wording.LOOKS_RIGHT if self.is_clear else self.gaps() or wording.NOTHING_CHECKED)

    def summary(self, choices: int) -> str:
        """Only the words in question, so that no spoiler is repeated and no group is flooded."""
        if not self.edits:
            return self.verdict()
        fixes = [edit.best.text for edit in self.fixes]
        return wording.summary(fixes, self.doubts(choices), self.gaps())

    def doubts(self, choices: int) -> list[str]:
        return [
            wording.alternatives(edit.typed, [choice.text for choice in edit.candidates[:choices]])
            for edit in self.edits
            if edit.action == "offer"
        ]

    def _unchecked(self) -> Iterator[Unchecked]:
        """Of code and links, only the words that their writer may expect to have been checked."""
        for gap in self.report.unchecked:
            if gap.reason != "code":
                yield gap
                continue
            for word in _BARE_WORD.finditer(gap.typed):
                start, end = gap.start + word.start(), gap.start + word.end()
                if not self.text.is_set_apart(start, end):
                    yield Unchecked(start, end, word[0], "code")
