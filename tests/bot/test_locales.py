import re

import pytest

from bot import locales, wording
from bot.locales.extraction import template
from spellengine import LANGUAGES
from spellengine.files import FileError, FileFault, SkipReason, parse_word_list

TRANSLATED = locales.SPOKEN[1:]


def fixed_parts(text):
    """Placeholders and commands, which a translation must keep."""
    return sorted(re.findall(r"\{\w*\}|(?<![\w}])/[a-z]+", text))


def test_the_bot_speaks_every_language_that_it_checks():
    assert set(LANGUAGES) <= set(locales.SPOKEN)


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_catalogue_is_complete_and_current(language):
    catalogue = locales.catalogue(language)
    messages = [message for message in catalogue if message.id]
    assert {message.id for message in messages} == {each.id for each in template() if each.id}
    for message in messages:
        source = message.id[0] if message.pluralizable else message.id
        forms = message.string if message.pluralizable else [message.string]
        assert len(forms) == (catalogue.num_plurals if message.pluralizable else 1), source
        assert all(forms) and not message.fuzzy, source
        assert all(fixed_parts(form) == fixed_parts(source) for form in forms), source


@pytest.mark.parametrize("language", locales.SPOKEN)
def test_texts_fit_where_telegram_shows_them(language):
    with locales.speaking(language):
        assert len(str(wording.SHORT_DESCRIPTION)) <= 120
        assert len(str(wording.DESCRIPTION)) <= 512
        assert len(str(wording.PRIVACY)) <= 4096
        assert wording.undo_button("a: b").partition(wording.UNDO_SEPARATOR)[2] == "a: b"


@pytest.mark.parametrize(
    ("count", "said"), [(1, "1 слово"), (3, "3 слова"), (11, "11 слов"), (1021, "1\xa0021 слово")]
)
def test_numbers_and_plurals_follow_the_language(count, said):
    with locales.speaking("ru"):
        assert wording.export_caption(count, 0, group=False) == f"Ваш словарь: {said}."


def test_every_reason_to_skip_an_entry_has_words():
    assert set(wording.SKIP_REASONS) == set(SkipReason.__args__)


def test_every_reason_to_refuse_a_file_has_words():
    assert set(wording.files.FILE_FAULTS) == set(FileFault.__args__)


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("a.txt", b"\n", "keine brauchbaren Wörter."),
        ("a.txt", b"\n12+34\n", "keine brauchbaren Wörter. Siehe Zeile 2."),
        ("a.txt", "süß\nöde\n".encode() + b"gr\xfcn", "Kodierung"),
        ("a.csv", b"zorb,blick\nquux,wug\nfleep,snarp\n", "Mehrere Spalten"),
        ("a.txt", b"word\n" * 300, "zu groß"),
        ("a.txt", b"It was a dark night.\nThe rain fell hard.", "Fließtext"),
        ("a.pdf", b"%PDF-1.4", "kein reiner Text"),
        ("a.zip", b"PK\x03\x04 and no more", "Archiv"),
        ("a.json", b'{\n"words": [', "JSON oder XML"),
        ("a.csv", b'word,note\n"zorb,x\nwug,y', "Anführungszeichen"),
        ("a.dic", b"OOoUserDict1\nlang: <none>\ntype: negative\n---\nzorb", "abzulehnende"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_reason_for_refusing_a_file_is_translated(name, data, said):
    with pytest.raises(FileError) as refusal:
        parse_word_list(data, name, max_bytes=1000)
    assert wording.file_refused(refusal.value).startswith(str(refusal.value))
    with locales.speaking("de"):
        assert said in wording.file_refused(refusal.value)


def test_no_catalogue_has_a_sentence_of_another():
    sentences = [
        sentence
        for language in TRANSLATED
        for sentence in {str(each.string) for each in locales.catalogue(language) if each.id}
        if len(re.findall(r"(?<![{\w])\w{4,}", sentence)) >= 3
    ]
    assert len(sentences) == len(set(sentences))
