"""The rules by which use makes a word right, for a `Conversation` and for a front end alike.

1. Only a word that was flagged or unknown is counted, and never a known misspelling, a lost
   apostrophe or accent, or an everyday word: `Report.learnable` and `words_to_count`.
2. The uses of all its forms count together: `paradigm` and `has_enough_uses`.
3. From then on it is right in all those forms: `is_learned`.
4. It is proposed only for a word that is wrong without it, and never for another of its own
   forms: `decide.learned`. Such a fix is never sure.
"""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from spellengine.conversation import Conversation
from spellengine.dictionary import MIN_LENGTH_FOR_FORMS
from spellengine.language import normal_form
from spellengine.options import Request
from spellengine.report import Report

if TYPE_CHECKING:  # It brings numpy, which importing the package must not.
    from spellengine.model import Model

USES_TO_LEARN = 4
"""By different writers, where they can be told apart. Otherwise in different messages."""
KEEPS_TO_LEARN = 2
"""A writer who refuses a word's correction so often means the word, whatever it is."""
# A message with more unfamiliar words than this is junk or foreign, not jargon.
MAX_WORDS_PER_MESSAGE = 10
# One slip seldom exceeds this share of a word's uses: "reprot" 9 times to "report" 317. Jargon
# does: "hodl" 57 times to "hold" 265.
SLIP_SHARE = 0.04
# Where writers cannot be told apart, a word whose fix is sure is likely to be one writer's habit.
# Such a use counts for only this much.
SURE_USE = 0.5


def words_to_count(report: Report) -> list[str]:
    """Those of a message's words whose use speaks for them."""
    words = [word for word in report.learnable if len(word) > 1]
    return words if len(words) <= MAX_WORDS_PER_MESSAGE else []


def has_enough_uses(uses: int, uses_of_fix: int = 0) -> bool:
    """Give `uses_of_fix` where it is known how often the word's correction has been used."""
    return uses - int(SLIP_SHARE * uses_of_fix) >= USES_TO_LEARN


def headword(used_forms: Iterable[str]) -> str:
    """The form under which to list a learned word. The shortest is likeliest to be its lemma."""
    return min(used_forms, key=lambda form: (len(form), form))


def paradigm(model: "Model", word: str) -> frozenset[str]:
    """`word`, in its normal form, and all that it may be a regular form of or share a lemma with.

    An odd form of an everyday word is a slip in its ending, so it stands alone. A known
    misspelling goes only with others of its kind.
    """
    forms = {word}
    for lemma in model.language.lemmas(word) if model.language.spells(word) else ():
        if len(lemma) >= MIN_LENGTH_FOR_FORMS:
            forms.update((lemma, *model.language.forms(lemma)))
    if any(map(model.is_everyday, forms)):
        return frozenset((word,))
    may_learn = model.may_learn(word)
    return frozenset(form for form in forms if may_learn or not model.may_learn(form))


def is_learned(model: "Model", typed: str, request: Request) -> bool:
    """Whether each word of `typed` is a learned or a kept word, or a form of one."""
    accepted = request.accepted_words
    return bool(accepted) and all(
        word in accepted or accepted._among([*paradigm(model, normal_form(word))])
        for word in typed.split()
    )


def learn_from(report: Report, models: "Mapping[str, Model]", conversation: Conversation) -> None:
    """`conversation` has counted the words of the message that `report` is about."""
    edits = {normal_form(edit.typed): edit for edit in report.edits}
    for word in words_to_count(report):
        edit = edits.get(word)
        forms = {form for model in models.values() for form in paradigm(model, word)}
        used = conversation._count_flagged(word, SURE_USE if edit and edit.is_sure else 1, forms)
        uses_of_fix = conversation.uses(normal_form(edit.best.text)) if edit else 0
        if has_enough_uses(int(sum(used.values())), uses_of_fix):
            conversation._learn(headword(used))
