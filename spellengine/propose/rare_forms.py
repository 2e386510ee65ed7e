"""Right words that no index lists: a rare form of a known word, or a compound.

Such words can only be checked, so the likeliest edits are tried, and the parts are mended alone.
"""

from collections.abc import Iterator
from itertools import islice

from spellengine.language.formation import RARE
from spellengine.model import Model

# A shorter word has targets enough near it.
MIN_LENGTH = 7
LETTERS_TRIED, WORDS_FOR_A_PART = 6, 3
# The filter of rare forms lets a few non-words through, but hardly several forms of one.
MIN_OTHER_FORMS = 2


def rare_forms(model: Model, typed: str, has_near_target: bool) -> Iterator[str]:
    if "forms" not in model.parts or len(typed) < MIN_LENGTH or model.zipf(typed):
        return
    yield from (w for w in dict.fromkeys(_likely_edits(model, typed)) if is_attested(model, w))
    for head, part, tail in (
        () if has_near_target else model.language.segmentations(typed, model.zipf)
    ):
        near = islice(model.index.edits.at_distance(part, 1), WORDS_FOR_A_PART)
        yield from filter(model.knows, (head + model.vocabulary.targets[i] + tail for i in near))


def is_attested(model: Model, word: str) -> bool:
    """For a word that was made up to be tried, as many are for each that was typed."""
    zipf = model.zipf(word)
    if zipf != RARE:
        return zipf > RARE
    return model.language.known_forms(word, model.zipf)[0] >= MIN_OTHER_FORMS


def _likely_edits(model: Model, typed: str) -> Iterator[str]:
    for at in range(1, len(typed)):
        head, letter, rest = typed[:at], typed[at], typed[at + 1 :]
        yield from (head + rest, head + rest[:1] + letter + rest[1:], head + letter * 2 + rest)
        for other in model.letters.likeliest_after(head, LETTERS_TRIED):
            yield from (head + other + rest, head + other + letter + rest)
