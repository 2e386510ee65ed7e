"""SRT and WebVTT: the lines under a cue's times. A sentence may run on into the next cue."""

import re
from collections.abc import Iterator

from spellengine.markup import html
from spellengine.markup.prose import Excerpt, Prose, joined

_TIMES = re.compile(r"\s*\d[\d:.,]* *-->")
# Styles, voices and times within a cue: <i>, <v Ann>, <00:01.000>, {\an8}.
_TAG = re.compile(r"<[^<>\n]*>|\{[^{}\n]*\}")
_NEW_VOICE = re.compile(r"\s*(?:[-–—♪♫#]|>>|&gt;&gt;)+\s*")


def read(source: Excerpt, prose: Prose) -> None:
    spoken = list(_spoken_lines(source))
    if not spoken:
        prose.leave_out_sentences(source, "text outside any cue")
    for opens_cue, line in spoken:
        line = _untagged(line)
        voice = _NEW_VOICE.match(line.text)
        if voice or (opens_cue and not line.text.lstrip(" .…")[:1].islower()):
            prose.end_paragraph()
        html.read(line.cut(voice.end() if voice else 0, len(line.text)), prose)
        prose.space()


def _spoken_lines(source: Excerpt) -> Iterator[tuple[bool, Excerpt]]:
    # WebVTT has notes, styles and names between its cues; SRT has only their numbers.
    is_webvtt = source.text.lstrip().startswith("WEBVTT")
    in_cue = opens_cue = False
    for line in source.lines():
        if _TIMES.match(line.text):
            in_cue = opens_cue = True
        elif not line.text.strip():
            in_cue = in_cue and not is_webvtt
        elif in_cue and not line.text.strip().isdecimal():
            yield opens_cue, line
            opens_cue = False


def _untagged(line: Excerpt) -> Excerpt:
    edges = [0, *(edge for tag in _TAG.finditer(line.text) for edge in tag.span()), len(line.text)]
    return joined(map(line.cut, edges[::2], edges[1::2]), "")
