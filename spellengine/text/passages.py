"""Group tokens into runs of bounded size, each between two sentence boundaries."""

from spellengine.passage import BOUNDARY, Tokens

# A passage ends at the first sentence end past the first size, and at the second regardless.
PASSAGE_TOKENS, MAX_PASSAGE_TOKENS = 80, 160


def passages(tokens: Tokens) -> list[Tokens]:
    """A boundary that the text lacks has the span (0, 0), and one after another is left out."""
    words, start, found = tokens.words, 0, []
    while start < len(words):
        passage = Tokens([BOUNDARY], [0], [0], tokens.deliberate)
        while start < len(words) and len(passage.words) < PASSAGE_TOKENS:
            sentence = words[start : start + MAX_PASSAGE_TOKENS - len(passage.words)]
            end = start + (sentence.index(BOUNDARY) + 1 if BOUNDARY in sentence else len(sentence))
            if words[start] != BOUNDARY:
                passage.words += words[start:end]
                passage.starts += tokens.starts[start:end]
                passage.ends += tokens.ends[start:end]
            start = end
        if passage.words[-1] != BOUNDARY:
            passage.add(BOUNDARY, 0, 0)
        if len(passage.words) > 1:
            found.append(passage)
    return found
