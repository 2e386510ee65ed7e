"""Where the training data is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self
from zlib import crc32

from spellengine.errors import ModelError, TrainingError
from spellengine.files import read_lines
from spellengine.language import normal_form
from spellengine.language.base import Language
from spellengine.model.formats import open_parts
from spellengine.model.storage import Part, shipped_model
from spellengine.training.recipe import OWN_DATA, Recipe, Role, TypoSet

# A community's own text is the best guide to how it writes.
OWN_TEXT = Role(4.0, False, 0.1)


class Text(NamedTuple):
    path: Path
    role: Role
    is_own: bool = False
    """Given with --text, so that its names and terms are wanted as corrections."""

    def holds_out(self, line: str) -> bool:
        return crc32(line.encode(errors="replace")) < self.role.held_out * 2**32


@dataclass(frozen=True)
class Sources:
    language: Language
    texts: tuple[Text, ...]
    lists: tuple[Path, ...]
    list_strata: dict[str, list[str]]
    own_lists: tuple[Path, ...]
    names: tuple[Path, ...]
    rare_words: tuple[Path, ...]
    tagged: tuple[Path, ...]
    pairs: tuple[Path, ...]
    typo_sets: dict[str, TypoSet]
    sentences: tuple[Path, ...]
    packages: list[str]
    written: tuple[Path, ...]
    """The lists of data/CODE/ in this package."""
    labels: tuple[Path, ...]
    """Its stand-off labels."""

    @classmethod
    def find(
        cls,
        language: Language,
        recipe: Recipe,
        data: Path | None,
        texts: Sequence[Path] = (),
        lists: Sequence[Path] = (),
    ) -> Self:
        """Only the named subfolders of `data` are read, so its dev/ never is."""
        if data is not None and not data.is_dir():
            raise TrainingError(f"{data} is not a folder")
        for path in (*texts, *lists):
            if not path.is_file():
                raise TrainingError(f"{path} is not a file")

        def matching(pattern: str, folder: Path | None = data) -> tuple[Path, ...]:
            return tuple(sorted(filter(Path.is_file, folder.glob(pattern)))) if folder else ()

        found = [Text(p, recipe.texts.get(name_of(p), OWN_TEXT)) for p in matching("text/*")]
        found += [Text(path, OWN_TEXT, is_own=True) for path in texts]
        if not found:
            raise TrainingError("no text to train on: give text files, or a folder that has text/")
        return cls(
            language=language,
            texts=tuple(found),
            lists=matching("lists/*.txt"),
            list_strata=recipe.lists,
            own_lists=tuple(lists),
            names=tuple(p for p in matching("words/*") if name_of(p) in recipe.names),
            rare_words=tuple(p for p in matching("words/*") if name_of(p) in recipe.rare_words),
            tagged=matching(f"tagged/{recipe.tagged}"),
            pairs=matching("typos/*.pairs.tsv"),
            typo_sets=recipe.typos,
            sentences=matching("typos/*.sentences.tsv"),
            packages=recipe.packages,
            written=matching("*.txt", OWN_DATA / language.code),
            labels=matching("labels.tsv", OWN_DATA / language.code),
        )

    def without_labels(self) -> Self:
        """For the stages that need not run again when only the labels have changed."""
        return replace(self, labels=())

    def own_data(self, name: str) -> Iterator[str]:
        """The lines of one of `written`, if the language has it."""
        return data_lines(path for path in self.written if path.name == name)

    def words_in(self, paths: Iterable[Path]) -> set[str]:
        """Of lists with a word on each line, and perhaps a count after a tab."""
        words = (normal_form(line.split("\t")[0]) for path in paths for line in read_lines(path))
        return set(filter(self.language.is_plain, words))

    def shipped(self, *names: str, lacking: str) -> dict[str, Part]:
        """Parts of the language's shipped model, to stand in for data that was not given."""
        try:
            parts = open_parts(shipped_model(self.language.code))
        except ModelError as error:
            raise TrainingError(
                f"the data has too little {lacking}, and no shipped model can stand in: {error}"
            ) from None
        return {name: parts[name] for name in names}


def name_of(path: Path) -> str:
    return path.name.split(".")[0]


def data_lines(paths: Iterable[Path]) -> Iterator[str]:
    """The lines of the package's data files, without comments."""
    lines = (line for path in paths for line in path.read_text("utf-8").splitlines())
    return (line for line in lines if line and not line.startswith("#"))


def written_pairs(entries: Iterable[str]) -> Iterator[tuple[str, str]]:
    """(typed, intended) from the notation of those files: "alot>a_lot", or "affect/effect"."""
    for entry in " ".join(entries).split():
        typed, meant = entry.replace("_", " ").replace("/", ">").split(">")
        yield typed, meant
        if "/" in entry:
            yield meant, typed
