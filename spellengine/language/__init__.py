"""One module for each language, named by its code. Adding the module adds the language."""

from importlib import import_module
from pkgutil import iter_modules

from spellengine.language.base import Language
from spellengine.language.spelling import fold, unstressed

DEFAULT_LANGUAGE = "en"

_CODES = [module.name for module in iter_modules(__path__) if len(module.name) <= 3]
LANGUAGES = tuple(sorted(_CODES, key=lambda code: (code != DEFAULT_LANGUAGE, code)))
BY_CODE: dict[str, Language] = {
    code: import_module(f"{__name__}.{code}").LANGUAGE for code in LANGUAGES
}

_SAME_LETTERS = str.maketrans(
    {letter: same for each in BY_CODE.values() for letter, same in each.same_letters.items()}
)


def normal_form(word: str) -> str:
    """The form under which the models and the dictionaries list `word`."""
    return word.lower() if word.isascii() else fold(unstressed(word)).translate(_SAME_LETTERS)
