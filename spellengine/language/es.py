"""Spanish."""

import re
from collections.abc import Callable
from types import MappingProxyType

from spellengine.language.base import Language, word_set
from spellengine.language.paradigms import Paradigms

_CLITICS = r"(.{2,}?)((?:me|te|se|nos|os)?(?:me|te|nos|l[aeo]s?))|(.{2,})(?:se|os)"
# No verb in -ar is irregular in these.
_REGULAR = r"(.{3,})(?:áis|ábamos|áramos|ásemos|ar(?:é|éis|á[sn]?|ía(?:s|n|mos|is)?))"
_NO_ACCENTS = str.maketrans("áéíóú", "aeiou")
_ACCENTED = re.compile("[áéíóú]")
_DOUBLED_END = re.compile(r"([aeiouys])\1\Z")
_REPEATS = re.compile(r"(.)\1+")


class Spanish(Language):
    code = "es"
    letters = "abcdefghijklmnopqrstuvwxyzáéíóúüñ"
    vowels = "aeiouáéíóúü"
    keyboard = ("qwertyuiop", "asdfghjklñ", "zxcvbnm")
    layout = "ºqwertyuiop`+asdfghjklñ´zxcvbnm,.-ªQWERTYUIOP^*ASDFGHJKLÑ¨ZXCVBNM;:_/"
    stray_letters = "àèìòùń"
    habits = MappingProxyType(
        {"á": ("a",), "é": ("e",), "í": ("i",), "ó": ("o",), "ú": ("u",), "ü": ("u",), "ñ": ("n",)}
    )
    sounds = (
        str.maketrans("áéíóúüñ", "aeiouun"),
        *(("ch|x(?=[aeiou])", "C"), ("h", ""), ("qu(?=[ei])|c(?![ei])|q", "k"), ("[czx]", "s")),
        *(("g(?=[ei])", "j"), ("gu(?=[ei])", "g"), ("w", "gu"), ("v", "b"), ("ll|y", "i")),
        ("m(?=[bp])", "n"),
    )

    paradigms = Paradigms({
        "": "s es",
        "o": "os a as",
        "a": "as",
        "e": "es",
        "z": "ces",
        "ón": "ones ona onas",
        "ín": "ines",
        "és": "eses esa esas",
        "or": "ors ores ora oras",
        "ar": "ars ares o as a amos áis an é aste ó asteis aron aba abas ábamos aban aré arás ará"
        " aremos arán aría arías arían e es emos en ara aran ando ado ada ados adas arlo arla arme"
        " arte arse",
    })  # fmt: skip
    inflections = paradigms.endings
    derivations = MappingProxyType(
        {
            **dict.fromkeys(
                word_set("ito itos illo illos azo azos ote ísimo ísimos"), ("", "o", "e")
            ),
            **dict.fromkeys(word_set("ita itas illa illas aza ota ísima ísimas"), ("", "a", "e")),
            **dict.fromkeys(word_set("cito cita citos citas mente"), ("",)),
            **dict.fromkeys(word_set("ero era eros ismo ista istas ear eo"), ("", "o", "a", "e")),
            **dict.fromkeys(word_set("ao aos"), ("ado",)),
        }
    )
    prefixes = ("re", "des", "super", "anti", "auto", "mega", "mini", "ex", "pre", "hiper", "ultra")
    short_endings = word_set("s es n r o a")
    one_letter_words = "aeouy"
    function_words = word_set(
        "el la los las un una y o pero es son está de en a por para con que se no me te lo mi su"
        " si como cuando porque ya muy más del al"
    )
    spelling_talk = word_set(
        "escribe escriben escribir escrito ortografía errata erratas tilde tildes deletrea"
        " autocorrector"
    )
    contrasts = word_set("o no vs")
    laughter = r"(?:mu|bu|w)?(?=.*j.*j)[jaeiouskh]{4,}$|[ha]{4,}$|(?:h[ei]){2,}$|xd+$"
    held_letters = "smhy"

    pair_features = (
        *("adds accent", "drops accent", "moves accent", "adds ñ", "accents last letter"),
        *("other gender", "other number", "k for c"),
    )

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        same_letters = typed.translate(_NO_ACCENTS) == word.translate(_NO_ACCENTS)
        had, has = bool(_ACCENTED.search(typed)), bool(_ACCENTED.search(word))
        return (
            same_letters and not had,
            same_letters and not has,
            same_letters and had and has,
            "ñ" in word and "ñ" not in typed,
            same_letters and word[-1] in "áéíóú",
            typed.rstrip("s")[:-1] == word.rstrip("s")[:-1] and not same_letters,
            typed.rstrip("sn") == word.rstrip("sn"),
            "k" in typed and "k" not in word,
        )

    def is_well_formed(self, word: str, knows: Callable[[str], bool]) -> bool:
        """An infinitive or a gerund with pronouns (dándoselo), a rare tense, or a diminutive."""
        if match := re.fullmatch(_CLITICS, word):
            verb = match[1] or match[3]
            plain, pronouns = verb.translate(_NO_ACCENTS), len(word) - len(verb)
            needs_accent = plain.endswith("ndo") or pronouns > len("nos")
            if plain.endswith(("ar", "er", "ir", "ndo")) and (plain != verb) == needs_accent:
                return knows(plain)
        if (match := re.fullmatch(_REGULAR, word)) and knows(match[1] + "ar"):
            return True
        stem, suffix, ending = word.rpartition("it")
        is_small = bool(suffix) and len(stem) > 3 and ending in ("o", "a", "os", "as")
        return is_small and knows(stem + ending)

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        """Hardly any word ends in a doubled letter, so even one more is tone of voice: holaa.

        So is a participle as it is spoken: cansao.
        """
        if word.endswith(("ao", "aos")) and is_target(word.replace("ao", "ado")):
            return True
        is_drawled = _DOUBLED_END.search(word) and is_target(_REPEATS.sub(r"\1", word))
        return bool(is_drawled) or super().is_expressive(word, is_target)


LANGUAGE = Spanish()
