"""Stray and misplaced spaces: "pack ge", "we ll", "th eend"."""

from itertools import compress, count, repeat
from operator import add

from spellengine.language.formation import MIN_PART_LENGTH
from spellengine.model import Model
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.passage import Passage
from spellengine.propose.rare_forms import is_attested
from spellengine.propose.splits import Splitter

MAX_PIECE_LENGTH = 3
# Two everyday words make a shorter name or abbreviation by mere chance: "in a", "be a".
MIN_NAME_LENGTH = 5


class Joiner:
    def __init__(self, model: Model, splitter: Splitter) -> None:
        self._vocabulary = vocabulary = model.vocabulary
        self._model, self._has_rare_forms = model, "forms" in model.parts
        self._confusions = model.rules.confusions
        # The words that begin a known confusion of two: что бы.
        self._openers = frozenset(typed.split(" ")[0] for typed in self._confusions if " " in typed)
        self._language = vocabulary.language
        self._splitter = splitter
        self._is_target = vocabulary.target_ids.__contains__

    def respacings(self, passage: Passage) -> list[tuple[int, list[str]]]:
        """The place of each pair of words that reads otherwise without its space, and how."""
        words, editable, own = passage.words, passage.editable, passage.request.own_words
        # Most pairs are of two everyday words, and need only be tried as one.
        pairs = [*compress(count(), map(self._is_target, map(add, words, words[1:])))]
        for i in passage.non_core:
            if len(words[i]) <= MAX_PIECE_LENGTH or i in passage.unknown or own:
                pairs += i - 1, i
        if not (clitics := self._language.clitics).isdisjoint(words):
            pairs += [i for i, word in enumerate(words[1:]) if word in clitics]
        if not self._openers.isdisjoint(words):
            pairs += [i for i, word in enumerate(words) if word in self._openers]
        if self._has_rare_forms:
            pairs += compress(count(), map(self._is_rare_form, words, words[1:]))
        found = []
        for i in sorted(set(pairs)) if pairs else ():
            if i in editable and i + 1 in editable:
                known = self._confusions.get(f"{words[i]} {words[i + 1]}", ())
                readings = self._readings(passage, i, words[i], words[i + 1])
                readings += [meant for meant in known if meant not in readings]
                if readings and passage.text[passage.ends[i] : passage.starts[i + 1]] == " ":
                    found.append((i, readings))
        return found

    def _readings(self, passage: Passage, place: int, left: str, right: str) -> list[str]:
        vocabulary, language, joined = self._vocabulary, self._language, left + right
        targets, own = vocabulary.target_ids, passage.request.own_words
        # Nobody parts "well" as "we ll" as often as they miss the apostrophe.
        if right in language.clitics and f"{left}'{right}" in targets:
            return [f"{left}'{right}"]
        readings = [joined] if joined in targets and joined not in language.right_either_way else []
        if "'" in joined:
            return readings
        if not readings and ((own and joined in own) or self._is_rare_form(left, right)):
            readings.append(joined)
        # A stray space seldom leaves no piece that is unknown, or short and odd: "int he".
        is_unknown = place in passage.unknown or place + 1 in passage.unknown
        strata, ids = vocabulary.strata, passage.ids
        one, other = strata[ids[place]], strata[ids[place + 1]]
        if one & other & Stratum.CORE and len(joined) < MIN_NAME_LENGTH and joined not in own:
            return list(filter(vocabulary.is_ordinary, readings))
        if (
            is_unknown
            or (len(left) <= MAX_PIECE_LENGTH and not one & Stratum.CORE)
            or (len(right) <= MAX_PIECE_LENGTH and not other & Stratum.CORE)
        ):
            if is_unknown and not readings and vocabulary.is_ordinary(joined):
                readings.append(joined)
            if not (one & ORDINARY and other & ORDINARY):  # The space may stand for a letter.
                filled = map(str.join, language.letters, repeat((left, right)))
                readings += filter(self._is_target, filled)
            readings += self._with_the_space_moved(joined, len(left))
        return readings

    def _is_rare_form(self, left: str, right: str) -> bool:
        """A compound or a word with a prefix is often right, and too rare to be a target."""
        is_long = len(left) > 1 and len(right) >= MIN_PART_LENGTH
        return is_long and self._has_rare_forms and is_attested(self._model, left + right)

    def _with_the_space_moved(self, joined: str, space: int) -> list[str]:
        cost, readings = self._splitter.cost, []
        for cut in (space - 1, space + 1):
            left, right = joined[:cut], joined[cut:]
            if self._is_target(right) and self._is_target(left) and cost(right) and cost(left):
                readings.append(f"{left} {right}")
        return readings
