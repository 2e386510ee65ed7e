from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellengine.identify import Identifier, Stretch
from spellengine.identify import identifier as module

ENGLISH, ALL = ("en",), ("en", "es", "ru", "de")


def read(identifier, text, wanted=ENGLISH, hints=()):
    words = text.split()
    found = identifier.stretches(words, wanted, hints)
    return [(language, " ".join(words[start:end])) for start, end, language in found]


@pytest.mark.parametrize("wanted", [ENGLISH, ALL])
@pytest.mark.parametrize(
    "text",
    [
        "<s> see you at the station at <num> <s>",
        "i dont no wot he ment bi that",
        "thnx c u l8r m8",
        "gg ez mid report pudge",
        "tomorow",
        "thansk evryone",
        "we had tapas with joaquín",
        "hold hold hold hold hold hold",
        "<s> <unk> <s>",
    ],
)
def test_english_stays_english(identifier, text, wanted):
    assert read(identifier, text, wanted) == [("en", text)]


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("quarante secondes", "fr"),
        ("j'ai l'habitude", "fr"),
        ("correcto", "es"),
        ("no se donde esta mi telefno", "es"),
        ("ich hab keine ahnug wo er ist", "de"),
        ("я незнаю что-то не так", "ru"),
        ("nao sei onde esta o meu telefone", "pt"),
        ("non so dove sia il mio telefono", "it"),
        ("no sé on és el meu telèfon", "ca"),
        ("ik weet niet waar hij is", "nl"),
        ("я не знаю де він", "uk"),
        ("не знам къде е той", "bg"),
        ("tum kahan ho yaar", "hi-Latn"),
        ("δεν ξέρω", None),
        ("sdfgh kjhgf xcvbn", None),
    ],
)
@pytest.mark.parametrize("wanted", [ENGLISH, ALL])
def test_other_languages_are_named(identifier, text, language, wanted):
    assert read(identifier, text, wanted) == [(language, text)]


def test_sentences_and_phrases_get_their_own_stretch(identifier):
    assert read(identifier, "thank you <s> bis morgen <s>") == [
        ("en", "thank you <s>"),
        ("de", "bis morgen <s>"),
    ]
    assert read(identifier, "she shouted je ne veux pas partir and left") == [
        ("en", "she shouted"),
        ("fr", "je ne veux pas partir"),
        ("en", "and left"),
    ]


@pytest.mark.parametrize("text", ["das meeting ist leider verschoben", "скинь мне screenshot"])
def test_a_lone_loan_does_not(identifier, text):
    assert len(read(identifier, text, ALL)) == 1


def test_hints_settle_close_calls_and_no_more(identifier):
    assert read(identifier, "hotel", ALL, ("de", "es"))[0][0] == "de"
    assert read(identifier, "hotel", ALL, ("es", "xx", "de"))[0][0] == "es"
    assert read(identifier, "where is the hotel", ALL, ("de",))[0][0] == "en"


@pytest.mark.parametrize("wanted", [ENGLISH, ALL])
def test_a_hint_makes_no_foreign_line_english(identifier, wanted):
    assert read(identifier, "quinze minutes", wanted, ("en",))[0][0] == "fr"


def test_the_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(module, "CACHED_WORDS", 2)
    identifier = Identifier.load()
    assert identifier.stretches(["wo", "bist", "du", "denn"], ALL) == [Stretch(0, 4, "de")]
    assert identifier._costs.cache_info().currsize <= 2


_WORDS = st.sampled_from(["<s>", "<,>", "the", "would", "que", "niño", "что", "это", "nicht"])


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(_WORDS | st.text(max_size=6), max_size=25), st.sampled_from([(), ENGLISH, ALL]))
def test_stretches_cover_the_words_in_order(identifier, words, wanted):
    found = identifier.stretches(words, wanted)
    assert [i for start, end, _ in found for i in range(start, end)] == list(range(len(words)))
    assert all(a.language != b.language for a, b in pairwise(found))


@pytest.mark.parametrize(
    ("text", "language", "standard"),
    [
        ("мне трэба ісці дадому", "be", "ru"),
        ("дзе мае ключы", "be", "ru"),
        ("що ти робиш", "uk", "ru"),
        ("non sei onde deixei as chaves", "gl", "es"),
        ("güei fai muncho fríu", "ast", "es"),
        ("wänn chunnsch hei", "gsw", "de"),
        ("mia san glei dahoam", "bar", "de"),
        ("dit is mir janz ejal", "de-berlin", "de"),
        ("ik heff keen tiet", "nds", "de"),
    ],
)
def test_a_neighbour_is_told_from_its_standard_language(identifier, text, language, standard):
    for hints in ((), (standard,)):
        assert read(identifier, text, ALL, hints) == [(language, text)]


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("спосибо бальшое", "ru"),
        ("я тибя люблю", "ru"),
        ("добрый вечир", "ru"),
        ("ну и што", "ru"),
        ("ya voy pa casa", "es"),
        ("hab ich nich gesehn", "de"),
    ],
)
def test_careless_spelling_makes_no_neighbour(identifier, text, language):
    assert read(identifier, text, ALL) == [(language, text)]


def test_a_hint_settles_a_lone_russian_word(identifier):
    assert read(identifier, "канешна", ALL, ("ru",)) == [("ru", "канешна")]
