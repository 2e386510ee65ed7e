"""HTML: the text between tags, by the standard library's parser. Attributes are left alone."""

import re
from html import unescape
from html.parser import HTMLParser

from spellengine.files.errors import FileError
from spellengine.markup.prose import Excerpt, Prose, hide

TEMPLATE = re.compile(r"(?s:\{\{.{0,500}?\}\}|\{%.{0,500}?%\}|<%.{0,500}?%>|<\?php.*?(?:\?>|\Z))")
# At a "&#" that starts no number, the parser gives up, and takes all the rest for text.
_MISLEADING = re.compile(TEMPLATE.pattern + r"|&#(?!(?:[0-9]+|[xX][0-9a-fA-F]+)[^0-9a-fA-F])")
_NOT_PROSE = frozenset(
    {"script", "style", "pre", "textarea", "svg", "math", "code", "kbd", "samp", "var", "tt"}
)
# Any other tag ends the sentence.
_WITHIN_A_SENTENCE = frozenset(
    {"a", "abbr", "b", "bdi", "bdo", "big", "br", "cite", "code", "data", "del", "dfn", "em"}
    | {"font", "i", "img", "ins", "kbd", "mark", "math", "q", "s", "samp", "small", "span"}
    | {"strike", "strong", "sub", "sup", "svg", "time", "tt", "u", "var", "wbr"}
)
# These part words, though no space need stand beside them.
_PARTING = frozenset({"a", "br", "img", "sup"})
_EMPTY = frozenset({"area", "base", "br", "col", "hr", "img", "input", "link", "meta", "wbr"})
_HANDS_OFF = frozenset({("spellcheck", "false"), ("translate", "no")})


def read(source: Excerpt, prose: Prose) -> None:
    reader = Reader(prose)
    reader.read(source)
    if reader.is_in_code:
        prose.leave_out_sentences(reader.skipped, "all that follows a tag that is not closed")


class Reader(HTMLParser):
    """It remembers an open <code> from one `read` to the next, as Markdown's tags need."""

    def __init__(self, prose: Prose) -> None:
        super().__init__(convert_charrefs=False)
        self._prose = prose
        self._lines: list[int] = []
        self._source = Excerpt("", ())
        self._skipped_tag = ""
        self._skipped_from = 0
        self._depth = 0

    @property
    def is_in_code(self) -> bool:
        return self._depth > 0

    @property
    def skipped(self) -> Excerpt:
        """From the last tag that holds no prose, to the end."""
        return self._source.cut(self._skipped_from, len(self._source.text))

    def read(self, source: Excerpt) -> None:
        self._source = Excerpt(_MISLEADING.sub(hide, source.text), source.places)
        self._lines = [line.start() for line in re.finditer("(?m)^", self._source.text)]
        self.reset()
        try:
            self.feed(self._source.text)
            # As in a browser, a tag or a comment that never ends takes the rest with it. The parser
            # would try again at each later "<", in quadratic time, and then pass it on as text.
            if not self.rawdata.startswith("<"):
                self.close()
            else:
                rest = source.cut(len(source.text) - len(self.rawdata), len(source.text))
                self._prose.leave_out_sentences(rest, "all that follows a tag that is not closed")
        except AssertionError as error:  # the parser's way to refuse a malformed "<![" section
            raise FileError(f"The HTML cannot be parsed: {error}.") from None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.is_in_code:
            self._depth += tag == self._skipped_tag
            return
        if tag not in _WITHIN_A_SENTENCE:
            self._prose.end_paragraph()
        elif tag in _PARTING:
            self._prose.space()
        is_marked = tag not in ("html", "body") and not _HANDS_OFF.isdisjoint(attrs)
        if (tag in _NOT_PROSE or is_marked) and tag not in _EMPTY:
            self._skipped_tag, self._skipped_from, self._depth = tag, self._place(), 1
            self._prose.opaque()

    def handle_endtag(self, tag: str) -> None:
        if self.is_in_code:
            self._depth -= tag == self._skipped_tag
        if not self.is_in_code and tag not in _WITHIN_A_SENTENCE:
            self._prose.end_paragraph()

    def handle_data(self, data: str) -> None:
        start = self._place()
        if not self.is_in_code and self._source.text.startswith(data, start):
            self._prose.text(self._source.cut(start, start + len(data)))

    def handle_entityref(self, name: str) -> None:
        if not self.is_in_code:
            self._prose.reading(unescape(f"&{name};"))

    def handle_charref(self, name: str) -> None:
        self.handle_entityref(f"#{name[:10]}")  # int() refuses thousands of digits

    def _place(self) -> int:
        line, column = self.getpos()
        return self._lines[line - 1] + column
