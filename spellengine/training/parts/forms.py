"""Remember the right forms that are too rare for the vocabulary: Russian has millions."""

from spellengine.model.storage import Part, unpack_strings
from spellengine.model.vocabulary import LEXICON, Vocabulary
from spellengine.training.corpus import dictionaries
from spellengine.training.corpus.sources import Sources
from spellengine.training.corpus.word_forms import frequencies
from spellengine.training.parts.tables import build_string_set


def build_forms(sources: Sources, corpus: Part, vocabulary_part: Part, bits_each: int) -> Part:
    vocabulary = Vocabulary(vocabulary_part)
    in_use = {*frequencies(sources, None), *unpack_strings(corpus["words"])}
    words = in_use.union(dictionaries.listed_forms(sources.packages, in_use))
    words -= {vocabulary.word_of(i) for i, bits in enumerate(vocabulary.strata) if bits & LEXICON}
    right = dictionaries.judge(sources.packages, filter(sources.language.is_plain, words))
    return {"bits": build_string_set({*right, *sources.words_in(sources.rare_words)}, bits_each)}
