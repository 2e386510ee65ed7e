"""The text files of a folder, less those that are hidden or that git would ignore."""

import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pathspec import GitIgnoreSpec

from spellengine.files.encodings import is_text

_SAMPLE_BYTES = 8192
_OF_GIT = (".git", ".gitignore", ".gitattributes", ".gitmodules", ".gitkeep")


class _Rules(NamedTuple):
    folder: Path
    spec: GitIgnoreSpec


def text_files(
    folder: Path, on_error: Callable[[OSError], object], on_skip: Callable[[Path], object] = id
) -> Iterator[Path]:
    """In the order of their names. Links are not followed: they may lead out of the folder.

    `on_skip` hears of each link, hidden entry and binary file, but not of what belongs to git.
    """
    return _walk(folder, folder.resolve(), _inherited(folder.resolve()), on_error, on_skip)


def _walk(
    shown: Path,
    folder: Path,
    rules: Sequence[_Rules],
    on_error: Callable[[OSError], object],
    on_skip: Callable[[Path], object],
) -> Iterator[Path]:
    try:
        rules = [*rules, *_read(folder, folder / ".gitignore")]
        paths = sorted(folder.iterdir())
    except OSError as error:
        on_error(error)
        return
    for path in paths:
        try:
            if path.name in _OF_GIT or _is_ignored(path, rules):
                continue
            if path.name.startswith(".") or path.is_symlink():
                on_skip(shown / path.name)
            elif path.is_dir():
                yield from _walk(shown / path.name, path, rules, on_error, on_skip)
            elif path.is_file() and _holds_text(path):
                yield shown / path.name
            else:
                on_skip(shown / path.name)
        except OSError as error:
            on_error(error)


def _holds_text(path: Path) -> bool:
    with path.open("rb") as stream:
        return is_text(stream.read(_SAMPLE_BYTES))


def _is_ignored(path: Path, rules: Sequence[_Rules]) -> bool:
    """The nearest file that has a say decides."""
    ending = "/" if path.is_dir() else ""
    for folder, spec in reversed(rules):
        verdict = spec.check_file(path.relative_to(folder).as_posix() + ending).include
        if verdict is not None:
            return verdict
    return False


def _inherited(folder: Path) -> list[_Rules]:
    """The rules from above the folder, if it lies in a repository."""
    root = next((above for above in (folder, *folder.parents) if (above / ".git").exists()), None)
    if root is None:
        return []
    settings = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")
    rules = _read(root, settings / "git/ignore") + _read(root, root / ".git/info/exclude")
    for above in reversed(folder.parents):
        if above.is_relative_to(root):
            rules += _read(above, above / ".gitignore")
    # The user asked for this folder by name, so rules that ignore it whole cannot be meant.
    return [] if folder != root and _is_ignored(folder, rules) else rules


def _read(folder: Path, path: Path) -> list[_Rules]:
    if not path.is_file():
        return []
    lines = path.read_text("utf-8-sig", "surrogateescape").splitlines()
    return [_Rules(folder, GitIgnoreSpec.from_lines(filter(_is_pattern, lines)))]


def _is_pattern(line: str) -> bool:
    """git passes over a malformed line, where pathspec would refuse the whole file."""
    try:
        GitIgnoreSpec.from_lines([line])
    except ValueError:
        return False
    return True
