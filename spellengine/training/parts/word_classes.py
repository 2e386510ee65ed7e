"""Give every word a class by its part of speech, and count the classes' trigrams."""

import random
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from nltk.tag import AffixTagger, DefaultTagger, SequentialBackoffTagger
from nltk.tag.perceptron import PerceptronTagger

from spellengine.errors import TrainingError
from spellengine.files import read_lines
from spellengine.language import normal_form
from spellengine.language.base import Language
from spellengine.model.storage import Array, Part
from spellengine.model.vocabulary import BOUNDARY_ID, FIRST_WORD_ID, FREQUENCY_STEPS, Vocabulary
from spellengine.training.corpus.reading import sentences, streams
from spellengine.training.corpus.sources import Text
from spellengine.training.parts.tables import log_to_byte

# A word that the treebanks have less often than this is tagged in the corpus, up to this count.
MIN_TAGGED_USES = 3
# The tagger is slow, so it learns from a sample, and reads only a few words around each.
TAGGER_SENTENCES, TAGGER_ROUNDS = 9000, 2
BEFORE, AFTER = 2, 1
# A word's second tag is part of its class if it has this share of the word's uses.
SECOND_TAG_SHARE = 0.2
SUFFIX_LENGTHS = (1, 2, 3)
PLAIN_CLASSES = 12
BACKOFF_PRIOR = 30.0
_AS_WRITTEN = (".", "X", "1", ",")  # The markers.

Sentence = list[tuple[str, str]]
Tags = dict[str, Counter[str]]


def build_classes(
    seeds: tuple[Path, ...] | Mapping[str, Part],
    texts: tuple[Text, ...],
    corpus: Part,
    vocabulary_part: Part,
    count: int,
    own_count: int,
    ending: int,
    tagged: int,
    seed: int,
) -> Part:
    """`seeds` are treebanks, or a model whose classes are taken over."""
    vocabulary = Vocabulary(vocabulary_part)
    weighted = [(sentences(stream.ids), stream.weight) for stream in streams(corpus, texts)]
    if isinstance(seeds, tuple):
        treebank = [s for path in seeds for s in _read_tagged(path, vocabulary.language)]
        text = np.concatenate([ids for ids, _ in weighted])
        tags = _tags(treebank, vocabulary, text, tagged, seed)
        known = _classes_by_tags(tags, vocabulary, count, own_count, ending)
    else:
        targets, count = Vocabulary(seeds["vocabulary"]).targets, len(seeds["classes"]["priors"])
        known = dict(zip(targets, seeds["classes"]["classes"].tolist(), strict=False))
    classes = _with_the_rest(known, vocabulary, FIRST_WORD_ID + own_count)

    counts = np.zeros(count**3)
    for ids, weight in weighted:
        run = classes[ids]
        keys = (run[:-2] * count + run[1:-1]) * count + run[2:]
        counts += weight * np.bincount(keys, minlength=len(counts))
    triples = counts.reshape((count,) * 3)
    pairs = triples.sum(axis=0)
    priors = (pairs.sum(axis=0) + 1) / (pairs.sum() + count)
    triples[:, BOUNDARY_ID] = 0  # What ended a sentence says nothing of how the next begins.
    return {
        "classes": classes.astype(np.uint8),
        "trigrams": log_to_byte(np.log(_smoothed(triples, _smoothed(pairs, priors)))),
        "priors": np.log(priors).astype(np.float32),
    }


def _smoothed(counts: Array, lower: Array) -> Array:
    result: Array = (counts + BACKOFF_PRIOR * lower) / (
        counts.sum(-1, keepdims=True) + BACKOFF_PRIOR
    )
    return result


def _read_tagged(path: Path, language: Language) -> list[Sentence]:
    """Treebanks split "you're" in two; here it is one word, tagged PRP+VBP."""
    treebank = []
    for line in read_lines(path):
        words: Sentence = []
        for word, _, tag in (token.rpartition("/") for token in line.split()):
            head, apostrophe, rest = normal_form(word).partition("'")
            if apostrophe and len(head) < 2 and rest in language.clitics and words:
                stem, stem_tag = words.pop()
                word, tag = stem + word, "POS" if tag == "POS" else f"{stem_tag}+{tag}"
            if word:
                words.append((word, tag))
        treebank += [words] if words else []
    if not treebank:
        raise TrainingError(f"{path} has no word/TAG pairs")
    return treebank


def _tags(
    treebank: list[Sentence], vocabulary: Vocabulary, ids: Array, tagged: int, seed: int
) -> Tags:
    """Each target's tags: the treebanks', and for rarer words a tagger's in the corpus."""
    tags: Tags = defaultdict(Counter)
    for word, tag in (pair for sentence in treebank for pair in sentence):
        tags[normal_form(word)][tag] += 1
    tagger = PerceptronTagger(load=False)
    random.seed(seed)  # nltk shuffles with the shared generator.
    sample = random.sample(treebank, min(TAGGER_SENTENCES, len(treebank)))
    tagger.train(sample, nr_iter=TAGGER_ROUNDS)

    places = np.random.default_rng(seed).permutation(np.arange(BEFORE, len(ids) - AFTER))
    places = places[np.argsort(ids[places].astype(np.int32), kind="stable")]
    starts = np.searchsorted(ids[places], np.arange(len(vocabulary.targets) + 1)).tolist()
    for index, word in enumerate(vocabulary.targets[FIRST_WORD_ID:tagged], FIRST_WORD_ID):
        wanted = max(MIN_TAGGED_USES - tags[word].total(), 0)
        for place in places[starts[index] : starts[index + 1]][:wanted].tolist():
            window = ids[place - BEFORE : place + AFTER + 1].tolist()
            tags[word][tagger.tag([_as_written(i, vocabulary) for i in window])[BEFORE][1]] += 1
    return tags


def _is_name(index: int, vocabulary: Vocabulary) -> bool:
    return bool(vocabulary.usage.item(index, 3) > FREQUENCY_STEPS / 2)


def _as_written(index: int, vocabulary: Vocabulary) -> str:
    if index < FIRST_WORD_ID:
        return _AS_WRITTEN[index]
    word = vocabulary.word_of(index)
    return word.capitalize() if _is_name(index, vocabulary) else word


def _classes_by_tags(
    tags: Tags, vocabulary: Vocabulary, count: int, own_count: int, ending: int
) -> dict[str, int]:
    first_shared = FIRST_WORD_ID + own_count
    signatures: dict[str, list[tuple[str, ...]]] = {}
    uses, plain_uses = Counter[tuple[str, ...]](), Counter[tuple[str, ...]]()
    for word in vocabulary.targets[first_shared:]:
        if total := tags[word].total():
            (first, _), *rest = tags[word].most_common(2)
            second = [tag for tag, n in rest if n > 1 and n >= SECOND_TAG_SHARE * total]
            end = word[-ending:] if ending else ""
            signatures[word] = [(*sorted([first, *second]), end), (first, end), (first, "")]
            uses[signatures[word][0]] += total
            plain_uses[first, ""] += total
    # The commonest tags have a class whatever the ending, for words that fit no finer one.
    ranked = (s for s, _ in (*plain_uses.most_common(PLAIN_CLASSES), *uses.most_common()))
    numbers = dict(zip(dict.fromkeys(ranked), range(first_shared, count), strict=False))
    classes = {word: number for number, word in enumerate(vocabulary.targets[:first_shared])}
    for word, choices in signatures.items():
        if found := [numbers[signature] for signature in choices if signature in numbers]:
            classes[word] = found[0]
    return classes


def _with_the_rest(known: dict[str, int], vocabulary: Vocabulary, first_shared: int) -> Array:
    """A word without tags takes the usual class of its ending, among names or among the others."""
    words = [vocabulary.word_of(index) for index in range(len(vocabulary))]
    classes = np.array([known.get(word, -1) for word in words])
    is_name = np.array([_is_name(index, vocabulary) for index in range(len(words))])
    for group in (is_name, ~is_name):
        taught = np.flatnonzero(group & (classes >= first_shared)).tolist()
        tagged_words = [[(words[i], str(classes[i])) for i in taught]]
        usual = np.bincount(classes[taught]).argmax() if taught else first_shared
        tagger: SequentialBackoffTagger = DefaultTagger(str(usual))
        for length in SUFFIX_LENGTHS if taught else ():
            tagger = AffixTagger(
                tagged_words, affix_length=-length, min_stem_length=1, backoff=tagger
            )
        asked = np.flatnonzero(group & (classes < 0)).tolist()
        classes[asked] = [int(tag) for _, tag in tagger.tag([words[i] for i in asked])]
    return classes
