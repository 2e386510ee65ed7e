"""Russian."""

import re
from collections.abc import Callable, Iterator
from types import MappingProxyType

from spellengine.language.base import Language, word_set
from spellengine.language.formation import Formation, Rewrites
from spellengine.language.pairs import difference, without_repeats
from spellengine.language.paradigms import Paradigms
from spellengine.language.ru.cues import CUES

_ADJECTIVE = "ого ому ым ом ая ой ую ое ые ых ыми"
_ALIKE = str.maketrans("оеэыяйюбвгджз", "аиииииупфктшс")
_ASKING = (
    "к(?:то|ого|ому|ем|ом|огда|уда|ак(?:[а-я]{2,3})?)|ч(?:то|его|ему|ем|ей|ь[а-я]{1,3})"
    "|где|откуда|почему|зачем|отчего|сколько"
)
# These are compiled when first needed, to keep the start quick.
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
    rf"|(?:{_ASKING}) нибудь|кое (?:{_ASKING})|вс[её] таки|из (?:за|под)|во (?:первых|вторых)(?=,)"
    r"|(?:опять|довольно|прямо) таки|чуть чуть|еле еле|давным давно|в третьих(?=,)"
    r"|по (?:\w{2,}[ае]нски|\w{2,}[йе]ски|русски|немецки|французски|детски|братски)"
    r"|как(?:о[йем]|ая|ую|и[емх]|ого|ому|ими) либо(?! .*\bлибо\b)"
    r"|по (?:разному|прежнему|настоящему|видимому|быстрому)(?=[.!?)]|$))"
    r"\b(?!-)"
)
# Что-бы, так-же and то-же are left out, since each may as well be meant as one word.
_BEFORE_PARTICLE = r"(?<![\w-])(?!(?i:что-бы|так-же|то-же))[А-ЯЁа-яё][а-яё]*-(?:бы|же|ли)(?![\w-])"
_DRAWLED = re.compile(r"([аеиоуыэюя])\1\1")

_VERB_PREFIXES = "пере|недо|про|под|пред|при|раз|рас|за|по|на|от|об|до|вы|из|ис|у|с"
_CASE = "(?:[аеиуы]|о[йвм]|е[йвм]|ам|ами|ах)"
_AGREEMENT = "(?:[ыи][йехм]|[ыи]ми|[ое][йем]|[ое]го|[ое]му|ая|ую)"
_PAST = "л[аои]?"
_REFLEXIVE = "(?:ся|сь)"
_PARTICIPLE = f"(?:н{_AGREEMENT}|[аоы])?"
_FORMATION = Formation(
    prefixes=word_set(
        "не по за на от ото пере про под подо при до вы у с со в вз вс из ис об обо раз рас пред"
        " пре недо полу без бес меж около после сверх вне внутри над супер мега гипер ультра анти"
        " контр микро макро мини нано псевдо квази видео аудио фото авто само взаимо много мало"
        " одно двух трех разно обще высоко низко слабо легко быстро ново средне мульти моно поли"
        " мета нейро кибер крипто био гео эко теле радио электро инфо веб интернет гос спец тех"
        " мед соц фин юр орг проф зам экс де ре суб пост кросс транс интер"
    ),
    links={"": ("",), "о": ("", "а", "ый"), "е": ("ь", "я")},
    suffixes=f"(?<=[тьлмйаеиоую]){_REFLEXIVE}",
    loan_prefixes=_VERB_PREFIXES,
    loan_endings=(
        f"(?:(?:ир)?(?:ова|[аи]?ну|[иы]ва|и|а)(?:ть|{_PAST})|(?:ир)?у(?:ю|ешь|ет|ем|ете|ют|й|йте)"
        f"|(?:н|а|[иы]ва)(?:ешь|ет|ем|ете)|ают|нут|ишь|ит|ят|ите){_REFLEXIVE}?"
        f"|(?:(?:ир)?ован|ен){_PARTICIPLE}|(?:ир)?овани(?:[еяюи]|ем)|(?:ов|н|нут|ск|овск){_AGREEMENT}"
        f"|(?:ер|ор|инг|щик|ник|шн|изм|ист){_CASE}?"
    ),
    diminutives=Rewrites({
        f"(?:ч?ик|ищ|ец|ц){_CASE}?": "- ь",
        f"(?:[ое]чк|[ую]шк|[ио]шк|[ое]нк|ул[ьеяию]к?|ух|[яа]шк){_CASE}?": "- а я ка",
        f"к{_CASE}|[ое]к": "- а",
        f"ичк{_CASE}": "ица ика",
        f"[ое]ньк(?:{_AGREEMENT}|о)|оват(?:{_AGREEMENT}|о)|ост(?:ь|и|ью|ей)": "ый ий ой о",
    }),
    further_forms=Rewrites({
        f"(ова|ну|и|а)(?:ть|{_PAST}|вш{_AGREEMENT}|в){_REFLEXIVE}": "ть",
        f"(ова|ну|и|а)вш{_AGREEMENT}|(ну)т(?:{_AGREEMENT}|[аоы])|(ова)н{_PARTICIPLE}": "ть",
        f"у(?:ю|ешь|ем|ете|ют|й|йте){_REFLEXIVE}": "овать",
        f"(?:ишь|им|ите|ят){_REFLEXIVE}|енн{_AGREEMENT}": "ить",
        f"а(?:ю|ешь|ем|ете|ют|й|йте){_REFLEXIVE}": "ать",
        f"н(?:у|ешь|ет|ем|ете|ут|и|ите){_REFLEXIVE}": "нуть",
        "(ск|цк|ньк)(?:ие|их|им|ими)": "ий",
    }),
    not_lemmas=(
        "[ыъ]|[аяыи]ми|[ое]го|[ое]му|[еи]шь|(?:ну|ова)л[аои]?|[лтм]ся|[аеиоую]сь"
        "|[^аеиоуыэюя]й|[аеиоуыэюяьйгкхц]ь|[жчшщцгкхй]я|[аеиоуыэюя](?:ать|ый)|[гкхжчшщ]ый"
        "|[аеоуыэюяьй]а|[иыэюяьй]о|ыя|нул(?:[ья]|ить)|(?:ова|ну|и)тя|[лт]сь"
    ),
)  # fmt: skip

# What is typed for the end or the start of a word, and for what share of its uses.
_CONFUSIONS = (
    ("тся$", "ться", 0.02),
    ("ться$", "тся", 0.07),
    ("(?<=..[еи]ш)ь(?=(?:ся)?$)", "", 0.005),
    (f"(?<=..[аея])нн(?=(?:{_AGREEMENT}|о)$)", "н", 0.01),
    ("(?<=...[ае])н(?=[аоы]$)", "нн", 0.007),
    (f"(?<=..[ая])н(?={_AGREEMENT}$)", "нн", 0.002),
    ("(?<=..[нтв]и)и$", "е", 0.004),
    ("(?<=..[нтв]и)е$", "и", 0.004),
    ("(?<=..[^аеиоуыэюя])ете$", "ите", 0.01),
    ("(?<=..[^аеиоуыэюя])ите$", "ете", 0.002),
    ("^пре(?=[^д]...)", "при", 0.005),
    ("^при(?=....)", "пре", 0.0005),
    (f"^не(?=...+(?:о|{_AGREEMENT}|ен|[нм][аы])$)", "не ", 0.1),
    ("^недо(?=...+(?:ть|л[аои]?)$)", "не до", 0.1),
    ("^ни(?=к[тоеуа]|ч[еть]|где|отк|ско)", "ни ", 0.01),
    ("^по(?=....+(?:ее|[шжчщл]е)$)", "по ", 0.03),
    (f"^не (?=.+(?:о|{_AGREEMENT})$)", "не", 0.02),
    ("^не ", "не", 0.005),
)
_NEGATABLE = f".{{2,}}(?:о|{_AGREEMENT}|ть|{_PAST}|[еиаяую]т|[еи]шь|[юу]|[еи]те|ся|сь)"
_VERB_ENDINGS = tuple(word_set("ть ет ит ут ют ат ят шь те ся сь ал ил ел ла ли аю яю"))
_ADJECTIVE_ENDINGS = tuple(word_set(f"о ый ий {_ADJECTIVE}"))
_PARTICLES = word_set("то же ж бы б ли")
_PREPOSITIONS = word_set("в во на по за с со из от до при под без к у о об")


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
    formation = _FORMATION
    confusion_rules = _CONFUSIONS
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
    cues = CUES
    laughter = r"(?:[бм][ув]?|п)?[ах]{4,}$|(?:х[еиыо]){2,}х?$|(?:б?гы?){2,}$|л[ло]{3,}$"
    held_letters = "мх"
    doubled_in_endings = "еиюя"
    shorthand = word_set(
        "щас счас сча щаз ща ваще вооще ваапще вапще токо скока скоко седня сення чо шо ниче ничо"
        " када тада канеш конеш кароч короч собсно собстно собссно ессно есесно грит грю тыща тыщу"
        " тыщи тыщ чето чота чтонить ктонить какнить гденить ишо исчо ищо прально"
    )

    pair_features = (
        *("adds reflexive ь", "drops reflexive ь", "unstressed vowel", "other ending"),
        *("splits off не", "joins не", "splits off a preposition", "splits off a particle"),
        *("doubles н", "drops н", "other doubled letter", "не or ни", "пре or при", "other sign"),
        *("joins a particle", "joins a preposition", "не before a verb", "не before an adjective"),
        *("splits off a prefix", "other prefix", "ие or ии", "ете or ите"),
    )

    def describe_pair(self, typed: str, word: str) -> tuple[float, ...]:
        is_respaced = typed.replace(" ", "") == word.replace(" ", "")
        first, _, rest = word.partition(" ")
        endings = self.vowels + "ймхвь"
        before, _, after = typed.partition(" ")
        lost, gained = difference(typed, word)
        is_negation = is_respaced and "не" in (first, before)
        is_doubling = without_repeats(typed) == without_repeats(word)
        return (
            typed.endswith("тся") and word == typed[:-2] + "ься",
            word.endswith("тся") and typed == word[:-2] + "ься",
            typed[:-1].translate(_ALIKE) == word[:-1].translate(_ALIKE) and typed[-1] == word[-1],
            typed.rstrip(endings) == word.rstrip(endings),
            is_respaced and first == "не" and " " not in typed,
            is_respaced and typed.startswith("не ") and not rest,
            is_respaced and bool(rest) and first in self.function_words,
            is_respaced and rest in ("то", "же", "ж", "бы", "б", "ли", "нибудь", "таки", "ка"),
            is_doubling and gained == "н",
            is_doubling and lost == "н",
            is_doubling and "н" not in (lost, gained),
            {lost, gained} == {"е", "и"} and {typed[:2], word[:2]} == {"не", "ни"},
            {lost, gained} == {"е", "и"} and {typed[:3], word[:3]} == {"пре", "при"},
            {lost, gained} <= {"", "ь", "ъ"},
            is_respaced and after in _PARTICLES,
            is_respaced and bool(after) and before in _PREPOSITIONS,
            is_negation and word.endswith(_VERB_ENDINGS),
            is_negation and word.endswith(_ADJECTIVE_ENDINGS),
            is_respaced and bool(rest) and first in self.formation.prefixes,
            self.formation.differ_in_prefix(typed, word),
            {typed[-2:], word[-2:]} == {"ие", "ии"} and typed[:-1] == word[:-1],
            {typed[-3:], word[-3:]} == {"ете", "ите"} and typed[:-3] == word[:-3],
        )

    def is_expressive(self, word: str, is_target: Callable[[str], bool]) -> bool:
        return bool(_DRAWLED.search(word)) or super().is_expressive(word, is_target)

    def confusable_phrases(self, word: str) -> Iterator[str]:
        if re.fullmatch(_NEGATABLE, word) and not word.startswith(("не", "ни")):
            yield f"не {word}"

    def lost_hyphens(self, text: str) -> Iterator[tuple[int, int]]:
        return (match.span() for match in re.finditer(_UNHYPHENATED, text))

    def stray_hyphens(self, text: str) -> Iterator[tuple[int, int]]:
        return (match.span() for match in re.finditer(_BEFORE_PARTICLE, text))

    def restore(self, word: str, typed: str, curly: bool = False) -> str:
        hyphenated = re.sub(_HYPHENATED, lambda match: match.group()[:-1] + "-", word)
        return super().restore(hyphenated, typed, curly)


LANGUAGE = Russian()
