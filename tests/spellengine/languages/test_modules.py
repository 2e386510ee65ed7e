"""What the modules say of their languages, with no model."""

import pytest

from spellengine.language import BY_CODE


@pytest.mark.parametrize(
    ("code", "word", "form"),
    [
        ("es", "avestruz", "avestruces"),
        ("es", "botellón", "botellones"),
        ("es", "stalkear", "stalkeando"),
        ("ru", "Вася", "Васей"),
        ("ru", "фича", "фичи"),
        ("ru", "фича", "фич"),
        ("ru", "донатить", "донатишь"),
        ("de", "Kubelet", "Kubelets"),
        ("de", "deployen", "deployt"),
    ],
)
def test_a_form_leads_back_to_its_word(code, word, form):
    assert form in BY_CODE[code].forms(word)
    assert word in BY_CODE[code].form_stems(form)


@pytest.mark.parametrize(
    ("code", "word", "form"), [("es", "botellón", "botellónes"), ("ru", "фича", "фичы")]
)
def test_a_misspelt_ending_is_no_form(code, word, form):
    assert form not in BY_CODE[code].forms(word)


@pytest.mark.parametrize(
    ("code", "word", "alike", "unlike"),
    [
        ("es", "hubiera", "uviera", "hubiese"),
        ("es", "llave", "yabe", "clave"),
        ("ru", "счастье", "щастье", "счастлив"),
        ("ru", "молоко", "малако", "мелко"),
        ("de", "fahrrad", "farat", "fahrt"),
    ],
)
def test_sound_keys(code, word, alike, unlike):
    keys = BY_CODE[code].sound_keys
    assert keys(word) == keys(alike) != keys(unlike)


@pytest.mark.parametrize(
    ("code", "word", "is_right"),
    [
        ("de", "haustür", False),
        ("de", "hausschlüssel", True),
        ("de", "arbeitshaus", True),
        ("de", "arbeithaus", False),
        ("de", "hausschlüsel", False),
        ("es", "contarlo", True),
        ("es", "contándoselo", True),
        ("es", "contandoselo", False),
        ("es", "contábamos", True),
    ],
)
def test_well_formed_words(code, word, is_right):
    known = {"haus", "schlüssel", "arbeit", "contar", "contando"}
    assert BY_CODE[code].is_well_formed(word, known.__contains__) == is_right


def test_marks_are_put_back():
    assert {"türgröße", "tuergrösse"} <= BY_CODE["de"].accented_spellings("tuergroesse")
    assert BY_CODE["es"].accented_spellings("tio") == {"tío", "tió"}


@pytest.mark.parametrize(
    ("word", "typed", "written"),
    [("что то", "Чтото", "Что-то"), ("из за", "ИЗЗА", "ИЗ-ЗА"), ("не то", "нето", "не то")],
)
def test_a_russian_fix_gets_its_hyphen(word, typed, written):
    assert BY_CODE["ru"].restore(word, typed) == written


@pytest.mark.parametrize("code", BY_CODE)
def test_a_layout_has_every_key_once(code):
    layout = BY_CODE[code].layout
    assert len(set(layout)) == len(layout) == len(BY_CODE["en"].layout)
    assert all(row in layout for row in BY_CODE[code].keyboard)
