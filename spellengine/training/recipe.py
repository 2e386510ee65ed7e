"""How one language is trained: the sizes, and how much each source and each sample counts.

The defaults suit ten million words of text. `data/CODE/recipe.toml` overrides any of them.
"""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, Self

Smoothing = Literal["kneser-ney", "good-turing"]
OWN_DATA = Path(__file__).with_name("data")


class Role(NamedTuple):
    """Of a corpus."""

    weight: float
    """How much a line counts in the language model: more if it is like chat, less if plentiful."""
    is_edited: bool
    """Proofread, so that what it holds can be taken as right."""
    held_out: float
    """The share of lines that the reranker learns from, and its language model never sees."""
    gives_examples: bool = True


class TypoSet(NamedTuple):
    """Of a list of misspellings."""

    cause: str = "spelling"
    """Or "typing"."""
    weight: float = 1.0
    is_hard: bool = False
    """By weak spellers."""
    is_automatic: bool = False
    """Paired by a program, so that many of its "typos" are slang or other words."""
    is_essays: bool = False
    """Its writers err far more often than people in a chat, so its sentences weigh apart."""


class NoiseProfile(NamedTuple):
    """The errors that one kind of writer makes, to be put into lines."""

    weight: float
    """Errors are put in far more often than people make them, so these lines count for less."""
    shares: tuple[float, float]
    """Of the raw lines that get these errors, and of the edited ones."""
    extra_errors: float
    """For each word, beyond the one error that every such line gets."""
    errors: dict[str, float]
    """How often each kind in `ranking/error_kinds.py` is tried."""
    drops_accents: float = 0.0
    """The share of lines in which accents are all left off."""


_PROFILES = {
    "chatter": NoiseProfile(0.1, (1.0, 0.6), 0.012, {
        "confusion": 15, "accents": 15, "common": 14, "typing": 10, "spelling": 14, "keyboard": 14,
        "split": 5, "join": 5, "moved space": 0.5, "held key": 0.5, "stray key": 0.5,
    }, 0.15),
    "learner": NoiseProfile(0.15, (0.15, 0.35), 0.035, {
        "confusion": 8, "accents": 15, "common": 25, "spelling": 30, "typing": 8, "keyboard": 3,
        "split": 2, "join": 4,
    }, 0.05),
    "random": NoiseProfile(0.07, (0.05, 0.1), 0.008, {"random": 5, "scramble": 1}),
}  # fmt: skip
_SAMPLE_WEIGHTS = {
    "chat": 1.0,
    "edited": 0.5,
    "lookup": 0.2,
    "own words": 0.15,
    "fragment": 0.1,
    "shorthand": 0.3,
    "good grammar": 0.3,
    "bad grammar": 0.05,
    "essay": 0.3,
}


@dataclass(frozen=True)
class Sizes:
    frequent_words: int = 150_000
    """How far down wordfreq's list the vocabulary reaches."""
    corpus_words: int = 400_000
    """And how far down the corpus's own."""
    targets: int = 65_535
    """The words that can be proposed. Up to 65,535, their ids fit in two bytes."""
    form_bits: int = 16
    """For each right form that is too rare for the vocabulary."""
    near_targets: int = 65_535
    """The commonest of them, which N-SIM and two edits reach. One edit reaches the rest."""
    trusted: int = 65_535
    """The commonest of them, which have their likely confusions listed."""
    shortlists: int = 95_000
    """Of the words that are listed but not trusted, so many have their candidates stored."""
    classes: int = 110
    own_classes: int = 60
    """Function words behave each in its own way, so the commonest words are classes themselves."""
    class_ending: int = 0
    """So many of a word's last letters are part of its class, for agreement."""
    tagged: int = 65_535
    """So many targets are tagged in the corpus. The rest go by their endings, which is quicker."""
    bigrams: int = 700_000
    trigrams: int = 500_000
    context_pairs: int = 200_000
    windows: int = 6_000_000
    """How many places in the corpus the window model learns from."""
    lines: int = 60_000
    """The most lines that the reranker learns from."""
    lookups: int = 3_000
    """Isolated misspellings shown to the reranker."""
    epochs: int = 6
    pruner_lines: int = 16_000
    """The most lines that the pruner learns from."""


@dataclass(frozen=True)
class Recipe:
    smoothing: Smoothing = "kneser-ney"
    seed: int = 2026
    stemmer: str = ""
    """The language's name among nltk's Snowball stemmers, if it has one."""
    tagged: str = "*_upos.txt*"
    """Which files of tagged/ to read."""
    packages: list[str] = field(default_factory=list)
    """Which speak this language: "codespell", "pocketsphinx", or see `corpus/dictionaries.py`."""
    sizes: Sizes = Sizes()
    texts: dict[str, Role] = field(default_factory=dict)
    typos: dict[str, TypoSet] = field(default_factory=dict)
    lists: dict[str, list[str]] = field(default_factory=dict)
    """The strata of each word list. With none, the words come from `corpus/word_forms.py`."""
    names: list[str] = field(default_factory=list)
    """The files of words/ that list people, places or brands."""
    rare_words: list[str] = field(default_factory=list)
    """Those that list right words, which are accepted but have no place in the vocabulary."""
    hidden_share: float = 0.0
    """Of the words that no dictionary has, so many are hidden for half of the examples."""
    weight_decay: float = 0.3
    """Of the reranker. With few labelled lines it needs more."""
    noise: dict[str, NoiseProfile] = field(default_factory=_PROFILES.copy)
    samples: dict[str, float] = field(default_factory=_SAMPLE_WEIGHTS.copy)
    """What each kind of sample weighs, besides those with noise."""

    @classmethod
    def of(cls, language: str, smoothing: Smoothing = "kneser-ney") -> Self:
        path = OWN_DATA / language / "recipe.toml"
        given: dict[str, Any] = tomllib.loads(path.read_text("utf-8")) if path.exists() else {}
        for table, record in (("texts", Role), ("typos", TypoSet), ("noise", NoiseProfile)):
            if table in given:
                given[table] = {name: record(**row) for name, row in given[table].items()}
        given["sizes"] = Sizes(**given.get("sizes", {}))
        given["samples"] = _SAMPLE_WEIGHTS | given.get("samples", {})
        return cls(smoothing, **given)

    @property
    def kinds(self) -> list[str]:
        """Of sample, in the order by which examples number them."""
        return [*self.samples, *self.noise]

    @property
    def weights(self) -> list[float]:
        return [*self.samples.values(), *(profile.weight for profile in self.noise.values())]
