"""German."""

from collections.abc import Callable, Iterator
from types import MappingProxyType

from spellengine.language.base import Language, word_set
from spellengine.language.paradigms import Paradigms

# Shorter parts would make a compound of every typo.
MIN_PART_LENGTH = 4
# After these, a compound always has its s: Arbeitszeit, never Arbeitzeit.
_TAKE_S = ("ung", "heit", "keit", "schaft", "tät", "ion", "ling", "tum", "arbeit")
# Words, but also endings, which a typo in the stem leaves whole.
_ENDINGS = word_set("lich isch ung ungen heit keit chen lein ende enden ern ten sten")
_SPOKEN = ("", "ts", "ste", "n")


class German(Language):
    code = "de"
    letters = "abcdefghijklmnopqrstuvwxyzäöüß"
    vowels = "aeiouyäöü"
    keyboard = ("qwertzuiopü", "asdfghjklöä", "yxcvbnm")
    layout = "^qwertzuiopü+asdfghjklöäyxcvbnm,.-°QWERTZUIOPÜ*ASDFGHJKLÖÄYXCVBNM;:_/"
    habits = MappingProxyType({"ä": ("ae", "a"), "ö": ("oe", "o"), "ü": ("ue", "u"), "ß": ("ss",)})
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
    laughter = r"(?:mu|bu|w)?[ha]{4,}$|(?:h[eiouö]){2,}h?$|l[lo]{3,}$|xd+$"
    held_letters = "hm"

    pair_features = ("ß for ss", "drops umlaut", "other ending", "linking s", "drops e")

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        return (
            typed.replace("ß", "ss") == word,
            self.is_habit(word, typed),
            typed.rstrip("enmrst") == word.rstrip("enmrst"),
            len(word) > 9 and typed.replace("s", "") == word.replace("s", ""),
            len(typed) < len(word) and typed.replace("e", "") == word.replace("e", ""),
        )

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        """A verb as it is spoken, too: ich überleg, klappts, kennste, sagn."""
        stems = (word.removesuffix(ending) for ending in _SPOKEN if word.endswith(ending))
        return super().is_expressive(word, is_target) or any(
            len(stem) > 2 and all(is_target(stem + ending) for ending in ("e", "en", "t"))
            for stem in stems
        )

    def likely_confusions(self, word: str) -> Iterator[tuple[str, float]]:
        """The spelling before 1996: daß, muß."""
        if "ss" in word:
            yield word.replace("ss", "ß"), 0.02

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
