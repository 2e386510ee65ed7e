"""The engine less each method."""

from statistics import fmean

from benchmarks.ablation.study import Study
from benchmarks.dev_sets import SENTENCE_SETS, typed
from benchmarks.scoring import score
from spellengine import METHODS, Corrector
from spellengine.pipeline.cascades import Cascades


def less_each(study: Study) -> None:
    sets = [study.rows(name) for name in SENTENCE_SETS]

    def scores(corrector: Corrector) -> list[float]:
        figures = [score(rows, corrector.correct_many(typed(rows)))["F0.5"] for rows in sets]
        return [*figures, fmean(figures)]

    table = [["full engine", *scores(Corrector.load())]]
    table += ([f"less `{name}`", *scores(Corrector.load(without=[name]))] for name in METHODS)
    if study.good_turing:
        swapped = Corrector(Cascades.of(study.good_turing))
        table.append(["Good-Turing for Kneser-Ney", *scores(swapped)])
    study.page.table("The engine less each method", ["", *SENTENCE_SETS, "mean"], table)
