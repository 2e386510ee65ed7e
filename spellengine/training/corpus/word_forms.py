"""The words and frequencies of a language with no word lists: wordfreq's, and a dictionary's."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice, product

import wordfreq

from spellengine.language import BY_CODE, DEFAULT_LANGUAGE, normal_form
from spellengine.model.vocabulary import Stratum
from spellengine.training.corpus import dictionaries
from spellengine.training.corpus.sources import Sources, written_pairs

# How far down the list of frequencies each stratum reaches. parts/forms.py has the rest.
STRATA = ((Stratum.CORE, 20_000), (Stratum.COMMON, 50_000), (Stratum.UNCOMMON, 150_000))
# With no dictionary, only so many of the commonest words can be taken as right.
UNJUDGED_WORDS = 50_000
# So many of the commonest words have their regular slips listed.
SLIPPED_WORDS = 40_000
# The share of a word's uses that lose an accent and so become another word, until labels say more.
LOST_ACCENT_RATE = 0.05
# A rule's confusion is listed if it strikes so often in running text, and a phrase is taken to have
# this share of its word's uses. The search and the confusion sets find the rarer ones.
MIN_CONFUSION_SHARE, PHRASE_SHARE = 1.5e-8, 0.05


def has_dictionary(sources: Sources) -> bool:
    return any(map(dictionaries.is_dictionary, sources.packages))


def frequencies(sources: Sources, count: int | None) -> dict[str, float]:
    """The share of running text of each of the commonest words, common misspellings too."""
    return dict(_frequencies(sources.language.code, tuple(sources.packages), count))


@cache
def _frequencies(code: str, packages: tuple[str, ...], count: int | None) -> dict[str, float]:
    found: dict[str, float] = defaultdict(float)
    if code in wordfreq.available_languages():
        for word, frequency in islice(wordfreq.get_frequency_dict(code).items(), count):
            found[normal_form(word)] += frequency
    if "ß" not in BY_CODE[code].letters:
        return found
    # wordfreq writes ss for ß.
    ways = {word: _with_sharp_s(word) for word in found if "ss" in word}
    right = dictionaries.judge(packages, (way for each in ways.values() for way in each))
    restored: dict[str, float] = {}
    for word, frequency in found.items():
        spellings = [way for way in ways.get(word, ()) if way in right] or [word]
        restored |= dict.fromkeys(spellings, frequency / len(spellings))
    return restored


def _with_sharp_s(word: str) -> list[str]:
    first, *rest = word.split("ss")
    joints = product(("ss", "ß"), repeat=len(rest))
    return [first + "".join(map(str.__add__, each, rest)) for each in islice(joints, 8)]


def verdicts(sources: Sources, count: int | None) -> dictionaries.Verdicts:
    """The right words among the commonest, less those that fixes.txt knows better."""
    found = _verdicts(sources.language.code, tuple(sources.packages), count)
    wrong = {typed for typed, _ in written_pairs(sources.own_data("fixes.txt"))}
    return {word: is_name for word, is_name in found.items() if word not in wrong}


@cache
def _verdicts(code: str, packages: tuple[str, ...], count: int | None) -> dictionaries.Verdicts:
    words = list(filter(BY_CODE[code].is_plain, _frequencies(code, packages, count)))
    if any(map(dictionaries.is_dictionary, packages)):
        return dictionaries.judge(packages, words)
    return dict.fromkeys(words[:UNJUDGED_WORDS], False)


def listed_words(sources: Sources) -> dict[str, int]:
    """The right words, with their strata."""
    reach = STRATA[-1][1]
    shares, right = frequencies(sources, reach), verdicts(sources, reach)
    ranked = list(shares)
    strata = {
        word: Stratum.PROPER if right[word] else stratum
        for stratum, reach in reversed(STRATA)
        for word in ranked[:reach]
        if word in right
    }
    for word in (word for word in ranked[:SLIPPED_WORDS] if right.get(word) is False):
        # Some village is called Corazon, but who types that means corazón.
        for plain in filter(right.get, sources.language.unaccented_spellings(word)):
            if shares[plain] < shares[word]:
                strata.pop(plain, None)
    for word in " ".join(sources.own_data("words.txt")).split():
        strata.setdefault(normal_form(word), Stratum.UNCOMMON if word.islower() else Stratum.PROPER)
    return strata


def rare_words(sources: Sources, words: set[str]) -> dict[str, int]:
    """The strata of the right ones among `words` that are too rare for `listed_words`."""
    if not has_dictionary(sources):
        return {}
    rare = words - frequencies(sources, STRATA[-1][1]).keys()
    right = dictionaries.judge(sources.packages, filter(sources.language.is_plain, rare))
    return {word: Stratum.PROPER if name else Stratum.UNCOMMON for word, name in right.items()}


def regular_slips(sources: Sources) -> Iterator[tuple[str, str, float | None]]:
    """(typed, intended, rate) for lost accents, hyphens and the like. A non-word has no rate."""
    if not has_dictionary(sources):
        return
    language, listed = sources.language, listed_words(sources)
    shares, english = (
        frequencies(sources, STRATA[-1][1]),
        wordfreq.get_frequency_dict(DEFAULT_LANGUAGE),
    )
    slang = set(" ".join(sources.own_data("slang.txt")).split())
    common = list(filter(listed.__contains__, islice(shares, SLIPPED_WORDS)))
    yield from (slip for slip in _confusions_by_rule(sources, common) if slip[0] not in slang)
    for word in common:
        slips: dict[str, float | None] = {}
        # wordfreq shows which of these people type, and whether it is a name or a loan.
        for plain in sorted(language.unaccented_spellings(word)):
            is_usual = plain in shares or plain == language.unaccented(word)
            is_own_word = max(shares.get(plain, 0), english.get(plain, 0) / 10) > shares[word]
            if plain in listed and plain in shares:
                slips[plain] = LOST_ACCENT_RATE
            elif is_usual and not is_own_word:
                slips[plain] = None
        for typed, rate in slips.items():
            if typed not in slang:
                yield typed, word, rate if typed in listed else None
    for typed in (word for word in shares if word not in listed and word not in slang):
        for cut in range(1, len(typed)):
            parts = typed[:cut], typed[cut:]
            is_pair = parts[0] in listed and parts[1] in listed
            if is_pair and "-" in language.restore(meant := " ".join(parts), typed):
                yield typed, meant, None


def _confusions_by_rule(
    sources: Sources, words: list[str]
) -> Iterator[tuple[str, str, float | None]]:
    """What a rule makes may be a rare word. It is a misspelling only if the dictionary says so."""
    language, listed = sources.language, listed_words(sources)
    shares, right = frequencies(sources, None), verdicts(sources, None)
    for word in words:
        for meant in (word, *language.confusable_phrases(word)):
            share = shares[word] * (1 if meant == word else PHRASE_SHARE)
            for typed, rate in language.likely_confusions(meant):
                is_in_use = typed in shares or typed.casefold() in shares  # wordfreq has no ß.
                if all(part in listed for part in typed.split(" ")):
                    if share * rate >= MIN_CONFUSION_SHARE:
                        yield typed, meant, rate
                elif meant == word and is_in_use and typed not in right:
                    yield typed, meant, None
