"""The other checkers, each behind the same two calls, and how to install them."""

import importlib.util
import shutil
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from benchmarks.rivals.checkers import (
    ENGLISH_LETTERS,
    Checker,
    Codespell,
    Compound,
    Ispell,
    SymSpell,
)

_BENCH_EXTRA = "pip install -e '.[bench]'"
_CPP_BUILD = f"{_BENCH_EXTRA} symspellcpppy (it needs CMake and a C++ compiler)"
# Each language's letters, and Hunspell's dictionaries with their Debian packages.
_LANGUAGES = {
    "en": (ENGLISH_LETTERS, "en_US,en_GB", "hunspell-en-us hunspell-en-gb"),
    "es": ("A-Za-zÁÉÍÓÚÜÑáéíóúüñ", "es_ES", "hunspell-es"),
    "ru": ("А-Яа-яЁё", "ru_RU", "hunspell-ru"),
    "de": ("A-Za-zÄÖÜäöüß", "de_DE", "hunspell-de-de"),
}


class Rival(NamedTuple):
    load: Callable[[], Checker]
    is_installed: Callable[[], bool]
    install: str


def _has_modules(*names: str) -> bool:
    return all(importlib.util.find_spec(name) for name in names)


def _symspell(kind: type[SymSpell], engine: str, install: str) -> Rival:
    return Rival(partial(kind, engine), partial(_has_modules, "symspellpy", engine), install)


def _ispell(command: tuple[str, ...], letters: str, packages: str) -> Rival:
    def is_installed() -> bool:
        return shutil.which(command[0]) is not None and Ispell.has_dictionary(command)

    return Rival(partial(Ispell, command, letters), is_installed, f"apt install {packages}")


def _aspell(language: str) -> Rival:
    command = ("aspell", "-a", f"--lang={language}", "--encoding=utf-8")
    return _ispell(command, _LANGUAGES[language][0], f"aspell aspell-{language}")


def _hunspell(language: str) -> Rival:
    letters, dictionaries, packages = _LANGUAGES[language]
    command = ("hunspell", "-a", "-d", dictionaries, "-i", "utf-8")
    return _ispell(command, letters, f"hunspell {packages}")


RIVALS = {
    "codespell": Rival(Codespell, partial(_has_modules, "codespell_lib"), _BENCH_EXTRA),
    "symspellpy, word by word": _symspell(SymSpell, "symspellpy", _BENCH_EXTRA),
    "symspellpy, lookup_compound": _symspell(Compound, "symspellpy", _BENCH_EXTRA),
    "symspellpy + editdistpy, word by word": _symspell(SymSpell, "editdistpy", _BENCH_EXTRA),
    "symspellpy + editdistpy, lookup_compound": _symspell(Compound, "editdistpy", _BENCH_EXTRA),
    "C++ SymSpell, word by word": _symspell(SymSpell, "SymSpellCppPy", _CPP_BUILD),
    "C++ SymSpell, lookup_compound": _symspell(Compound, "SymSpellCppPy", _CPP_BUILD),
    "Aspell": _aspell("en"),
    "Hunspell": _hunspell("en"),
}
"""Those for English."""
ALL_RIVALS = RIVALS | {
    f"{name}, {language}": rival(language)
    for language in _LANGUAGES
    for name, rival in (("Hunspell", _hunspell), ("Aspell", _aspell))
    if language != "en"
}


def installed(names: Iterable[str]) -> list[str]:
    """Those of `names` that can run. The others are named in the report, with the cure."""
    found = []
    for name in names:
        if ALL_RIVALS[name].is_installed():
            found.append(name)
        else:
            print(f"Missing: {name}. To include it: {ALL_RIVALS[name].install}\n")
    return found
