"""How English shows that a word is a literal, a name, or a spelling under discussion."""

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
    "password pass_?phrase passcode passwd pwd? wi-?fi_pass login user_?name nick_?name gamertag"
    " (?:my|his|her|your)_(?:handle|nick) ssid code_?word code coupon"
)
_THING = one_of(
    "file folder directory dir column col field table database db schema variable var function"
    " method class property attribute parameter param argument key flag branch repo package"
    " module script account user profile channel group server host network wi-?fi tag sheet tab"
)
_LABEL = (
    rf"(?:{_SECRET}|{_THING} ?name|name of (?:\w+ ){{1,2}}{_THING})"
    f"(?: (?:for|to|of|on|at){SOME_WORDS})?"
)
_IS = "(?:'s| is| was| will be| should be)(?: still| now| just)?"
_GOES_ON = one_of(
    "and but or if so for with without all no in on btw lol now i though please lowercase"
    f" {_SECRET.replace(' ', '_')}"
)
_DONE = rf"(?:{END}| {_GOES_ON}\b)"
_CHANGE = one_of("chang(?:e[ds]?|ing) replac(?:e[ds]?|ing) (?:auto)?correct(?:s|ed)? fix(?:ed)?")
_RENAME = "renam(?:e[ds]?|ing)"
_TYPO = "(?:typos?|misspel+(?:ings?|ed|t)|spelling (?:mistake|error)s?)"

CUES = Cues(
    mentions=(
        f"{_LABEL}{SIGN}{WORD}{_DONE}",
        f"(?:{_LABEL}(?:{_IS})?:?|{_THING}(?:{_IS})?(?: named| called)?) {QUOTE}{WORD}{QUOTE}",
        f"(?:{_CHANGE}|{_RENAME}){SOME_WORDS} {QUOTE}?{either_order(' (?:to|into|with|by|for) ')}",
        either_order(
            ",? (?:should (?:be|read|say)|instead of|rather than|i meant?|(?:and|but) not) "
        ),
        f"(?:not|says?) {either_order(',? (?:but|it.s|it should (?:be|say)) ')}",
    ),
    names=(
        rf"{_THING}s?(?: \w+)?(?:{_IS}| are)? named {WORD}",
        rf"{_THING}s?(?:{_IS}| are)? called {WORD}{_DONE}",
        rf"(?:name|named|call|called) (?:the|my|your|this|that) (?:new )?{_THING} {WORD}{END}",
        f"{_RENAME}(?: (?:the )?{_THING})?(?: from)? {WORD} (?:to|as|into) ",
        f"{_RENAME}{SOME_WORDS} (?:to|as) {WORD}{END}",
        f"(?:mis)?spel(?:led|t) {WORD} (?:wrong|incorrectly|with|without|as|instead)",
        f"{START}{WORD} (?:is|was) (?:(?:a )?{_TYPO}|spel(?:led|t) |not a word)",
    ),
    values=(
        f"{_LABEL}{_IS}:? {WORD}{_DONE}",
        f"(?:changed?|set|reset) (?:the|my|your|our) (?:wi-?fi )?{_SECRET} to {WORD}{END}",
        f"(?:use|enter|with)(?: the)?(?: promo| discount)? (?:password|code|username) {WORD}{END}",
        f"(?:use|enter|promo|discount) code {WORD} (?:at|for) ",
        f"(?:logged|log|signed|sign) ?in as {WORD}{END}",
        f"(?:{_TYPO}|(?:mis)?spel(?:led|t))[^.!?\\n]*(?: not|n't|:) {WORD}{END}",
        f"(?:misspel(?:led|t)|mistyped|spel(?:led|t) it) {WORD}{END}",
    ),
    adverbs=one_of(
        r"(?!family|reply|supply|assembly|july|italy)\w{2,}ly (?:some|any|every|no)(?:thing|where)"
        " every once twice again already always never before after first last later instead today"
        " tomorrow yesterday tonight here there somehow anyway though below above wrong right"
        " either whatever them both"
    ),
    predicates=one_of(
        r"\w{2,}[^e]ed \w+n't incorrect correct invalid valid different same similar secret"
        " private public unknown empty blank missing weak strong long short simple easy hard"
        " difficult secure insecure safe unsafe sensitive necessary unnecessary optional mandatory"
        " temporary unique available unavailable visible hidden written taken broken stolen"
        " forgotten given shown sent gone fine okay good great bad better worse ready done"
        " ridiculous terrible horrible awful ugly weird strange stupid"
        " annoying confusing misleading interesting obvious impossible useless"
        " garbage messy buggy slow fast clean readable unreadable complex important working"
        " failing running loading changing crashing compiling coming down yours mine"
    ),
    introductions=one_of(
        "(?:sur|nick|user)?name(?:'s|_is|_was) (?:first|last|middle|family|maiden|full)_name"
        r" surname name(?=:) (?<!\bi_)(?<!\bwe_)(?<!you_)(?<!he_)(?<!they_)(?<!just_)called named"
        r" (?:mrs?|ms|mx|dr|prof)\.? professor aunt uncle goes_by known_as"
    ),
)
