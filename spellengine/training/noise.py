"""Put known errors into clean lines, as four kinds of writer would make them."""

import re
import string
from collections import defaultdict
from itertools import accumulate, pairwise
from math import exp
from random import Random
from typing import NamedTuple

from spellengine.model import Model
from spellengine.model.letters import EDGE
from spellengine.model.substring_channel import HABITS, slips
from spellengine.model.vocabulary import ORDINARY, Stratum
from spellengine.propose.spacing import KEYS_BY_THE_SPACE_BAR
from spellengine.text.spelling import fold, restore
from spellengine.text.tokens import Token, tokenize
from spellengine.training.keyboard import NEIGHBOURS
from spellengine.training.labels import Label, Line, merged
from spellengine.training.misspellings import Misspelling


class Writer(NamedTuple):
    extra_errors: float
    """For each word, beyond the one error that every noised line gets."""
    kinds: dict[str, float]
    """How often each of `Noise`'s kinds of error is tried."""


WRITERS = {
    "chatter": Writer(0.012, {
        "confusion": 26, "apostrophe": 14, "common": 14, "typing": 14, "spelling": 6,
        "keyboard": 12, "homophone": 2, "split": 6, "join": 5, "moved space": 0.5,
    }),
    "learner": Writer(0.035, {
        "confusion": 8, "apostrophe": 2, "common": 25, "hard": 14, "spelling": 30, "typing": 12,
        "keyboard": 3, "homophone": 1, "split": 2, "join": 4,
    }),
    "weak speller": Writer(0.13, {
        "confusion": 12, "apostrophe": 5, "common": 6, "hard": 38, "spelling": 26,
        "homophone": 6, "split": 7, "join": 1,
    }),
    "random": Writer(0.008, {"random": 1}),
}  # fmt: skip

_TRIES = 200
_LIKELY_CONFUSION = 0.06
_ENDING = re.compile(r"(?:s|es|d|ed|ing)\Z")
_HARD_SET = "birkbeck"


class Noise:
    def __init__(self, model: Model, misspellings: list[Misspelling]) -> None:
        self._vocabulary = model.vocabulary
        self._american = model.rules.in_dialect["us"]
        # For each kind of listed error, and each intended word: what is typed for it, how often.
        self._listed: dict[str, dict[str, dict[str, float]]] = defaultdict(
            lambda: defaultdict(dict)
        )
        for typed, meanings in model.rules.confusions.items():
            for meant, rate in meanings.items():
                self._listed["confusion"][meant][typed] = exp(rate)
        for pair in misspellings:
            kind = "hard" if pair.source == _HARD_SET else "common"
            self._listed[kind][pair.meant][pair.typed] = pair.weight
        self._list_homophones(model)
        self._slips = {}
        for habit in HABITS:
            pairs = [pair for pair in misspellings if pair.habit == habit] or misspellings
            found = [(slip, p.weight) for p in pairs for slip in slips(p.typed, p.meant)]
            self._slips[habit] = [s for s, _ in found], list(accumulate(w for _, w in found))

    def _list_homophones(self, model: Model) -> None:
        by_sound = defaultdict(list)
        for index, sound in enumerate(model.parts["index"]["pronunciations"].tolist()):
            if sound and self._vocabulary.strata[index] & ORDINARY:
                by_sound[sound].append(index)
        targets = self._vocabulary.targets
        for group in by_sound.values():
            for meant in group:
                for typed in group:
                    if typed != meant and "'" not in targets[typed] + targets[meant]:
                        self._listed["homophone"][targets[meant]][targets[typed]] = (
                            self._vocabulary.zipf(typed) ** 4
                        )

    def add_errors(
        self, line: Line, writer: Writer, random: Random, aim_at: str | None = None
    ) -> Line | None:
        """`line` with new errors, labelled; the first is in the word `aim_at`, if given."""
        tokens = [token for token in tokenize(line.text) if token.editable]
        wanted = 1 + sum(random.random() < writer.extra_errors for _ in tokens)
        # Until they are applied, these labels hold what is typed rather than what is meant.
        errors: list[Label] = []
        for _ in range(4 * wanted if tokens else 0):
            [kind] = random.choices(list(writer.kinds), list(writer.kinds.values()))
            pool = tokens if errors or not aim_at else [t for t in tokens if t.word == aim_at]
            error = self._error(kind, line.text, pool, random) if pool else None
            if error and error in merged(line.labels + errors, [error]) and error not in errors:
                errors.append(error)
            if len(errors) == wanted:
                break
        return _applied(line, errors) if errors else None

    def _error(self, kind: str, text: str, tokens: list[Token], random: Random) -> Label | None:
        spans = [(token.start, token.end, token.word) for token in tokens]
        if kind in ("join", "moved space", "confusion"):
            pairs = [
                (one.start, two.end, f"{one.word} {two.word}")
                for one, two in pairwise(tokens)
                if text[one.end : two.start] == " "
            ]
            spans = spans + pairs if kind == "confusion" else pairs
        hazards = [self._hazard(kind, word) for _, _, word in spans]
        # A line that has only unlikely confusions to offer mostly goes without.
        if sum(hazards) <= (random.random() * _LIKELY_CONFUSION if kind == "confusion" else 0):
            return None
        [(start, end, word)] = random.choices(spans, hazards)
        typed = self._misspell(kind, word, random)
        if not typed or typed == word or self._is_no_spelling_error(typed, word, kind):
            return None
        written = restore(typed, text[start:end]) if text[start].isupper() else typed
        return Label(start, end, written)

    def _hazard(self, kind: str, word: str) -> float:
        """How likely this word is, against the others in its line, to be the one struck."""
        if kind == "confusion":
            return sum(self._listed[kind].get(word, {}).values())
        if kind in ("common", "hard", "homophone"):
            return len(word) ** 1.5 * (word in self._listed[kind])
        if kind == "apostrophe":
            return 3 * ("'" in word) + word.endswith("'s") * 2 + 0.3 * self._is_plural(word)
        if kind == "split":
            return len(self._cuts(word)) + 0.02 * (len(word) > 4)
        if kind in ("join", "moved space"):
            return 1
        return (len(word) - 1) ** (0.7 if kind == "keyboard" else 1.5)

    def _misspell(self, kind: str, word: str, random: Random) -> str | None:
        if kind in ("confusion", "common", "hard", "homophone"):
            choices = self._listed[kind][word]
            return random.choices(list(choices), list(choices.values()))[0]
        if kind in HABITS:
            typed = self._slip(word, kind, random)
            is_doubled = len(word) > 5 and random.random() < (0.25 if kind == "spelling" else 0.05)
            return self._slip(typed, kind, random) if typed and is_doubled else typed
        if kind == "apostrophe":
            return _misplace_apostrophe(word, random)
        if kind == "split":
            cut = random.choice(self._cuts(word) or range(1, len(word)))
            return f"{word[:cut]} {word[cut:]}"
        if kind == "join":
            return word.replace(
                " ", random.choice(KEYS_BY_THE_SPACE_BAR) if random.random() < 0.1 else ""
            )
        if kind == "moved space":
            cut, joined = word.index(" ") + random.choice((-1, 1)), word.replace(" ", "")
            return f"{joined[:cut]} {joined[cut:]}" if 0 < cut < len(joined) else None
        return _mistype(word, random, near=kind == "keyboard")

    def _slip(self, word: str, habit: str, random: Random) -> str | None:
        """Carry a real slip over to this word, where it has the same letters around it."""
        pool, weights = self._slips[habit]
        edged = EDGE + word + EDGE
        for before, meant, written, after in random.choices(pool, cum_weights=weights, k=_TRIES):
            if (at := edged.find(before + meant + after)) >= 0:
                return word[:at] + written + word[at + len(meant) :]
        return None

    def _cuts(self, word: str) -> list[int]:
        """Where a compound falls into two words: "some times", "a round"."""
        ids, strata = self._vocabulary.target_ids, self._vocabulary.strata
        return [
            cut
            for cut in range(1, len(word) - 2)
            if (cut > 1 or word[0] == "a")
            and all(strata[ids.get(part, 0)] & Stratum.CORE for part in (word[:cut], word[cut:]))
        ]

    def _is_plural(self, word: str) -> bool:
        return len(word) > 3 and word[-1] == "s" and f"{word[:-1]}'s" in self._vocabulary.target_ids

    def _is_no_spelling_error(self, typed: str, word: str, kind: str) -> bool:
        """Another inflection is a matter of grammar, and slang or another dialect of taste."""
        strata = self._vocabulary.strata[self._vocabulary.id_of(typed)]
        if kind in ("confusion", "apostrophe") or not strata & ORDINARY:
            return False
        return (
            bool(strata & Stratum.CHAT)
            or _ENDING.sub("", typed).rstrip("e") == _ENDING.sub("", word).rstrip("e")
            or self._american.get(typed, typed) == self._american.get(word, word)
        )


def _misplace_apostrophe(word: str, random: Random) -> str:
    if "'" not in word:
        return word[:-1] + "'s"
    at, bare = word.index("'"), word.replace("'", "")
    chance = random.random()
    if chance < 0.04 and at > 1:
        return f"{bare[: at - 1]}'{bare[at - 1 :]}"
    return word.replace("'", " ") if chance > 0.97 else bare


def _mistype(word: str, random: Random, near: bool) -> str:
    """One edit at random. If `near`, a new letter is a key beside the one that was meant."""
    at = random.randrange(len(word))
    key = random.choice(
        NEIGHBOURS.get(word[at], "e") + word[at] if near else string.ascii_lowercase
    )
    head, letter, rest = word[:at], word[at], word[at + 1 :]
    edits = ("", key, random.choice((key + letter, letter + key)))
    return random.choice(
        [*(head + edit + rest for edit in edits), head + rest[:1] + letter + rest[1:]]
    )


def _applied(line: Line, errors: list[Label]) -> Line:
    text, labels, position = "", [], 0
    for label in sorted(line.labels + errors):
        text += line.text[position : label.start]
        original = line.text[label.start : label.end]
        typed, meant = (label.meant, fold(original)) if label in errors else (original, label.meant)
        labels.append(Label(len(text), len(text) + len(typed), meant))
        text += typed
        position = label.end
    return Line(text + line.text[position:], labels)
