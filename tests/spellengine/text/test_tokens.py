import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellengine import fold
from spellengine.language import BY_CODE
from spellengine.passage import BOUNDARY
from spellengine.text.chunks import read_chunk
from spellengine.text.passages import MAX_PASSAGE_TOKENS, passages
from spellengine.text.tokens import scan, tokenize


def editable(text, masked=()):
    return [text[t.start : t.end] for t in tokenize(text, masked) if t.editable]


@pytest.mark.parametrize(
    "chunk",
    [
        *("https://example.com/teh", "www.exmaple.org", "exmaple.com", "me@exmaple.com"),
        *(
            "@jhon",
            "#teh",
            "/strat",
            "/strat@some_bot",
            "r/funy",
            "$TSLA",
            "src/mian.py",
            "usr/locl",
        ),
        *(r"C:\Usres\me", "--verbos", ".gitignroe", "pritn(x)", "a[idnex]", "key=vlaue"),
        *("snake_csae", "camelCsae", "b4", "3rd", "9:30", "f*ck", ":smiel:", "<tga>", "&amp;"),
        *("x\u0336y\u0336", "你好", "goin'", "soft\u00adhyphen", "Z\udcfcrich"),
        *("`git chekout`", "```\nteh\ncoed\n```", "```never closde", "x" * 33),
    ],
)
def test_what_is_not_prose_is_not_editable(chunk):
    assert editable(f"and {chunk}") == ["and"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Hello, wrold!", ["Hello", "wrold"]),
        ("can’t WON'T", ["can’t", "WON'T"]),
        ("well-knwon (realy)", ["well", "knwon", "realy"]),
        ("*wierd* 'qoute'", ["wierd", "qoute"]),
        ("yum🎂tasty❤️ok", ["yum", "tasty", "ok"]),
        ("-Becuase -I", ["Becuase", "I"]),
        ("<b>wierd</b> <a href='x y'>lnik</a><br>end", ["wierd", "lnik", "end"]),
        ("_so wierd_ _private", ["so", "wierd"]),
        ("odd.I tea/cofee", ["odd", "I", "tea", "cofee"]),
        ("won;t st0p ok,so", ["won;t", "st0p", "ok", "so"]),
        ("Ёлка café", ["Ёлка", "café"]),
        ("конец.Дальше (чай/кофе) ПРИВЕТ прИвет", ["конец", "Дальше", "чай", "кофе", "ПРИВЕТ"]),
        ("пример.рф @имя note¹", ["note"]),
        ("end.Next wait...waht", ["end", "Next", "wait", "waht"]),
    ],
)
def test_words_are_found_among_punctuation(text, words):
    assert editable(text) == words


@pytest.mark.parametrize(
    ("typed", "word"),
    [
        ("Gru\u0308ße", "grüße"),
        ("man\u0303ana", "mañana"),
        ("cafe\u0301", "café"),
        ("мои\u0306", "мой"),
        ("е\u0308лка", "елка"),
        ("за\u0301мок", "замок"),
        ("зáмок", "замок"),
        ("ЗАМО\u0301К", "замок"),
    ],
)
def test_decomposed_and_stressed_words_are_read_as_their_plain_forms(typed, word):
    assert tokenize(typed) == [(0, len(typed), word, True)]


@pytest.mark.parametrize("mark", ["🎂", "❤️", "👩\u200d💻", "👍🏽", "‼", "🇩🇪", "\U0001faff"])
def test_an_emoji_ends_a_sentence_even_if_it_is_newer_than_python(mark):
    assert [*dict.fromkeys(t.word for t in tokenize(f"sí{mark}да"))] == ["sí", BOUNDARY, "да"]


@given(st.lists(st.text("aIstAQéЯ'’.,!?", min_size=1, max_size=7), max_size=6))
def test_the_short_cut_for_plain_words_reads_them_as_any_chunk_is_read(chunks):
    expected, offset = [], 0
    for chunk in chunks:
        expected += [(offset + t.start, offset + t.end, t.word) for t in read_chunk(chunk)]
        offset += len(chunk) + 1
    tokens = scan(" ".join(chunks), [])
    assert list(zip(tokens.starts, tokens.ends, tokens.words, strict=True)) == expected


def test_a_mask_hides_every_word_that_it_touches():
    assert editable("one two three four", [(14, 15), (5, 9), (6, 6)]) == ["one"]


def test_a_long_text_is_cut_into_bounded_passages_without_loss():
    cut = [passage.words for passage in passages(scan("word " * 1000, []))]
    assert max(map(len, cut)) <= MAX_PASSAGE_TOKENS + 1
    assert sum(words.count("word") for words in cut) == 1000
    assert all(words[0] == words[-1] == BOUNDARY for words in cut)


@pytest.mark.parametrize(
    ("word", "typed", "curly", "written"),
    [
        ("weird", "wierd", False, "weird"),
        ("weird", "Wierd", False, "Weird"),
        ("can't", "CNAT", False, "CAN'T"),
        ("i'm", "im", True, "I’m"),
        ("didn't", "did’nt", False, "didn’t"),
        ("i think", "ithink", False, "i think"),
        ("iPhone", "Iphoen", False, "iPhone"),
    ],
)
def test_a_correction_takes_the_writers_style(word, typed, curly, written):
    assert BY_CODE["en"].restore(word, typed, curly) == written
    assert fold(written) == word.lower()
