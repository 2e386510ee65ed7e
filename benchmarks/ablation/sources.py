"""How often each candidate source has the right word, for errors that are not trusted words."""

from collections import defaultdict

from jellyfish import soundex

from benchmarks.ablation.study import Study
from benchmarks.dev_sets import SENTENCE_SETS
from benchmarks.scoring import changes
from spellengine.model.vocabulary import FIRST_WORD_ID, Stratum
from spellengine.options import Request
from spellengine.propose.proposer import Proposer
from spellengine.propose.sources import USUAL

SOUNDEX = "Soundex (not used)"


def reach(study: Study) -> None:
    searcher, vocabulary = Proposer(study.model).searcher, study.model.vocabulary
    by_soundex = defaultdict(list)
    for word in vocabulary.targets[FIRST_WORD_ID:]:
        by_soundex[soundex(word)].append(word)
    errors = [
        (typed, meant)
        for name in (*SENTENCE_SETS, "words")
        for row in study.rows(name)
        for _, typed, meant in changes(row.typed, row.intended)
        if typed.isalpha() and not vocabulary.strata[vocabulary.id_of(typed)] & Stratum.TRUSTED
    ]

    totals: dict[str, list[int]] = defaultdict(lambda: [0, 0, 0])
    for typed, meant in errors:
        breadth = searcher.breadth(typed)
        found = searcher.sources.search(typed, breadth)
        proposed = {method.value: set(words) for method, words in found}
        finders = [name for name, words in proposed.items() if meant in words]
        proposed["all together"] = set().union(*proposed.values())
        proposed["shortlist"] = {p.text for p in searcher.search(typed, Request(), USUAL)}
        proposed[SOUNDEX] = set(by_soundex[soundex(typed)][: USUAL.sound])
        for name, words in proposed.items():
            for column, count in enumerate((meant in words, finders == [name], len(words))):
                totals[name][column] += count

    study.page.table(
        "The right word among the candidates",
        [f"source, for {len(errors):,} errors", "has it, %", "alone has it, %", "words proposed"],
        (
            [name, 100 * found / len(errors), 100 * alone / len(errors), words / len(errors)]
            for name, (found, alone, words) in totals.items()
        ),
    )
