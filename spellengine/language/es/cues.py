"""How Spanish shows that a word is a literal, a name, or a spelling under discussion."""

from spellengine.language.cues import (
    END,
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
    "contrase[ñn]a clave password pass login (?:nombre_de_)?usuario nick c[óo]digo cup[óo]n"
)
_THING = one_of(
    "archivo fichero carpeta directorio columna campo tabla variable funci[óo]n m[ée]todo clase"
    " par[áa]metro rama repo paquete m[óo]dulo script cuenta usuario canal grupo servidor red wifi"
)
# "La clave es" is as often "the key is to", so it must be somebody's or something's.
_LABEL = (
    f"(?:(?!clave es)(?:{_SECRET})|[mts][iu] clave|nombre (?:del|de la) {_THING})"
    f"(?: (?:de|del|para)(?! [ée]xito){SOME_WORDS}| wifi)?"
)
_IS = " (?:es|era|ser[áa])(?: ahora)?"
_IS_NAMED = " (?:se llama(?:ba)?|llamad[oa]|con el nombre)"
_DONE = rf"(?:{END}| (?:y|pero|o|si|sin|con|todo|en min[úu]sculas?)\b)"
_CHANGE = r"(?:cambi|reempla[zc]|sustitu|corrig|correg)\w+"
_RENAME = r"renombr\w+"
_TYPO = r"(?:erratas?|falta de ortograf[íi]a|mal escrit[oa]|escribiste mal|se escribe)"

CUES = Cues(
    mentions=(
        f"{_LABEL}{SIGN}{WORD}{_DONE}",
        f"(?:{_LABEL}(?:{_IS})?:?|{_THING}(?:{_IS_NAMED})?) {QUOTE}{WORD}{QUOTE}",
        f"(?:{_CHANGE}|{_RENAME}){SOME_WORDS} {QUOTE}?{either_order(' (?:por|a|con) ')}",
        either_order(",? (?:sino|y no|en (?:vez|lugar) de|deber[íi]a (?:ser|decir)|quise decir) "),
        f"(?:no es|escribiste|pusiste|dice) {either_order(',? (?:y |pero )?(?:es|se escribe) ')}",
    ),
    names=(
        f"{_THING}(?: que)?{_IS_NAMED} {WORD}",
        f"{_RENAME}(?: (?:el |la )?{_THING})? {WORD} (?:a|como|por) ",
        f"{_RENAME}{SOME_WORDS} (?:a|como) {WORD}{END}",
        f"{START}{WORD} (?:es una errata|est[áa] mal escrit[oa]|no se escribe as[íi])",
        f"la palabra {WORD} (?:est[áa] mal|se escribe|no existe)",
    ),
    values=(
        f"{_LABEL}{_IS}:? {WORD}{_DONE}",
        f"(?:usa|con) (?:el|la) {_SECRET} {WORD}{END}",
        f"(?:{_TYPO}[^.!?\\n]*(?: no es|, no|:)|no se escribe) {WORD}{END}",
    ),
    adverbs=one_of(
        r"\w+mente así igual ahora siempre nunca también tampoco aquí ahí allí después antes"
        " todavía algo todo nada bien mal diferente distinto demasiado según"
    ),
    predicates=one_of(
        r"\w+(?:[ai]d[oa]|ble) (?:in)?correct[oa] (?:in)?segur[oa] secret[oa] larg[oa] cort[oa]"
        " fácil difícil débil fuerte simple sencill[oa] nuev[oa] viej[oa] mism[oa] otr[oa] mí[oa]"
        " tuy[oa] buen[oa] mal[oa] obligatori[oa] necesari[oa] opcional erróne[oa] públic[oa]"
        r" únic[oa] importante distinta lent[oa] ést[ea] és[ea] \w+ísim[oa]"
    ),
    introductions=one_of(
        "me_llamo te_llamas se_llama(?:ba)? llamad[oa] nombre_(?:es|era) nombre(?=:)"
        r" apellidos?(?:_es|_era)? se_apellida señor(?:a|ita)? (?:sra?|srta|dra?)\.? don doña"
    ),
)
