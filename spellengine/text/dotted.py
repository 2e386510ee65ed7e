"""Tell a full stop typed for a space (late.becuase) from an address (example.com, user.name).

The tokeniser takes every such chunk for code. Here it is read as words after all, unless it is
plainly an address or has nothing to mend. The full stop itself is left as it is.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from spellengine.edits import Edit, Explanation
from spellengine.language import BY_CODE, normal_form
from spellengine.language.base import word_set
from spellengine.text.rewrites import Knows, Rewrite

# A shorter part is as likely an abbreviation (физ.лицо) or a type of file that no list here holds.
MIN_FULL_WORD = 5

_WORD = r"[^\W\d_]{1,32}(?:['’][^\W\d_]{1,2})?"
_DOTTED = rf"""(?<!\S)[("“«¿¡]?({_WORD}(?:\.{_WORD}){{1,5}})[.,!?…:)"”»]*(?![^\s←-\U0010ffff])"""
_FUNCTION_WORDS = frozenset().union(*(language.function_words for language in BY_CODE.values()))
_ONE_LETTER_WORDS = word_set("i a u y я")
# These are words, but beside a full stop they are as often a variable or an initial.
_VARIABLES = word_set("a u y")
# Domains and types of file. Any other two letters that are no word count as one too.
_SUFFIXES = word_set(
    "com org net edu gov mil int info biz xyz dev app online site tech store shop blog cloud wiki"
    " club link pro top icu name local onion eus cat ру рус рф онлайн сайт ком орг"
    " txt doc docx xls xlsx ppt pptx odt ods pdf rtf csv tsv json jsonl xml yml yaml toml ini cfg"
    " conf config env lock log bak tmp dat bin exe dll msi apk deb rpm dmg iso img jar war zip rar"
    " tar tgz png jpg jpeg gif svg webp heic bmp ico tif tiff psd wav ogg flac avi mov mkv webm srt"
    " htm html css scss sass less jsx tsx vue ejs php asp aspx jsp java cpp hpp sql bat cmd tex"
    " bib rst lst ipynb epub torrent jmx jtl pem crt properties service desktop"
)
# Only code begins so.
_MODULES = word_set(
    "www ftp self cls os sys np pd plt tf df re io fs db req res ctx obj args argv std str fmt"
    " console json math numpy torch java javax com org props vars params config utils jquery"
)
# Prose has these too, but beside a full stop they are more often an object or its member.
_NAMES_IN_CODE = word_set(
    "this user users data item items file files message msg event error err object array list"
    " window document module exports request response result model app client server node table row"
    " form input element options settings state context process system player account customer"
    " order product name id value length size type path key index count text title status body url"
    " email address date width height style prototype string"
)
_PROSE_WORDS = _FUNCTION_WORDS - _NAMES_IN_CODE
_MENDED_KINDS = ("typo", "confusion", "apostrophe", "accent", "inflection")


@dataclass(frozen=True, slots=True)
class DottedWords(Rewrite):
    """A word that is left unmended here is reported as unknown, so nothing is called clear."""

    known: frozenset[str]

    def restore(self, typed: str, findings: list[Explanation]) -> list[Explanation]:
        return [
            replace(found, edit=replace(found.edit, is_sure=False))
            for found in findings
            if found.edit.typed == typed[found.edit.start : found.edit.end]
            and self._is_in_prose(found.edit)
        ]

    def _is_in_prose(self, edit: Edit) -> bool:
        if edit.kind not in _MENDED_KINDS or edit.start < self.start or edit.end > self.end:
            return False
        if normal_form(edit.typed) in self.known:
            return False
        before = normal_form(self.text[: edit.start - self.start]).split()
        after = normal_form(self.text[edit.end - self.start :]).split()
        fix, others = normal_form(edit.best.text), before + after
        if not _VARIABLES.isdisjoint(others):
            return False
        if len(edit.typed) < MIN_FULL_WORD:
            is_prose = edit.kind == "apostrophe" or _PROSE_WORDS.issuperset([fix, *others])
            return is_prose and len(edit.typed) > 2
        if fix in _FUNCTION_WORDS:
            return True
        # Many short words are also a country's domain: exmaple.it
        is_domain = bool(after) and len(after[-1]) == 2
        is_code = not self.known.issuperset(others) or not _NAMES_IN_CODE.isdisjoint(others)
        is_path = len(others) > 1 and _FUNCTION_WORDS.isdisjoint(before[1:] + after)
        return not (is_domain or is_code or is_path)


def dotted_words(text: str, knows: Knows) -> Iterator[Rewrite]:
    for chunk in re.finditer(_DOTTED, text):
        first, *rest = parts = chunk[1].split(".")
        # After a capital the tokeniser has already seen a new sentence; camelCase is code.
        is_plain = (first.islower() or first[1:].islower() or first == "I") and all(
            part.islower() for part in rest
        )
        words = [normal_form(part) for part in parts]
        if is_plain and not _is_address(words):
            known = frozenset(filter(knows, words))
            if not _PROSE_WORDS.isdisjoint(words) or not known.issuperset(words):
                yield DottedWords(*chunk.span(1), " ".join(parts), known)


def _is_address(words: list[str]) -> bool:
    """Or an abbreviation: e.g., т.к."""
    last = words[-1]
    return (
        words[0] in _MODULES
        or not _SUFFIXES.isdisjoint(words[1:])
        or (len(last) == 2 and last.isascii() and last not in _FUNCTION_WORDS and last != "ok")
        or any(len(word) == 1 and word not in _ONE_LETTER_WORDS for word in words)
        or all(len(word) <= 2 for word in words)
    )
