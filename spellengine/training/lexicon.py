"""Sort the word lists into strata and topic layers."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from spellengine.errors import TrainingError
from spellengine.files import read_lines, read_word_list
from spellengine.model.files import read_parts, shipped_model, unpack_strings
from spellengine.model.vocabulary import FIRST_WORD_ID, Stratum, Vocabulary
from spellengine.text.spelling import fold
from spellengine.training.sources import Sources, own_data

STRATUM_OF_LIST = {
    "scowl_common_35": Stratum.CORE,
    "scowl_common_50": Stratum.COMMON,
    "scowl_common_60": Stratum.UNCOMMON,
    "scowl_common_70": Stratum.RARE,
    "spelling_us": Stratum.UNCOMMON | Stratum.US,
    "spelling_gb": Stratum.UNCOMMON | Stratum.GB,
    "spelling_variants": Stratum.RARE,
    "informal_wordnet": Stratum.RARE,
    "chat_slang": Stratum.CHAT,
    "chat_vader": Stratum.NAME,  # As noisy as the lists of names.
    "contractions": Stratum.UNCOMMON,
    "brands": Stratum.NAME,
    "places": Stratum.NAME,
}
DIALECT_PAIRS = "spelling_us_gb_pairs"
MAX_LAYERS = 8
PLAIN_WORD = re.compile(r"[a-z]+(?:'[a-z]+)*\Z")
_DERIVED = Stratum.TRUSTED | Stratum.MISSPELLING


@dataclass
class Lexicon:
    strata: defaultdict[str, int] = field(default_factory=lambda: defaultdict(int))
    layers: dict[str, set[str]] = field(default_factory=dict)
    dialect_pairs: list[tuple[str, str]] = field(default_factory=list)
    own: set[str] = field(default_factory=set)


def read_lexicon(sources: Sources) -> Lexicon:
    """A list with a name that is not known here is a topic layer of that name."""
    has_base = any(path.stem in STRATUM_OF_LIST for path in sources.lists)
    lexicon = Lexicon() if has_base else _shipped_lexicon()
    for path in sources.lists:
        name = path.stem
        if name == DIALECT_PAIRS:
            pairs = (fold(line).split("\t") for line in read_lines(path))
            lexicon.dialect_pairs += [(pair[0], pair[1]) for pair in pairs if len(pair) == 2]
            continue
        words = [word for line in read_lines(path) for word in re.split(r"[\s/-]+", line)]
        words = [word for word in words if PLAIN_WORD.match(fold(word))]
        if stratum := Stratum.NAME if name.startswith("names_") else STRATUM_OF_LIST.get(name):
            for word in words:
                is_name = (
                    stratum != Stratum.NAME and not word.islower() and word[:2] not in ("I", "I'")
                )
                lexicon.strata[fold(word)] |= Stratum.PROPER if is_name else stratum
        else:
            lexicon.layers.setdefault(name, set()).update(map(fold, words))
    if len(lexicon.layers) > MAX_LAYERS:
        names = ", ".join(sorted(lexicon.layers))
        raise TrainingError(f"a model holds at most {MAX_LAYERS} topic layers, not these: {names}")
    for word in " ".join(own_data("slang.txt")).split():
        lexicon.strata[word] |= Stratum.CHAT
    for path in sources.own_lists:
        for entry in read_word_list(path).words:
            for word in filter(PLAIN_WORD.match, fold(entry).split("-")):
                lexicon.own.add(word)
                lexicon.strata[word] |= Stratum.CORE
    return lexicon


def _shipped_lexicon() -> Lexicon:
    """The base for a model that is trained on a community's text alone."""
    parts = read_parts(shipped_model())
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
