"""Spellings that are odd on purpose: "sooo", "hahaha", "chillin"."""

import re

from spellengine.model.vocabulary import Vocabulary

# A stretched vowel, breath or last letter is tone of voice. A consonant stretched inside a word
# ("finallllly"), or one letter too many ("beeen"), is more likely a key held too long.
_STRETCHED = re.compile(r"([aeiouyhwm])\1{3}|(.)\2\2$|^(.)\3\3")
_LAUGHTER = re.compile(r"(?:[bm][wu]?)?[ha]{4,}$|(?:[hj][aeio]){2,}h?$|l[lo]{3,}$|(?:xo){2,}x?$")


def is_expressive(word: str, vocabulary: Vocabulary) -> bool:
    drops_g = (
        word.endswith("in") and len(word) >= len("doin") and f"{word}g" in vocabulary.target_ids
    )
    return drops_g or bool(_STRETCHED.search(word) or _LAUGHTER.match(word))
