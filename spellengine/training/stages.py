"""Run training stages, keeping each one's result so that a later run resumes after it."""

import hashlib
import inspect
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from tqdm import tqdm

from spellengine.model.files import Array, Part

T = TypeVar("T")


def progress(items: Iterable[T], description: str, total: int | None = None) -> Iterable[T]:
    """A progress bar, shown only on a terminal."""
    bar: Iterable[T] = tqdm(items, description, total, leave=False, disable=None)
    return bar


def digest_of_files(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        with path.open("rb") as file:
            digest.update(path.name.encode() + hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()


class Stages:
    """A result is reused while the data, the stage's module and its arguments are unchanged."""

    def __init__(self, work: Path, data_digest: str) -> None:
        self._work = work
        self._data_digest = data_digest
        work.mkdir(parents=True, exist_ok=True)

    def run(self, name: str, build: Callable[..., Part], *arguments: Any, **unkeyed: Any) -> Part:
        """`unkeyed` arguments must not change the result."""
        digest = hashlib.sha256(self._data_digest.encode())
        digest.update(Path(inspect.getfile(build)).read_bytes())
        _absorb(digest, arguments)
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
    else:
        digest.update(repr(value.name if isinstance(value, Path) else value).encode())
