"""Read a text as it was meant, and carry what is found there back to the text as it was typed.

A rewrite changes characters one for one, so offsets are the same in both texts, and the stages
between need not know of it.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from math import prod

from spellengine.edits import Candidate, Edit, Explanation, Kind, apply_edits

Knows = Callable[[str], bool]
"""Whether a word, in its normal form, is spelled right."""


@dataclass(frozen=True, slots=True)
class Rewrite:
    """What is read in place of `text[start:end]`."""

    start: int
    end: int
    text: str

    def touches(self, start: int, end: int) -> bool:
        return self.start < end and start < self.end

    def restore(self, typed: str, findings: list[Explanation]) -> list[Explanation]:
        """What becomes of the findings that touch this rewrite of the text `typed`."""
        raise NotImplementedError


@dataclass(frozen=True, slots=True)
class Correction(Rewrite):
    """A rewrite that is itself a fix. The fixes within it become part of the same edit."""

    kind: Kind
    language: str
    is_sure: bool = False

    def restore(self, typed: str, findings: list[Explanation]) -> list[Explanation]:
        fixes = [found.edit for found in findings if found.edit.action == "fix"]
        start = min([self.start, *(fix.start for fix in fixes)])
        end = max([self.end, *(fix.end for fix in fixes)])
        plain = typed[start : self.start] + self.text + typed[self.end : end]
        shifted = [replace(fix, start=fix.start - start, end=fix.end - start) for fix in fixes]
        chance = prod((fix.best.probability for fix in fixes), start=1.0)
        candidates = (Candidate(apply_edits(plain, shifted), chance, (self.kind,)),)
        others = (Candidate(plain, 1 - chance, (self.kind,)),) if fixes else ()
        is_sure = self.is_sure and all(fix.is_sure for fix in fixes)
        edit = Edit(
            start, end, typed[start:end], candidates + others, "fix", self.kind, self.language
        )
        return [Explanation(replace(edit, is_sure=is_sure), 0.0, ({},) * len(edit.candidates))]


def apart(rewrites: Iterable[Rewrite], taken: Iterable[tuple[int, int]]) -> list[Rewrite]:
    """In order, those that touch neither a span of `taken` nor an earlier one of `rewrites`."""
    used = {at for start, end in taken for at in range(start, end)}
    chosen = []
    for rewrite in rewrites:
        if used.isdisjoint(span := range(rewrite.start, rewrite.end)):
            used.update(span)
            chosen.append(rewrite)
    return sorted(chosen, key=lambda rewrite: rewrite.start)


def rewritten(text: str, rewrites: Sequence[Rewrite]) -> str:
    pieces: list[str] = []
    position = 0
    for rewrite in rewrites:
        pieces += text[position : rewrite.start], rewrite.text
        position = rewrite.end
    return "".join(pieces) + text[position:]


def restored(
    typed: str, rewrites: Sequence[Rewrite], findings: Iterable[Explanation]
) -> list[Explanation]:
    """The findings of the rewritten text as findings of `typed`, in order."""
    owners = {at: i for i, each in enumerate(rewrites) for at in range(each.start, each.end)}
    touching: list[list[Explanation]] = [[] for _ in rewrites]
    result = []
    for found in findings:
        touched = {owners[at] for at in range(found.edit.start, found.edit.end) if at in owners}
        if not touched:
            result.append(found)
        elif len(touched) == 1:  # An edit that joins two rewrites rests on too many guesses.
            touching[touched.pop()].append(found)
    for rewrite, its_findings in zip(rewrites, touching, strict=True):
        result += rewrite.restore(typed, its_findings)
    return sorted(result, key=lambda found: (found.edit.start, found.edit.end))
