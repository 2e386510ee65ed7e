"""The words, rules and slips of a language that has a dictionary and no word lists."""

import shutil

import pytest

from spellengine.language import BY_CODE
from spellengine.model.vocabulary import Stratum
from spellengine.training import TrainingError
from spellengine.training.corpus import dictionaries, word_forms
from spellengine.training.corpus.sources import Sources
from spellengine.training.recipe import Recipe

RIGHT = {"también", "esta", "está", "corazón", "Corazon", "Madrid", "straße", "wasser", "dass"}


@pytest.fixture
def sources_of(tmp_path, monkeypatch):
    monkeypatch.setattr(dictionaries, "_by_hunspell", lambda _, words: RIGHT.intersection(words))
    monkeypatch.setattr(dictionaries, "_wikidata_forms", frozenset)
    monkeypatch.setattr(word_forms, "STRATA", ((Stratum.CORE, 8000),))
    (tmp_path / "chat.txt").write_text("hola\n")
    yield lambda code: Sources.find(BY_CODE[code], Recipe.of(code), None, [tmp_path / "chat.txt"])
    word_forms._frequencies.cache_clear()
    word_forms._verdicts.cache_clear()


def test_a_lost_accent_is_a_fix_or_a_confusion(sources_of):
    sources = sources_of("es")
    listed = word_forms.listed_words(sources)
    assert (listed["también"], listed["madrid"]) == (Stratum.CORE, Stratum.PROPER)
    assert {
        ("tambien", "también", None),
        ("corazon", "corazón", None),
        ("esta", "está", word_forms.LOST_ACCENT_RATE),
    } <= set(word_forms.regular_slips(sources))


def test_german_gets_back_its_sharp_s(sources_of):
    sources = sources_of("de")
    shares = word_forms.frequencies(sources, 2000)
    assert {"straße", "wasser", "strasse", "waßer"} & shares.keys() == {"straße", "wasser"}
    assert ("daß", "dass", None) in word_forms.regular_slips(sources)


def test_a_missing_hunspell_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert shutil.which("hunspell") is None
    with pytest.raises(TrainingError, match="needs hunspell, with the dictionaries es_ES"):
        dictionaries.judge(["hunspell:es_ES"], ["hola"])
