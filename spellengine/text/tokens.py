"""Cut text into tokens, masking whatever is not prose.

Text is read in chunks between spaces. Chunks are short, so the cost is linear whatever it holds.
"""

import re
from collections.abc import Iterable
from itertools import accumulate, compress, count

from spellengine.options import Span
from spellengine.passage import MARKER_SET, MAX_WORD_LENGTH, OPAQUE, Tokens
from spellengine.text.chunks import CLOSING, MAX_CHUNK_LENGTH, Token, read_chunk
from spellengine.text.code import code_spans, without_markup

# Most chunks are one plain word, perhaps with a closing mark. Any other is in the inner group.
# The first line only spares the commonest case the second.
_REST = f"{{0,{MAX_WORD_LENGTH - 4}}}+"
_CHUNK = re.compile(
    rf"([a-z][a-z]{_REST}(?= )|"
    rf"(?:[A-Za-zÀ-ÖØ-öø-ÿ][a-zß-öø-ÿ]{_REST}(?:['’][a-z]{{1,2}})?|[А-я][а-я]{_REST}"
    rf"|[A-Z][A-Z]{_REST})"
    r"(?=[.,!?]?(?!\S))|(?<=\S)[.,!?]|(\S+|\n))"
)


def tokenize(text: str, masked: Iterable[Span] = ()) -> list[Token]:
    """`scan`, a token at a time. One that overlaps code or a span of `masked` is opaque."""
    tokens = scan(text, hidden_spans(text, masked))
    return [
        Token(start, end, word, word not in MARKER_SET and start not in tokens.deliberate)
        for word, start, end in zip(tokens.words, tokens.starts, tokens.ends, strict=True)
    ]


def hidden_spans(text: str, masked: Iterable[Span]) -> list[Span]:
    return [span for span in masked if span[0] < span[1]] + code_spans(text)


def scan(text: str, hidden: list[Span]) -> Tokens:
    # Every word of every message passes here, so the plain ones are left to loops in C.
    pieces = _CHUNK.split(without_markup(text))
    others = pieces[2::3]
    del pieces[2::3]
    bounds = list(accumulate(map(len, pieces)))
    line = " ".join(pieces[1::2]).lower().replace("’", "'")
    for mark, marker in CLOSING.items():
        line = line.replace(mark, marker)
    tokens = Tokens(line.split(" ") if line else [], bounds[:-1:2], bounds[1::2])
    if any(others):
        tokens = _with_chunks_read(tokens, others)
    return _masked(tokens, sorted(hidden, reverse=True)) if hidden else tokens


def _with_chunks_read(plain: Tokens, chunks: list[str]) -> Tokens:
    """The tokens for which `chunks` has an entry are replaced by that chunk's."""
    words, starts, ends, deliberate, done = [], [], [], [], 0
    for at in compress(count(), chunks):
        words += plain.words[done:at]
        starts += plain.starts[done:at]
        ends += plain.ends[done:at]
        chunk, offset, done = chunks[at], plain.starts[at], at + 1
        is_long = len(chunk) > MAX_CHUNK_LENGTH
        for start, end, word, editable in (
            [Token(0, len(chunk), OPAQUE, False)] if is_long else read_chunk(chunk)
        ):
            words.append(word)
            starts.append(offset + start)
            ends.append(offset + end)
            if not editable and word not in MARKER_SET:
                deliberate.append(offset + start)
    words += plain.words[done:]
    starts += plain.starts[done:]
    ends += plain.ends[done:]
    return Tokens(words, starts, ends, frozenset(deliberate) or plain.deliberate)


def _masked(tokens: Tokens, hidden_last_first: list[Span]) -> Tokens:
    masked, previous_end = Tokens([], [], [], tokens.deliberate), 0
    for word, start, end in zip(tokens.words, tokens.starts, tokens.ends, strict=True):
        while hidden_last_first and hidden_last_first[-1][1] <= start:
            passed = hidden_last_first.pop()
            if passed[0] >= previous_end:  # It lies between two words, which must not be joined.
                masked.add(OPAQUE, *passed)
        is_hidden = hidden_last_first and hidden_last_first[-1][0] < end
        masked.add(OPAQUE if is_hidden else word, start, end)
        previous_end = end
    return masked
