"""How German shows that a word is a literal, a name, or a spelling under discussion."""

from spellengine.language.cues import (
    END,
    FIX,
    QUOTE,
    SIGN,
    SOME_WORDS,
    START,
    WORD,
    Cues,
    either_order,
    one_of,
)

_SECRET = one_of(
    r"\w*(?:passwort|kennwort|codewort) pw login (?:be)?nutzername username nickname"
    " (?:gutschein|rabatt|zugangs|tür)?code (?:wlan|wifi)-?schlüssel"
)
_THING = one_of(
    "datei ordner verzeichnis spalte feld tabelle datenbank variable funktion methode klasse"
    " parameter branch repo paket modul skript konto account benutzer kanal gruppe server netzwerk"
    " wlan"
)
_LABEL = (
    f"(?:{_SECRET}|{_THING}[ns]?name|name de[rs] {_THING}s?)"
    f"(?: (?:für|fürs|vom|von|zum){SOME_WORDS})?"
)
_IS = " (?:ist|war|lautet)(?: jetzt| immer noch| einfach)?"
_IS_NAMED = " (?:hei(?:ß|ss)t|hie(?:ß|ss)|namens|mit dem namen|nennt sich)(?: jetzt)?"
_DONE = rf"(?:{END}| (?:und|aber|oder|alles|ohne|mit|falls|wenn|klein|{_SECRET})\b)"
_CHANGE = r"(?:änder|ersetz|korrigier|tausch|mach)\w*"
_TYPO = r"(?:(?:tipp|schreib|rechtschreib)fehler|falsch geschrieben|schreibt (?:man|sich))"

CUES = Cues(
    mentions=(
        f"{_LABEL}{SIGN}{WORD}{_DONE}",
        f"(?:{_LABEL}(?:{_IS})?:?|{_THING}(?:{_IS_NAMED})?) {QUOTE}{WORD}{QUOTE}",
        f"{_CHANGE}{SOME_WORDS} {QUOTE}?{either_order(' (?:zu|in|durch|gegen) ')}",
        f"{either_order(' (?:zu|in|durch) ')}{QUOTE}? (?:ge)?(?:änder|ersetz|korrigier|umbe)",
        either_order(
            ",? (?:sondern|anstatt|anstelle von|und nicht|richtig (?:ist|wäre)|ich meinte?) "
        ),
        f"{either_order(' (?:muss|sollte|soll) ')}{QUOTE}? (?:hei(?:ß|ss)en|sein)",
        either_order(" geschrieben,? (?:statt|nicht|richtig (?:ist|wäre)|(?:aber )?es heißt) "),
    ),
    names=(
        f"{_THING}{_IS_NAMED} {WORD}",
        f"(?:in|zu) {WORD} (?:umbenennen|umbenannt)",
        f"benenne?{SOME_WORDS} (?:in|zu) {WORD} um\\b",
        rf"(?:benenne?|{_THING}) {WORD} (?:in|zu) [\w{FIX}]+ um(?:\b|benennen|benannt)",
        f"{START}{WORD} (?:ist (?:ein )?)?{_TYPO}",
        f"das wort {WORD} (?:ist|schreibt|wird)",
    ),
    values=(
        f"{_LABEL}{_IS}:? {WORD}{_DONE}",
        f"mit dem {_SECRET} {WORD}{END}",
        f"{_TYPO}[^.!?\\n]*(?: nicht|:) {WORD}{END}",
    ),
    adverbs=one_of(
        r"\w+(?:lich|weise) irgend\w+ anders genauso jetzt immer wieder heute morgen gestern leider"
        " vielleicht bestimmt sicher schon nämlich übrigens trotzdem hier dort oben unten einfach"
        " falsch richtig bereits"
    ),
    predicates=one_of(
        r"(?:ab|an|ein|aus|zurück|un)?ge\w+(?:t|en) (?:ver|be)\w+t \w+(?:ig|isch|bar|iert|los|end)"
        " korrekt inkorrekt geheim leer lang kurz schwach stark unsicher schlecht super kaputt"
        " defekt gleich dasselbe neu alt unbekannt bekannt vergessen verloren schwer langsam"
        " schnell sauber optional"
    ),
    introductions=one_of(
        r"(?<!das_)(?<!es_)hei(?:ß|ss)(?:t|en) ich_hei(?:ß|ss)e hie(?:ß|ss) namens"
        r" \w*name_(?:ist|war|lautet)"
        r" (?:vor|nach|familien)name name(?=:)"
        r" herrn? (?<!eine_)(?<!einer_)(?<!die_)frau (?:dr|prof|hr|fr)\.?"
    ),
)
