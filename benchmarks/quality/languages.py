"""The other languages beside Hunspell and Aspell, the fixes made unasked, and `auto`."""

from collections.abc import Callable, Sequence
from functools import partial

from benchmarks.dev_sets import CHAT, OTHER_LANGUAGES, sets_of, typed
from benchmarks.quality.trial import Trial
from benchmarks.scoring import Row, judge, score
from spellengine import Edit, apply_edits, is_fit_for

MEASURES = ("precision", "recall", "F0.5", "F1", "alarms")
RIVALS = ("Hunspell", "Aspell")


def each_language(trial: Trial) -> None:
    table = []
    for language in _others(trial):
        rivals = [f"{name}, {language}" for name in RIVALS]
        at_hand = trial.rivals(rivals)
        for name, rows in sets_of(trial.data, language, trial.limit).items():
            ours = trial.ours(rows, language="auto")
            # A set without errors shows alarms only.
            cells = [ours[m] if ours["errors"] or m == "alarms" else "" for m in MEASURES]
            cells += (
                trial.theirs(rival, rows)["F0.5"] if ours["errors"] and rival in at_hand else ""
                for rival in rivals
            )
            table.append([f"{language} {name}", *cells])
    header = ["set", *MEASURES, *(f"{name}'s F0.5" for name in RIVALS)]
    trial.page.table("Other languages", header, table)


def unasked_fixes(trial: Trial) -> None:
    """The figures by which the bot's defaults for each language are chosen."""
    sets = {f"en {name}": (trial.rows(name), "en") for name in (CHAT, "comments")}
    for language in _others(trial):
        if rows := sets_of(trial.data, language, trial.limit).get("real_chat"):
            sets[f"{language} real_chat"] = rows, "auto"
    table = []
    for name, (rows, language) in sets.items():
        found = [r.edits for r in trial.corrector.review_many(typed(rows), language=language)]
        in_group = score(rows, _with_only(partial(is_fit_for, "group"), rows, found))
        outputs = _with_only(lambda edit: edit.is_sure, rows, found)
        wrong = sum(len(judge(row, out).wrong) for row, out in zip(rows, outputs, strict=True))
        sure = score(rows, outputs)
        table.append([name, in_group["precision"], sure["precision"], sure["recall"], wrong])
    header = ["set", "precision in groups", "sure precision", "sure recall", "sure and wrong"]
    trial.page.table("Fixes made unasked", header, table)


def _with_only(
    is_made: Callable[[Edit], bool], rows: Sequence[Row], found: Sequence[Sequence[Edit]]
) -> list[str]:
    pairs = zip(rows, found, strict=True)
    return [apply_edits(row.typed, filter(is_made, edits)) for row, edits in pairs]


def _others(trial: Trial) -> list[str]:
    return [code for code in trial.corrector.languages if code != "en"]


def finding_the_language(trial: Trial) -> None:
    chat, others = trial.rows(CHAT), trial.rows(OTHER_LANGUAGES)
    trial.page.table(
        "Told the language, and finding it",
        ["--language", "English chat, F0.5", "English chat, alarms", "other languages, alarms"],
        (
            [
                language,
                *map(trial.ours(chat, language=language).get, ("F0.5", "alarms")),
                trial.ours(others, language=language)["alarms"],
            ]
            for language in ("en", "auto")
        ),
    )
