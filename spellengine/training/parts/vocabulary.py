"""Choose the words, rank them, and record how each is used."""

from collections import defaultdict
from itertools import islice
from math import log10
from typing import NamedTuple

import numpy as np
import wordfreq
from rapidfuzz.distance import OSA

from spellengine.errors import TrainingError
from spellengine.language import DEFAULT_LANGUAGE
from spellengine.model.index.edit_distance import deletions
from spellengine.model.ngrams import ID_BITS
from spellengine.model.rules import Rules
from spellengine.model.storage import Array, Part, pack_strings, unpack_strings
from spellengine.model.vocabulary import (
    BOUNDARY_ID,
    FIRST_WORD_ID,
    FREQUENCY_STEPS,
    LEXICON,
    ORDINARY,
    Stratum,
)
from spellengine.passage import MARKERS, MAX_WORD_LENGTH
from spellengine.training.corpus.lexicon import Lexicon, read_lexicon
from spellengine.training.corpus.reading import LINE_END, streams
from spellengine.training.corpus.sources import Sources
from spellengine.training.corpus.word_forms import frequencies, rare_words
from spellengine.training.parts.tables import string_offsets

MIN_CORPUS_COUNT = 2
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
# A community's own words have this head start, and at least this frequency.
TERM_HEAD_START, TERM_ZIPF = 3.0, 2.5
# One of them is trusted if it is a name, or used this often and not dwarfed by a word like it.
MIN_TERM_USES, MAX_SLIP_SHARE = 2, 0.1
BORROWED_WORDS = 25_000
# A name is known to need its capital from this share of so many uses inside proofread sentences.
MIN_TITLED_SHARE, MIN_TITLED_USES = 0.9, 4
_CORPUS_SHARE = 0.2


class Uses(NamedTuple):
    edited: int = 0
    raw: int = 0
    inside: int = 0
    """Not at the start of a sentence."""
    capitalised: int = 0
    """Of those."""
    edited_inside: int = 0
    edited_capitalised: int = 0
    own: int = 0
    """In a community's own text, held-out lines and all."""
    own_capitalised: int = 0

    @property
    def total(self) -> int:
        return self.edited + self.raw


def build_vocabulary(
    sources: Sources,
    corpus: Part,
    rules: Part,
    frequent: int,
    corpus_words: int,
    target_count: int,
    trusted: int,
) -> Part:
    language, lexicon = sources.language, read_lexicon(sources)
    misspellings = set(unpack_strings(rules["misspellings"]))
    counts = _count(sources, corpus)
    shares = frequencies(sources, frequent)
    borrowed = _borrowed(language.code)

    # Lists hold a possessive for every noun; only those in use are worth an entry.
    listed = {word for word in lexicon.strata if word.removesuffix(language.possessive) == word}
    by_use = sorted(counts, key=lambda word: -counts[word].total)[:corpus_words]
    seen = {word for word in by_use if counts[word].total >= MIN_CORPUS_COUNT or counts[word].own}
    for word, stratum in rare_words(sources, seen - misspellings).items():
        lexicon.strata.setdefault(word, stratum)
    confusions = Rules(rules).confusions.items()
    confused = {w for typed, meant in confusions for m in meant for w in (typed, *m.split())}
    words = listed.union(seen, shares, confused, misspellings, borrowed, *lexicon.layers.values())
    words = {word for word in words if language.is_plain(word) and len(word) <= MAX_WORD_LENGTH}

    total = sum(uses.total for uses in counts.values()) or 1
    zipf = {}
    for word in words:
        in_corpus = counts[word].total / max(total, 1e7)
        share = (1 - _CORPUS_SHARE) * shares.get(word, 0) + _CORPUS_SHARE * in_corpus
        floor = OWN_WORD_ZIPF if word in lexicon.own else FLOOR_ZIPF
        zipf[word] = max(log10(share * 1e9) if share else 0, floor)
    right = words - misspellings
    commoner = _CommonerWords(right, zipf, lexicon)
    terms = {
        word for word in right if counts[word].own and _is_term(word, counts, commoner, lexicon)
    }
    zipf |= {word: max(zipf[word], TERM_ZIPF) for word in terms}

    strata_of = {word: _strata(word, lexicon, counts[word], language.possessive) for word in words}
    claims = _claims(right, zipf, strata_of, lexicon, commoner, language.possessive)
    claims |= {word: zipf[word] + TERM_HEAD_START for word in terms}
    claims |= dict.fromkeys(right & (confused | lexicon.own), float("inf"))
    chosen = sorted(claims, key=lambda word: (-claims[word], word))[: target_count - FIRST_WORD_ID]
    targets = sorted(chosen, key=lambda word: (-zipf[word], word))
    tail = sorted(words - set(targets), key=str.encode)
    ordered = [*MARKERS, *targets, *tail]

    if len(ordered) > 1 << ID_BITS:
        raise TrainingError(
            f"a model holds {1 << ID_BITS:,} words, and the data has {len(ordered):,}"
        )

    strata = np.array([strata_of.get(word, 0) for word in ordered], np.uint16)
    strata[[word in borrowed for word in ordered]] |= Stratum.BORROWED
    for index, word in enumerate(targets[: trusted - FIRST_WORD_ID], FIRST_WORD_ID):
        is_listed = strata[index] & (ORDINARY | Stratum.PROPER)
        is_sure_term = word in terms and _is_attested(counts[word])
        if is_listed or is_sure_term or zipf[word] >= MIN_UNLISTED_TRUSTED_ZIPF:
            strata[index] |= Stratum.TRUSTED
    is_misspelling = np.array([word in misspellings for word in ordered])
    strata[is_misspelling] = strata[is_misspelling] & Stratum.NAME | Stratum.MISSPELLING
    layers = np.zeros(len(ordered), np.uint8)
    for bit, name in enumerate(sorted(lexicon.layers)):
        members = lexicon.layers[name] - misspellings
        layers[[word in members for word in ordered]] |= 1 << bit

    packed_tail = pack_strings(tail)
    return {
        "language": pack_strings([language.code]),
        "targets": pack_strings([*MARKERS, *targets]),
        "tail": packed_tail,
        "tail_offsets": string_offsets(packed_tail),
        "strata": strata,
        "layers": layers,
        "layer_names": pack_strings(sorted(lexicon.layers)),
        "usage": _usage(ordered, zipf, counts),
    }


def _borrowed(language: str) -> set[str]:
    if language == DEFAULT_LANGUAGE:
        return set()
    return set(islice(wordfreq.get_frequency_dict(DEFAULT_LANGUAGE), BORROWED_WORDS))


def _strata(word: str, lexicon: Lexicon, uses: Uses, possessive: str) -> int:
    """An unlisted possessive is as good as its stem."""
    strata = lexicon.strata.get(word)
    if strata is None:
        return lexicon.strata.get(word.removesuffix(possessive), 0) & (
            Stratum.PROPER | Stratum.NAME
        )
    if uses.edited_capitalised < max(MIN_TITLED_SHARE * uses.edited_inside, MIN_TITLED_USES):
        return strata & ~Stratum.TITLED
    return strata


def _count(sources: Sources, corpus: Part) -> defaultdict[str, Uses]:
    words = unpack_strings(corpus["words"])

    def tally(written: Array) -> tuple[Array, Array, Array]:
        """All the uses, those inside a sentence, and those with a capital there."""
        ids = np.where(written == LINE_END, BOUNDARY_ID, written)
        inside = ids[1:][ids[:-1] != BOUNDARY_ID]
        uses, middles, capitals = (
            np.bincount(some // 2, minlength=len(words))
            for some in (ids, inside, inside[inside % 2 == 1])
        )
        return uses, middles, capitals

    counts = np.zeros((len(Uses._fields), len(words)), np.int64)
    for number, stream in enumerate(streams(corpus, sources.texts)):
        uses, inside, capitalised = tally(stream.ids)
        counts[0 if stream.is_edited else 1] += uses
        counts[2:4] += inside, capitalised
        if stream.is_edited:
            counts[4:6] += inside, capitalised
        if (own := corpus.get(f"own{number}")) is not None:
            counts[6:8] += tally(own)[::2]
    rows = map(Uses._make, counts.T[FIRST_WORD_ID:].tolist())
    return defaultdict(Uses, zip(words[FIRST_WORD_ID:], rows, strict=True))


class _CommonerWords:
    """Finds the much commoner dictionary words that a word may be a typo of."""

    def __init__(self, words: set[str], zipf: dict[str, float], lexicon: Lexicon) -> None:
        self._zipf = zipf
        self._nearby: dict[str, list[str]] = defaultdict(list)
        for word in words:
            is_common = zipf[word] > MIN_UNLISTED_TARGET_ZIPF + TYPO_ZIPF_GAP
            if is_common and lexicon.strata.get(word, 0) & ORDINARY:
                for key in deletions(word, 1):
                    self._nearby[key].append(word)

    def of(self, word: str) -> set[str]:
        least = self._zipf[word] + TYPO_ZIPF_GAP
        near = {other for key in deletions(word, 1) for other in self._nearby.get(key, ())}
        return {r for r in near if self._zipf[r] > least and OSA.distance(word, r) == 1}


def _is_attested(uses: Uses) -> bool:
    return uses.own >= MIN_TERM_USES or uses.own_capitalised > 0


def _is_term(
    word: str, counts: dict[str, Uses], commoner: _CommonerWords, lexicon: Lexicon
) -> bool:
    """Whether a word of a community's own text is right, and no slip for a common one."""
    uses, near = counts[word], commoner.of(word)
    if lexicon.strata.get(word, 0) & LEXICON or not near:
        return True
    return _is_attested(uses) and uses.own > MAX_SLIP_SHARE * max(counts[r].own for r in near)


def _claims(
    words: set[str],
    zipf: dict[str, float],
    strata_of: dict[str, int],
    lexicon: Lexicon,
    commoner: _CommonerWords,
    possessive: str,
) -> dict[str, float]:
    """How strong a claim each word has to a place among the targets."""
    jargon = set().union(*lexicon.layers.values())
    claims = {}
    for word in words:
        strata = strata_of[word]
        starts = [start for stratum, start in HEAD_START.items() if strata & stratum]
        if strata and word.removesuffix(possessive) != word:
            claims[word] = zipf[word]
        elif strata & LEXICON or word in jargon:
            claims[word] = zipf[word] + max([0, *starts, LAYER_HEAD_START * (word in jargon)])
        elif zipf[word] >= MIN_UNLISTED_TARGET_ZIPF and not commoner.of(word):
            claims[word] = zipf[word]
    return claims


def _usage(words: list[str], zipf: dict[str, float], counts: dict[str, Uses]) -> Array:
    edited, raw, inside, capitals, *_ = np.array([counts[word] for word in words]).T
    columns = (
        np.array([zipf.get(word, 0) for word in words]),
        np.log10(1 + edited),
        np.log10(1 + raw),
        (capitals + 0.25) / (inside + 0.5),
    )
    usage: Array = np.rint(np.stack(columns, axis=1) * FREQUENCY_STEPS).astype(np.uint8)
    return usage
