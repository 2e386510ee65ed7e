"""The shipped Spanish, Russian and German models, each found by `auto`."""

import pytest

from spellengine import Corrector, Dictionary

FIXES = [
    ("es", "yo tambien quiero ir", "yo también quiero ir", "accent"),
    ("es", "no sé dónde esta mi hermano", "no sé dónde está mi hermano", "accent"),
    ("es", "nos vemos manana por la tarde", "nos vemos mañana por la tarde", "accent"),
    ("es", "siempre desayunabamos en el patio", "siempre desayunábamos en el patio", "accent"),
    ("es", "tengo que trabjar el sábado", "tengo que trabajar el sábado", "typo"),
    ("es", "Nesecito un poco de ayuda", "Necesito un poco de ayuda", "typo"),
    ("es", "la bentana está abierta", "la ventana está abierta", "typo"),
    ("es", "aveces no duermo bien", "a veces no duermo bien", "spacing"),
    ("ru", "спасибо за интиресный рассказ", "спасибо за интересный рассказ", "typo"),
    ("ru", "Пожалуста, закрой окно", "Пожалуйста, закрой окно", "typo"),
    ("ru", "завтра я поеду в бибилотеку", "завтра я поеду в библиотеку", "typo"),
    ("ru", "мне очень нравиться этот фильм", "мне очень нравится этот фильм", "confusion"),
    ("ru", "я немогу найти ключи", "я не могу найти ключи", "spacing"),
    ("ru", "он гдето потерял телефон", "он где-то потерял телефон", "spacing"),
    ("ru", "позвони мне когда нибудь", "позвони мне когда-нибудь", "spacing"),
    ("ru", "Кто то стучит в дверь", "Кто-то стучит в дверь", "spacing"),
    ("ru", "чесно говоря, не знаю", "честно говоря, не знаю", "typo"),
    ("ru", "я щас приду", "я сейчас приду", "shorthand"),
    ("de", "ich komme vieleicht später", "ich komme vielleicht später", "typo"),
    ("de", "Die Besprechnug beginnt um zehn", "Die Besprechung beginnt um zehn", "typo"),
    ("de", "das ist fuer dich", "das ist für dich", "accent"),
    ("de", "wo ist der Kellertuerschluessel", "wo ist der Kellertürschlüssel", "accent"),
    ("de", "die Strasse ist gesperrt", "die Straße ist gesperrt", "accent"),
    ("de", "Ich glaube, das er krank ist.", "Ich glaube, dass er krank ist.", "confusion"),
    ("de", "ich hoffe, daß es klappt", "ich hoffe, dass es klappt", "typo"),
    ("de", "das stimmt garnicht", "das stimmt gar nicht", "spacing"),
]
RIGHT = [
    ("es", "esta casa es más grande que la mía"),
    ("es", "jajaja q bueno, nos vemos el finde"),
    ("es", "holaa, pásame el link del streaming porfa"),
    ("es", "Itziar y Oriol están explicándoselo"),
    ("es", "hoy estamos muy cansadxs"),
    ("ru", "завтра попробую задеплоить и отревьюить"),
    ("ru", "ещё раз всё проверю"),
    ("ru", "еще раз все проверю"),
    ("ru", "скинь скрин в личку, плиз"),
    ("ru", "надо обновить driver и перезапустить Docker"),
    ("ru", "это не так важно, как то, что он сказал"),
    ("ru", "мы любовались заснеженными предгорьями"),
    ("de", "hab grad keine zeit, meld mich später"),
    ("de", "Der Fahrradkellerschlüssel liegt auf dem Tisch"),
    ("de", "ich bin heute so müüde"),
    ("de", "das Meeting mit Svenja wurde gecancelt"),
    ("de", "ich weiß, dass das stimmt"),
]


@pytest.mark.parametrize(("language", "typed", "meant", "kind"), FIXES)
def test_fixes(auto, language, typed, meant, kind):
    assert auto.correct(typed) == meant
    assert [(edit.language, edit.kind) for edit in auto.check(typed)] == [(language, kind)]


@pytest.mark.parametrize(("language", "text"), RIGHT)
def test_leaves_alone(auto, language, text):
    assert auto.correct(text) == text
    assert auto.review(text).language == language


@pytest.mark.parametrize(
    "text",
    [
        "eu tambem nao sei o que aconteceu",
        "non ho ancora deciso cosa fare",
        "demà anirem a la platja",
        "ik heb vandaag geen tijd",
        "я ще не знаю, коли прийду",
        "утре ще отидем на море",
    ],
)
def test_near_languages_are_left_alone_and_not_called_clear(auto, text):
    report = auto.review(text)
    assert not report.edits
    assert not report.is_clear


def test_the_default_is_english_alone(corrector):
    assert [corrector.correct(typed) for _, typed, _, _ in FIXES] == [row[1] for row in FIXES]


def test_each_sentence_has_its_own_language(auto):
    typed = "That was wierd. Das ist fuer dich. Я немогу прийти."
    assert auto.correct(typed) == "That was weird. Das ist für dich. Я не могу прийти."


def test_a_wrong_layout_is_restored_only_between_wanted_languages(auto):
    assert auto.correct("ghbdtn") == "привет"
    assert auto.correct("руддщ") == "hello"
    assert auto.correct("ghbdtn", language=("en", "de")) == "ghbdtn"


@pytest.mark.parametrize(
    ("language", "entry", "form", "typed", "meant"),
    [
        ("es", "zarpullete", "zarpulletes", "compra dos zarpuletes", "compra dos zarpulletes"),
        ("ru", "кубернетес", "кубернетесом", "я занят кубернетсом", "я занят кубернетесом"),
        ("de", "Flunzel", "Flunzeln", "mit den Flunzlen", "mit den Flunzeln"),
    ],
)
def test_an_own_words_forms_are_right_and_proposed(auto, language, entry, form, typed, meant):
    options = {"language": language, "words": Dictionary([entry])}
    assert not auto.knows(form, language=language)
    assert auto.knows(form, **options)
    assert auto.correct(meant, **options) == meant
    assert auto.correct(typed, **options) == meant


@pytest.mark.parametrize(
    ("language", "typed", "meant"),
    [("es", "exelente", "excelente"), ("ru", "малако", "молоко"), ("de", "Farrad", "Fahrrad")],
)
def test_suggest(language, typed, meant):
    corrector = Corrector.load(language=language)
    assert meant in corrector.suggest(typed)[:2]
    assert corrector.knows(meant)
    assert not corrector.knows(typed)
