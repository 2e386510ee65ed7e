"""The models at hand, each opened when it is first needed."""

from collections.abc import Mapping
from pathlib import Path
from threading import Lock
from typing import Self

from spellengine.errors import ModelError
from spellengine.language import LANGUAGES
from spellengine.methods import ALL_METHODS, Methods
from spellengine.model import Model, language_of
from spellengine.model.storage import MANIFEST, read_parts, release_pages, shipped_models
from spellengine.pipeline.judge import Judge


class Judges(dict[str, Judge]):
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
            folders[language_of(read_parts(root)).code] = root
        return cls({code: folders[code] for code in LANGUAGES if code in folders}, methods)

    @classmethod
    def of(cls, model: Model, methods: Methods = ALL_METHODS) -> Self:
        """For a model that is in memory."""
        judges = cls({model.language.code: Path()}, methods)
        judges[model.language.code] = Judge(model, methods)
        return judges

    def require(self, code: str) -> str:
        if code not in self._folders:
            raise ModelError(f"no model for {code!r}, only for {', '.join(self.languages)}")
        return code

    def __missing__(self, code: str) -> Judge:
        with self._lock:
            if code not in self:
                self[code] = self._open(code)
        return self[code]

    def _open(self, code: str) -> Judge:
        folder = self._folders[code]
        parts = read_parts(folder)
        try:
            judge = Judge(Model(parts), self.methods)
        except (KeyError, ValueError, TypeError) as error:
            raise ModelError(f"the model in {folder} is incomplete or damaged: {error}") from error
        if (found := judge.model.language.code) != code:
            raise ModelError(f"the model in {folder} is for {found!r}, not {code!r}")
        release_pages(parts)
        return judge
