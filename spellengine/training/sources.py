"""Where the training data is, and how much each corpus counts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from spellengine.errors import TrainingError


class Role(NamedTuple):
    weight: float
    """How much a line counts in the language model: more if it is like chat, less if plentiful."""
    is_edited: bool
    """Proofread, so that what it holds can be taken as right."""
    held_out: float
    """The share of lines that the reranker learns from, and its language model never sees."""
    teaches_reranker: bool = True


ROLES = {
    "assistant_queries": Role(0.4, False, 0),
    "changelog_general": Role(0.8, True, 0.06),
    "changelog_tech": Role(0.3, True, 0.012),
    "chitchat": Role(1.5, False, 0.06),
    "common_voice": Role(1.0, True, 0.08),
    "counsel_chat": Role(1.5, False, 0.1),
    "crd3": Role(0.6, True, 0.02),
    # The same sentences come with labels in typos/web.sentences.tsv.
    "ewt_train": Role(2.0, False, 1, teaches_reranker=False),
    "fcc_gitter": Role(0.7, False, 0.04),
    "fiction": Role(0.8, True, 0.04),
    "meetings_ami_icsi": Role(0.3, True, 0),
    "onestop_news": Role(3.0, True, 0.7),
    "persuasion_casino": Role(0.4, False, 0.06),
    "reddit_comments": Role(4.0, False, 1),
    "self_dialogue": Role(0.8, False, 0.02),
    "sgd_user": Role(0.2, False, 0),
    "stackexchange": Role(1.5, False, 0.08),
    "synthetic_persona_chat": Role(0.5, True, 0.03),
    "taskmaster": Role(0.2, False, 0),
    "tatoeba": Role(1.2, True, 0.05),
    "topical_chat": Role(0.8, False, 0.05),
    "ubuntu_irc": Role(0.5, False, 0.02),
    "us_presidents": Role(1.0, True, 0.12),
}
# A community's own text is the best guide to how it writes.
OWN_TEXT = Role(4.0, False, 0.1)


class Text(NamedTuple):
    path: Path
    role: Role

    @property
    def name(self) -> str:
        return self.path.name.split(".")[0]

    def holds_out(self, line: str) -> bool:
        return crc32(line.encode(errors="replace")) < self.role.held_out * 2**32


@dataclass(frozen=True)
class Sources:
    texts: tuple[Text, ...]
    lists: tuple[Path, ...]
    own_lists: tuple[Path, ...]
    tagged: tuple[Path, ...]
    pairs: tuple[Path, ...]
    sentences: tuple[Path, ...]

    @classmethod
    def find(cls, data: Path | None, texts: Sequence[Path], lists: Sequence[Path]) -> "Sources":
        """Only the named subfolders of `data` are read, so its dev/ never is."""
        if data is not None and not data.is_dir():
            raise TrainingError(f"{data} is not a folder")
        for path in (*texts, *lists):
            if not path.is_file():
                raise TrainingError(f"{path} is not a file")

        def matching(pattern: str) -> tuple[Path, ...]:
            return tuple(sorted(filter(Path.is_file, data.glob(pattern)))) if data else ()

        found = [Text(p, ROLES.get(p.name.split(".")[0], OWN_TEXT)) for p in matching("text/*")]
        found += [Text(path, OWN_TEXT) for path in texts]
        if not found:
            raise TrainingError("no text to train on: give text files, or a folder that has text/")
        return cls(
            texts=tuple(found),
            lists=matching("lists/*.txt"),
            own_lists=tuple(lists),
            tagged=matching("tagged/*_ptb.txt*"),
            pairs=matching("typos/*.pairs.tsv"),
            sentences=matching("typos/*.sentences.tsv"),
        )

    def paths(self) -> list[Path]:
        others = (*self.lists, *self.own_lists, *self.tagged, *self.pairs, *self.sentences)
        return [*(text.path for text in self.texts), *others]


def own_data(name: str) -> Iterator[str]:
    """The lines of one of the package's data files, without comments."""
    lines = files("spellengine.training").joinpath("data", name).read_text("utf-8").splitlines()
    return (line for line in lines if line and not line.startswith("#"))


def written_pairs(entries: str) -> Iterator[tuple[str, str]]:
    """(typed, intended) from the notation of those files: "alot>a_lot", or "affect/effect"."""
    for entry in entries.split():
        typed, meant = entry.replace("_", " ").replace("/", ">").split(">")
        yield typed, meant
        if "/" in entry:
            yield meant, typed
