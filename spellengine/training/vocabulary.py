"""Choose the words, rank them, and record how each is used."""

from collections import defaultdict
from math import log10

import numpy as np
import wordfreq
from rapidfuzz.distance import OSA

from spellengine.errors import TrainingError
from spellengine.model.files import Array, Part, unpack_strings
from spellengine.model.ngrams import ID_BITS
from spellengine.model.rules import Rules
from spellengine.model.vocabulary import (
    BOUNDARY_ID,
    FIRST_WORD_ID,
    FREQUENCY_STEPS,
    LEXICON,
    ORDINARY,
    Stratum,
)
from spellengine.propose.edit_distance import deletions
from spellengine.text.tokens import MARKERS, MAX_WORD_LENGTH
from spellengine.training.corpus import LINE_END, streams
from spellengine.training.languages import foreign_words
from spellengine.training.lexicon import PLAIN_WORD, Lexicon, read_lexicon
from spellengine.training.sources import Sources
from spellengine.training.tables import pack_strings, string_offsets

MIN_CORPUS_COUNT = 2
MAX_CORPUS_WORDS = 400_000
# Zipf frequencies: log10 of the uses in a billion words.
FLOOR_ZIPF = 1.0
OWN_WORD_ZIPF = 3.5
# A word in no dictionary is proposed from the first frequency up, and trusted from the second...
MIN_UNLISTED_TARGET_ZIPF, MIN_UNLISTED_TRUSTED_ZIPF = 2.6, 3.2
# ...unless a dictionary word one edit away is so much commoner that it may be a typo of it.
TYPO_ZIPF_GAP = 1.7
# In the race for a place among the targets, a dictionary word has this head start over a name.
HEAD_START = {Stratum.CORE: 1.0, Stratum.COMMON: 0.6, Stratum.UNCOMMON: 0.3, Stratum.CHAT: 2.0}
LAYER_HEAD_START = 0.9
_CORPUS_SHARE = 0.2


def build_vocabulary(
    sources: Sources, corpus: Part, rules: Part, frequent_words: int, target_count: int
) -> Part:
    lexicon = read_lexicon(sources)
    known_fixes = Rules(rules)
    misspellings = set(unpack_strings(rules["misspellings"]))
    counts = _count(sources, corpus)
    frequencies = dict(list(wordfreq.get_frequency_dict("en").items())[:frequent_words])

    # Lists hold a possessive for every noun; only those in use are worth an entry.
    listed = {word for word in lexicon.strata if not word.endswith("'s")}
    by_use = sorted(counts, key=lambda word: -sum(counts[word][:2]))[:MAX_CORPUS_WORDS]
    seen = {word for word in by_use if sum(counts[word][:2]) >= MIN_CORPUS_COUNT}
    confused = {
        w for t, meant in known_fixes.confusions.items() for m in meant for w in (t, *m.split())
    }
    words = listed.union(seen, frequencies, confused, misspellings, *lexicon.layers.values())
    words = {word for word in words if PLAIN_WORD.match(word) and len(word) <= MAX_WORD_LENGTH}

    total = sum(edited + raw for edited, raw, *_ in counts.values()) or 1
    zipf = {}
    for word in words:
        in_corpus = sum(counts[word][:2]) / max(total, 1e7) if word in counts else 0
        share = (1 - _CORPUS_SHARE) * frequencies.get(word, 0) + _CORPUS_SHARE * in_corpus
        floor = OWN_WORD_ZIPF if word in lexicon.own else FLOOR_ZIPF
        zipf[word] = max(log10(share * 1e9) if share else 0, floor)

    targets = _choose_targets(words - misspellings, zipf, lexicon, confused, target_count)
    tail = sorted((words | foreign_words()) - set(targets), key=str.encode)
    ordered = [*MARKERS, *targets, *tail]

    if len(ordered) > 1 << ID_BITS:
        raise TrainingError(
            f"a model holds {1 << ID_BITS:,} words, and the data has {len(ordered):,}"
        )

    strata = np.array([_strata(word, lexicon) for word in ordered], np.uint16)
    for index, word in enumerate(targets, FIRST_WORD_ID):
        if strata[index] & (ORDINARY | Stratum.PROPER) or zipf[word] >= MIN_UNLISTED_TRUSTED_ZIPF:
            strata[index] |= Stratum.TRUSTED.value
    strata[[word in misspellings for word in ordered]] = Stratum.MISSPELLING
    layers = np.zeros(len(ordered), np.uint8)
    for bit, name in enumerate(sorted(lexicon.layers)):
        members = lexicon.layers[name] - misspellings
        layers[[word in members for word in ordered]] |= 1 << bit

    packed_tail = pack_strings(tail)
    return {
        "targets": pack_strings([*MARKERS, *targets]),
        "tail": packed_tail,
        "tail_offsets": string_offsets(packed_tail),
        "strata": strata,
        "layers": layers,
        "layer_names": pack_strings(sorted(lexicon.layers)),
        "usage": _usage(ordered, zipf, counts),
    }


def _strata(word: str, lexicon: Lexicon) -> int:
    """An unlisted possessive is as good as its stem."""
    if word.endswith("'s") and word not in lexicon.strata:
        return lexicon.strata.get(word[:-2], 0) & (Stratum.PROPER | Stratum.NAME)
    return lexicon.strata.get(word, 0)


def _count(sources: Sources, corpus: Part) -> dict[str, list[int]]:
    """Each word's uses: in edited text, in raw text, inside a sentence, and capitalised there."""
    words = unpack_strings(corpus["words"])
    counts = np.zeros((4, len(words)), np.int64)
    for stream in streams(corpus, sources.texts):
        ids = np.where(stream.ids == LINE_END, BOUNDARY_ID, stream.ids)
        inside = ids[1:][ids[:-1] != BOUNDARY_ID]
        counts[0 if stream.is_edited else 1] += np.bincount(ids // 2, minlength=len(words))
        counts[2] += np.bincount(inside // 2, minlength=len(words))
        counts[3] += np.bincount(inside[inside % 2 == 1] // 2, minlength=len(words))
    return dict(zip(words[FIRST_WORD_ID:], counts.T[FIRST_WORD_ID:].tolist(), strict=True))


def _choose_targets(
    words: set[str], zipf: dict[str, float], lexicon: Lexicon, confused: set[str], count: int
) -> list[str]:
    jargon = set().union(*lexicon.layers.values())
    nearby: dict[str, list[str]] = defaultdict(list)
    for word in words:
        if (
            lexicon.strata.get(word, 0) & ORDINARY
            and zipf[word] > MIN_UNLISTED_TARGET_ZIPF + TYPO_ZIPF_GAP
        ):
            for key in deletions(word, 1):
                nearby[key].append(word)

    def may_be_typo(word: str) -> bool:
        rivals = {rival for key in deletions(word, 1) for rival in nearby.get(key, ())}
        return any(
            zipf[rival] - zipf[word] > TYPO_ZIPF_GAP and OSA.distance(word, rival) == 1
            for rival in rivals
        )

    claims = {}
    for word in words:
        strata = _strata(word, lexicon)
        starts = [start for stratum, start in HEAD_START.items() if strata & stratum]
        if word in confused or word in lexicon.own:
            claims[word] = float("inf")
        elif word.endswith("'s") and strata:
            claims[word] = zipf[word]
        elif strata & LEXICON or word in jargon:
            claims[word] = zipf[word] + max([0, *starts, LAYER_HEAD_START * (word in jargon)])
        elif zipf[word] >= MIN_UNLISTED_TARGET_ZIPF and not may_be_typo(word):
            claims[word] = zipf[word]
    chosen = sorted(claims, key=lambda word: (-claims[word], word))[: count - FIRST_WORD_ID]
    return sorted(chosen, key=lambda word: (-zipf[word], word))


def _usage(words: list[str], zipf: dict[str, float], counts: dict[str, list[int]]) -> Array:
    edited, raw, inside, capitals = np.array([counts.get(word, (0, 0, 0, 0)) for word in words]).T
    columns = (
        np.array([zipf.get(word, 0) for word in words]),
        np.log10(1 + edited),
        np.log10(1 + raw),
        (capitals + 0.25) / (inside + 0.5),
    )
    usage: Array = np.rint(np.stack(columns, axis=1) * FREQUENCY_STEPS).astype(np.uint8)
    return usage
