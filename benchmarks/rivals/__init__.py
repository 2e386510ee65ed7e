"""The other checkers, each behind the same two calls, and how to install them."""

import importlib.util
import shutil
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from benchmarks.rivals.checkers import Checker, Codespell, Compound, Ispell, SymSpell

_BENCH_EXTRA = "pip install -e '.[bench]'"
_CPP_BUILD = f"{_BENCH_EXTRA} symspellcpppy (it needs CMake and a C++ compiler; see docs/speed.md)"
_ASPELL = ("aspell", "-a", "--lang=en", "--encoding=utf-8")
_HUNSPELL = ("hunspell", "-a", "-d", "en_US,en_GB", "-i", "utf-8")


class Rival(NamedTuple):
    load: Callable[[], Checker]
    is_installed: Callable[[], bool]
    install: str


def _has_modules(*names: str) -> bool:
    return all(importlib.util.find_spec(name) for name in names)


def _symspell(kind: type[SymSpell], engine: str, install: str) -> Rival:
    return Rival(partial(kind, engine), partial(_has_modules, "symspellpy", engine), install)


def _ispell(command: tuple[str, ...], packages: str) -> Rival:
    def is_installed() -> bool:
        return shutil.which(command[0]) is not None and Ispell.has_dictionary(command)

    return Rival(partial(Ispell, command), is_installed, f"apt install {packages}")


RIVALS = {
    "codespell": Rival(Codespell, partial(_has_modules, "codespell_lib"), _BENCH_EXTRA),
    "symspellpy, word by word": _symspell(SymSpell, "symspellpy", _BENCH_EXTRA),
    "symspellpy, lookup_compound": _symspell(Compound, "symspellpy", _BENCH_EXTRA),
    "symspellpy + editdistpy, word by word": _symspell(SymSpell, "editdistpy", _BENCH_EXTRA),
    "symspellpy + editdistpy, lookup_compound": _symspell(Compound, "editdistpy", _BENCH_EXTRA),
    "C++ SymSpell, word by word": _symspell(SymSpell, "SymSpellCppPy", _CPP_BUILD),
    "C++ SymSpell, lookup_compound": _symspell(Compound, "SymSpellCppPy", _CPP_BUILD),
    "Aspell": _ispell(_ASPELL, "aspell aspell-en"),
    "Hunspell": _ispell(_HUNSPELL, "hunspell hunspell-en-us hunspell-en-gb"),
}


def installed(names: Iterable[str]) -> list[str]:
    """Those of `names` that can run. The others are named in the report, with the cure."""
    found = []
    for name in names:
        if RIVALS[name].is_installed():
            found.append(name)
        else:
            print(f"Missing: {name}. To include it: {RIVALS[name].install}\n")
    return found
