"""A cascade for each model at hand, which is opened when it is first needed."""

from collections.abc import Mapping
from pathlib import Path
from threading import Lock
from typing import Self

from spellengine.errors import ModelError
from spellengine.language import LANGUAGES
from spellengine.methods import Methods
from spellengine.model import Model
from spellengine.model.formats import open_parts
from spellengine.model.storage import MANIFEST, release_pages, shipped_models
from spellengine.model.vocabulary import language_of
from spellengine.pipeline.cascade import Cascade


class Cascades(dict[str, Cascade]):
    def __init__(self, folders: Mapping[str, Path], methods: Methods) -> None:
        self.languages = tuple(folders)
        self.methods = methods
        self._folders = folders
        self._lock = Lock()

    @classmethod
    def find(cls, path: Path | None, methods: Methods) -> Self:
        """`path` holds one model, or a folder for each language, named by its code."""
        root = path or shipped_models()
        folders = {code: root / code for code in LANGUAGES if (root / code / MANIFEST).is_file()}
        if not folders or (root / MANIFEST).is_file():
            folders[_language_in(root)] = root
        return cls({code: folders[code] for code in LANGUAGES if code in folders}, methods)

    @classmethod
    def of(cls, model: Model) -> Self:
        """For a model that is in memory."""
        cascades = cls({model.language.code: Path()}, model.methods)
        cascades[model.language.code] = Cascade(model)
        return cascades

    def require(self, code: str) -> str:
        if code not in self._folders:
            raise ModelError(f"no model for {code!r}, only for {', '.join(self.languages)}")
        return code

    def __missing__(self, code: str) -> Cascade:
        with self._lock:
            if code not in self:
                self[code] = self._open(code)
        return self[code]

    def _open(self, code: str) -> Cascade:
        folder = self._folders[code]
        parts = open_parts(folder)
        try:
            cascade = Cascade(Model(parts, self.methods))
        except (KeyError, ValueError, TypeError) as error:
            raise ModelError(f"the model in {folder} is incomplete or damaged: {error}") from error
        if (found := cascade.model.language.code) != code:
            raise ModelError(f"the model in {folder} is for {found!r}, not {code!r}")
        release_pages(parts)
        return cascade


def _language_in(folder: Path) -> str:
    try:
        return language_of(open_parts(folder)["vocabulary"]).code
    except (KeyError, ValueError) as error:
        raise ModelError(f"the model in {folder} is incomplete or damaged: {error}") from error
