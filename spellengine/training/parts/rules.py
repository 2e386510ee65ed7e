"""Compile the known fixes and confusions, from packages, the language's module and our lists."""

from collections import defaultdict
from collections.abc import Iterator
from math import log

import numpy as np

from spellengine.model.storage import Part, pack_strings
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.training.corpus.lexicon import Lexicon, read_lexicon
from spellengine.training.corpus.sources import Sources, written_pairs
from spellengine.training.corpus.typo_pairs import codespell_entries
from spellengine.training.corpus.word_forms import frequencies, regular_slips
from spellengine.training.parts.tables import string_offsets

# Only contractions and irregular forms among so many commonest words are worth a rule.
RULED_WORDS = 35_000


def build_rules(sources: Sources) -> Part:
    language, lexicon = sources.language, read_lexicon(sources)
    common = frequencies(sources, RULED_WORDS)
    fixes = _from_codespell(lexicon) if "codespell" in sources.packages else {}
    confusions = _guessed_rates(sources)
    for typed, meant, rate in regular_slips(sources):
        if rate is None:
            fixes[typed] = [*fixes.get(typed, ()), meant]
        else:
            confusions.setdefault((typed, meant), rate)
    apostrophes = [(w.replace("'", ""), w) for w in _contractions(sources, lexicon) if w in common]
    for typed, meant in (*apostrophes, *written_pairs(sources.own_data("fixes.txt"))):
        is_word = lexicon.strata.get(typed, 0) & (Stratum.CORE | Stratum.CHAT)
        if not is_word and (typed, meant) not in confusions:
            fixes[typed] = [meant]
    irregular = [
        (typed, meant)
        for typed, meant in sorted(set(language.irregular_forms()))
        if meant in common and not lexicon.strata.get(typed, 0) & ORDINARY
    ]
    for typed, meant in irregular:
        fixes[typed] = [*dict.fromkeys([*fixes.get(typed, ()), meant])]

    typos = pack_strings(sorted(fixes))
    meanings_packed = pack_strings(",".join(fixes[typed]) for typed in sorted(fixes))
    pairs = sorted(set(lexicon.dialect_pairs))
    return {
        "misspellings": typos,
        "misspelling_offsets": string_offsets(typos),
        "fixes": meanings_packed,
        "fix_offsets": string_offsets(meanings_packed),
        "confusions": pack_strings("\t".join(pair) for pair in confusions),
        "confusion_rates": np.array([log(rate) for rate in confusions.values()], np.float32),
        "irregulars": pack_strings("\t".join(pair) for pair in irregular),
        "us": pack_strings(us for us, _ in pairs),
        "gb": pack_strings(gb for _, gb in pairs),
    }


def _from_codespell(lexicon: Lexicon) -> dict[str, list[str]]:
    fixes = {}
    jargon = set().union(*lexicon.layers.values())
    for typed, meanings in codespell_entries():
        known = [m for m in meanings if all(word in lexicon.strata for word in m.split(" "))]
        is_right = lexicon.strata.get(typed, 0) & ORDINARY or typed in jargon
        drops_g = f"{typed}g" in known  # "playin" is a style.
        if known and not is_right and not drops_g:
            fixes[typed] = known
    return fixes


def _contractions(sources: Sources, lexicon: Lexicon) -> Iterator[str]:
    """Not the possessives, which would lose their apostrophe to a plural."""
    language = sources.language
    for word in sorted(lexicon.strata):
        _, apostrophe, ending = word.rpartition("'")
        if apostrophe and ending in language.clitics and apostrophe + ending != language.possessive:
            yield word


def _guessed_rates(sources: Sources) -> dict[tuple[str, str], float]:
    """P(typed | intended) as confusions.txt guesses it. A pair listed twice has the higher."""
    rates: dict[tuple[str, str], float] = defaultdict(float)
    rate = 0.0
    for line in sources.own_data("confusions.txt"):
        if line.startswith("="):
            rate = float(line[1:])
        else:
            for pair in written_pairs([line]):
                rates[pair] = max(rates[pair], rate)
    return rates
