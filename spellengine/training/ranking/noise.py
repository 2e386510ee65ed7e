"""Put known errors into clean lines, as a noise profile says."""

from collections import defaultdict
from itertools import pairwise
from random import Random

from spellengine.language import normal_form
from spellengine.model import Model
from spellengine.text.chunks import Token
from spellengine.text.tokens import tokenize
from spellengine.training.corpus.labels import Label, Line
from spellengine.training.corpus.typo_pairs import Misspelling
from spellengine.training.ranking.error_kinds import error_kinds
from spellengine.training.recipe import NoiseProfile

ATTEMPTS_FOR_EACH_ERROR = 4
# Phones capitalise the first word, so a typo there looks like a name, and needs more examples.
FIRST_WORD_HAZARD = 2
# A writer of shorthand uses it for about this share of the words that have one.
SHORTHAND_RATE = 0.7
# ...and leaves the vowels out of this share of the longer words.
TERSE_RATE, MIN_TERSE_LENGTH = 0.08, 4
DOUBLED_SHARE = 0.1
# These kinds strike a real word on purpose.
_REAL_WORD_KINDS = ("confusion", "accents")


class Noise:
    def __init__(
        self, model: Model, misspellings: list[Misspelling], shorthand: list[tuple[str, str]]
    ) -> None:
        self._language = model.language
        self._shorthand = defaultdict(list)
        for typed, meant in shorthand:
            self._shorthand[meant].append(typed)
        self._model = model
        self._kinds = error_kinds(model, misspellings)

    def add_errors(
        self, line: Line, profile: NoiseProfile, random: Random, aim_at: str | None = None
    ) -> Line | None:
        """`line` with new errors, labelled; the first is in the word `aim_at`, if given."""
        tokens = [token for token in tokenize(line.text) if token.editable]
        aimed = [token for token in tokens if token.word == aim_at] or tokens
        wanted = 1 + sum(random.random() < profile.extra_errors for _ in tokens)
        # Until they are applied, these labels hold what is typed rather than what is meant.
        errors: list[Label] = []
        if self._language.accent_substitutes and random.random() < profile.drops_accents:
            plain = ((token, self._language.unaccented(token.word)) for token in tokens)
            errors = [self._typed(line.text, *t[:2], word) for t, word in plain if word != t.word]
            errors = [error for error in errors if not any(map(error.overlaps, line.labels))]
            wanted += len(errors)
        for _ in range(ATTEMPTS_FOR_EACH_ERROR * wanted):
            [kind] = random.choices(list(profile.errors), list(profile.errors.values()))
            error = self._error(kind, line.text, tokens if errors else aimed, random)
            if error and not any(map(error.overlaps, line.labels + errors)):
                errors.append(error)
            if len(errors) == wanted:
                break
        return _applied(line, errors) if errors else None

    def in_shorthand(self, line: Line, random: Random) -> Line | None:
        """`line` as a text message, in which all that is new is right."""
        changes = []
        for start, end, word, editable in tokenize(line.text):
            terse = word[0] + word[1:].translate(self._language.no_vowels)
            if word in self._shorthand and random.random() < SHORTHAND_RATE:
                changes.append(Label(start, end, random.choice(self._shorthand[word])))
            elif editable and len(word) >= MIN_TERSE_LENGTH and random.random() < TERSE_RATE:
                changes += [Label(start, end, terse)] if len(terse) > 1 and "'" not in word else []
        changes = [change for change in changes if not any(map(change.overlaps, line.labels))]
        is_shorthand = (
            sum(normal_form(line.text[i:j]) in self._shorthand for i, j, _ in changes) > 1
        )
        return _applied(line, changes, are_errors=False) if is_shorthand else None

    def add_grammar_error(self, line: Line, random: Random) -> Line | None:
        """`line` with one error of a kind that the language's grammar rules find."""
        language, is_word = self._language, self._model.vocabulary.is_ordinary
        tokens = list(tokenize(line.text))
        words = [token.word for token in tokens]
        places = [i for i, token in enumerate(tokens) if token.editable]
        doubles = random.random() < DOUBLED_SHARE
        for i in random.sample(places, len(places)):
            slips = (
                [f"{words[i]} {words[i]}"] if doubles else language.grammar_slips(words[i], is_word)
            )
            for slip in random.sample(slips, len(slips)):
                error = self._typed(line.text, *tokens[i][:2], slip)
                sites = language.grammar_alternatives(
                    [*words[:i], *slip.split(), *words[i + 1 :]], is_word
                )
                is_found = any(d.first == i and words[i] in d.words for d in sites)
                if is_found and not any(map(error.overlaps, line.labels)):
                    return _applied(line, [error])
        return None

    def _typed(self, text: str, start: int, end: int, word: str) -> Label:
        is_capital = text[start].isupper()
        return Label(
            start, end, self._language.restore(word, text[start:end]) if is_capital else word
        )

    def _error(self, kind: str, text: str, tokens: list[Token], random: Random) -> Label | None:
        error_kind = self._kinds[kind]
        places = [(token.start, token.end, token.word) for token in tokens]
        spaced = [text[one.end : two.start] == " " for one, two in pairwise(tokens)]
        for size in range(2, error_kind.words + 1):
            places += [
                (tokens[i].start, tokens[j - 1].end, " ".join(token.word for token in tokens[i:j]))
                for i, j in enumerate(range(size, len(tokens) + 1))
                if all(spaced[i : j - 1])
            ]
        hazards = [
            error_kind.hazard(word) * (FIRST_WORD_HAZARD if start == 0 and text[0].isupper() else 1)
            for start, _, word in places
        ]
        if sum(hazards) <= random.random() * error_kind.sure_hazard:
            return None
        [(start, end, word)] = random.choices(places, hazards)
        typed = error_kind.make(word, random)
        if not typed or typed == word:
            return None
        is_excusable = kind not in _REAL_WORD_KINDS and self._is_excusable(typed, word, kind)
        return None if is_excusable else self._typed(text, start, end, typed)

    def _is_excusable(self, typed: str, word: str, kind: str) -> bool:
        """Another inflection is a matter of grammar, and shorthand or another dialect of taste."""
        vocabulary, neutral = self._model.vocabulary, self._model.rules.without_dialect
        if typed in self._shorthand.get(word, ()):
            return kind != "hard"  # A weak speller's "gud" is no shorthand.
        return vocabulary.is_ordinary(typed) and (
            not self._lemmas(typed).isdisjoint(self._lemmas(word))
            or neutral(typed) == neutral(word)
        )

    def _lemmas(self, word: str) -> set[str]:
        """A lost apostrophe is no matter of grammar."""
        return {word} if "'" in word else {word, *self._language.form_stems(word)}


def _applied(line: Line, errors: list[Label], are_errors: bool = True) -> Line:
    text, labels, position = "", [], 0
    for label in sorted(line.labels + errors):
        text += line.text[position : label.start]
        original = line.text[label.start : label.end]
        typed, meant = original, label.meant
        if label in errors:
            typed, meant = label.meant, normal_form(original if are_errors else label.meant)
        labels.append(Label(len(text), len(text) + len(typed), meant))
        text += typed
        position = label.end
    return Line(text + line.text[position:], labels)
