"""English: beside the rivals, in the grammar mode, and the calibration."""

import importlib.util

from benchmarks.dev_sets import CHAT, SENTENCE_SETS, typed
from benchmarks.quality import curves
from benchmarks.quality.trial import Trial
from benchmarks.scoring import found_within
from spellengine import STRICTNESSES

OURS = "spellengine"
# The other builds of SymSpell differ from these in speed, not in method.
COMPARED = (
    "codespell",
    "symspellpy, word by word",
    "symspellpy, lookup_compound",
    "Aspell",
    "Hunspell",
)
MEASURES = ("precision", "recall", "F0.5", "alarms")


def beside_rivals(trial: Trial) -> None:
    sets = {name: trial.rows(name) for name in SENTENCE_SETS}
    results = {
        f"{OURS}, {level}": {
            name: trial.ours(rows, strictness=level) for name, rows in sets.items()
        }
        for level in STRICTNESSES
    }
    default = results[f"{OURS}, normal"]
    columns = ("rows", "errors", *MEASURES)
    trial.page.table(
        "English at the default strictness",
        ["set", *columns],
        ([name, *map(figures.get, columns)] for name, figures in default.items()),
    )
    rivals = trial.rivals(COMPARED)
    for rival in rivals:
        results[rival] = {name: trial.theirs(rival, rows) for name, rows in sets.items()}
    trial.page.table(
        "F0.5 on each set",
        ["checker", *SENTENCE_SETS, "alarms on chat"],
        (
            [checker, *(f["F0.5"] for f in by_set.values()), by_set[CHAT]["alarms"]]
            for checker, by_set in results.items()
        ),
    )
    _isolated_words(trial, rivals)


def _isolated_words(trial: Trial, rivals: list[str]) -> None:
    rows = trial.rows("words")
    suggestions = {OURS: [trial.corrector.suggest(word) for word in typed(rows)]}
    for rival in rivals:
        # SymSpell's mode does not bear on a single word.
        if trial.answers and "lookup_compound" not in rival:
            found = trial.answers.suggestions(rival, typed(rows))
            suggestions[rival.partition(",")[0]] = list(map(list, found))
    trial.page.table(
        "Isolated words",
        ["checker", "first %", "among three %"],
        ([name, *(found_within(s, rows, n) for n in (1, 3))] for name, s in suggestions.items()),
    )


def grammar(trial: Trial) -> None:
    rows = trial.rows("learners")
    trial.page.table(
        "Grammar on learners",
        ["grammar", *MEASURES],
        (
            [label, *map(trial.ours(rows, grammar=is_on).get, MEASURES)]
            for label, is_on in (("off", False), ("on", True))
        ),
    )


def calibration(trial: Trial) -> None:
    rows = trial.rows("comments")
    fixes = curves.possible_fixes(trial.corrector, rows)
    bins = curves.calibration(curves.verdicts(rows, fixes))
    trial.page.table(
        "Calibration on comments",
        ["rated", "fixes", "mean rating %", "right %"],
        ([f"{b.low:g} to {b.high:g}", b.fixes, 100 * b.rated, 100 * b.right] for b in bins),
    )
    if trial.images is None:
        return
    if importlib.util.find_spec("matplotlib") is None:
        print("Missing: matplotlib, so no plots. To draw them: pip install -e '.[bench]'")
        return
    from benchmarks.quality import plots

    trial.images.mkdir(parents=True, exist_ok=True)
    points = {rival: trial.theirs(rival, rows) for rival in trial.rivals(COMPARED)}
    levels = {str(level): trial.ours(rows, strictness=level) for level in STRICTNESSES}
    curve = curves.sweep(rows, fixes)
    plots.precision_recall(curve, levels, points, trial.images / "precision-recall.png")
    plots.calibration(bins, points, trial.images / "calibration.png")
