"""Run training stages, keeping each one's result so that a later run resumes after it."""

import ast
import hashlib
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from tqdm import tqdm

import spellengine
from spellengine.language.base import Language
from spellengine.model.storage import Array, Part

T = TypeVar("T")


def progress(items: Iterable[T], description: str, total: int | None = None) -> Iterable[T]:
    """A progress bar, shown only on a terminal."""
    bar: Iterable[T] = tqdm(items, description, total, leave=False, disable=None)
    return bar


class Stages:
    """A result is reused while the stage's code and arguments, files too, are unchanged."""

    def __init__(self, work: Path) -> None:
        self._work = work
        work.mkdir(parents=True, exist_ok=True)

    def run(
        self,
        name: str,
        build: Callable[..., Part],
        *arguments: Any,
        **unkeyed: Any,
    ) -> Part:
        """`unkeyed` arguments must not change the result."""
        digest = hashlib.sha256()
        _absorb(digest, (code_of(build.__module__), arguments))
        path = self._work / f"{name}.{digest.hexdigest()[:16]}.npz"
        if path.exists():
            tqdm.write(f"{name}: done earlier", sys.stderr)
            with np.load(path, allow_pickle=False) as saved:
                return dict(saved)

        started = time.monotonic()
        part = build(*arguments, **unkeyed)
        for stale in self._work.glob(f"{name}.*.npz"):
            stale.unlink()
        unfinished = path.with_suffix(".part.npz")
        arrays: dict[str, Any] = dict(part)
        np.savez(unfinished, **arrays)
        unfinished.replace(path)
        tqdm.write(f"{name}: {time.monotonic() - started:.0f} s", sys.stderr)
        return part


def code_of(module: str) -> list[Path]:
    """The file of one of the package's modules, and of all that it imports, however indirectly."""
    found: set[Path] = set()
    waiting = _files_of(module)
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += [file for name in _imports_of(path) for file in _files_of(name)]
    return sorted(found)


def _files_of(module: str) -> list[Path]:
    top, *rest = module.split(".")
    path = Path(spellengine.__file__).parent.joinpath(*rest)
    if top != spellengine.__name__ or not rest:
        return []
    if rest == ["language"]:  # It imports each language's module by name.
        return list(path.rglob("*.py"))
    return [file for file in (path.with_suffix(".py"), path / "__init__.py") if file.is_file()]


@cache
def _imports_of(path: Path) -> list[str]:
    """A name that is imported from a package may be a module too."""
    return [
        name
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ImportFrom) and node.module
        for name in (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))
    ]


def _absorb(digest: "hashlib._Hash", value: object) -> None:
    if isinstance(value, np.ndarray):
        array: Array = np.ascontiguousarray(value)
        digest.update(array.reshape(-1).view(np.uint8).data)
    elif isinstance(value, dict):
        _absorb(digest, sorted(value.items()))
    elif isinstance(value, tuple | list):
        for item in value:
            _absorb(digest, item)
    elif is_dataclass(value):
        _absorb(digest, vars(value))
    elif isinstance(value, Language):
        _absorb(digest, (value.code, code_of(type(value).__module__)))
    elif isinstance(value, Path):
        stat = value.stat()
        digest.update(value.name.encode() + _digest_of_file(value, stat.st_size, stat.st_mtime_ns))
    else:
        digest.update(repr(value).encode())


@lru_cache(maxsize=1024)
def _digest_of_file(path: Path, _size: int, _changed: int) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()
