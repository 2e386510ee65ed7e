"""AsciiDoc, line by line. Python has no settled parser of it that gives places."""

import re
from html import unescape

from spellengine.markup.prose import Excerpt, Prose, joined

# Listings, literal text, passthroughs and comments; and tables in CSV or the like.
_VERBATIM = re.compile(r"-{4,}|\.{4,}|\+{4,}|/{4,}|[,:]={3,}|(```).*")
_OF_PROSE = re.compile(r"--|={4,}|\*{4,}|_{4,}")
_TABLE = re.compile(r"[|!]={3,}")
_ATTRIBUTES = re.compile(r"\[.*\]")
_VERBATIM_STYLE = re.compile(
    r"\[(?:source|listing|literal|pass|stem|latexmath|asciimath|comment|plantuml|ditaa|mermaid"
    r"|graphviz|,)"
)
# Comments, entries such as ":toc: left", and macros such as "include::a.adoc[]".
_NO_PROSE = re.compile(r"//(?!//+$).*|:!?\w[\w-]*!?:(?: .*)?|[a-z]+::\S*\[.*\]|\+|'{3,}|<{3,}")
_TITLE = re.compile(r"[=#]{1,6} +|\.(?=[^\s.])")
_UNDERLINE = re.compile(r"([=~^+-])\1+")
_ITEM = re.compile(
    r"\s*+(?:(?:[*.]++|-|\d+\.|<(?:\d+|\.)>) +(?:\[[ x*]\] )?|\S+?(?::{2,4}|;;)(?: +|$))"
    r"|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): "
)
_CELL = re.compile(r"(?:(?<!\S)[\d.*+<^>]{0,12}([adehlms]?))?(?<!\\)\|")
# What has no group's name is markup that reads as nothing: anchors, index terms, roles, emphasis.
_INLINE = re.compile(
    r"""
      (?P<quote>"`|`"|'`|`')
    | (?P<code>``.{1,500}?`` | `[^`]+` | \+\+\+?.{1,500}?\+\+\+? | \$\$.{1,500}?\$\$
        | (?<!\w)\+[^\s+][^+]*\+(?!\w) | \\\S\w*)
    | (?:(?:https?|ftp|irc|mailto|link|xref|footnote):[^\s\[]{0,500}+|\{[\w-]+\}\S{0,500}?)
        \[(?P<label>[^][=]+?)\^?(?:,\s*\w+=[^][]*)?\]
    | <<[^<>,]+,(?P<title>[^<>]+)>>
    | (?P<macro>\b[a-z]++:[^\s\[]{0,500}+\[[^][]*\] | <<[^<>]+>> | \{[\w:-]+\})
    | (?P<entity>&\#?\w{1,10};)
    | \[\[\[?[^][]+\]\]\]? | \(\(\([^()]+\)\)\) | \(\( | \)\) | \[[^][]+\](?=[\#*_`])
    | (?<![^\W_])[*_\#]++ | [*_\#]++(?![^\W_]) | \*\* | [ ]\+$
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)
_FRONT_MATTER = re.compile(r"---\n(?:.*\n)*?---\n")


def read(source: Excerpt, prose: Prose) -> None:
    front_matter = _FRONT_MATTER.match(source.text)
    reader = _Reader(prose)
    for line in source.cut(front_matter.end() if front_matter else 0, len(source.text)).lines():
        reader.take(line.cut(0, len(line.text.rstrip())))
    reader.end_paragraph()
    if reader.closer:
        prose.leave_out(reader.opening, "all that follows a block that is not closed")


class _Reader:
    def __init__(self, prose: Prose) -> None:
        self.closer: str | None = None
        """The line that ends what is being skipped. It is empty for a literal paragraph."""
        self.opening = Excerpt("", ())
        self._prose = prose
        self._lines: list[Excerpt] = []
        self._is_verbatim_style = False
        self._in_table = False

    def take(self, line: Excerpt) -> None:
        text = line.text
        if self.closer is not None:
            if text == self.closer:
                self.closer = None
            elif not self.closer and (_OF_PROSE.fullmatch(text) or _TABLE.fullmatch(text)):
                self.closer = None
                self.take(line)
        elif self._is_underline(text):
            self._prose.underlines.append((self._lines[0].places[0], line.places[0]))
            self.end_paragraph()
        elif not text or _NO_PROSE.fullmatch(text):
            self.end_paragraph()
            if text.startswith(":") and text.endswith("\\"):  # its value runs on
                self.closer = ""
        elif _ATTRIBUTES.fullmatch(text):
            self.end_paragraph()
            self._is_verbatim_style |= bool(_VERBATIM_STYLE.match(text))
        elif not self._lines and (title := _TITLE.match(text)):
            self._lines.append(line.cut(title.end(), len(text)))
            self.end_paragraph()
        else:
            self._take_block(line)
            self._is_verbatim_style = False

    def _is_underline(self, text: str) -> bool:
        """In the older style, a line as long as the one above it makes that a title."""
        if len(self._lines) != 1 or not _UNDERLINE.fullmatch(text):
            return False
        title = self._lines[0].text
        opens_listing = text == "----" and title.endswith(":")
        return abs(len(title) - len(text)) <= 1 and title[:1].isalnum() and not opens_listing

    def _take_block(self, line: Excerpt) -> None:
        text = line.text
        if verbatim := _VERBATIM.fullmatch(text):
            self._skip(line, until=verbatim[1] or text)
        elif self._is_verbatim_style:
            self._skip(line, until=text if _OF_PROSE.fullmatch(text) else "")
        elif _OF_PROSE.fullmatch(text) or _TABLE.fullmatch(text):
            self.end_paragraph()
            self._in_table ^= text.startswith("|")
        elif self._in_table and "|" in text:
            self._take_cells(line)
        elif item := _ITEM.match(text):
            self.end_paragraph()
            self._lines.append(line.cut(item.end(), len(text)))
        elif text[0].isspace() and not self._lines:
            self._skip(line, until="")
        else:
            self._lines.append(line)

    def _take_cells(self, line: Excerpt) -> None:
        position, style = 0, None
        for bar in [*_CELL.finditer(line.text), None]:
            if style not in ("l", "m"):  # literal and monospaced
                self._lines.append(line.cut(position, bar.start() if bar else len(line.text)))
            if bar:
                self.end_paragraph()
                position, style = bar.end(), bar[1]

    def _skip(self, line: Excerpt, until: str) -> None:
        self.end_paragraph()
        self.opening, self.closer = line, until

    def end_paragraph(self) -> None:
        _read_inline(joined(self._lines), self._prose)
        self._prose.end_paragraph()
        self._lines = []


def _read_inline(content: Excerpt, prose: Prose) -> None:
    position = 0
    for mark in _INLINE.finditer(content.text):
        prose.text(content.cut(position, mark.start()))
        position = mark.end()
        if mark.lastgroup in ("label", "title"):
            prose.space()
            _read_inline(content.cut(*mark.span(mark.lastgroup)), prose)
        elif mark.lastgroup == "quote":
            prose.reading(mark[0].strip("`"))
        elif mark.lastgroup == "entity":
            prose.reading(unescape(mark[0]))
        elif mark.lastgroup:
            prose.opaque()
    prose.text(content.cut(position, len(content.text)))
