"""Spanish."""

import re
from collections.abc import Callable, Iterator
from types import MappingProxyType

from spellengine.language.base import Language, word_set
from spellengine.language.es.cues import CUES
from spellengine.language.es.enclitics import ACCENTED, NO_ACCENTS, verbs_in
from spellengine.language.formation import Formation, Rewrites, Zipf
from spellengine.language.pairs import difference, without_repeats
from spellengine.language.paradigms import Paradigms

# No verb in -ar is irregular in these.
_REGULAR = r"(.{3,})(?:áis|ábamos|áramos|ásemos|ar(?:é|éis|á[sn]?|ía(?:s|n|mos|is)?))"
_PAST = "ía(?:mos|is|n)|iéramos|iésemos"
_FUTURE = "(?:é|éis|á[sn]?|ía(?:s|n|mos|is)?)"
# Forms with an accent, and the words that must all be known for one to be right.
_ACCENTED_FORMS = (
    Rewrites({"(?<!and)(?<!^est)ó": "ar ando"}),
    Rewrites({"(?<![cg])(?<!bl)(?<![qg]u)ísim[oa]s?": "o a"}),
    Rewrites({f"{_PAST}|éis|er{_FUTURE}": "er ió ido"}),
    Rewrites({f"{_PAST}|ir{_FUTURE}": "ir ió ido"}),
)
# These shorten their future and conditional: valdrá, saldría.
_SHORTENED = re.compile("(?:val|sal)[ei]r")
_DOUBLED_END = re.compile(r"([aeiouys])\1\Z")
_QUESTION_WORDS = word_set(
    "qué cómo cuándo dónde adónde quién quiénes cuál cuáles cuánto cuánta cuántos cuántas"
)

_PRONOUNS = tuple(word_set("me te se nos lo los la las le les"))
_PRONOUN = "(?:me|te|se|nos|l[aeo]s?)"
_FORMATION = Formation(
    prefixes=word_set(
        "re requete des in im super súper anti auto mega mini micro macro ex pre pos post hiper"
        " ultra archi semi sub sobre contra inter multi pluri co neo pro seudo pseudo ciber tele"
        " video foto eco bio euro narco vice"
    ),
    suffixes=f"(?<=[aei]r){_PRONOUN}|mente",
    loan_prefixes="des|re",
    loan_endings=(
        f"(?:e|iz)(?:ar{_PRONOUN}?|ando|ad[oa]s?|a[sn]?|amos|aba[sn]?|aste|aron|os?|ó|é|en)"
        "|er[oa]s?|istas?|ismo|ings?|ers?"
    ),
    diminutives=Rewrites({
        "(?:it|ill|az|ot|ísim|uch|ic|ach)[oa]s?|otes?|ón|ona|ín|is?": "- o a e",
        "e?c(?:it|ill)[oa]s?": "- o a",
        "qu(?:it|ill|ísim)[oa]s?|quis?": "co ca",
        "gu(?:it|ill|ísim)[oa]s?|guis?": "go ga",
    }),
    inclusive_forms=Rewrites({
        "[x@]": "o", "[x@]s": "os es", "(?<![qg]u)es": "os", "ques": "cos", "gues": "gos",
    }),
    further_forms=Rewrites({
        f"[aá](?:r|ndo){_PRONOUN}{{1,2}}|(?<=e)(?:á|ás)|aríamos|ases|asen|aras": "ar",
        "[x@]s?": "o",
    }),
    not_lemmas="ando|eandar|[áé]|aar",
)  # fmt: skip

# Lost accents need no rule: `accent_substitutes` covers them.
_CONFUSIONS = (
    ("(?<=..[^aeouáéíó])o$", "ó", 0.0003),
    ("(?<=..[^aeouáéíó])e$", "é", 0.0002),
    ("(?<=..ar)a(?=[sn]?$)", "á", 0.003),
    ("(?<=..[^aeiou])ia(?=[sn]?$)", "ía", 0.0005),
    ("(?<=..[ai]ste)$", "s", 0.004),
    ("(?<=..[aei])(?<![dt]a)d$", "r", 0.02),
    (f"(?<=..[aei]r)(?={_PRONOUN}$)", " ", 0.002),
    ("(?<=....)mente$", " mente", 0.002),
    ("^a (?=..+[aei]r$)", "ha ", 0.004),
    ("^a (?=..+[aei]r$)", "a", 0.001),
    ("^h(?=[ae] .+[aií]do$)", "", 0.03),
)


class Spanish(Language):
    code = "es"
    letters = "abcdefghijklmnopqrstuvwxyzáéíóúüñ"
    vowels = "aeiouáéíóúü"
    keyboard = ("qwertyuiop", "asdfghjklñ", "zxcvbnm")
    layout = "ºqwertyuiop`+asdfghjklñ´zxcvbnm,.-ªQWERTYUIOP^*ASDFGHJKLÑ¨ZXCVBNM;:_/"
    stray_letters = "àèìòùń"
    accent_substitutes = MappingProxyType(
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
    formation = _FORMATION
    confusion_rules = _CONFUSIONS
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
    cues = CUES
    laughter = r"(?:mu|bu|w)?(?=.*j.*j)[jaeiouskh]{4,}$|[ha]{4,}$|(?:h[ei]){2,}$|xd+$"
    held_letters = "smhy"

    pair_features = (
        *("adds accent", "drops accent", "moves accent", "adds ñ", "accents last letter"),
        *("other gender", "other number", "k for c"),
        *("question word", "accents ía", "accents a future", "accents before pronouns"),
        *("accents a monosyllable", "b or v", "silent h", "s, c or z", "y or ll", "g or j"),
        *("inclusive ending", "splits off a prefix", "other prefix"),
    )

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        same_letters = typed.translate(NO_ACCENTS) == word.translate(NO_ACCENTS)
        had, has = bool(ACCENTED.search(typed)), bool(ACCENTED.search(word))
        lost, gained = difference(typed, word)
        changed = {lost, gained}
        first, _, rest = word.partition(" ")
        return (
            same_letters and not had,
            same_letters and not has,
            same_letters and had and has,
            "ñ" in word and "ñ" not in typed,
            same_letters and word[-1] in "áéíóú",
            typed.rstrip("s")[:-1] == word.rstrip("s")[:-1] and not same_letters,
            typed.rstrip("sn") == word.rstrip("sn"),
            "k" in typed and "k" not in word,
            same_letters and not _QUESTION_WORDS.isdisjoint((typed, word)),
            same_letters and "ía" in word[-5:],
            same_letters and word.endswith(("rá", "rás", "rán", "ré")),
            same_letters and has and word.endswith(_PRONOUNS),
            same_letters and len(word) <= len("más"),
            changed == {"b", "v"},
            changed == {"", "h"},
            changed <= {"s", "c", "z"},
            changed == {"y", "ll"},
            changed == {"g", "j"},
            lost in ("x", "e") and gained in ("o", "a") and typed.rstrip("s").endswith(lost),
            first + rest == typed and first in self.formation.prefixes,
            self.formation.differ_in_prefix(typed, word),
        )

    def confusable_phrases(self, word: str) -> Iterator[str]:
        if word.endswith(("ar", "er", "ir")):
            yield f"a {word}"
        elif word.endswith(("ado", "ido", "ído")):
            yield from (f"ha {word}", f"he {word}")

    def verbs_before_pronouns(self, word: str, zipf: Zipf) -> Iterator[str]:
        return verbs_in(word, lambda verb: zipf(verb) > 0)

    def accented_spellings(self, typed: str) -> set[str]:
        """With an accent moved too, or put back together with a tilde: enséñame."""
        plain = typed.translate(NO_ACCENTS)
        starts = {typed, plain, *(w for w in super().accented_spellings(plain) if "ñ" in w)}
        found = set().union(*map(super().accented_spellings, starts))
        return {word for word in found if len(ACCENTED.findall(word)) < 2} - {typed}

    def is_well_formed(self, word: str, knows: Callable[[str], bool]) -> bool:
        """A verb with pronouns (dándoselo), a rare tense, a superlative or a diminutive."""
        if any(verbs_in(word, knows)):
            return True
        if ACCENTED.search(word):
            if (match := re.fullmatch(_REGULAR, word)) and knows(match[1] + "ar"):
                return True
            needed = (list(rule(word)) for rule in _ACCENTED_FORMS)
            is_regular = any(words and all(map(knows, words)) for words in needed)
            # A diminutive takes the stress, and so keeps no accent: rapidito.
            return is_regular and not _SHORTENED.search(word)
        stem, suffix, ending = word.rpartition("it")
        is_small = bool(suffix) and len(stem) > 3 and ending in ("o", "a", "os", "as")
        return is_small and knows(stem + ending)

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        """Hardly any word ends in a doubled letter, so even one more is tone of voice: holaa.

        So is a participle as it is spoken, and an x for both genders: cansao, cansadxs.
        """
        if word.endswith(("x", "xs")) and any(map(is_target, self.formation.inclusive_forms(word))):
            return True
        if word.endswith(("ao", "aos")) and is_target(word.replace("ao", "ado")):
            return True
        is_drawled = _DOUBLED_END.search(word) and is_target(without_repeats(word))
        return bool(is_drawled) or super().is_expressive(word, is_target)


LANGUAGE = Spanish()
