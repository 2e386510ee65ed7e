"""Misspellings for a language whose own lists are short: found in wordfreq, or made on its keys."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from random import Random

import wordfreq
from rapidfuzz.distance import OSA, Prefix

from spellengine.language import DEFAULT_LANGUAGE
from spellengine.training.corpus.sources import Sources, written_pairs
from spellengine.training.corpus.word_forms import frequencies, listed_words, verdicts

# A non-word is taken for a slip if one word alone is an edit away, and so many times commoner.
MIN_RATIO = 60
# Shorter non-words are mostly names and abbreviations.
MIN_LENGTH = 6
MEANT_WORDS, MISTYPED_WORDS = 30_000, 6000


def found_typos(sources: Sources) -> Iterator[tuple[str, str, str, int]]:
    """Typed, intended, the set's name in a recipe, and a count."""
    for typed, meant in written_pairs(sources.own_data("fixes.txt")):
        yield typed, meant, "fixes", 1
    shares, listed = frequencies(sources, None), listed_words(sources)
    right = verdicts(sources, None).keys() | listed.keys()
    right |= set(" ".join(sources.own_data("slang.txt")).split())
    right |= wordfreq.get_frequency_dict(DEFAULT_LANGUAGE, "small").keys()
    common = list(filter(listed.__contains__, islice(shares, MEANT_WORDS)))
    nearby = defaultdict(list)
    for word in common:
        for key in _keys(word):
            nearby[key].append(word)
    for typed, share in shares.items():
        if len(typed) >= MIN_LENGTH and typed not in right:
            near = {word for key in _keys(typed) for word in nearby.get(key, ())}
            near = {word for word in near if OSA.distance(typed, word) == 1}
            for meant in near if len(near) == 1 else ():
                if shares[meant] > MIN_RATIO * share and _is_slip(typed, meant, sources):
                    yield typed, meant, "wordfreq", 1

    random, neighbours = Random(0), sources.language.neighbours
    for meant in (word for word in common[:MISTYPED_WORDS] if len(word) > 3):
        at = random.randrange(len(meant))
        head, letter, rest = meant[:at], meant[at], meant[at + 1 :]
        key = random.choice(neighbours.get(letter, letter))
        ways = (
            rest,
            key + rest,
            letter + key + rest,
            letter * 2 + rest,
            rest[:1] + letter + rest[1:],
        )
        typed = head + random.choices(ways, (30, 30, 12, 8, 20))[0]
        if typed not in right:
            yield typed, meant, "keyboard", 1


def _keys(word: str) -> set[str]:
    return {word, *(word[:i] + word[i + 1 :] for i in range(len(word)))}


def _is_slip(typed: str, meant: str, sources: Sources) -> bool:
    """Not a lost accent, nor a change at either end, which is more often a name or a rare form."""
    is_inside = 0 < Prefix.similarity(typed, meant) < max(len(typed), len(meant)) - 1
    return is_inside and not sources.language.lacks_accents(typed, meant)
