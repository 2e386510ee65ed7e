"""German."""

import re
from collections.abc import Callable, Iterator
from types import MappingProxyType

from spellengine.language.base import Language, word_set
from spellengine.language.de.cues import CUES
from spellengine.language.formation import Formation, Rewrites, Zipf
from spellengine.language.pairs import difference, without_repeats
from spellengine.language.paradigms import Paradigms

# Shorter parts would make a compound of every typo.
MIN_PART_LENGTH = 4
# After these, a compound always has its s: Arbeitszeit, never Arbeitzeit.
_TAKE_S = ("ung", "heit", "keit", "schaft", "tät", "ion", "ling", "tum", "arbeit")
# Words, but also endings, which a typo in the stem leaves whole.
_ENDINGS = word_set("lich isch ung ungen heit keit chen lein ende enden ern ten sten")
# German never doubles these vowels, so two are tone of voice: müüde.
_DRAWLED = re.compile(r"([äöüiu])\1+")
_SPOKEN = ("", "ts", "ste", "n")

_PARTICLES = (
    "zurück|zusammen|weiter|durch|runter|hoch|raus|rein|nach|weg|vor|mit|auf|aus|ein|rum|her|hin"
    "|los|an|ab|um|zu"
)
_AGREEMENT = "(?:e[nmrs]?)?"
_FORMATION = Formation(
    prefixes=word_set(
        f"{_PARTICLES.replace('|', ' ')} un ur ver ent zer be er ge miss über unter wieder gegen"
        " rüber ran drauf dazu herum heraus herein hinein super mega ultra hyper ober haupt nicht"
        " anti pseudo mini mikro makro multi bio öko cyber euro ex vize lieblings riesen sau"
    ),
    links={"": ("", "e", "en"), "s": ("",), "es": ("",), "n": ("",), "en": ("",)},
    suffixes="innen|(?<=er)in|chen|mäßig",
    loan_prefixes=f"(?:{_PARTICLES})?ge|(?:{_PARTICLES})(?:zu)?|ver|ent|be",
    loan_endings=f"(?:ier)?(?:e?t{_AGREEMENT}|en|e?st)|ed|ierung(?:en)?|ings?|ig{_AGREEMENT}|ers?",
    diminutives=Rewrites({
        "(?:chen|lein)s?|erl|le|li|is?": "- e",
        f"(?:mäßig|technisch|artig|haft|los|ig|isch){_AGREEMENT}": "- e",
        f"bar{_AGREEMENT}|barkeit|erei|ung(?:en)?": "en",
    }),
    inclusive_forms=Rewrites({"[*:_/]?in(?:nen)?": "- e en", "(?<=..)enden?": "en"}),
    further_forms=Rewrites({
        f"^({_PARTICLES})?ge(.{{3,}}?)(?:e?t|ed){_AGREEMENT}": "en",
        f"^({_PARTICLES})?ge(.{{2,}}e[lr])t{_AGREEMENT}": "n",
        f"^({_PARTICLES})zu(.{{3,}}n)": "-",
        "(?<=[td])ete(?:n|st|t)?|ed": "en",
        "(ier)te[mrs]": "en",
        "innen": "-",
    }),
    not_lemmas="innen|een",
)  # fmt: skip

_CONFUSIONS = (
    ("ss", "ß", 0.02),  # The spelling before 1996: daß, muß.
    ("(?<=..)em$", "en", 0.01),
    ("^(k?ein|[mds]ein|ihr|unser|dies|jed|welch|all)en$", r"\1em", 0.005),
    ("^(k?ein|[mds]ein)en$", r"\1", 0.02),
    ("^wider(?=...)", "wieder", 0.05),
    ("^wieder(?=...)", "wider", 0.001),
    ("^ent(?=...)", "end", 0.001),
    ("^end(?=[glk]..)", "ent", 0.02),
    ("(?<=...)end(?=ste[nmrs]?$)", "ens", 0.02),
    (f"^({_PARTICLES})zu(?=...+n$)", r"\1zu ", 0.005),
    (
        "^(zurück|zusammen|weiter|runter|raus|rein|heraus|vorbei|statt|teil)(?=...+en$)",
        r"\1 ",
        0.04,
    ),
    ("^irgend(?=..)", "irgend ", 0.03),
    ("(?<=...er)weise$", " weise", 0.03),
    ("^zu (?=...+n$)", "zu", 0.003),
)


class German(Language):
    code = "de"
    letters = "abcdefghijklmnopqrstuvwxyzäöüß"
    vowels = "aeiouyäöü"
    keyboard = ("qwertzuiopü", "asdfghjklöä", "yxcvbnm")
    layout = "^qwertzuiopü+asdfghjklöäyxcvbnm,.-°QWERTZUIOPÜ*ASDFGHJKLÖÄYXCVBNM;:_/"
    accent_substitutes = MappingProxyType(
        {"ä": ("ae", "a"), "ö": ("oe", "o"), "ü": ("ue", "u"), "ß": ("ss",)}
    )
    sounds = (
        *(("ä|ae", "e"), ("ö|oe", "ö"), ("ü|ue|y", "ü"), ("sch", "S"), ("chs|cks|x", "ks")),
        *(("ch|(?<=i)g$", "C"), ("ph|pf|v", "f"), ("qu", "kw"), ("ck|c|g", "k"), ("tz|ts", "z")),
        *(("ß", "s"), ("dt|th|d", "t"), ("b", "p"), ("ai", "ei"), ("ie", "i"), ("(?<=.)h", "")),
    )

    paradigms = Paradigms({
        "": "s es e en er em ern",
        "e": "es en er em",
        "er": "ers ern erin erinnen ere eren",
        "el": "els eln",
        "in": "ins ine inen innen",
        "en": "ens e st t est et te ten test end",
        "eln": "le ele elst elt elte elten",
        "ern": "ere erst ert erte erten erns",
    })  # fmt: skip
    inflections = paradigms.endings
    derivations = MappingProxyType(
        {
            **dict.fromkeys(word_set("chen lein mäßig haft los heit keit i is"), ("", "e")),
            **dict.fromkeys(word_set("ig ige igen isch ische lich liche"), ("", "e", "en")),
            **dict.fromkeys(word_set("ung ungen bar bare er erei"), ("en",)),
        }
    )
    prefixes = (
        *("un", "ver", "ent", "zer", "be", "ge", "an", "ab", "auf", "aus", "ein", "mit", "nach"),
        *("vor", "weg", "zu", "rum", "raus", "rein", "durch", "über", "super", "mega", "ober"),
    )
    compound_links = ("", "s", "n", "en", "es")
    formation = _FORMATION
    confusion_rules = _CONFUSIONS
    capitalises_nouns = True
    short_endings = word_set("e n en s es r er m t st")
    function_words = word_set(
        "der die das den dem ein eine und oder aber ist sind war zu von in auf für mit ich du er"
        " sie es wir ihr nicht kein wenn dann weil dass wie was auch noch bitte"
    )
    spelling_talk = word_set(
        "schreibt schreibweise geschrieben rechtschreibung tippfehler schreibfehler vertippt"
        " buchstabiert autokorrektur"
    )
    contrasts = word_set("oder nicht statt vs")
    cues = CUES
    laughter = r"(?:mu|bu|w)?[ha]{4,}$|(?:h[eiouö]){2,}h?$|l[lo]{3,}$|xd+$"
    held_letters = "hm"

    pair_features = (
        *("ß for ss", "drops umlaut", "other ending", "linking s", "drops e"),
        *("doubles a letter", "undoubles a letter", "other length mark", "y or z", "m or n"),
        *("e or ä", "other voicing", "moves zu", "joins a prefix", "splits off a prefix"),
        "other prefix",
    )

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        changed = set(difference(typed, word))
        is_doubling = without_repeats(typed) == without_repeats(word)
        is_respaced = typed.replace(" ", "") == word.replace(" ", "")
        typed_words, words = typed.split(" "), word.split(" ")
        return (
            typed.replace("ß", "ss") == word,
            self.lacks_accents(word, typed),
            typed.rstrip("enmrst") == word.rstrip("enmrst"),
            len(word) > 9 and typed.replace("s", "") == word.replace("s", ""),
            len(typed) < len(word) and typed.replace("e", "") == word.replace("e", ""),
            is_doubling and len(word) > len(typed),
            is_doubling and len(word) < len(typed),
            changed == {"", "h"} or typed.replace("ie", "i") == word.replace("ie", "i"),
            typed.replace("y", "z") == word.replace("y", "z"),
            changed == {"m", "n"} and typed[:-1] == word[:-1],
            changed == {"e", "ä"},
            changed in ({"d", "t"}, {"b", "p"}, {"g", "k"}, {"f", "v"}),
            is_respaced and ("zu" in typed_words) != ("zu" in words),
            is_respaced and len(typed_words) > 1 and typed_words[0] in self.formation.prefixes,
            is_respaced and len(words) > 1 and words[0] in self.formation.prefixes,
            self.formation.differ_in_prefix(typed, word),
        )

    def verbs_before_pronouns(self, word: str, zipf: Zipf) -> Iterator[str]:
        """With es or du, as they are spoken: gibts, habs, kannste."""
        verb = word[:-1]
        if word.endswith("ste") or (word.endswith("s") and zipf(verb.removesuffix("t") + "st")):
            yield verb

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        """A verb as it is spoken, too: ich überleg, klappts, kennste, sagn."""
        if (single := _DRAWLED.sub(r"\1", word)) != word and is_target(single):
            return True
        stems = (word.removesuffix(ending) for ending in _SPOKEN if word.endswith(ending))
        return super().is_expressive(word, is_target) or any(
            len(stem) > 2 and all(is_target(stem + ending) for ending in ("e", "en", "t"))
            for stem in stems
        )

    def confusable_phrases(self, word: str) -> Iterator[str]:
        if word.endswith(("en", "eln", "ern")) and not word.startswith("zu"):
            yield f"zu {word}"

    def is_well_formed(self, word: str, knows: Callable[[str], bool]) -> bool:
        """A compound of known words."""
        for cut in range(MIN_PART_LENGTH, len(word) - MIN_PART_LENGTH + 1):
            head, rest = word[:cut], word[cut:]
            if rest in _ENDINGS or head.endswith(_TAKE_S):
                continue
            is_head = knows(head) or (head.endswith("s") and knows(head[:-1]))
            if is_head and (knows(rest) or self.is_well_formed(rest, knows)):
                return True
        return False


LANGUAGE = German()
