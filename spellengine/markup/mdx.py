"""MDX: Markdown with imports and {expressions}, in which neither indents nor tags stop Markdown."""

import re
from bisect import bisect_left
from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline

from spellengine.markup import jsx, markdown
from spellengine.markup.prose import Excerpt, Prose

_STATEMENT = re.compile(r"(?:import|export)[ {*]")
_BRACE_OR_BLANK_LINE = re.compile(r"\{|\n[ \t]*\n|\Z")
# The rules ask about one text many times over.
_brace_ends = lru_cache(maxsize=2)(jsx.brace_ends)


def read(source: Excerpt, prose: Prose) -> None:
    markdown.read(source, prose, _parser())


@cache
def _parser() -> MarkdownIt:
    parser = markdown.new_parser().disable(["code", "html_block"])
    parser.block.ruler.before("table", "script", _script)
    parser.inline.ruler.before("extension", "expression", markdown.noting("code", _expression))
    return parser


def _script(state: StateBlock, line: int, _last_line: int, _silent: bool) -> bool:
    """Statements, and an expression or a comment on lines of its own: blank lines may be in it."""
    text, start = state.src, state.bMarks[line] + state.tShift[line]
    if state.level == 0 and _STATEMENT.match(text, start):
        end = start
        while (stop := _BRACE_OR_BLANK_LINE.search(text, end)) and stop[0] == "{":
            end = _brace_ends(text).get(stop.start(), stop.end())
        end = stop.start() if stop else end
    elif text.startswith("<!--", start) and markdown.is_closed(text, start):
        end = text.index("-->", start) + len("-->")
    elif text.startswith("{", start) and start in _brace_ends(text):
        end = _brace_ends(text)[start]
    else:
        return False
    last = min(bisect_left(state.eMarks, end), state.lineMax - 1)
    if last == line and text[end : state.eMarks[last]].strip():
        return False
    state.line = last + 1
    return True


def _expression(state: StateInline, _silent: bool) -> bool:
    if state.src[state.pos] != "{":
        return False
    end = _brace_ends(state.src).get(state.pos)
    if end is None or end > state.posMax:
        return False
    state.pos = end
    return True
