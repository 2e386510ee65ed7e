"""How words are made, with a handful of known words for a model."""

from random import Random

import pytest

from spellengine.language import BY_CODE
from spellengine.language.base import Language
from spellengine.language.formation import RARE


def zipf_of(known):
    words = known.split()
    return lambda word: 4.5 if word in words else 0.0


def evidence(code, word, zipf):
    language = BY_CODE[code]
    values = language.describe_formation(word, zipf)
    return dict(zip(language.formation_features, values, strict=True))


@pytest.mark.parametrize(
    ("code", "word", "known", "feature"),
    [
        ("ru", "подмодуль", "модуль", "word after prefix"),
        ("ru", "залогировать", "лог", "loan stem"),
        ("ru", "кикнули", "кик", "loan stem"),
        ("ru", "кикнули", "кикнуть", "known forms"),
        ("ru", "скриптик", "скрипт", "diminutive of"),
        ("ru", "водосчетчик", "вода счетчик", "rarer part"),
        ("de", "gepusht", "push", "loan stem"),
        ("de", "bierchen", "bier", "diminutive of"),
        ("de", "schulkantine", "schule kantine", "rarer part"),
        ("de", "gamerinnen", "gamer", "inclusive form of"),
        ("de", "klappts", "klappt klappst", "verb with pronouns"),
        ("es", "stalkear", "stalk", "loan stem"),
        ("es", "taquito", "taco", "diminutive of"),
        ("es", "vecinxs", "vecinos", "inclusive form of"),
        ("es", "amigues", "amigos", "inclusive form of"),
        ("es", "préstamelo", "presta prestan", "verb with pronouns"),
    ],
)
def test_a_known_part_is_evidence(code, word, known, feature):
    assert evidence(code, word, zipf_of(known))[feature] > 0
    assert evidence(code, word, zipf_of(""))[feature] == 0


def test_consonants_alone_look_like_an_abbreviation():
    looks = [evidence("ru", w, zipf_of(""))["abbreviation look"] for w in ("мкб", "стол", "мама")]
    assert looks == [1.0, 0.5, 0.0]


def test_a_short_rare_form_may_be_chance_and_is_no_part():
    assert evidence("ru", "подкрут", lambda word: RARE)["word after prefix"] == 0


@pytest.mark.parametrize(
    ("code", "known", "parts"),
    [
        ("de", "garten", ("garten", "schluach", "")),
        ("de", "geburt tag", ("geburtstag", "skuhcen", "")),
        ("de", "zeit", ("", "arbiet", "szeit")),
        ("de", "", ("", "lehrre", "innen")),
        ("ru", "", ("много", "этажнй", "")),
        ("es", "", ("", "conprar", "lo")),
    ],
)
def test_the_sound_ends_are_set_aside(code, known, parts):
    assert parts in BY_CODE[code].segmentations("".join(parts), zipf_of(known))


@pytest.mark.parametrize("code", BY_CODE)
def test_any_word_can_be_described(code):
    language, random = BY_CODE[code], Random(1)
    for _ in range(300):
        word, other = (
            "".join(random.choices(language.letters, k=random.randint(1, 14))) for _ in range(2)
        )
        zipf = lambda _: random.choice((0.0, RARE, 5.0))  # noqa: E731
        assert len(language.describe_formation(word, zipf)) == len(Language.formation_features)
        assert len(language.describe_pair(word, other)) == len(language.pair_features)
        assert all("".join(parts) == word for parts in language.segmentations(word, zipf))
        assert language.lemmas(word)


@pytest.mark.parametrize(
    ("code", "word", "known", "is_stretched"),
    [
        ("de", "tooolll", "toll", True),
        ("ru", "даааа", "да", True),
        ("ru", "нуу", "ну", True),
        ("es", "holaa", "hola", True),
        ("en", "sooo", "so", True),
        ("en", "cooool", "cool", True),
        ("en", "too", "to too", False),
        ("en", "untill", "until", False),
        ("en", "realllly", "really", False),
        ("en", "blooorp", "so", False),
        ("ru", "длинее", "длине", False),
        ("de", "schifffahrt", "schiffahrt", False),
    ],
)
def test_stretched_words(code, word, known, is_stretched):
    assert BY_CODE[code].is_stretched(word, zipf_of(known)) == is_stretched


@pytest.mark.parametrize(
    ("code", "lemma", "forms"),
    [
        ("ru", "промокод", "промокод промокоды промокодом промокодами"),
        ("ru", "кикнуть", "кикнуть кикнули кикнет кикнутый кикнулся"),
        ("ru", "логинить", "логинился логинишься логинят"),
        ("ru", "фича", "фича фичи фич фичами"),
        ("de", "ghosten", "ghosten geghostet ghostet ghostete geghosteten"),
        ("de", "abchecken", "abgecheckt abzuchecken"),
        ("es", "stalkear", "stalkear stalkeó stalkeando stalkeándolo"),
        ("en", "vlog", "vlog vlogs vlogging"),
    ],
)
def test_every_form_leads_to_its_lemma(code, lemma, forms):
    for form in forms.split():
        assert lemma in BY_CODE[code].lemmas(form), form


@pytest.mark.parametrize(
    ("code", "word", "other"),
    [("ru", "промокод", "промокот"), ("ru", "фичи", "фичы"), ("de", "ghosten", "gehostet")],
)
def test_other_words_share_no_lemma(code, word, other):
    assert set(BY_CODE[code].lemmas(word)).isdisjoint(BY_CODE[code].lemmas(other))


@pytest.mark.parametrize(
    ("typed", "known", "right"),
    [
        ("digame", "diga digan", "dígame"),
        ("digáme", "diga digan", "dígame"),
        ("haciendolo", "haciendo", "haciéndolo"),
        ("damelo", "", "dámelo"),
        ("cuentenos", "cuente cuenten", "cuéntenos"),
        ("cuidalo", "cuida cuidan", "cuídalo"),
        ("ensenaselo", "enseña enseñan", "enséñaselo"),
        ("oirlo", "oír", "oírlo"),
        ("comprárlo", "comprar", None),
        ("cantante", "canta cantan", None),
        ("rápidito", "rápido", None),
        ("mesalo", "mesa", None),
        ("barriamos", "barrer barrió barrido", "barríamos"),
        ("saliria", "salir salió salido", None),
        ("lindisimo", "lindo linda", "lindísimo"),
    ],
)
def test_a_lost_spanish_accent_is_found(typed, known, right):
    spanish, knows = BY_CODE["es"], known.split().__contains__
    found = [w for w in spanish.accented_spellings(typed) if spanish.is_well_formed(w, knows)]
    assert found == ([right] if right else [])
    assert not spanish.is_well_formed(typed, knows)


@pytest.mark.parametrize(
    ("code", "word", "typed"),
    [
        ("ru", "учится", "учиться"),
        ("ru", "учиться", "учится"),
        ("ru", "немного", "не много"),
        ("ru", "сделано", "сделанно"),
        ("ru", "странный", "страный"),
        ("de", "irgendwer", "irgend wer"),
        ("de", "gutem", "guten"),
        ("es", "hablo", "habló"),
        ("es", "dijiste", "dijistes"),
    ],
)
def test_likely_confusions(code, word, typed):
    assert 0 < dict(BY_CODE[code].likely_confusions(word))[typed] < 0.5


@pytest.mark.parametrize(
    ("code", "word", "phrase", "typed"),
    [
        ("ru", "много", "не много", "немного"),
        ("ru", "хочу", "не хочу", "нехочу"),
        ("de", "machen", "zu machen", "zumachen"),
        ("es", "comido", "ha comido", "a comido"),
    ],
)
def test_a_phrase_is_confused_too(code, word, phrase, typed):
    assert phrase in BY_CODE[code].confusable_phrases(word)
    assert typed in dict(BY_CODE[code].likely_confusions(phrase))


@pytest.mark.parametrize(
    ("code", "typed", "word", "feature"),
    [
        ("ru", "страный", "странный", "doubles н"),
        ("ru", "не", "ни", "не or ни"),
        ("ru", "что бы", "чтобы", "joins a particle"),
        ("ru", "нехочет", "не хочет", "не before a verb"),
        ("ru", "не плохо", "неплохо", "не before an adjective"),
        ("ru", "подмодуль", "под модуль", "splits off a prefix"),
        ("ru", "затестить", "потестить", "other prefix"),
        ("de", "yeit", "zeit", "y or z"),
        ("de", "zumachen", "zu machen", "moves zu"),
        ("es", "como", "cómo", "question word"),
        ("es", "vecinxs", "vecinos", "inclusive ending"),
        ("es", "tubo", "tuvo", "b or v"),
    ],
)
def test_a_pair_shows_its_kind(code, typed, word, feature):
    language = BY_CODE[code]
    at = language.pair_features.index(feature)
    assert language.describe_pair(typed, word)[at]
    assert not language.describe_pair(typed, typed + language.letters[1] * 2)[at]


@pytest.mark.parametrize(
    ("text", "lost", "stray"),
    [
        ("говори по русски", "по русски", None),
        ("бывает по разному.", "по разному", None),
        ("без каких либо причин", "каких либо", None),
        ("опять таки чуть позже", "опять таки", None),
        ("живу по прежнему адресу", None, None),
        ("взяли по виски", None, None),
        ("Вряд-ли успею", None, "Вряд-ли"),
        ("дай хотя-бы час", None, "хотя-бы"),
        ("я так-же думаю", None, None),
        ("Брюс-Ли и кто-либо", None, None),
    ],
)
def test_russian_hyphens(text, lost, stray):
    russian = BY_CODE["ru"]
    for spans, words in (russian.lost_hyphens(text), lost), (russian.stray_hyphens(text), stray):
        assert [text[start:end] for start, end in spans] == ([words] if words else [])
