"""Fold a word to the model's form, and give a correction the writer's own style."""

APOSTROPHES = "'’‘ʼ´"
_TO_ASCII = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))


def fold(word: str) -> str:
    """Lower case with plain apostrophes."""
    return word.lower() if word.isascii() else word.lower().translate(_TO_ASCII)


def restore(word: str, typed: str, curly: bool = False) -> str:
    """Write `word` as the author of `typed` would have: restore("can't", "CNAT") is "CAN'T"."""
    if typed.isupper() and len(typed) > 1:
        word = word.upper()
    elif typed[0].isupper() and word.islower():
        word = word[0].upper() + word[1:]
    if not word.isupper():
        word = " ".join(_capitalise_pronoun(part) for part in word.split(" "))
    if "'" in word:
        mark = next((mark for mark in APOSTROPHES if mark in typed), "’" if curly else "'")
        word = word.replace("'", mark)
    return word


def _capitalise_pronoun(word: str) -> str:
    return "I" + word[1:] if word.partition("'")[0] == "i" else word
