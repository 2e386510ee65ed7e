"""Choose among the code pages, which a file does not name.

Each page gives a reading of the words that are not ASCII. Impossible readings drop out
("¿ó³æ" for "żółć"). One that gives known words wins, and only that choice is sure. Otherwise
chardet's letter statistics rank the rest. A clear leader wins; failing one, the Western page does,
as the usual one for English; failing that, the user is asked.
"""

import codecs
import re
import unicodedata
from contextlib import suppress

from spellengine.files.errors import FileError
from spellengine.files.known_words import page_that_gives_words

WESTERN = "Windows-1252"
# Those that the engine's languages are found in, the commonest first.
_OF_KNOWN_WORDS = (
    *(WESTERN, "Windows-1251", "KOI8-R", "CP866", "Mac-Cyrillic", "ISO-8859-5"),
    *("CP850", "Mac-Roman"),
)
# Those that statistics choose among. They would mistake these too often for any rarer one.
_CODE_PAGES = (
    WESTERN,
    *(f"Windows-{number}" for number in (1250, 1251, 1253, 1254, 1255, 1256, 1257)),
    *("KOI8-R", "KOI8-U", "CP866", "CP874", "CP932", "CP949", "GB18030", "Big5"),
)
# A Western word takes all its accents from one language; Czech read as Western ("Dvoøák") does not.
_WESTERN_ALPHABETS = tuple(
    frozenset(letters)
    for letters in (
        "àâæçéèêëîïôœùûüÿ",  # French, Dutch
        "äöüßéšž",  # German
        "åäöéõüšž",  # Swedish, Finnish, Estonian
        "æøåéèóòô",  # Danish, Norwegian
        "áéíñóúüªº",  # Spanish
        "áàâãçéêíóôõúüªº",  # Portuguese
        "àèéìíîòóùúïüç",  # Italian, Catalan
        "áðéíóúýþæö",  # Icelandic
        "µƒ",
    )
)
_SCRIPTS = frozenset({"LATIN", "CYRILLIC", "GREEK", "HEBREW", "ARABIC", "THAI"})
# The second byte of a Chinese or Japanese character may be any of @ to DEL.
_WORD = re.compile(rb"[\x40-\xff]+")
_LETTERS = re.compile(r"[^\W\d_²³¹¼½¾]+")
_SYMBOL_IN_WORD = re.compile(r"[£¥³¹¼¾¯][a-zà-ÿ]{2}|[a-zà-ÿ][£¥¿³¹¼¾¯][a-zà-ÿ]")
# Cyrillic in the wrong page has its cases swapped, or lines for drawing boxes among its letters.
_MISREAD_CYRILLIC = re.compile(r"\b[а-яё][А-ЯЁ]{2}|[а-яёА-ЯЁ][─-▓]|[─-▓][а-яёА-ЯЁ]")
_ACCENTS_ONLY = re.compile(r"[À-ɏ]{5}")
# Another script read as Western: words of accents alone, or signs that never stand side by side.
_JUMBLE = re.compile(
    r"(?<![A-Za-z])[À-ÿ]{3,}(?![A-Za-z])"
    r"|[À-ÿ][‚ƒ†‡ˆ‰˜¡-¨¬¯±¶¸¼-¿]|[ƒ†‡ˆ‰˜¢-¨¬¯-³¶-¹¼-¾][À-ÿ]|[‚ƒ†‡ˆ‰˜¤¦¨¬¯¸][^\0-\x7f]"
)
_MAX_ODD_SHARE = 0.1
_CLEAR_LEAD = 1.5
_LEAD_OVER_WESTERN = 2.0
# Statistics over fewer words than this are too weak to overrule a possible Western reading.
_MIN_WORDS_AGAINST_WESTERN = 3
_MAX_EVIDENCE_BYTES = 4096
_MAX_QUOTED = 20


def choose_code_page(sample: bytes) -> str:
    """The likeliest code page of `sample`, or an error where two are about as likely."""
    evidence = _evidence(sample)
    if sure := _by_known_words(evidence):
        return sure
    readings = _possible_readings(evidence, _CODE_PAGES)
    if not readings:
        raise FileError(
            "The file is not text in any usual encoding. Save it as UTF-8.", code="encoding"
        )
    if WESTERN in readings and len(evidence.split()) < _MIN_WORDS_AGAINST_WESTERN:
        return WESTERN

    scores = _scores(evidence)
    best = max(readings, key=lambda page: scores.get(page, 0))
    others = [page for page in readings if readings[page] != readings[best]]
    runner_up = max(others, key=lambda page: scores.get(page, 0), default=None)
    if WESTERN in readings and scores.get(best, 0) <= _LEAD_OVER_WESTERN * scores.get(WESTERN, 0):
        return WESTERN
    if runner_up is None or scores.get(best, 0) > _CLEAR_LEAD * scores.get(runner_up, 0):
        return WESTERN if readings.get(WESTERN) == readings[best] else best
    one, other = _first_difference(readings[best], readings[runner_up])
    raise FileError(
        f"The file's encoding is ambiguous: a word reads “{one}” in {best} "
        f"and “{other}” in {runner_up}. Save it as UTF-8.",
        code="encoding",
    )


def require_sure(data: bytes, page: str, new: str) -> None:
    """Refuse to put `new` in the place of `data`, unless `page` is beyond doubt for both."""
    old, sure = data.decode(page, "replace"), _by_known_words(_evidence(data))
    if sure is None or data.decode(sure, "replace") != old:
        raise FileError(
            f"The file seems to be in {page}, but too few known words bear that out, so it was "
            "left as it is. Save it as UTF-8.",
            code="encoding",
        )
    for other in _OF_KNOWN_WORDS:
        with suppress(UnicodeError):
            if data.decode(other) == old and new.encode(other) != new.encode(page):
                raise FileError(
                    f"The file may be in {page} or in {other}, which write a fix differently, so "
                    "it was left as it is. Save it as UTF-8.",
                    code="encoding",
                )


def _evidence(sample: bytes) -> bytes:
    words = dict.fromkeys(word for word in _WORD.findall(sample) if not word.isascii())
    return b" ".join(words)[:_MAX_EVIDENCE_BYTES]


def _by_known_words(evidence: bytes) -> str | None:
    readings = _possible_readings(evidence, _OF_KNOWN_WORDS)
    return page_that_gives_words({page: text.split(" ") for page, text in readings.items()})


def _possible_readings(evidence: bytes, pages: tuple[str, ...]) -> dict[str, str]:
    readings = {}
    for page in pages:
        with suppress(UnicodeDecodeError):
            text = codecs.getincrementaldecoder(page)().decode(evidence)
            if _is_possible(text, page):
                readings[page] = text
    return readings


def _is_possible(text: str, page: str) -> bool:
    words = text.split()
    odd = sum(_is_odd(word, page) for word in words)
    return odd <= _MAX_ODD_SHARE * len(words)


def _is_odd(word: str, page: str) -> bool:
    if _SYMBOL_IN_WORD.search(word) or _ACCENTS_ONLY.search(word) or _MISREAD_CYRILLIC.search(word):
        return True
    if page == WESTERN and _JUMBLE.search(word):
        return True
    for run in _LETTERS.findall(word):
        accents = {letter for letter in run.lower() if not letter.isascii()}
        if page == WESTERN and not any(accents <= letters for letters in _WESTERN_ALPHABETS):
            return True
        if len({unicodedata.name(letter, "?").split()[0] for letter in run} & _SCRIPTS) > 1:
            return True
    return False


def _scores(evidence: bytes) -> dict[str, float]:
    import chardet  # slow to load, and most files never need it

    found = chardet.detect_all(evidence, ignore_threshold=True, include_encodings=_CODE_PAGES)
    scores = {codecs.lookup(g["encoding"]).name: g["confidence"] for g in found if g["encoding"]}
    return {page: scores.get(codecs.lookup(page).name, 0) for page in _CODE_PAGES}


def _first_difference(one: str, other: str) -> tuple[str, str]:
    pairs = zip(one.split(" "), other.split(" "), strict=False)
    return next(
        ((a[:_MAX_QUOTED], b[:_MAX_QUOTED]) for a, b in pairs if a != b),
        (one[:_MAX_QUOTED], other[:_MAX_QUOTED]),
    )
