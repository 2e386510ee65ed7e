"""reStructuredText, by docutils, with Sphinx's directives and roles.

The parser gives no place within a line. So each run of inline text is kept as it was handed over,
with its line, and is found again in the file. No directive is run: some would read other files.
"""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Directive, Parser, directives
from docutils.parsers.rst.states import Inliner

from spellengine.markup.prose import NOWHERE, Excerpt, Prose, joined, nowhere

# Their text starts right after the "::".
_ADMONITIONS = frozenset(
    {"admonition", "attention", "caution", "danger", "error", "hint", "important", "note", "tip"}
    | {"warning", "seealso", "todo", "topic", "sidebar", "rubric", "epigraph", "highlights"}
    | {"pull-quote", "compound", "table", "list-table", "versionadded", "versionchanged"}
    | {"versionremoved", "deprecated", "centered", "hlist", "glossary", "dropdown", "card"}
)
# A name, a signature or a path comes first, and prose after a blank line.
_DESCRIPTIONS = frozenset(
    {"function", "class", "method", "attribute", "data", "exception", "module", "property"}
    | {"classmethod", "staticmethod", "decorator", "macro", "member", "type", "struct", "var"}
    | {"option", "cmdoption", "envvar", "confval", "describe", "object", "command", "variable"}
    | {"figure", "container", "only", "tab", "tabs", "tab-set", "tab-item", "group-tab", "grid"}
    | {"autoclass", "autofunction", "automethod", "automodule", "autoattribute", "autodata"}
)
_NOT_PROSE = frozenset(
    {"code", "code-block", "sourcecode", "parsed-literal", "literalinclude", "include", "raw"}
    | {"math", "doctest", "testcode", "testoutput", "testsetup", "ipython", "plot", "graphviz"}
    | {"toctree", "autosummary", "index", "productionlist", "image", "meta", "role", "contents"}
)
_DIRECTIVE = re.compile(r"(?<![\w.:+-])([\w.:+-]+?) ?::(?!\S)")
_OPTION = re.compile(r":[\w-]+:(?: |$)")
_ODD_SPACE = re.compile(r"[\v\f\x1c-\x1e\x85\u2028\u2029]|(?<=\S)[ \t]+")
_ADORNMENT = re.compile(r"\s*([^\w\s])\1+\s*")
_TEXT_OF_LINK = re.compile(r"`([^`<]+?)\s+<[^`]*>`__?")
_SEVEREST = 5
_ERROR = 3


class _Run(nodes.inline):
    """Inline text, with its `rawsource` and first line as the parser handed them over."""


class _Unread(nodes.Element):
    """A directive that is not known here."""


class _Directive(Directive):
    """Stands in for every directive. With no arguments declared, all its lines are content."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        name = self.name.lower().rpartition(":")[2]
        if name in _NOT_PROSE:
            return []
        if name not in _ADMONITIONS | _DESCRIPTIONS:
            return [_Unread(self.block_text, name=self.name, first_line=self.lineno)]
        is_head = name in _DESCRIPTIONS and self.content_offset < self.lineno
        content = self.content[:]
        content.disconnect()
        for index, line in enumerate(content):
            if not line:
                break
            is_head = is_head or bool(_OPTION.match(line))
            if is_head:
                content[index] = ""
        body = nodes.container()
        self.state.nested_parse(content, self.content_offset, body)
        return [body]


def read(source: Excerpt, prose: Prose) -> None:
    source = _with_plain_spaces(source)
    lines = source.lines()
    columns: defaultdict[int, int] = defaultdict(int)
    for node in _parse(source.text).findall(nodes.Element):
        if isinstance(node, _Run):
            _read_run(node, lines, columns, prose)
        elif isinstance(node, _Unread):
            first = node["first_line"] - 1
            block = joined(lines[first : first + node.rawsource.count("\n") + 1])
            prose.leave_out_sentences(block, f"the directive {node['name']}")
        elif isinstance(node, nodes.system_message) and _drops_text(node):
            line = min(node.get("line") or 1, len(lines))
            prose.leave_out(joined(lines[line - 1 : line + 1]), "malformed markup")


def _with_plain_spaces(source: Excerpt) -> Excerpt:
    """docutils would end a line at a form feed or the like, and would widen a tab between words."""
    text = _ODD_SPACE.sub(lambda gap: " " * len(gap[0]), source.text)
    pairs = zip(source.places, text, source.text, strict=True)
    return Excerpt(text, array("q", (at if new == old else NOWHERE for at, new, old in pairs)))


def _drops_text(message: nodes.system_message) -> bool:
    return message["level"] >= _ERROR and any(message.findall(nodes.literal_block))


def _parse(text: str) -> nodes.document:
    for name in set(_DIRECTIVE.findall(text)):
        directives.register_directive(name.lower(), _Directive)
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = _SEVEREST
    settings.line_length_limit = len(text) * settings.tab_width
    settings.file_insertion_enabled = settings.raw_enabled = False
    document = utils.new_document("", settings)
    # An Inliner builds its patterns from its own class's attributes, so it cannot be subclassed.
    inliner: Any = Inliner()
    parse = inliner.parse

    def parse_run(text: str, line: int, *context: object) -> tuple[list[_Run], list[nodes.Node]]:
        run = _Run(text, "", *parse(text, line, *context)[0])
        run["first_line"] = line
        return [run], []

    inliner.parse = parse_run
    Parser(inliner=inliner).parse(text, document)
    return document


def _read_run(
    run: _Run, lines: list[Excerpt], columns: defaultdict[int, int], prose: Prose
) -> None:
    ancestors = tuple(_ancestors(run))
    in_table = any(isinstance(node, nodes.entry) for node in ancestors)
    content, first = _located(run, lines, columns, in_table)
    # Alone, a term or a field's value is most often an identifier.
    is_label = any(isinstance(node, nodes.term | nodes.field_body) for node in ancestors[:2])
    if isinstance(run.parent, nodes.field_name) or (is_label and " " not in run.rawsource):
        return
    if isinstance(run.parent, nodes.title):
        above, below = lines[max(first - 1, 0)], lines[min(first + 1, len(lines) - 1)]
        for line in [below, above] if above.text == below.text else [below]:
            if _ADORNMENT.fullmatch(line.text) and lines[first].text:
                prose.underlines.append((max(lines[first].places), max(line.places)))
    _read_inline(run, content, prose)
    prose.end_paragraph(is_aligned=in_table)


def _ancestors(node: nodes.Node) -> Iterator[nodes.Node]:
    while node.parent is not None:
        node = node.parent
        yield node


def _located(
    run: _Run, lines: list[Excerpt], columns: defaultdict[int, int], in_table: bool
) -> tuple[Excerpt, int]:
    """The run in the file, and its first line. The parser's count is at times off by one."""
    texts = [text.strip() for text in run.rawsource.split("\n")]
    for first in (run["first_line"] - 1, run["first_line"] - 2, run["first_line"]):
        if not 0 <= first <= len(lines) - len(texts):
            continue
        # A cell follows those already read on its line. Any other text ends its line.
        search = str.find if in_table or isinstance(run.parent, nodes.field_name) else str.rfind
        starts = [search(lines[n].text, text, columns[n]) for n, text in enumerate(texts, first)]
        if min(starts) >= 0:
            pieces = []
            for n, (text, start) in enumerate(zip(texts, starts, strict=True), first):
                columns[n] = start + len(text)
                pieces.append(lines[n].cut(start, columns[n]))
            return joined(pieces), first
    return nowhere("\n".join(texts)), 0


def _read_inline(run: _Run, content: Excerpt, prose: Prose) -> None:
    """Only plain text is sure to be given back as it was written, so the rest lies between."""
    position = 0
    for node in run.children:
        # The parser marks an escape by a NUL in the place of its backslash.
        is_text = isinstance(node, nodes.Text)
        written = (str(node) if is_text else getattr(node, "rawsource", "")).replace("\0", "\\")
        written = re.sub(" *\n *", "\n", written)
        if isinstance(node, nodes.target) and not written.startswith("_`"):
            continue
        start = content.text.find(written, position) if written else -1
        if start < 0:
            prose.opaque()
            continue
        position = start + len(written)
        if is_text:
            _read_text(content.cut(start, position), prose)
        elif isinstance(node, nodes.emphasis | nodes.strong) and written.startswith("*"):
            marks = 2 if isinstance(node, nodes.strong) else 1
            _read_text(content.cut(start + marks, position - marks), prose)
        elif link := _TEXT_OF_LINK.fullmatch(content.text, start, position):
            _read_text(content.cut(*link.span(1)), prose)
        else:
            prose.opaque()


def _read_text(text: Excerpt, prose: Prose) -> None:
    position = 0
    for escape in re.finditer(r"(?s)\\(.?)", text.text):
        prose.text(text.cut(position, escape.start()))
        prose.reading(escape[1].strip())
        position = escape.end()
    prose.text(text.cut(position, len(text.text)))
