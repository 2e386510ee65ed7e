"""Spellings that are odd on purpose: "sooo", "hahaha", "ughhh"."""

import re

# A stretched vowel, breath or last letter is tone of voice. A consonant stretched inside a word
# ("finallllly") is more likely a key held too long.
_STRETCHED = re.compile(r"([aeiouyhwm])\1\1|(.)\2\2+$|^(.)\3\3")
_LAUGHTER = re.compile(r"(?:[bm][wu]?)?[ha]{4,}$|(?:[hj][aeio]){2,}h?$|l[lo]{3,}$|(?:xo){2,}x?$")


def is_expressive(word: str) -> bool:
    return bool(_STRETCHED.search(word) or _LAUGHTER.match(word))
