"""The corrector, set up as the flags ask."""

from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path

from spellengine import (
    Conversation,
    Corrector,
    Dictionary,
    Options,
    Replacements,
    SpellengineError,
)
from spellengine.cli.status import naming_the_flag, tell, tell_guess
from spellengine.files import FileError, WordList, read_word_list
from spellengine.options import AUTO, require_known


@dataclass(frozen=True)
class Engine:
    corrector: Corrector
    languages: tuple[str, ...]
    """Those that are checked."""
    options: Options


def load_corrector(arguments: Namespace) -> Corrector:
    return Corrector.load(arguments.model, without=arguments.without, language=arguments.language)


def load_engine(arguments: Namespace) -> Engine:
    try:
        corrector = load_corrector(arguments)
        layers = require_known("layer", arguments.layers, corrector.layers)
    except ValueError as error:
        raise SpellengineError(error) from None
    of_words = [_read(path, arguments.encoding) for path in arguments.words]
    # A keyboard's shortcuts are for typing, and would surprise someone who asked for its words.
    of_pairs = [found for found in of_words if found.format != "Gboard"]
    of_pairs += [_read_replacements(path, arguments.encoding) for path in arguments.replacements]
    options = Options(
        words=Dictionary(word for found in of_words for word in found.words),
        replacements=Replacements(
            [pair for found in of_pairs for pair in found.replacements],
            [word for found in of_pairs for word in found.barred],
        ),
        strictness=arguments.strictness,
        dialect=arguments.dialect,
        layers=layers,
        grammar=arguments.grammar,
    )
    if arguments.learn:
        options["conversation"] = Conversation()
    language = arguments.language or corrector.languages[0]
    return Engine(corrector, corrector.languages if language == AUTO else (language,), options)


def _read_replacements(path: Path, encoding: str | None) -> WordList:
    found = _read(path, encoding, of_replacements=True)
    if found.words and not (found.replacements or found.barred):
        raise FileError(f"{path}: The file holds no replacement, such as “omw->on my way”.")
    return found


def _read(path: Path, encoding: str | None, *, of_replacements: bool = False) -> WordList:
    with naming_the_flag():
        found = read_word_list(path, encoding, of_replacements=of_replacements)
    if found.guessed:
        tell_guess(path, found.encoding)
    lost = [skip for skip in found.skipped if skip.reason not in ("header", "duplicate")]
    if lost:
        first = lost[0]
        more = f", and {len(lost) - 1} more" if len(lost) > 1 else ""
        tell(f"{path}:{first.line}: skipped {first.text!r} ({first.reason}){more}")
    for skip in found.skipped:
        # Unlike a table's header, a phrase above a list may well be a name that belongs in it.
        if skip.reason == "header" and " " in skip.text and found.format != "CSV":
            tell(f"{path}:{skip.line}: took {skip.text!r} for a title; if it is none, move it down")
    return found
