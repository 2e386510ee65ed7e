"""Where English grammar may want another word: articles, agreement, number and doubled words.

These rules only say where to look, and err on the side of looking. The reranker judges.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from spellengine.language.base import GrammarAlternatives, word_set
from spellengine.language.en.inflection import PASTS, PLURALS, with_ed, with_ing, with_s

IsWord = Callable[[str], bool]

_THIRD_PERSON, _OTHER_PERSONS = word_set("he she it"), word_set("i you we they")
_ADVERBS = word_set("always never often usually sometimes also really just still only not ever")
_BEFORE_A_BASE = word_set(
    "do does did don't doesn't didn't can can't cannot could couldn't will won't would wouldn't"
    " should shouldn't must may might"
)
_BEFORE_A_PARTICIPLE = word_set("have has had haven't hasn't hadn't i've you've we've they've")
# After these and "that", the base form is the subjunctive: I insist that she leave.
_DEMANDS = (
    r"insist|demand|suggest|recommend|request|requir|propos|ask|urg|essential|important|vital"
    r"|necessary|crucial|imperative"
)
_SAID_TWICE = word_set(
    "no yes yeah so very really much many far long bye ha oh well now ok okay hey"
)
_ONE = word_set("a an one every each another")
_SEVERAL = word_set(
    "two three four five six seven eight nine ten twelve twenty hundred thousand many several few"
    " these those both various"
)
_OF_THIRD_PERSON = {
    **{"have": "has", "do": "does", "go": "goes", "are": "is", "am": "is", "were": "was"},
    **{"don't": "doesn't", "haven't": "hasn't", "aren't": "isn't", "weren't": "wasn't"},
}
_OF_OTHER_PERSONS = {third: base for base, third in reversed(_OF_THIRD_PERSON.items())}
_OF_I = {"is": "am", "are": "am", "was": "was", "wasn't": "wasn't", "isn't": "isn't"}
_BASE_OF_PAST = {form: base for base, forms in PASTS.items() for form in forms}
_SINGULARS = {many: one for one, many in PLURALS.items()}
# Sound decides the article, and for letters spelled out, the sound of the first one's name.
_VOWEL_SOUND = (
    r"(?!eu|ewe|uni[^nmd]|u[bfklrstv][aeiou]|uk|on[c]?e\b)[aeiou]|h(?:our|on[eo][rsu]|eir)"
)
_VOWEL_NAMES = tuple("aefhilmnorsx")
# No word begins so, and so its letters are said one by one: MBA, HTML.
_LETTERS = re.compile(r"[fhlmnrx][bcdfgkmpstv][a-z]{0,2}\Z")


def alternatives(words: Sequence[str], is_word: IsWord) -> Iterator[GrammarAlternatives]:
    for i, word in enumerate(words):
        following = words[i + 1] if i + 1 < len(words) else ""
        if word == following and is_word(word) and word not in _SAID_TWICE:
            yield GrammarAlternatives(i, i + 1, "doubled", [word])
        forms, is_governed = _verb_forms(words, i, is_word)
        for kind, others, is_certain in (
            ("article", _articles(word, following, is_word), bool(_LETTERS.match(following))),
            ("agreement", forms, is_governed),
            ("number", _numbers(words, i, is_word), False),
        ):
            if others := [other for other in others if other != word and is_word(other)]:
                yield GrammarAlternatives(i, i, kind, [*dict.fromkeys(others)], is_certain)


def slips(word: str, is_word: IsWord) -> list[str]:
    """The word's other forms."""
    found = [{"a": "an", "an": "a"}.get(word), _OF_OTHER_PERSONS.get(word), _SINGULARS.get(word)]
    found += [_OF_THIRD_PERSON.get(word, with_s(word)), PLURALS.get(word), *_without_s(word)]
    if base := _BASE_OF_PAST.get(word):
        found += [base, *PASTS[base]]
    found += PASTS[word][:1] if word in PASTS else with_ed(word)
    return [slip for slip in dict.fromkeys(found) if slip and slip != word and is_word(slip)]


def _articles(word: str, following: str, is_word: IsWord) -> list[str]:
    if word not in ("a", "an") or not following[:1].isalpha():
        return []
    if _LETTERS.match(following):
        return ["an"]
    wanted = ["an" if re.match(_VOWEL_SOUND, following) else "a"]
    if not is_word(following) and len(following) <= len("html"):
        wanted.append("an" if following.startswith(_VOWEL_NAMES) else "a")
    return wanted


def _verb_forms(words: Sequence[str], i: int, is_word: IsWord) -> tuple[list[str], bool]:
    """The forms that the words before call for, and whether it is an auxiliary that does."""
    word = words[i]
    before = [w for w in words[max(i - 4, 0) : i] if w not in _ADVERBS]
    *_, demand, opener, subject = "", "", "", *before
    is_pronoun = subject in _THIRD_PERSON or subject in _OTHER_PERSONS
    auxiliary = opener if is_pronoun else subject
    if auxiliary in _BEFORE_A_BASE:
        stems = [_BASE_OF_PAST.get(word, ""), *_without_s(word), *_without_ed(word)]
        return [stem for stem in stems if _is_verb(stem, is_word)], True
    if auxiliary in _BEFORE_A_PARTICIPLE and not is_pronoun:
        base = _BASE_OF_PAST.get(word)  # A base form there is as often a noun: have work.
        return [PASTS[base][1]] if base and word != "got" else [], True
    is_subjunctive = opener == "that" and re.match(_DEMANDS, demand)
    return [] if is_subjunctive or not is_pronoun else _agreeing(subject, word, is_word), False


def _agreeing(subject: str, word: str, is_word: IsWord) -> list[str]:
    if subject in _THIRD_PERSON:
        is_base = _is_verb(word, is_word) and word not in (*_BEFORE_A_BASE, *_BASE_OF_PAST)
        return [_OF_THIRD_PERSON.get(word, with_s(word) if is_base else word)]
    if subject == "i" and word in _OF_I:
        return [_OF_I[word]]
    if word in _OF_OTHER_PERSONS:
        return [_OF_OTHER_PERSONS[word]]
    return [s for s in _without_s(word) if _is_verb(s, is_word)]


def _numbers(words: Sequence[str], i: int, is_word: IsWord) -> list[str]:
    """The determiner may stand before an adjective."""
    word = words[i]
    for determiner in reversed(words[max(i - 2, 0) : i]):
        if determiner in _SEVERAL:
            is_noun = is_word(word + "'s") and word not in _SINGULARS
            return [PLURALS.get(word, with_s(word))] if is_noun else []
        if determiner in _ONE:
            stems = [_SINGULARS.get(word, ""), *_without_s(word)]
            return [stem for stem in stems if is_word(stem + "'s")]
        if not is_word(determiner) or len(determiner) <= 2:
            break
    return []


def _is_verb(base: str, is_word: IsWord) -> bool:
    return len(base) > 1 and is_word(base) and any(map(is_word, with_ing(base)))


def _without_s(word: str) -> list[str]:
    stems = (word[:-1], word[:-2], word[:-3] + "y") if word.endswith("s") else ()
    return [stem for stem in stems if _OF_THIRD_PERSON.get(stem, with_s(stem)) == word] + (
        ["have"] if word == "has" else []
    )


def _without_ed(word: str) -> list[str]:
    stems = (word[:-1], word[:-2], word[:-3], word[:-3] + "y") if word.endswith("ed") else ()
    return [stem for stem in stems if stem and word in with_ed(stem)]
