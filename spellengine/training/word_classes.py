"""Give every word a class by its part of speech, and count the classes' trigrams."""

from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from spellengine.files import read_lines
from spellengine.model.files import Array, Part, read_parts, shipped_model
from spellengine.model.vocabulary import BOUNDARY_ID, FIRST_WORD_ID, FREQUENCY_STEPS, Vocabulary
from spellengine.text.spelling import fold
from spellengine.training.corpus import sentences, streams
from spellengine.training.sources import Sources
from spellengine.training.tables import log_to_byte

CLASSES = 150
# Function words behave each in its own way, so the commonest words are classes to themselves.
OWN_CLASSES = 92
MIN_TAGGED_USES = 3
# A word's second tag is part of its class if it has this share of the word's uses.
SECOND_TAG_SHARE = 0.2
SUFFIX_LENGTH = 3
BACKOFF_PRIOR = 30.0
_CLITICS = ("n't", "'s", "'m", "'re", "'ve", "'ll", "'d")
_UNCLASSED = -1


def build_classes(sources: Sources, corpus: Part, vocabulary_part: Part) -> Part:
    vocabulary = Vocabulary(vocabulary_part)
    seeds = _classes_by_tags(sources.tagged, vocabulary) if sources.tagged else _shipped_classes()
    classes = np.full(len(vocabulary), _UNCLASSED)
    for word, word_class in seeds.items():
        classes[vocabulary.id_of(word)] = word_class
    classes[:FIRST_WORD_ID] = range(FIRST_WORD_ID)
    texts = [(sentences(stream.ids), stream.weight) for stream in streams(corpus, sources.texts)]
    _guess_the_rest(classes, vocabulary, np.concatenate([ids for ids, _ in texts]))

    counts = np.zeros(CLASSES**3)
    for ids, weight in texts:
        tags = classes[ids]
        keys = (tags[:-2] * CLASSES + tags[1:-1]) * CLASSES + tags[2:]
        counts += weight * np.bincount(keys, minlength=len(counts))
    triples = counts.reshape((CLASSES,) * 3)
    pairs = triples.sum(axis=0)
    priors = (pairs.sum(axis=0) + 1) / (pairs.sum() + CLASSES)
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


def _read_tags(paths: tuple[Path, ...]) -> dict[str, Counter[str]]:
    """Treebanks split "you're" in two; here it is one word, tagged PRP+VBP."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for line in (line for path in paths for line in read_lines(path)):
        words: list[tuple[str, str]] = []
        for word, _, tag in (token.rpartition("/") for token in line.split()):
            if fold(word) in _CLITICS and words:
                stem, stem_tag = words.pop()
                word, tag = stem + word, "POS" if tag == "POS" else f"{stem_tag}+{tag}"
            words.append((fold(word), tag))
        for word, tag in words:
            tags[word][tag] += 1
    return tags


def _classes_by_tags(paths: tuple[Path, ...], vocabulary: Vocabulary) -> dict[str, int]:
    own = vocabulary.targets[FIRST_WORD_ID : FIRST_WORD_ID + OWN_CLASSES]
    signatures, uses = {}, Counter[tuple[str, ...]]()
    for word, tags in _read_tags(paths).items():
        if word in vocabulary.target_ids and word not in own and tags.total() >= MIN_TAGGED_USES:
            (first, _), *rest = tags.most_common(2)
            second = [tag for tag, count in rest if count >= SECOND_TAG_SHARE * tags.total()]
            signatures[word] = (tuple(sorted([first, *second])), (first,))
            uses[signatures[word][0]] += tags.total()
    first_shared = FIRST_WORD_ID + len(own)
    common = [signature for signature, _ in uses.most_common(CLASSES - first_shared)]
    numbers = {signature: number for number, signature in enumerate(common, first_shared)}
    classes = {word: number for number, word in enumerate(own, FIRST_WORD_ID)}
    for word, choices in signatures.items():
        if found := [numbers[signature] for signature in choices if signature in numbers]:
            classes[word] = found[0]
    return classes


def _shipped_classes() -> dict[str, int]:
    parts = read_parts(shipped_model())
    targets = Vocabulary(parts["vocabulary"]).targets
    return dict(zip(targets, parts["classes"]["classes"].tolist(), strict=False))


def _guess_the_rest(classes: Array, vocabulary: Vocabulary, ids: Array) -> None:
    """Naive Bayes from a word's ending, its capitals, and the classes seen on each side of it."""
    is_name = vocabulary.usage[:, 3] >= FREQUENCY_STEPS / 2
    endings = [vocabulary.word_of(index)[-SUFFIX_LENGTH:] for index in range(len(classes))]
    shapes = np.unique(endings, return_inverse=True)[1] * 2 + is_name
    shared = np.flatnonzero(classes >= FIRST_WORD_ID + OWN_CLASSES)
    by_shape = np.zeros((shapes.max() + 2, CLASSES), np.float32)
    np.add.at(by_shape, (shapes[shared], classes[shared]), 1)
    for case in (0, 1):
        by_shape[case::2] += by_shape[case::2].sum(axis=0) / max(len(shared), 1) + 1e-12

    unclassed = np.flatnonzero(classes == _UNCLASSED)
    scores = np.log(by_shape[shapes[unclassed]])
    for words, beside in ((ids[1:], classes[ids[:-1]]), (ids[:-1], classes[ids[1:]])):
        known, own = beside != _UNCLASSED, classes[words]
        both, asked = known & (own != _UNCLASSED), known & (own == _UNCLASSED)
        seen = np.bincount(own[both] * CLASSES + beside[both], minlength=CLASSES**2) + 1.0
        seen = seen.reshape(CLASSES, CLASSES)
        company = np.zeros_like(scores)
        np.add.at(company, (np.searchsorted(unclassed, words[asked]), beside[asked]), 1)
        scores += company @ np.log(seen / seen.sum(axis=1, keepdims=True)).T.astype(np.float32)
    scores[:, : FIRST_WORD_ID + OWN_CLASSES] = -np.inf
    classes[unclassed] = scores.argmax(axis=1)
