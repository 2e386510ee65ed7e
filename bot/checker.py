"""The bot's one door to the engine, which it calls with a writer's words, settings and habits."""

from dataclasses import replace

from bot.findings import Findings
from bot.locales import base_language
from bot.profiles import Writer
from bot.recent import Recent
from bot.replies.text import Text
from bot.reviews import Reviews
from bot.workload import Workload
from spellengine import Corrector, Dictionary, Edit, Options, Report, words_to_count
from spellengine.files import word_problem

SUGGESTIONS = 5


class Checker:
    def __init__(self, corrector: Corrector, workload: Workload, recent: Recent) -> None:
        self._reviews = Reviews(corrector, workload)
        self._corrector = corrector
        self.layers = corrector.layers
        self.languages = corrector.languages
        self.recent = recent

    async def check(self, text: Text, writer: Writer, *, discreet: bool = False) -> Findings:
        """If `discreet`, the writer's own words are let be but never offered, so never shown."""
        words = writer.group.added if discreet else writer.group.added + writer.own.added
        options: Options = {
            "words": words,
            "learned": writer.group.learned,
            "kept": writer.own.learned + writer.own.added if discreet else writer.own.learned,
            "strictness": writer.settings.strictness,
            "dialect": writer.settings.dialect,
            "grammar": writer.grammar,
            "layers": self._layers(writer),
            "replacements": writer.replacements,
            "language": self._language(writer),
            "hints": self.recent.hints(writer),
        }
        report = await self._reviews.review(text.plain, text.masked, options)
        if not discreet:
            self.recent.note(writer, text.plain, report)
        if report.edits and writer.public and not discreet:
            edits = tuple(self._without_private(edit, writer) for edit in report.edits)
            report = replace(report, edits=edits)
        return Findings(text, report, self._chosen(writer) or self.languages)

    def suggest(self, word: str, writer: Writer) -> list[str]:
        """Best first. A word that is spelled right comes first itself."""
        found = self._corrector.suggest(
            word,
            SUGGESTIONS,
            words=writer.group.added + writer.own.added,
            learned=writer.group.learned,
            kept=writer.own.learned,
            dialect=writer.settings.dialect,
            layers=self._layers(writer),
            replacements=writer.replacements,
            language=self._language(writer),
            hints=self.recent.hints(writer),
        )
        language = self._language(writer)
        return found[:1] + [
            each for each in found[1:] if not self._is_private(each, language, writer)
        ]

    def paradigm(self, word: str, language: str | None = None) -> frozenset[str]:
        """The forms that are learned with `word`: in `language`, or else in any."""
        return self._corrector.paradigm(
            word, language=language if language in self.languages else "auto"
        )

    def words_to_count(self, report: Report) -> dict[str, frozenset[str]]:
        """Those of a message that its group may learn, each with its paradigm."""
        fit = (word for word in words_to_count(report) if not word_problem(word))
        return {word: self.paradigm(word, report.language) for word in fit}

    def languages_of(self, writer: Writer) -> list[str]:
        """Those that the writer is likely to use, of the ones that can be checked."""
        likely = {*self.recent.hints(writer), base_language(writer.speech)}
        return [code for code in self.languages if code in likely]

    def unsupported_language(self, writer: Writer) -> str | None:
        """That of the writer's app, if it cannot be checked."""
        code = base_language(writer.app_language)
        return None if code in self.languages else code

    def _without_private(self, edit: Edit, writer: Writer) -> Edit:
        runners_up = edit.candidates[1:]
        others = (c for c in runners_up if not self._is_private(c.text, edit.language, writer))
        return replace(edit, candidates=(edit.best, *others))

    def _is_private(self, choice: str, language: str | tuple[str, ...], writer: Writer) -> bool:
        """A group may see an own word as the correction of a typo, but never as a runner-up."""
        if not (writer.public and writer.own.added):
            return False

        def knows(word: str, words: Dictionary) -> bool:
            return self._corrector.knows(word, words=words, language=language)

        # Through the engine, which also knows an own word's other forms.
        return any(
            not knows(word, writer.group.added) and knows(word, writer.own.added)
            for word in choice.split()
        )

    def _layers(self, writer: Writer) -> list[str]:
        wanted = {*writer.settings.layers, *self.recent.topics(writer.chat_id)}
        return [layer for layer in self.layers if layer in wanted]

    def _language(self, writer: Writer) -> str | tuple[str, ...]:
        return self._chosen(writer) or "auto"

    def _chosen(self, writer: Writer) -> tuple[str, ...]:
        return tuple(code for code in writer.settings.only_languages if code in self.languages)
