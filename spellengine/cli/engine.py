"""The corrector, set up as the flags ask."""

from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from spellengine import Corrector, Dialect, Dictionary, SpellengineError, Strictness
from spellengine.cli.status import tell
from spellengine.files import read_word_list
from spellengine.options import require_known


class Options(TypedDict):
    """The keyword arguments of `Corrector.check` and its like."""

    words: Dictionary
    strictness: Strictness
    dialect: Dialect
    layers: tuple[str, ...]


@dataclass(frozen=True)
class Engine:
    corrector: Corrector
    options: Options


def load_corrector(arguments: Namespace) -> Corrector:
    return Corrector.load(arguments.model, without=arguments.without)


def load_engine(arguments: Namespace) -> Engine:
    try:
        corrector = load_corrector(arguments)
        layers = require_known("layer", arguments.layers, corrector.layers)
    except ValueError as error:
        raise SpellengineError(error) from None
    options = Options(
        words=Dictionary(word for path in arguments.words for word in _read_words(path)),
        strictness=getattr(arguments, "strictness", "normal"),
        dialect=arguments.dialect,
        layers=layers,
    )
    return Engine(corrector, options)


def _read_words(path: Path) -> tuple[str, ...]:
    found = read_word_list(path)
    lost = [skip for skip in found.skipped if skip.reason not in ("header", "duplicate")]
    if lost:
        first = lost[0]
        more = f", and {len(lost) - 1} more" if len(lost) > 1 else ""
        tell(f"{path}:{first.line}: skipped {first.text!r} ({first.reason}){more}")
    return found.words
