"""JSX's tags, and Vue's, which a Markdown parser would take for text since they are not HTML."""

import re

_BRACE = re.compile(r"""(["'])[{}]+\1|\\.|[{}]""")
_OPENING = re.compile(r"</?[A-Za-z][\w.:-]*+")
_ATTRIBUTE = re.compile(
    r"""\s*+(?: (?P<end>/?>) | (?P<name>[@:\#]?[\w:.-]++) (?:\s*+=\s*+
                (?:"[^"]*+" | '[^']*+' | (?=\{) | [^\s"'<>=`]++))? | (?=\{) )""",
    re.VERBOSE,
)


def brace_ends(text: str) -> dict[int, int]:
    """For each "{" that is closed, the place after its "}"."""
    ends, opened = {}, []
    for brace in _BRACE.finditer(text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            ends[opened.pop()] = brace.end()
    return ends


def as_html(text: str) -> str:
    """`text` with spaces for the attributes of each such tag. Every character keeps its place."""
    ends = brace_ends(text)
    pieces, position = [], 0
    for opening in _OPENING.finditer(text):
        if opening.start() >= position and (end := _end_of_jsx_tag(text, opening, ends)):
            pieces.append(text[position : opening.start()])
            pieces.append(re.sub("[.:_]", "-", opening[0]).ljust(end - opening.start()))
            position = end
    return "".join(pieces) + text[position:]


def _end_of_jsx_tag(text: str, opening: re.Match[str], ends: dict[int, int]) -> int | None:
    """Where its ">" or "/>" stands. None for a tag of plain HTML, and for what is no tag."""
    # <example.com> is no component, but <Tabs.Item> is.
    is_jsx = "." in opening[0] and not opening[0].islower()
    position = opening.end()
    while attribute := _ATTRIBUTE.match(text, position):
        if attribute["end"]:
            # On a line of its own, a ">" would open a quotation.
            is_jsx |= "\n" in attribute[0] and attribute["end"] == ">"
            return attribute.start("end") if is_jsx else None
        is_jsx |= (attribute["name"] or "").startswith(("@", "#"))
        position = attribute.end()
        if text.startswith("{", position):
            if position not in ends:
                return None
            is_jsx, position = True, ends[position]
    return None
