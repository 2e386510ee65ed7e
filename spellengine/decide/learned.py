"""Propose a community's learned words, for words that are wrong without them.

Jargon has many spellings and near neighbours ("перцентиль" and "персентиль", "поды" and "ноды"), so
lying near a learned word is no sign of a typo. Only two things are: the engine's own edit, and
two letters swapped inside a long word that it does not know.
"""

from dataclasses import replace

from rapidfuzz.distance import OSA

from spellengine.dictionary import Dictionary
from spellengine.edits import Candidate, Explanation
from spellengine.language import normal_form
from spellengine.methods import CONVERSATION
from spellengine.model import Model
from spellengine.options import Request
from spellengine.passage import Passage

# A shorter word lies one edit from too many others.
MIN_LENGTH = 7
# At the end of a word a swap may give another ending or spelling: "metre" and "meter".
ENDING_LENGTH = 2


def propose(model: Model, passage: Passage, request: Request) -> None:
    """After the decision, so that a learned word sways no other verdict. No such fix is sure."""
    for place in passage.unknown:
        word = _one_edit_away(model, request.learned, passage.words[place])
        if word and not (request.replacements and request.replacements.bars(word)):
            _propose(model, passage, place, word)


def _one_edit_away(model: Model, learned: Dictionary, typed: str) -> str | None:
    language = model.language
    if len(typed) < MIN_LENGTH or model.knows(typed) or model.rules.fixes(typed):
        return None
    for word in learned._near(typed, language):
        is_same_word = not set(language.lemmas(typed)).isdisjoint(language.lemmas(word))
        if OSA.distance(typed, word) == 1 and not is_same_word and model.may_learn(word):
            return word
    return None


def _propose(model: Model, passage: Passage, place: int, word: str) -> None:
    typed, span = passage.words[place], passage.span(place, place)
    written = model.language.restore(word, passage.typed(place, place), "’" in passage.text)
    findings = list(passage.findings)
    for at, finding in enumerate(findings):
        edit = finding.edit
        if (edit.start, edit.end) == span and edit.action != "keep":
            if OSA.distance(typed, normal_form(edit.best.text)) > 1 and edit.kind != "accent":
                findings[at] = _in_place_of_the_best(finding, written)
            break
    else:
        if _is_swap(typed, word):
            findings.append(
                Explanation._of_rule(
                    passage.text, span, written, "typo", passage.language, CONVERSATION
                )
            )
    passage.findings = tuple(findings)


def _in_place_of_the_best(finding: Explanation, written: str) -> Explanation:
    best, *others = finding.edit.candidates
    nearer = Candidate(written, best.probability, (CONVERSATION,))
    candidates = (nearer, *(other for other in others if other.text != written))
    edit = replace(finding.edit, candidates=candidates, kind="typo", is_sure=False)
    return replace(finding, edit=edit, scores=({},) * len(candidates))


def _is_swap(typed: str, word: str) -> bool:
    is_inside = typed[-ENDING_LENGTH:] != word[-ENDING_LENGTH:][::-1]
    return sorted(typed) == sorted(word) and is_inside
