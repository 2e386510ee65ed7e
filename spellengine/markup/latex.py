"""LaTeX, by Pygments' lexer. A command's arguments are prose only if the command is known here."""

import re
from collections.abc import Iterator

from pygments.lexers.markup import TexLexer
from pygments.token import Comment, Keyword, Name, Text

from spellengine.markup.prose import Excerpt, Prose, hide

# For each command, the arguments that come before its prose.
_IN_A_SENTENCE = {"href": 1, "textcolor": 1, "colorbox": 1} | dict.fromkeys(
    (
        *("emph", "textbf", "textit", "textsl", "textsc", "textsf", "textrm", "textup", "textmd"),
        *("textnormal", "underline", "uline", "mbox", "enquote", "alert", "hl"),
    ),
    0,
)
_STANDING_APART = {"multicolumn": 2, "parbox": 1} | dict.fromkeys(
    (
        *("title", "subtitle", "part", "chapter", "section", "subsection", "subsubsection"),
        *("paragraph", "subparagraph", "caption", "footnote", "footnotetext", "marginpar"),
        *("thanks", "abstract", "frametitle", "framesubtitle"),
    ),
    0,
)
_BREAKS = frozenset({"begin", "end", "item", "par", "bibitem", "maketitle"})
_SPACES = frozenset({"", "\\", ",", ";", "newline", "quad", "qquad"})
_UNSEEN = frozenset(
    {"-", "/", "@", "label", "index", "noindent", "centering", "em", "bf", "it", "sc", "bfseries"}
    | {"itshape", "small", "footnotesize", "large", "Large"}
)
# A shorter command may be a letter or an accent within a word: \ss, \c.
_LONGEST_LETTER = 2
_TYPEWRITER = frozenset({"tt", "ttfamily"})
# TeX's usual rules do not hold in these, or they hold no prose. Comments match only to be passed.
_HIDDEN = re.compile(
    r"""(?P<hidden>
        \\begin\{(?P<name>(?:[vV]erbatim|lstlisting|minted|alltt|comment|filecontents|algorithmic
            |tikzpicture|tikzcd|picture|thebibliography|(?:display)?math|(?:sub)?equations?|gather
            |(?:IEEE)?eqnarray|(?:fl)?align(?:at)?|multline|dmath)\*?)\}(?s:.*?)(?:\\end\{(?P=name)\}|\Z)
      | \\(?:url|lstinline|path)(?:\[[^][\n]*\])?\{[^}\n]*\}? | (?<=\\href\{)[^}\n]+
      | \\(?:verb\*?|lstinline)(?P<mark>[^\w\s]).*?(?P=mark) | \\input[ ]+[^\s{]+
      # babel's shorthands: "uber, M"uller, Druck"-er, and Spanish cami'on and a~no.
      | (?<!\\)(?:"(?=[aouAOU]) | (?<=\w)"(?:(?=\w)|[-=~|"/](?=[\w"\\]))
                  | (?<!')'(?=[aeiouAEIOU]) | (?<=\w)~(?=[nN]) | (?<=\w)~-+)
    ) | \\[\\%] | %.*""",
    re.VERBOSE,
)
_TEXT_PIECE = re.compile(r"""\n\s*\n|``|''|"[`'<>]|[][`~]|[^][`~'"\n]+|.""", re.DOTALL)
_READINGS = {"`": "'", "~": " "} | dict.fromkeys(("``", "''", '"`', "\"'", '"<', '">'), '"')


def read(source: Excerpt, prose: Prose) -> None:
    text = _HIDDEN.sub(lambda match: hide(match) if match["hidden"] else match[0], source.text)
    reader = _Reader(prose, in_preamble="\\begin{document}" in text)
    text_end, is_in_formula = 0, False
    for kind, start, end in _tokens(text):
        text_end = text_end if kind == "sign" else end
        is_in_formula = kind == "sign" and end > len(text)  # the line end that `_tokens` adds
        reader.take(kind, Excerpt(text[start:end], source.places[start:end]))
        if text.startswith("\\begin{document}", start):
            reader.in_preamble = False
    if is_in_formula:
        rest = source.cut(text_end, len(text))
        prose.leave_out_sentences(rest, "all that follows a formula that is not closed")


def _tokens(text: str) -> Iterator[tuple[str, int, int]]:
    """Commands, pieces of text, and signs: braces and formulas. No comments or options."""
    for start, kind, value in TexLexer().get_tokens_unprocessed(text + "\n"):
        end = start + len(value)
        if kind is Text:
            yield from (("text", *piece.span()) for piece in _TEXT_PIECE.finditer(text, start, end))
        elif kind not in (Comment, Name.Attribute) and (kind, value) != (Keyword, "*"):
            yield "command" if kind is Keyword else "sign", start, end


class _Reader:
    def __init__(self, prose: Prose, in_preamble: bool) -> None:
        self.in_preamble = in_preamble
        self._prose = prose
        self._groups: list[bool] = []
        """For each open group of prose, whether it stands apart from the sentence around it."""
        self._closers: list[str] = []
        """What must come before a skipped argument is over."""
        self._command: str | None = None
        """The one whose arguments may follow."""
        self._arguments = 0

    def take(self, kind: str, token: Excerpt) -> None:
        if self._closers:
            if not self.in_preamble:
                self._prose.leave_out_sentences(token, "a command's argument", is_routine=True)
            self._skip(token.text)
        elif kind == "command":
            self._start(token.text[1:])
        elif token.text == "{" or (token.text == "[" and self._command is not None):
            self._open(token.text)
        elif token.text == "}":
            self._command = None
            if self._groups and self._groups.pop():
                self._prose.end_paragraph()
        elif token.text == "&" or token.text.count("\n") > 1:
            self._command = None
            self._prose.end_paragraph()
        elif token.text.isspace():
            self._prose.text(token)
        else:
            self._command = None
            if kind == "sign" or (self.in_preamble and not self._groups):
                self._prose.opaque()
            elif token.text in _READINGS:
                self._prose.reading(_READINGS[token.text])
            else:
                self._prose.text(token)

    def _start(self, command: str) -> None:
        self._command, self._arguments = command, 0
        if command in _BREAKS or command in _STANDING_APART:
            self._prose.end_paragraph()
        elif command in _SPACES:
            self._command = None
            self._prose.space()
        elif command not in _IN_A_SENTENCE and command not in _UNSEEN:
            if len(command) > _LONGEST_LETTER:
                self._prose.space()
            self._prose.opaque()
            if command in _TYPEWRITER and self._groups:
                self._groups.pop()
                self._closers.append("}")

    def _open(self, bracket: str) -> None:
        command = self._command
        before_prose = _IN_A_SENTENCE.get(command or "", _STANDING_APART.get(command or ""))
        if bracket == "{" and (command in (None, "item") or self._arguments == before_prose):
            self._groups.append(command in _STANDING_APART)
            self._command = None
        else:
            self._arguments += bracket == "{"
            self._closers.append("}" if bracket == "{" else "]")

    def _skip(self, text: str) -> None:
        if text == "{":
            self._closers.append("}")
        # A "[" that only looked like an option's is over with its paragraph.
        elif text == self._closers[-1] or (self._closers == ["]"] and text.count("\n") > 1):
            self._closers.pop()
