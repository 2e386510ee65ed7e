"""Compile the known fixes: codespell's list, our own, lost apostrophes, confusions, dialects."""

from collections.abc import Iterator
from importlib.resources import files

import numpy as np
from wordfreq import zipf_frequency

from spellengine.model.files import Part
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.training.confusions import confusion_rates
from spellengine.training.lexicon import PLAIN_WORD, Lexicon, read_lexicon
from spellengine.training.sources import Sources, own_data, written_pairs
from spellengine.training.tables import pack_strings, string_offsets

_CLITICS = ("n't", "'m", "'re", "'ve", "'ll", "'d")
# After these, 's is "is" or "has", and no plural stands in the way.
_TAKE_IS = (
    *("he", "she", "that", "what", "there", "here", "who", "where", "how"),
    *(start + end for start in ("some", "every", "any") for end in ("one", "body", "thing")),
)
MIN_CONTRACTION_ZIPF = 3.0


def build_rules(sources: Sources) -> Part:
    lexicon = read_lexicon(sources)
    fixes: dict[str, list[str]] = {}
    jargon = set().union(*lexicon.layers.values())
    for typed, meanings in codespell_entries():
        known = [m for m in meanings if all(word in lexicon.strata for word in m.split(" "))]
        drops_g = f"{typed}g" in known  # "playin" is a style.
        if (
            known
            and not drops_g
            and not lexicon.strata.get(typed, 0) & ORDINARY
            and typed not in jargon
        ):
            fixes[typed] = known
    confusions = confusion_rates(sources)
    for typed, meant in (
        *_lost_apostrophes(lexicon),
        *written_pairs(" ".join(own_data("fixes.txt"))),
    ):
        is_word = lexicon.strata.get(typed, 0) & (Stratum.CORE | Stratum.CHAT)
        if not is_word and (typed, meant) not in confusions:
            fixes[typed] = [meant]

    typos = pack_strings(sorted(fixes))
    meanings_packed = pack_strings(",".join(fixes[typed]) for typed in sorted(fixes))
    pairs = sorted(set(lexicon.dialect_pairs))
    return {
        "misspellings": typos,
        "misspelling_offsets": string_offsets(typos),
        "fixes": meanings_packed,
        "fix_offsets": string_offsets(meanings_packed),
        "confusions": pack_strings("\t".join(pair) for pair in confusions),
        "confusion_rates": np.array(list(confusions.values()), np.float32),
        "us": pack_strings(us for us, _ in pairs),
        "gb": pack_strings(gb for _, gb in pairs),
    }


def codespell_entries() -> Iterator[tuple[str, list[str]]]:
    text = files("codespell_lib").joinpath("data", "dictionary.txt").read_text("utf-8")
    for line in text.lower().splitlines():
        typed, _, rest = line.partition("->")
        meanings = [meaning.strip() for meaning in rest.split(",")]
        meanings = [m for m in meanings if all(map(PLAIN_WORD.match, m.split(" ")))]
        if PLAIN_WORD.match(typed) and meanings:
            yield typed, meanings


def _lost_apostrophes(lexicon: Lexicon) -> Iterator[tuple[str, str]]:
    contractions = [word for word in lexicon.strata if word.endswith(_CLITICS)]
    for word in sorted({*contractions, *(f"{word}'s" for word in _TAKE_IS), "o'clock"}):
        if zipf_frequency(word, "en") >= MIN_CONTRACTION_ZIPF:
            yield word.replace("'", ""), word
