"""What a site's place, its case and the rest of the message say, whatever the candidate."""

from math import log

from spellengine.methods import Features, Method
from spellengine.model import Model
from spellengine.model.vocabulary import BOUNDARY_ID, FIRST_WORD_ID, LEXICON, UNKNOWN_ID, Stratum
from spellengine.passage import MARKER_SET
from spellengine.sites import Site

_WRITER_FEATURES = (
    "lookup",
    "words",
    "share capitalised",
    "shouts",
    "starts in lower case",
    "lower-case i",
    "ends with punctuation",
    "uses slang",
)
_NAMES = (
    *_WRITER_FEATURES,
    "title case",
    "upper case",
    "capital inside sentence",
    "starts sentence",
    "ends sentence",
    "after a mark",
    "before a mark",
    "hyphenated",
    "quoted",
    "beside a capital",
    "beside an unlisted word",
    "repeated",
    "beside a slash",
    "apostrophes elsewhere",
    "misspellings elsewhere",
    "rare words elsewhere",
    "marks elsewhere",
    "slang elsewhere",
    "unlisted elsewhere",
    "share unknown",
)
FEATURES: Features = {**dict.fromkeys(_NAMES), "misspellings elsewhere": Method.RULES}
_QUOTES = frozenset("'\"‘’“”*")
_SLANG_ONLY = Stratum.CHAT | Stratum.CORE
_CAP = 3


def message_features(model: Model, sites: list[Site]) -> list[tuple[float, ...]]:
    """A row of FEATURES for each site of one passage."""
    passage, language = sites[0].passage, model.language
    text, words, starts, ids = passage.text, passage.words, passage.starts, passage.ids
    places = [i for i, word in enumerate(words) if word not in MARKER_SET]
    capitals = {i for i in places if text[starts[i]].isupper()}
    apostrophes = [i for i in places if "'" in words[i]] if "'" in "".join(words) else []
    marked = [i for i in places if not words[i].isascii()] if language.accent_substitutes else []
    misspellings, rare, slang, unlisted = [], [], [], []
    for i in passage.non_core:
        bits = model.vocabulary.strata[ids[i]]
        misspellings += [i] if bits & Stratum.MISSPELLING else []
        rare += [] if bits & LEXICON else [i]
        slang += [i] if bits & _SLANG_ONLY == Stratum.CHAT else []
        unlisted += [i] if ids[i] == UNKNOWN_ID else []
    in_lower_case = [words[i] for i in places if i not in capitals]
    writer = (
        passage.is_lookup,
        log(len(places)),
        len(capitals) / len(places),
        passage.typed(places[0], places[-1]).isupper(),
        places[0] not in capitals,
        not language.capitalised_words.isdisjoint(in_lower_case),
        passage.ends[-1] > 0,
        bool(slang),
    )

    rows: list[tuple[float, ...]] = []
    for site in sites:
        first, last = site.first, site.last
        start, end = passage.span(first, last)
        typed = text[start:end]
        around = {text[max(start - 1, 0) : start], text[end : end + 1]}
        starts_sentence = ids[first - 1] == BOUNDARY_ID
        shouted = typed.isupper() and len(typed) > 1
        elsewhere = [
            min(len(group) - (first in group) - (last > first and last in group), _CAP)
            if group
            else 0
            for group in (apostrophes, misspellings, rare, marked, slang, unlisted)
        ]
        rows.append(
            (
                *writer,
                first in capitals and not shouted,
                shouted,
                last in capitals and (last > first or not starts_sentence),
                starts_sentence,
                ids[last + 1] == BOUNDARY_ID,
                ids[first - 1] < FIRST_WORD_ID,
                ids[last + 1] < FIRST_WORD_ID,
                "-" in around,
                len(around & _QUOTES),
                (first - 1 in capitals and ids[first - 2] != BOUNDARY_ID) + (last + 1 in capitals),
                UNKNOWN_ID in (ids[first - 1], ids[last + 1]),
                words.count(words[first]) > 1,
                "/" in around,
                *elsewhere,
                (len(passage.unknown) - (first in passage.unknown)) / len(places),
            )
        )
    return rows
