"""Write a candidate as its author would have: in their case, dialect and apostrophes."""

from rapidfuzz.distance import OSA

from spellengine.language.formation import MIN_PART_LENGTH
from spellengine.methods import OWN_WORD
from spellengine.model import Model
from spellengine.model.vocabulary import FREQUENCY_STEPS, UNKNOWN_ID, Stratum, Vocabulary
from spellengine.options import Dialect
from spellengine.passage import Passage
from spellengine.sites import Candidate

# Chat leaves some capitals off, so a word that has one this often can only be a noun or a name.
MIN_CAPITALS_OF_A_NOUN = 0.85
_MARKS: dict[Dialect, int] = {"us": Stratum.US, "gb": Stratum.GB}


def as_written(model: Model, passage: Passage, typed: str, candidate: Candidate) -> str:
    own, word, language = passage.request.own_words, candidate.text, model.language
    if written := own._written(word):
        word = written
    elif OWN_WORD in candidate.origins and (form := own._form(word, language)):
        word = form[1]
    else:
        word = _in_dialect(model, passage, typed, word)
    word = language.restore(word, typed, "’" in passage.text)
    if not language.capitalises_nouns:
        return word
    parts = word.split(" ")
    return " ".join(
        p.capitalize() if p.islower() and _is_noun(model.vocabulary, p) else p for p in parts
    )


def _is_noun(vocabulary: Vocabulary, word: str) -> bool:
    """A compound that the corpus lacks goes by its last part."""
    for start in range(max(len(word) - MIN_PART_LENGTH, 0) + 1):
        index = vocabulary.id_of(word[start:])
        _, edited, raw, capitals = vocabulary.usage[index].tolist()
        if index != UNKNOWN_ID and (edited or raw):
            return bool(capitals >= MIN_CAPITALS_OF_A_NOUN * FREQUENCY_STEPS)
    return False


def _in_dialect(model: Model, passage: Passage, typed: str, word: str) -> str:
    """In the dialect asked for; failing that the nearer spelling, or else the passage's own."""
    if passage.request.dialect != "either":
        return model.respelling(word, passage.request.dialect) or word
    for dialect, marks in _MARKS.items():
        if twin := model.respelling(word, dialect):
            used = {model.vocabulary.strata[i] & (Stratum.US | Stratum.GB) for i in passage.ids}
            lead = OSA.distance(typed.lower(), word) - OSA.distance(typed.lower(), twin)
            return twin if lead > 0 or (lead == 0 and used - {0} == {marks}) else word
    return word
