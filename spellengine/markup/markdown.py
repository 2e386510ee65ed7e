"""Markdown, by markdown-it: CommonMark with tables, front matter and the usual extensions.

The parser gives each block's lines, but no place within a line. So its inline rules are wrapped,
to note the span that each one takes.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from html import unescape
from typing import Any, NamedTuple

from markdown_it import MarkdownIt, rules_block, rules_inline
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from spellengine.markup import html, jsx
from spellengine.markup.prose import Excerpt, Prose, hide, joined, nowhere

Rule = Callable[[StateInline, bool], bool]

_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\n(?!\n)(?:.*\n)*?(?:\1|\.\.\.)[ \t]*(?:\n|\Z)")
_EXTENSION = re.compile(
    html.TEMPLATE.pattern
    + r"""
    | \$\$[^$]+\$\$ | \$(?!\s)[^$\n]+(?<!\s)\$(?!\d)     # formulas
    | \\begin\{(?P<formula>[a-z]+\*?)\}(?s:.{0,2000}?)\\end\{(?P=formula)\}
    | \[\[[^][\n]+\]\] | \[[\^!@][^][\n]+\](?![(\[])     # wiki links, footnotes, alerts, citations
    | (?<=\])(?:\[[^][\n]*\]|\([^()\n]*\))               # a link's target that the parser refused
    | \{[\#.:][^{}\n]*\}                                 # attributes
    """,
    re.VERBOSE,
)
_IMPORT = re.compile(r"""(?m)^import (?:.* from )?(["'])[^"'\n]+\1;?$""")
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>", "<": ">"}
# The parser recurses once for each level, and a list takes two. Past its limit it drops the rest.
_MAX_NESTING = 100


class _Span(NamedTuple):
    start: int
    end: int
    rule: str
    token: Token | None = None


def read(source: Excerpt, prose: Prose, parser: MarkdownIt | None = None) -> None:
    if front_matter := _FRONT_MATTER.match(source.text):
        prose.leave_out_sentences(
            source.cut(0, front_matter.end()), "the front matter", is_routine=True
        )
        source = source.cut(front_matter.end(), len(source.text))
    # A site that takes JSX in Markdown takes imports too. MDX's parser has a rule for them.
    text = jsx.as_html(source.text if parser else _IMPORT.sub(hide, source.text))
    read_blocks(Excerpt(text, source.places), prose, parser)


def read_blocks(source: Excerpt, prose: Prose, parser: MarkdownIt | None = None) -> None:
    parser = parser or _parser()
    lines = source.lines()
    references: dict[str, Any] = {}
    in_table, column = False, 0
    for token in parser.parse(source.text, references):
        if token.type in ("tr_open", "tr_close"):
            in_table, column = token.type == "tr_open", 0
        elif token.map and token.type == "fence" and _is_unclosed(token, lines):
            rest = joined(lines[token.map[0] : token.map[1]])
            prose.leave_out_sentences(rest, "all that follows a fence that is not closed")
        elif token.map and token.type in ("inline", "html_block"):
            first, end = token.map
            if in_table:
                content, column = _cell(token.content, lines[first], column)
            else:
                content = joined(map(_located, token.content.split("\n"), lines[first:end]))
            if token.type == "inline":
                _read_inline(content, parser, references, prose)
            else:
                html.read(content, prose)
            prose.end_paragraph()


def _is_unclosed(fence: Token, lines: list[Excerpt]) -> bool:
    first, end = fence.map or (0, 1)
    return end == first + 1 or not lines[end - 1].text.rstrip().endswith(fence.markup)


def _located(content: str, line: Excerpt) -> Excerpt:
    """The parser has taken the marks of lists, quotes and headings off the line."""
    content = content.strip()
    start = line.text.rfind(content)
    return line.cut(start, start + len(content)) if start >= 0 else nowhere(content)


def _cell(content: str, line: Excerpt, column: int) -> tuple[Excerpt, int]:
    written = content.replace("|", r"\|")
    start = line.text.find(written, column)
    if start < 0:
        return nowhere(content), column
    return line.cut(start, start + len(written)), start + len(written)


def _read_inline(
    content: Excerpt, parser: MarkdownIt, references: dict[str, Any], prose: Prose
) -> None:
    spans: list[_Span] = []
    environment = {**references, "spans": spans, "source": content.text}
    parser.inline.parse(content.text, parser, environment, [])
    tags, position = html.Reader(prose), 0
    spans.append(_Span(len(content.text), len(content.text), "markup"))
    for start, end, rule, token in sorted(spans, key=lambda span: (span.start, -span.end)):
        # A mark of emphasis that found no partner, as in "_private", is text.
        if start < position or (token and token.type == "text" and token.content):
            continue
        if not tags.is_in_code:
            prose.text(content.cut(position, start))
        position = end
        if rule == "html_inline":
            tags.read(content.cut(start, end))
        elif rule == "image":  # its description is a text of its own
            prose.end_paragraph()
            _read_inline(content.cut(start, end), parser, references, prose)
            prose.end_paragraph()
        elif tags.is_in_code or rule == "markup":
            continue
        elif rule == "entity":
            prose.reading(unescape(content.text[start:end]))
        elif rule == "escape":
            prose.reading(content.text[start + 1 : end])
        else:
            prose.opaque()


@cache
def _parser() -> MarkdownIt:
    return new_parser()


def new_parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": _MAX_NESTING}).enable("table")
    parser.block.ruler.before("blockquote", "too_deep", _too_deep)
    # Inline text is parsed apart, and each mark of emphasis must remain a token of its own.
    parser.core.ruler.disable(["inline", "text_join"])
    parser.inline.ruler2.disable("fragments_join")
    parser.inline.ruler.before("escape", "extension", noting("extension", _extension))
    for name, rule in (
        ("escape", rules_inline.escape),
        ("backticks", rules_inline.backtick),
        ("emphasis", rules_inline.emphasis.tokenize),
        ("link", rules_inline.link),
        ("image", rules_inline.image),
        ("autolink", rules_inline.autolink),
        ("html_inline", rules_inline.html_inline),
        ("entity", rules_inline.entity),
    ):
        parser.inline.ruler.at(name, noting(name, rule))
    parser.inline.ruler.before("autolink", "unclosed", _unclosed)
    return parser


def _too_deep(state: StateBlock, line: int, last_line: int, silent: bool) -> bool:
    """Near the limit, a further list or quotation is read as a paragraph."""
    is_deep = state.level >= _MAX_NESTING - 2
    return is_deep and rules_block.paragraph(state, line, last_line, silent)


def is_closed(text: str, start: int) -> bool:
    """Whether anything further on could end the tag or the comment that starts here."""
    closer = next(end for opener, end in _CLOSERS.items() if text.startswith(opener, start))
    return _last_place(text, closer) > start


_last_place = lru_cache(maxsize=2 * len(_CLOSERS))(str.rfind)


def _unclosed(state: StateInline, _silent: bool) -> bool:
    """The parser's own rules would search all the rest again from each "<", in quadratic time."""
    if state.src[state.pos] != "<" or is_closed(state.src, state.pos):
        return False
    state.pos += 1
    return True


def _extension(state: StateInline, silent: bool) -> bool:
    if state.src.startswith("~~", state.pos) and not silent:
        state.pos += 2
        return True
    # A target's "(" is no character at which the parser stops, so it is sought from the "]".
    start = state.pos + (state.src[state.pos] == "]" and not silent)
    # The parser finds the end of a link's text by counting brackets, in silent mode.
    found = (
        None
        if silent and state.src[start] == "["
        else _EXTENSION.match(state.src, start, state.posMax)
    )
    if found:
        state.pos = found.end()
    return bool(found)


def noting(name: str, rule: Rule) -> Rule:
    def noted(state: StateInline, silent: bool) -> bool:
        start = state.pos
        if not rule(state, silent):
            return False
        if not silent and state.src is state.env["source"]:
            state.env["spans"] += _spans(name, state, start)
        return True

    return noted


def _spans(rule: str, state: StateInline, start: int) -> Iterator[_Span]:
    end = state.pos
    if rule == "emphasis":
        for place, token in enumerate(state.tokens[start - end :], start):
            yield _Span(place, place + 1, "markup", token)
    elif rule in ("link", "image"):
        opening = start + (rule == "image")
        closing = state.md.helpers.parseLinkLabel(state, opening)
        if state.src[closing:end] in ("]", "][]"):  # its text is its label too
            yield _Span(start, end, "label")
            return
        yield _Span(start, opening + 1, "markup")
        if rule == "image":
            yield _Span(opening + 1, closing, rule)
        yield _Span(closing, end, "markup")
    elif rule == "extension" and state.src.startswith(("~~", "[^", "]"), start):
        yield _Span(start + (state.src[start] == "]"), end, "markup")
    else:
        yield _Span(start, end, rule)
