"""A throwaway model, trained on the reuters set's own answers: do a corpus's words become fixes?"""

import tempfile
from collections.abc import Iterator, Set
from dataclasses import replace
from pathlib import Path

from benchmarks.ablation.study import Study
from benchmarks.dev_sets import typed
from benchmarks.quality.curves import likeliest_apart
from benchmarks.scoring import WORD, changes, score, words
from spellengine import Candidate, Corrector, Dictionary, Edit, apply_edits
from spellengine.training import train

_MEASURES = ("precision", "recall", "F0.5", "exact")
_SUGGESTIONS = 50
# Above any probability: under a closed vocabulary, a word outside it is an error for certain.
_CERTAIN = 2.0


def having_seen_its_answers(study: Study) -> None:
    rows = study.rows("reuters")
    with tempfile.TemporaryDirectory() as scratch:
        corpus, model = Path(scratch, "answers.txt"), Path(scratch, "model")
        corpus.write_text("".join(f"{row.intended}\n" for row in rows), "utf-8")
        train(texts=[corpus], out=model, work=Path(scratch, "work"))
        corrector = Corrector.load(model)
        told = ToldCorrector(corrector, {word for row in rows for word in words(row.intended)})
        settings = {
            "as it is": corrector.correct_many(typed(rows)),
            "a closed vocabulary, and the number of errors given": (
                told.correct(row.typed, len(changes(row.typed, row.intended))) for row in rows
            ),
        }
        table = [[name, *map(score(rows, out).get, _MEASURES)] for name, out in settings.items()]
    study.page.table("Reuters, having seen its answers", ["setting", *_MEASURES], table)


class ToldCorrector:
    """Makes the likeliest so many changes, and only to words of the vocabulary."""

    def __init__(self, corrector: Corrector, vocabulary: Set[str]) -> None:
        self._corrector = corrector
        self._vocabulary = vocabulary
        self._dictionary = Dictionary(sorted(vocabulary))

    def correct(self, text: str, errors: int) -> str:
        fixes = [*self._in_context(text), *self._out_of_context(text)]
        return apply_edits(text, likeliest_apart(fixes)[:errors])

    def _in_context(self, text: str) -> Iterator[Edit]:
        for explanation in self._corrector.explain(text):
            edit = explanation.edit
            if best := next((c for c in edit.candidates if self._is_listed(c.text)), None):
                rank = best.probability + (0 if self._is_listed(edit.typed) else _CERTAIN)
                yield replace(edit, candidates=(Candidate(best.text, rank),))

    def _out_of_context(self, text: str) -> Iterator[Edit]:
        """For a word outside the vocabulary that the engine did not detect, or could not mend."""
        for word in WORD.finditer(text):
            if not self._is_listed(word[0]):
                found = self._corrector.suggest(word[0], _SUGGESTIONS, words=self._dictionary)
                if best := next(filter(self._is_listed, found), None):
                    yield Edit(*word.span(), word[0], (Candidate(best, _CERTAIN),), "fix")

    def _is_listed(self, text: str) -> bool:
        return all(word in self._vocabulary for word in words(text))
