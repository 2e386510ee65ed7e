"""The model on disk: a manifest, and one memory-mapped .npy file for each array.

An array `words` of the part `vocabulary` lives in `vocabulary.words.npy`. Nothing is pickled, so
a model cannot run code. The manifest is written last and holds every file's size.
"""

import json
import mmap
from collections.abc import Iterable, Mapping
from pathlib import Path
from tokenize import TokenError
from typing import Any, NamedTuple

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from spellengine.errors import ModelError

FORMAT_VERSION = 3
MANIFEST = "manifest.json"

Array = NDArray[Any]
Part = Mapping[str, Array]

_CURE = "reinstall the package, or train the model again"


class Manifest(NamedTuple):
    version: int
    sizes: dict[str, int]


def shipped_models() -> Path:
    """Inside the package once installed; beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "models"
    in_checkout = (package.parent / "pyproject.toml").is_file()
    return package.parent / "models" if in_checkout and not installed.is_dir() else installed


def shipped_model(language: str = "en") -> Path:
    return shipped_models() / language


def read_parts(folder: Path) -> dict[str, Part]:
    """As they are stored. `formats.open_parts` brings a language's model up to date."""
    parts: dict[str, dict[str, Array]] = {}
    for name, size in read_manifest(folder).sizes.items():
        part, array, _ = name.split(".")
        parts.setdefault(part, {})[array] = _map_array(folder / name, size)
    return dict(parts)


def release_pages(parts: Mapping[str, Part]) -> None:
    """Opening a model reads some arrays once and never again. The rest come back as needed."""
    for array in (array for part in parts.values() for array in part.values()):
        if isinstance(array.base, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            array.base.madvise(mmap.MADV_DONTNEED)


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    try:
        manifest = json.loads(path.read_bytes())
        if (version := manifest["format"]) > FORMAT_VERSION:
            raise ModelError(
                f"the model in {folder} has format {version}, and this release reads up to "
                f"{FORMAT_VERSION}: upgrade the package"
            )
        sizes = {str(name): int(size) for name, size in manifest["files"].items()}
    except (FileNotFoundError, NotADirectoryError):
        raise ModelError(f"no model in {folder}: {MANIFEST} is missing") from None
    except OSError as error:
        raise ModelError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ModelError(f"{path} is damaged: {_CURE}") from None
    if any(name.count(".") != 2 or Path(name).name != name for name in sizes):
        raise ModelError(f"{path} is damaged: {_CURE}")
    return Manifest(version, sizes)


def _map_array(path: Path, size: int) -> Array:
    try:
        if (found := path.stat().st_size) != size:
            state = "truncated" if found < size else "damaged"
            raise ModelError(f"{path} is {state}: {found:,} bytes instead of {size:,}; {_CURE}")
        with path.open("rb") as file:
            npy.read_magic(file)
            shape, is_fortran, dtype = npy.read_array_header_1_0(file)
            if is_fortran or dtype.kind not in "biuf":
                raise ValueError(path)
            pages = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            return np.ndarray(shape, dtype, pages, file.tell())
    except FileNotFoundError:
        raise ModelError(f"{path} is missing: {_CURE}") from None
    except OSError as error:
        raise ModelError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, TypeError, SyntaxError, TokenError):
        raise ModelError(f"{path} is damaged: {_CURE}") from None


def pack_strings(strings: Iterable[str]) -> Array:
    """Strings are stored as UTF-8, each followed by a line feed."""
    return np.frombuffer("".join(f"{string}\n" for string in strings).encode(), np.uint8)


def unpack_strings(array: Array) -> list[str]:
    strings = str(array.data, "utf-8").split("\n")
    strings.pop()
    return strings
