"""Russian."""

import re
from collections.abc import Callable, Iterator
from types import MappingProxyType

from spellengine.language.base import Language, word_set
from spellengine.language.paradigms import Paradigms

_ADJECTIVE = "ого ому ым ом ая ой ую ое ые ых ыми"
_ALIKE = str.maketrans("оеэыяйюбвгджз", "аиииииупфктшс")
_ASKING = (
    "к(?:то|ого|ому|ем|ом|огда|уда|ак(?:[а-я]{2,3})?)|ч(?:то|его|ему|ем|ей|ь[а-я]{1,3})"
    "|где|откуда|почему|зачем|отчего|сколько"
)
# These two are compiled when first needed, to keep the start quick.
# The engine reads a hyphen as a space. These are the spaces that stand for one.
_HYPHENATED = (
    rf"(?i)\b(?:(?:{_ASKING}|наконец|вообще|общем|так|тут|там|опять|вот)(?= (?:то|нибудь|либо)\b)"
    rf"|(?:все|так|опять|прямо|довольно)(?= таки\b)|кое(?= (?:{_ASKING})\b)|из(?= (?:за|под)\b)"
    r"|по(?= (?:\w+[сц]ки|(?:мо|тво|сво|наш|ваш|прежн|настоящ|хорош)ему)\b)"
    r"|по(?= (?:люб|друг|разн|видим)ому\b)"
    r"|во?(?= (?:первых|вторых|третьих)\b)|(?:ну|\w+[аио]й(?:те)?)(?= ка\b)|чуть(?= чуть\b)) "
)
# Typed with a space, fewer are sure: "не так важно, как то, что ему нужно", "по моему мнению".
_UNHYPHENATED = (
    rf"(?i)\b(?:(?<!, )(?:{_ASKING}|наконец|вообще) то\b(?!,| (?:же|ли|и|или|есть|само\w+)\b)"
    rf"|(?:{_ASKING}) нибудь|кое (?:{_ASKING})|вс[её] таки|из (?:за|под)|во (?:первых|вторых)(?=,))"
    r"\b(?!-)"
)
_DRAWLED = re.compile(r"([аеиоуыэюя])\1\1")


class Russian(Language):
    code = "ru"
    letters = "абвгдежзийклмнопрстуфхцчшщъыьэюя"
    vowels = "аеиоуыэюя"
    keyboard = ("йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю")
    layout = "ёйцукенгшщзхъфывапролджэячсмитьбю.ЁЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮ,?"
    same_letters = MappingProxyType({"ё": "е"})
    # Unstressed vowels run together, and consonants lose their voice or fall out of a cluster.
    sounds = (
        *(("ть?ся$|цц?[ао]$", "ца"), ("(?<=[ое])го$", "во"), ("[ъь]", ""), ("[сзж]ч|шч|щ", "ш")),
        *(("[тд]с", "ц"), ("(?<=[сз])[тд](?=[нл])", ""), ("вств", "ств"), ("^чт", "шт")),
        _ALIKE,
    )

    paradigms = Paradigms({
        "": "а у ом е ы ов ам ами ах",
        "г к х": "~а ~у ~ом ~е ~и ~ов ~ам ~ами ~ах",
        "ж ч ш щ": "~а ~у ~ом ~ем ~е ~и ~ей ~ам ~ами ~ах",
        "ц": "ца цу цем цом це цы цев цов цам цами цах",
        "а": "ы е у ой ей - ам ами ах",
        "га ха жа ча ша ща": "~и ~е ~у ~ой ~ей ~ ~ам ~ами ~ах",
        "ка": "ки ке ку кой к ок ек кам ками ках",
        "я": "и е ю ей ь й ям ями ях",
        "ь": "я ю ем е и ей ью ям ями ях",
        "й": "я ю ем е и ев ям ями ях",
        "о": "а у ом е",
        "ие": "ия ию ием ии ий иям иями иях",
        "е и у ы э ю": "",
        "ый ой": _ADJECTIVE,
        "ий": "ого его ому ему им ом ем ая яя ой ей ую юю ое ее ие их ими ия ию ием ии",
        "ать": "аю аешь ает аем аете ают ал ала ало али ай айте ается аться",
        "ить": "ю лю ишь ит им ите ят ил ила ило или и ь ится иться",
        "овать": "ую уешь ует уем уете уют овал овала овало овали уй уйте уется оваться",
        "нуть": "ну нешь нет нем нете нут нул нула нуло нули ни ните",
    })  # fmt: skip
    inflections = paradigms.endings
    derivations = MappingProxyType(
        {
            **dict.fromkeys(word_set("ик ика ики чик чика чики ок ище ский ская ские"), ("", "ь")),
            **dict.fromkeys(
                word_set("ка ки ку очка очки очку ечка ушка ушки юшка"), ("", "а", "я")
            ),
            **dict.fromkeys(word_set("ость ости енький енькая енькие енько о"), ("ый", "ий", "ой")),
            **dict.fromkeys(word_set("ся сь"), ("",)),
        }
    )
    prefixes = (
        *("не", "по", "за", "на", "от", "пере", "про", "под", "при", "до", "вы", "недо", "полу"),
        *("супер", "мега", "анти", "сверх", "микро", "мини", "псевдо", "видео", "фото", "авто"),
    )
    compound_links = ("", "о", "е")
    short_endings = word_set("а е и о у ы я ю й м х")
    checks_hyphens = True
    one_letter_words = "авикосуяжб"
    function_words = word_set(
        "и в не на я что с а как это по но у к из за то он она мы вы ты они для если или уже еще"
    )
    spelling_talk = word_set(
        "пишется пишутся писать написание правописание орфография опечатка опечатки опечатался"
        " опечаталась автозамена"
    )
    contrasts = word_set("или не")
    laughter = r"(?:[бм][ув]?|п)?[ах]{4,}$|(?:х[еиыо]){2,}х?$|(?:б?гы?){2,}$|л[ло]{3,}$"
    held_letters = "мх"
    shorthand = word_set(
        "щас счас сча щаз ща ваще вооще ваапще вапще токо скока скоко седня сення чо шо ниче ничо"
        " када тада канеш конеш кароч короч собсно собстно собссно ессно есесно грит грю тыща тыщу"
        " тыщи тыщ чето чота чтонить ктонить какнить гденить ишо исчо ищо прально"
    )

    pair_features = (
        *("adds reflexive ь", "drops reflexive ь", "unstressed vowel", "other ending"),
        *("splits off не", "joins не", "splits off a preposition", "splits off a particle"),
    )

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        is_respaced = typed.replace(" ", "") == word.replace(" ", "")
        first, _, rest = word.partition(" ")
        endings = self.vowels + "ймхвь"
        return (
            typed.endswith("тся") and word == typed[:-2] + "ься",
            word.endswith("тся") and typed == word[:-2] + "ься",
            typed[:-1].translate(_ALIKE) == word[:-1].translate(_ALIKE) and typed[-1] == word[-1],
            typed.rstrip(endings) == word.rstrip(endings),
            is_respaced and first == "не" and " " not in typed,
            is_respaced and typed.startswith("не ") and not rest,
            is_respaced and bool(rest) and first in self.function_words,
            is_respaced and rest in ("то", "же", "ж", "бы", "б", "ли", "нибудь", "таки", "ка"),
        )

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        return bool(_DRAWLED.search(word)) or super().is_expressive(word, is_target)

    def likely_confusions(self, word: str) -> Iterator[tuple[str, float]]:
        """-тся and -ться sound the same."""
        if word.endswith("тся"):
            yield word[:-2] + "ься", 0.06
        elif word.endswith("ться"):
            yield word[:-3] + "ся", 0.04

    def lost_hyphens(self, text: str) -> Iterator[tuple[int, int]]:
        return (match.span() for match in re.finditer(_UNHYPHENATED, text))

    def restore(self, word: str, typed: str, curly: bool = False) -> str:
        hyphenated = re.sub(_HYPHENATED, lambda match: match.group()[:-1] + "-", word)
        return super().restore(hyphenated, typed, curly)


LANGUAGE = Russian()
