"""Tell new words from typos by their parts: doom + scrolling, testable + ity."""

from spellengine.model.vocabulary import LEXICON, ORDINARY, Vocabulary

FEATURES = ("inflected stem", "derived stem", "prefixed stem", "compound parts", "misinflected")

_PREFIXES = (
    *("un", "re", "de", "non", "pre", "post", "anti", "over", "under", "out", "mis", "sub"),
    *("super", "mega", "micro", "multi", "semi", "hyper", "ultra", "auto", "co", "inter", "pro"),
)
# Each ending, and what the stem may have lost to it.
_INFLECTIONS = {
    "'s": ("",),
    "s": ("",),
    "es": ("",),
    "ies": ("y",),
    "ed": ("", "e"),
    "ing": ("", "e"),
    "in": ("ing",),
}
_DERIVATIONS = {
    **dict.fromkeys(("ness", "less", "ful", "ly", "like", "ship", "hood", "dom", "wise"), ("",)),
    **dict.fromkeys(("er", "ers", "est", "able", "ish", "y", "ie", "ies", "ity"), ("", "e")),
    **dict.fromkeys(("ism", "ist", "ists", "ize", "ise", "ized", "ify", "esque"), ("", "e", "y")),
    **dict.fromkeys(("ier", "iest", "iness", "ily"), ("y",)),
    "bility": ("ble",),
    "ability": ("", "e"),
}
MIN_STEM_LENGTH = 3


def morphology(word: str, vocabulary: Vocabulary) -> tuple[float, ...]:
    """For each kind of word-making, the Zipf frequency of the known part, or zero."""

    def zipf(stem: str, strata: int = ORDINARY) -> float:
        index = vocabulary.target_ids.get(stem)
        if index is None or len(stem) < MIN_STEM_LENGTH or not vocabulary.strata[index] & strata:
            return 0.0
        return vocabulary.zipf(index)

    unprefixed = [word[len(prefix) :] for prefix in _PREFIXES if word.startswith(prefix)]
    derived = [stem for part in (word, *unprefixed) for stem in _stems(part, _DERIVATIONS)]
    cuts = range(MIN_STEM_LENGTH, len(word) - MIN_STEM_LENGTH + 1)
    return (
        max((zipf(stem, ~0) for stem in _stems(word, _INFLECTIONS)), default=0.0),
        max((zipf(stem, LEXICON) for stem in derived), default=0.0),
        max(map(zipf, unprefixed), default=0.0),
        max((min(left, zipf(word[i:])) for i in cuts if (left := zipf(word[:i]))), default=0.0),
        max((zipf(stem) for stem in _misinflected_stems(word)), default=0.0),
    )


def _stems(word: str, endings: dict[str, tuple[str, ...]]) -> list[str]:
    stems = []
    for cut in range(max(len(word) - len("ability"), 1), len(word)):
        if lost := endings.get(word[cut:]):
            stems += [word[:cut] + letters for letters in lost]
            if word[cut - 1] == word[cut - 2]:  # blogg-able
                stems.append(word[: cut - 1])
    return stems


def _misinflected_stems(word: str) -> list[str]:
    """Stems that should have changed before their ending: "citys", "tryed", "makeing"."""
    return [
        word[: -len(ending)]
        for last, ending in (("y", "s"), ("y", "ed"), ("y", "er"), ("e", "ing"), ("f", "s"))
        if word.endswith(last + ending)
    ]
