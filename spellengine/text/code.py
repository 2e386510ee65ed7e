"""Find code in a message, with or without backticks, and the markup around its prose."""

import re
from collections.abc import Iterator

from spellengine.language import BY_CODE
from spellengine.options import Span

# A text is read before its language is known, so these are of all languages.
_PROSE_WORDS = frozenset().union(*(language.function_words for language in BY_CODE.values()))
# Programs whose names are no everyday word, and what the others are followed by.
_PROGRAMS = (
    "sudo|grep|egrep|rg|awk|mkdir|rmdir|chmod|chown|ls|cd|rm|mv|cp|ssh|scp|rsync|wget|apt-get|npx"
    "|systemctl|journalctl|kubectl|ffmpeg|xargs|pytest"
)
_TOOLS = "git|npm|pnpm|yarn|pip|pip3|apt|brew|cargo|docker|conda|helm|terraform|gem|dnf|yum"
_ORDERS = (
    "add|build|checkout|clone|commit|compose|diff|exec|fetch|init|install|log|merge|pull|push"
    "|rebase|remove|reset|run|stash|status|switch|tag|uninstall|update|upgrade|branch"
)
_SHORT_FLAGS = "-(?![A-Z][a-z])[a-zA-Z]{1,4}"  # Not a signature: -Ann

# The patterns that are strings are compiled when first needed, to keep the start quick.
_FENCED = r"(?s)```.*?(?:```|\Z)|``[^`\n]+``|`[^`\n]+`"
# Each of the patterns below needs one of these marks or words, and most messages have none.
_CODE_MARK = re.compile(r"""[-=$;{<(:](?:(?<=[=$;{<])|(?<=\w\()|(?<=::)|(?<=["']:)|(?<=[ -]-)\w)""")
_CODE_WORDS = frozenset(f"{_PROGRAMS}|{_TOOLS}|import|FROM".split("|"))
_COMMAND = rf"""(?xm)
    (?: ^\ *+\$\ [a-z]\S*                                           # after a prompt
      | (?:^|(?<=:\ )|(?<=run\ )|(?<=try\ ))(?:{_PROGRAMS})
      | (?<![\w-])(?:sudo|(?:{_TOOLS})\ (?:{_ORDERS}))              # git commit
      | (?<![\w'’-])[a-z][\w.-]{{0,30}}                             # anything before a flag
        (?=\ (?:--[a-z][\w-]+|{_SHORT_FLAGS})(?:[\s=]|$))
    )(?=\ )"""
_ARGUMENT = re.compile(r""" +("[^"\n]{0,200}"|'[^'\n]{0,200}'|[^\s]{1,200})""")
_OPERAND = r"""(?:[\w.\[\]()]{1,60}|"[^"\n]{0,200}"|'[^'\n]{0,200}')"""
_OPERATOR = r"(?:[-+*/%|&<>]|[=!<>+*/:-]=|[=!]==|&&|\|\||<<|>>|=)"
_FRAGMENT = rf"""(?x)
      ["'][\w -]{{1,60}}["']:\ ?                                    # "key": value
      (?:"[^"\n]{{0,200}}"|'[^'\n]{{0,200}}'|[\d{{\[]|true|false|null)
    | (?<![\w.])[\w.]{{1,60}}\((?:[\w."'=]{{1,60}},\ ){{1,9}}[\w."'=]{{1,60}}\)  # f(a, b)
    | \{{[^{{}}\n]{{0,200}}[:;=][^{{}}\n]{{0,200}}\}}               # a block
    | (?<![\w.]){_OPERAND}\ (?:[=!<>+*/:-]?=|[=!]==|<<|&&|\|\|)     # a = b + c
      \ {_OPERAND}(?:\ {_OPERATOR}\ {_OPERAND})*"""
_STATEMENT = r"""(?xm)^\ *+
    (?: (?:from\ [\w.]+\ )?import\ [\w.]+(?:(?:,\ |\ as\ )\w+)*;?$
      | (?:def|function|class|fn|func)\ \w+\(.*
      | (?:if|for|while|switch)\ ?\((?=.*[;<>=]).*[){};]$
      | (?:SELECT|DELETE)\b.*\bFROM\b.*
      | (?:var|let|const|int|float|bool|return)\ .*(?:\ =\ |[;{]$).*
      | (?=.*(?:\w\(|::|\ =\ )).*[;{]$
    )"""

_TAGS = (
    "a|b|blockquote|br|del|div|em|font|h[1-6]|i|li|ol|p|s|small|span|strong|sub|sup|td|th|title|tr"
    "|u|ul"
)
_MARKUP = (
    rf"(?i)</?(?:{_TAGS})(?: [^<>\n]{{0,200}})?/?>"
    r"|(?<![\w/.])(_)(?=[^\W_])[^_\n]{1,200}(?<=\S)(_)(?!\w)"
)


def code_spans(text: str) -> list[Span]:
    spans = [code.span() for code in re.finditer(_FENCED, text)] if "`" in text else []
    if _CODE_MARK.search(text) or not _CODE_WORDS.isdisjoint(text.split()):
        spans += (
            code.span() for kind in (_FRAGMENT, _STATEMENT) for code in re.finditer(kind, text)
        )
        spans += _commands(text)
    return spans


def _commands(text: str) -> Iterator[Span]:
    """A command runs on until the prose does."""
    end = 0
    while command := re.compile(_COMMAND).search(text, end):
        end = command.end()
        if command.group() in _PROSE_WORDS:
            continue
        while (argument := _ARGUMENT.match(text, end)) and not _is_prose(argument[1]):
            end = argument.end()
            if argument[1].endswith((",", "?", "!")):
                break
        if end > command.end():
            yield command.start(), end


def _is_prose(argument: str) -> bool:
    """A word after a dash is prose too, unless it is as short as a flag."""
    word = argument.lower().rstrip(",.?!")
    return word in _PROSE_WORDS or (
        len(word) > len("-in") and word[0] == "-" and word[1:] in _PROSE_WORDS
    )


def without_markup(text: str) -> str:
    """`text` with spaces for its HTML tags and its underscores of emphasis, offsets unchanged."""
    return re.sub(_MARKUP, _blanked, text) if "<" in text or "_" in text else text


def _blanked(markup: re.Match[str]) -> str:
    found, text, (start, end) = markup.group(), markup.string, markup.span()
    if markup.lastindex:
        return f" {found[1:-1]} "
    # A tag inside a word leaves two halves that are no words.
    is_inside = start > 0 and text[start - 1].isalpha() and text[end : end + 1].isalpha()
    return found if is_inside and "br" not in found else " " * len(found)
