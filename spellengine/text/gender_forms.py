"""German gender forms: in Lehrer:innen, Kund*in and LeserInnen only the stem is checked."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from spellengine.edits import Explanation
from spellengine.language import normal_form
from spellengine.text.rewrites import Knows, Rewrite

GERMAN = "de"

_FORM = (
    r"""(?<![^\s("„“»'/-])(?P<stem>[A-ZÄÖÜa-zäöü][a-zäöüß\u0308]{2,30}+)"""
    r"(?:(?:[:*_·/]|/-)(?P<marked>[iI]nnen[a-zäöüß]*|[iI]n)|(?P<capital>Innen[a-zäöüß]*|In)"
    r"|\((?P<bracketed>innen|in)\))(?![\w@=(]|[./:]\w)"
)
# Words for people end so. Other stems before "in" are English or code: LinkedIn, check_in.
_PERSON = r"(?:r|nt|st|at|og|eg|nd|zt|ef|rt|et|ot|af|ph|om|ch|kt|it|an|ss|re)$"


@dataclass(frozen=True, slots=True)
class GenderForm(Rewrite):
    """It is read as its stem with `ending`, since a stem such as Kund is no word by itself."""

    stem_end: int
    ending: str
    is_right: bool

    def restore(self, typed: str, findings: list[Explanation]) -> list[Explanation]:
        whole = self.start, self.stem_end + len(self.ending), GERMAN
        result = []
        for found in () if self.is_right else findings:
            edit = found.edit
            fitting = [i for i, each in enumerate(edit.candidates) if self._fits(each.text)]
            if (edit.start, edit.end, edit.language) == whole and 0 in fitting:
                stems = tuple(
                    replace(each, text=each.text.removesuffix(self.ending))
                    for each in map(edit.candidates.__getitem__, fitting)
                )
                stem = typed[self.start : self.stem_end]
                edit = replace(edit, end=self.stem_end, typed=stem, candidates=stems)
                scores = tuple(score for i, score in enumerate(found.scores) if i in fitting)
                result.append(replace(found, edit=edit, scores=scores))
        return result

    def _fits(self, word: str) -> bool:
        return " " not in word and word.endswith(self.ending or "r")


def gender_forms(text: str, is_german: bool, knows: Knows) -> Iterator[Rewrite]:
    for form in re.finditer(_FORM, text):
        stem, word = form["stem"], normal_form(form["stem"])
        is_plural = len(form["marked"] or form["capital"] or form["bracketed"]) > len("in")
        if not is_plural and not (is_german and re.search(_PERSON, word)):
            continue
        feminine = "innen" if is_plural else "in"
        right = next((ending for ending in (feminine, "", "en") if knows(word + ending)), None)
        # The masculine is the commoner word, and so the easier to find through a typo.
        ending = right if right is not None else "" if "r" in word[-2:] else feminine
        read = (stem + ending).ljust(len(form.group()))
        yield GenderForm(*form.span(), read, form.end("stem"), ending, right is not None)
