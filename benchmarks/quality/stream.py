"""What learning the words in use does: to each set as one conversation, and after a long chat."""

from collections import Counter, deque
from collections.abc import Sequence

from benchmarks.dev_sets import CHAT_SETS, SENTENCE_SETS, data_file, read_set, sets_of, typed
from benchmarks.quality.trial import Trial
from benchmarks.scoring import Row, judge, score, words
from spellengine import Conversation
from spellengine.files import read_lines

# A word that this many of a set's messages use is taken for its jargon.
JARGON_USES = 3
# A real group's messages, and others of the same group with labels.
HISTORY = "languages/ru/text/tg_qaload.txt.xz"
LABELLED = "languages/ru/typos/tg_qaload.sentences.tsv"
HISTORY_LINES = 5_000
_MEASURES = ("precision", "recall", "F0.5", "alarms")
_HEADER = ("set", "words learned", *_MEASURES, "jargon changed")


def learning(trial: Trial) -> None:
    table = []
    for language in trial.corrector.languages:
        if language == "en":
            sets = {name: trial.rows(name) for name in (*CHAT_SETS, *SENTENCE_SETS[1:])}
        else:
            sets = sets_of(trial.data, language, trial.limit)
        asked = "en" if language == "en" else "auto"
        for name, rows in sets.items():
            cells, has_changed = _compare(trial, rows, asked)
            table += [[f"{language} {name}", *cells]] if has_changed else []
    trial.page.table("A set as one conversation", _HEADER, table)


def long_chat(trial: Trial) -> None:
    history = deque(read_lines(data_file(trial.data, HISTORY)), trial.limit or HISTORY_LINES)
    rows = read_set(data_file(trial.data, LABELLED))[: trial.limit]
    figures, _ = _compare(trial, rows, "auto", history)
    trial.page.table("After a long chat", _HEADER, [[f"{len(history):,} lines first", *figures]])


def _compare(
    trial: Trial, rows: Sequence[Row], language: str, history: Sequence[str] = ()
) -> tuple[list[object], bool]:
    """Each figure without learning and with it, and whether any differs."""
    correct, conversation = trial.corrector.correct_many, Conversation()
    without = list(correct(typed(rows), language=language))
    everything = [*history, *typed(rows)]
    learned = list(correct(everything, language=language, conversation=conversation))[
        len(history) :
    ]
    before, after = score(rows, without), score(rows, learned)
    cells = [
        len(conversation.learned),
        # A set without errors shows alarms only.
        *(
            f"{before[m]:.1f} → {after[m]:.1f}" if before["errors"] or m == "alarms" else ""
            for m in _MEASURES
        ),
        f"{changed_jargon(rows, without)} → {changed_jargon(rows, learned)}",
    ]
    return cells, before != after


def changed_jargon(rows: Sequence[Row], outputs: Sequence[str]) -> int:
    uses = Counter(word for row in rows for word in set(words(row.intended)))
    wrong = (change for pair in zip(rows, outputs, strict=True) for change in judge(*pair).wrong)
    return sum(uses[change.old] >= JARGON_USES for change in wrong)
