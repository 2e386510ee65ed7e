"""Sort the word lists into strata and topic layers."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from spellengine.errors import TrainingError
from spellengine.files import read_lines, read_word_list
from spellengine.language import normal_form
from spellengine.model.storage import unpack_strings
from spellengine.model.vocabulary import FIRST_WORD_ID, STRATUM_BY_NAME, Stratum, Vocabulary
from spellengine.training.corpus.sources import Sources, written_pairs
from spellengine.training.corpus.word_forms import listed_words

DIALECT_PAIRS = "spelling_us_gb_pairs"
MAX_LAYERS = 8
_DERIVED = Stratum.TRUSTED | Stratum.MISSPELLING | Stratum.BORROWED


@dataclass
class Lexicon:
    strata: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))
    layers: dict[str, set[str]] = field(default_factory=dict)
    dialect_pairs: list[tuple[str, str]] = field(default_factory=list)
    own: set[str] = field(default_factory=set)


def read_lexicon(sources: Sources) -> Lexicon:
    """A list with a name that is not known here is a topic layer of that name."""
    language, lexicon = sources.language, _base(sources)
    other_capitals = set()
    for path in sources.lists:
        name = path.stem
        if name == DIALECT_PAIRS:
            pairs = (normal_form(line).split("\t") for line in read_lines(path))
            lexicon.dialect_pairs += [(pair[0], pair[1]) for pair in pairs if len(pair) == 2]
            continue
        words = [word for line in read_lines(path) for word in re.split(r"[\s/-]+", line)]
        words = [word for word in words if language.is_plain(normal_form(word))]
        strata = ["name"] if name.startswith("names_") else sources.list_strata.get(name, [])
        if stratum := sum(STRATUM_BY_NAME[each] for each in strata):
            for word in words:
                form = normal_form(word)
                is_common = word.islower() or form.partition("'")[0] in language.capitalised_words
                if stratum == Stratum.NAME or is_common:
                    lexicon.strata[form] |= stratum
                else:
                    lexicon.strata[form] |= Stratum.PROPER | Stratum.TITLED
                    if word != word.capitalize():
                        other_capitals.add(form)
        else:
            lexicon.layers.setdefault(name, set()).update(map(normal_form, words))
    if len(lexicon.layers) > MAX_LAYERS:
        names = ", ".join(sorted(lexicon.layers))
        raise TrainingError(f"a model holds at most {MAX_LAYERS} topic layers, not these: {names}")
    for word in other_capitals:
        lexicon.strata[word] &= ~Stratum.TITLED
    for word in sources.words_in(sources.names):
        lexicon.strata[word] |= Stratum.NAME
    shorthand = [typed for typed, _ in written_pairs(sources.own_data("shorthand.txt"))]
    for word in filter(
        language.is_plain, " ".join([*sources.own_data("slang.txt"), *shorthand]).split()
    ):
        lexicon.strata[word] |= Stratum.CHAT
    for path in sources.own_lists:
        for entry in read_word_list(path).words:
            for word in filter(language.is_plain, normal_form(entry).split("-")):
                lexicon.own.add(word)
                lexicon.strata[word] |= Stratum.CORE
    return lexicon


def _base(sources: Sources) -> Lexicon:
    """What the lists are added to."""
    if any(path.stem in sources.list_strata for path in sources.lists):
        return Lexicon()
    if not sources.list_strata and not all(text.is_own for text in sources.texts):
        return Lexicon(defaultdict(int, listed_words(sources)))
    return _shipped_lexicon(sources)


def _shipped_lexicon(sources: Sources) -> Lexicon:
    """The base for a model that is trained on a community's text alone."""
    parts = sources.shipped("vocabulary", "rules", lacking="lists/")
    vocabulary = Vocabulary(parts["vocabulary"])
    us, gb = unpack_strings(parts["rules"]["us"]), unpack_strings(parts["rules"]["gb"])
    lexicon = Lexicon(dialect_pairs=list(zip(us, gb, strict=True)))
    for index in range(FIRST_WORD_ID, len(vocabulary)):
        word = vocabulary.word_of(index)
        if bits := vocabulary.strata[index] & ~_DERIVED:
            lexicon.strata[word] = bits
        for bit, name in enumerate(vocabulary.layer_names):
            if vocabulary.layers[index] >> bit & 1:
                lexicon.layers.setdefault(name, set()).add(word)
    return lexicon
