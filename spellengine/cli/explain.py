"""`spellengine explain`: the evidence behind each decision."""

from argparse import Namespace
from itertools import repeat

from spellengine import Explanation, Options, apply_edits
from spellengine.cli.engine import load_engine
from spellengine.cli.inputs import typed_lines
from spellengine.cli.notices import Notice, gaps_in
from spellengine.cli.status import SUCCESS

_DECISIONS = {"fix": "fix to {}", "offer": "offer {}", "keep": "keep as typed"}


def run(arguments: Namespace) -> int:
    engine = load_engine(arguments)
    notice = Notice("<arguments>" if arguments.text else "<stdin>", tells_routine=True)
    for text in [" ".join(arguments.text)] if arguments.text else typed_lines(arguments.encoding):
        # Without the conversation, which must count each line once.
        report = engine.corrector.review(text, **(engine.options | Options(conversation=None)))
        notice.add(list(gaps_in(engine, report, repeat(0))), 1)
        explanations = engine.corrector.explain(text, **engine.options)
        for explanation in explanations:
            print(_describe(explanation), end="\n\n")
        if not explanations:
            is_unread = not report.checked_words and report.unchecked
            print(
                "No word was checked."
                if is_unread and any(map(str.isalpha, text))
                else "No word is suspect."
            )
        print("Result:", apply_edits(text, (explanation.edit for explanation in explanations)))
    notice.tell()
    return SUCCESS


def _describe(explanation: Explanation) -> str:
    """A table with a column for each candidate, since there are more scores than candidates."""
    edit = explanation.edit
    decision = _DECISIONS[edit.action].format(edit.best.text if edit.candidates else "")
    heading = (
        f"{edit.typed} (column {edit.start + 1}): {decision}; "
        f"probability that it is right as typed {explanation.keep_probability:.3f}"
    )
    if not edit.candidates:
        return f"{heading}\n  no candidates"
    names = dict.fromkeys(name for scores in explanation.scores for name in scores)
    rows = [
        ["candidate", *(candidate.text for candidate in edit.candidates)],
        ["origin", *("+".join(candidate.origins) for candidate in edit.candidates)],
        ["probability", *(f"{candidate.probability:.3f}" for candidate in edit.candidates)],
        *(
            [name, *(f"{s[name]:.2f}" if name in s else "" for s in explanation.scores)]
            for name in names
        ),
    ]
    return "\n".join([heading, *_aligned(rows)])


def _aligned(rows: list[list[str]]) -> list[str]:
    label_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return [
        "  ".join(["", label.ljust(label_width), *map(str.rjust, cells, widths)])
        for label, *cells in rows
    ]
