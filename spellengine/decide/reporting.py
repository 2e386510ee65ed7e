"""Say what was checked and what was not, so that "all clear" can be true."""

from collections.abc import Iterator, Mapping

from spellengine.edits import Edit
from spellengine.language import BY_CODE, normal_form
from spellengine.language.spelling import without_accents
from spellengine.learning import is_learned
from spellengine.model import Model
from spellengine.model.vocabulary import LEXICON, UNKNOWN_ID, Stratum
from spellengine.options import Request, Span
from spellengine.passage import MARKER_SET, OPAQUE, Message, Passage, Tokens
from spellengine.report import Reason, Report, Unchecked

Models = Mapping[str, Model]


def report(message: Message, models: Models) -> Report:
    text, edits = message.text, tuple(finding.edit for finding in message.findings)
    gaps = [(mention.start, mention.end, mention.reason) for mention in message.mentions]
    spoken_for: set[int] = set()
    for start, end, _ in gaps:
        spoken_for.update(range(start, end))
    for edit in edits:
        spoken_for.update(range(edit.start, edit.end))
    sizes: dict[str | None, int] = {}
    checked, accepted = 0, message.request.accepted_words
    for tokens, language in message.stretches:
        size = len(tokens.words) - sum(map(MARKER_SET.__contains__, tokens.words))
        sizes[language] = sizes.get(language, 0) + size
        deliberate = _deliberate(tokens) if tokens.deliberate else []
        model = models.get(language) if language else None
        checked += size - len(deliberate) if model else len(accepted._among(tokens.words))
        previous = None
        for i, reason in _unread(tokens, deliberate, language, model, message.request):
            start, end = tokens.starts[i], tokens.ends[i]
            if start not in spoken_for:
                gaps.append((gaps.pop()[0] if previous == (i - 1, reason) else start, end, reason))
                previous = i, reason

    learnable = [normal_form(edit.typed) for edit in edits if _may_be_right(edit, models)]
    for passage in message.passages:
        model = models[passage.language]
        for word, (start, end) in _unknown(passage, model, message.request):
            if start not in spoken_for:
                gaps.append((start, end, "unknown"))
                learnable += [word] if model.may_learn(word) else []
    language = max(sizes, key=sizes.__getitem__, default=None)
    return Report(
        edits,
        topics(message, models),
        language if sizes.get(language) else None,
        tuple(Unchecked(start, end, text[start:end], why) for start, end, why in sorted(gaps)),
        checked,
        tuple(dict.fromkeys(learnable)),
    )


def topics(message: Message, models: Models) -> frozenset[str]:
    """The layers that the message's own words switch on."""
    return frozenset(
        name
        for passage in message.passages
        if passage.topics
        for bit, name in enumerate(models[passage.language].vocabulary.layer_names)
        if passage.topics >> bit & 1
    )


def _deliberate(tokens: Tokens) -> list[int]:
    pairs = enumerate(zip(tokens.words, tokens.starts, strict=True))
    return [
        i for i, (word, start) in pairs if start in tokens.deliberate and word not in MARKER_SET
    ]


def _unread(
    tokens: Tokens, deliberate: list[int], code: str | None, model: Model | None, request: Request
) -> Iterator[tuple[int, Reason]]:
    """The tokens that were not read at all, and why."""
    words = tokens.words
    # In a script that was asked for, what no language claims is junk rather than foreign.
    is_junk = code is None and all(
        any(BY_CODE[asked].spells(word) for asked in request.languages)
        for word in words
        if word not in MARKER_SET
    )
    read = model.vocabulary.target_ids if model else MARKER_SET
    if not deliberate and OPAQUE not in words and all(map(read.__contains__, words)):
        return
    taught = request.own_words + request.accepted_words
    for i, word in enumerate(words):
        if word == OPAQUE:
            yield i, "code"
        elif (word not in read or i in deliberate) and word not in taught:
            if model is None:
                yield i, "unknown" if is_junk else "language"
            elif reason := _reason(word, model, i in deliberate):
                yield i, reason


def _reason(word: str, model: Model, is_deliberate: bool) -> Reason | None:
    if model.language.spells(word) or any(map(str.isdigit, word)) or "_" in word:
        return "code" if is_deliberate and not model.knows(word) else None
    plain = without_accents(word)
    if model.language.spells(plain):
        return None if model.knows(plain) else "unknown"
    return "language" if {*word}.isdisjoint(model.language.letters) else "unknown"


def _unknown(passage: Passage, model: Model, request: Request) -> Iterator[tuple[str, Span]]:
    for i in passage.unknown:
        word, span, index = passage.words[i], passage.span(i, i), passage.ids[i]
        strata = model.vocabulary.strata[index] if index != UNKNOWN_ID else 0
        is_name = strata & Stratum.NAME and passage.text[span[0]].isupper()
        is_listed = is_name or strata & (LEXICON | Stratum.BORROWED) or model.knows(word)
        if not is_listed and not is_learned(model, word, request):
            yield word, span


def _may_be_right(edit: Edit, models: Models) -> bool:
    return (
        edit.kind in ("typo", "shorthand", "spacing")
        and edit.typed.isalpha()
        and models[edit.language].may_learn(normal_form(edit.typed), [normal_form(edit.best.text)])
    )
