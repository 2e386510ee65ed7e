"""What a word is by itself: how it is used and, for the typed one, whether it looks like a word."""

from math import fsum

from spellengine.language.base import Language
from spellengine.methods import Features, Method
from spellengine.model import Model
from spellengine.model.channel import MIN_CHANNEL
from spellengine.model.vocabulary import (
    FREQUENCY_STEPS,
    LEXICON,
    ORDINARY,
    STRATUM_BY_NAME,
    UNKNOWN_ID,
    Stratum,
    Vocabulary,
)

MORPHOLOGY = ("inflected stem", "derived stem", "prefixed stem", "compound parts", "misinflected")
FEATURES: Features = {
    **dict.fromkeys(("zipf", "edited count", "raw count", "capitalised", "unlisted", "length")),
    **dict.fromkeys(STRATUM_BY_NAME),
    "misspelling": Method.RULES,
}
_OF_TYPED: Features = {
    **FEATURES,
    **dict.fromkeys(("letters", "letters each", "worst letter"), Method.PLAUSIBILITY),
    **dict.fromkeys(("vowel share", "has apostrophe", "two words", "stray key")),
    **dict.fromkeys((*MORPHOLOGY, "well formed"), Method.PLAUSIBILITY),
}

MIN_STEM_LENGTH = 3
_LONG_WORD = 16


def typed_feature_names(language: Language) -> Features:
    return _OF_TYPED | dict.fromkeys(language.formation_features, Method.PLAUSIBILITY)


def word_features(vocabulary: Vocabulary, text: str, ids: tuple[int, ...]) -> tuple[float, ...]:
    """Of several words, the rarest speaks for all."""
    index = ids[0] if len(ids) == 1 else min(ids, key=vocabulary.zipf)
    strata = vocabulary.strata[index]
    return (
        *[steps / FREQUENCY_STEPS for steps in vocabulary.usage[index].tolist()],
        index == UNKNOWN_ID,
        min(len(text), _LONG_WORD),
        *[strata & bit > 0 for bit in STRATUM_BY_NAME.values()],
    )


def typed_features(model: Model, typed: str) -> tuple[float, ...]:
    vocabulary, language = model.vocabulary, model.language
    letters = model.letters.log_probabilities(typed.replace(" ", ""))
    return (
        *word_features(vocabulary, typed, tuple(map(vocabulary.id_of, typed.split(" ")))),
        max(fsum(letters), 2 * MIN_CHANNEL),
        sum(letters) / len(letters),
        min(letters),
        sum(map(typed.count, language.vowels)) / len(typed),
        "'" in typed,
        " " in typed,
        bool(language.without_stray_key(typed)),
        *morphology(typed, vocabulary),
        model.knows(typed),
        *_formation(model, typed),
    )


def _formation(model: Model, typed: str) -> tuple[float, ...]:
    """Only a word that is not trusted needs its parts to speak for it."""
    language, vocabulary = model.language, model.vocabulary
    is_trusted = vocabulary.strata[vocabulary.id_of(typed)] & Stratum.TRUSTED
    if is_trusted or " " in typed or not language.formation_features:
        return (0.0,) * len(language.formation_features)
    return language.describe_formation(typed, model.zipf)


def morphology(word: str, vocabulary: Vocabulary) -> tuple[float, ...]:
    """For each way to make a word, the Zipf frequency of the known part: doom + scrolling."""

    def zipf(stem: str, strata: int = ORDINARY) -> float:
        index = vocabulary.target_ids.get(stem)
        if index is None or len(stem) < MIN_STEM_LENGTH or not vocabulary.strata[index] & strata:
            return 0.0
        return vocabulary.zipf(index)

    language = vocabulary.language
    stems, links = language.stems, language.compound_links
    unprefixed = [word[len(prefix) :] for prefix in language.prefixes if word.startswith(prefix)]
    derived = [stem for part in (word, *unprefixed) for stem in stems(part, language.derivations)]
    compounds = [
        min(left, zipf(word[cut + len(link) :]))
        for cut in range(MIN_STEM_LENGTH, len(word) - MIN_STEM_LENGTH + 1)
        if (left := zipf(word[:cut]))
        for link in links
        if word.startswith(link, cut)
    ]
    unchanged = [word[: -len(e)] for last, e in language.unchanged_stems if word.endswith(last + e)]
    return (
        max((zipf(stem, ~0) for stem in stems(word, language.inflections)), default=0.0),
        max((zipf(stem, LEXICON) for stem in derived), default=0.0),
        max(map(zipf, unprefixed), default=0.0),
        max(compounds, default=0.0),
        max(map(zipf, unchanged), default=0.0),
    )
