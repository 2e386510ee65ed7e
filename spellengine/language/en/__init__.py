"""English."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from types import MappingProxyType

from metaphone import doublemetaphone

from spellengine.language.base import GrammarAlternatives, Language, word_set
from spellengine.language.en import grammar
from spellengine.language.en.cues import CUES
from spellengine.language.en.inflection import regularised, with_ed, with_ing, with_s
from spellengine.language.formation import Formation, Rewrites


class English(Language):
    code = "en"
    formation_features = ()  # Its reranker was trained on the older morphology features alone.
    letters = "abcdefghijklmnopqrstuvwxyz"
    vowels = "aeiouy"
    keyboard = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
    layout = "`qwertyuiop[]asdfghjkl;'zxcvbnm,./~QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>?&"

    inflections = MappingProxyType({
        "'s": ("",), "s": ("",), "es": ("",), "ies": ("y",), "ed": ("", "e"), "ing": ("", "e"),
        "in": ("ing",),
    })  # fmt: skip
    derivations = MappingProxyType(
        {
            **dict.fromkeys(word_set("ness less ful ly like ship hood dom wise"), ("",)),
            **dict.fromkeys(word_set("er ers est able ish y ie ies ity ability"), ("", "e")),
            **dict.fromkeys(word_set("ism ist ists ize ise ized ify esque"), ("", "e", "y")),
            **dict.fromkeys(word_set("ier iest iness ily"), ("y",)),
            "bility": ("ble",),
        }
    )
    prefixes = (
        *("un", "re", "de", "non", "pre", "post", "anti", "over", "under", "out", "mis", "sub"),
        *("super", "mega", "micro", "multi", "semi", "hyper", "ultra", "auto", "co", "inter"),
        "pro",
    )
    formation = Formation(
        prefixes=word_set(" ".join(prefixes) + " dis mini cyber crypto pseudo meta neo eco bio"),
        loan_prefixes="un|re|de",
        loan_endings="(?:i[sz]|ifi)?(?:ed|ers?)|(?:i[sz]|ify)?ing|i[sz]es?|ify|able|ish|ness",
        diminutives=Rewrites({"ies?|y|o|z|let|ish": "- e", r"(.)\1(?:ies?|y|o)": "-"}),
        inclusive_forms=Rewrites({"x": "o"}),
        further_forms=Rewrites({r"([^aeiou])\1(?:ed|ing)": "-"}),
    )
    short_endings = word_set("s es d ed ing er r ly y n")
    unchanged_stems = (("y", "s"), ("y", "ed"), ("y", "er"), ("e", "ing"), ("f", "s"))

    possessive = "'s"
    contracted = ("is", "has")
    clitics = word_set("s t m d ll re ve")
    clipped_endings = ("in",)
    capitalised_words = word_set("i")
    checks_capitals = True
    articles = word_set("a an")
    one_letter_words = "aiu"
    right_either_way = word_set("cannot")
    function_words = word_set(
        "the a an and or but is are was were be been am to of in on at for with from by as it its"
        " it's this that these those i i'm you we they he she my your our not no does doesn't did"
        " didn't don't has have had will won't would should can can't if when then so because"
        " what how why which just too again now please"
    )
    spelling_talk = word_set(
        "spell spells spelled spelt spelling spellings misspell misspells misspelled misspelt"
        " misspelling misspellings word typed wrote typo typos mistyped autocorrect autocorrected"
    )
    contrasts = word_set("or not vs versus")
    cues = CUES
    laughter = r"(?:[bm][wu]?)?[ha]{4,}$|(?:[hj][aeio]){2,}h?$|l[lo]{3,}$|(?:xo){2,}x?$"
    held_letters = "hwm"

    pair_features = ("possessive", "drops g", "plural s")

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        return (
            word.endswith("'s") != typed.endswith("'s"),
            word.endswith("ing") and typed == word[:-1],
            word == typed + "s" or typed == word + "s",
        )

    def sound_keys(self, word: str) -> tuple[str, ...]:
        return _double_metaphone(word)

    def forms(self, word: str) -> Iterator[str]:
        yield from (word + "'s", with_s(word), *with_ed(word), *with_ing(word))
        if word.endswith(("o", "y")):  # Kennedys, heroes
            yield word + ("s" if word.endswith("y") else "es")

    def irregular_forms(self) -> Iterator[tuple[str, str]]:
        return regularised()

    def grammar_alternatives(
        self, words: Sequence[str], is_word: Callable[[str], bool]
    ) -> Iterator[GrammarAlternatives]:
        return grammar.alternatives(words, is_word)

    def grammar_slips(self, word: str, is_word: Callable[[str], bool]) -> list[str]:
        return grammar.slips(word, is_word)

    def form_stems(self, word: str) -> list[str]:
        return super().form_stems(word) + ([word[:-3] + "y"] if word.endswith("ied") else [])

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        drops_g = word.endswith("in") and len(word) >= len("doin") and is_target(word + "g")
        return drops_g or super().is_expressive(word, is_target)


@lru_cache(maxsize=256)
def _double_metaphone(word: str) -> tuple[str, ...]:
    primary, alternative = doublemetaphone("".join(filter(str.isalpha, word)))
    return (primary, alternative) if alternative and alternative != primary else (primary,)


LANGUAGE = English()
