"""Literals, spellings under discussion and introduced names. [typed>fix] marks the edit."""

import re

import pytest

from spellengine.decide.mentions import is_introduced_as_name, is_mentioned
from spellengine.edits import Candidate, Edit


def cases(**texts):
    return [(code, line.strip()) for code, text in texts.items() for line in text.split("\n")[1:-1]]


def edit_in(marked, code, kind="typo"):
    match = re.search(r"\[(.+?)>(.+?)\]", marked)
    typed, start = match[1], match.start()
    edit = Edit(start, start + len(typed), typed, (Candidate(match[2], 1.0),), "fix", kind, code)
    return marked[:start] + typed + marked[match.end() :], edit


MENTIONED = cases(
    en="""
    our wifi password is [freind>friend]
    The password for the guest network is [Beautifull>Beautiful], all lowercase
    password is [pinaple>pineapple] if you need it
    pw: [runing>running]
    login: [tomatos>tomatoes] password: hunter
    my username is [wierdo>weirdo] and I'm online
    the password is "[definately>definitely]"
    I changed the password to [sandwitch>sandwich]
    use code [sumer>summer] at checkout
    the door code is [elefant>elephant].
    the field is named [lenght>length] in the schema
    there's a table called [recieved>received]
    the file name is [calender>calendar]
    the name of the branch is [seperate>separate]
    rename [widht>width] to size
    we renamed the column to [heigth>height]
    change [occured>occurred] to occurred
    it corrected weird to [wierd>weird]
    replace "[teh>the]" with "the"
    [untill>until] -> until
    [untill>until]→until
    [alot>a lot] => a lot
    [thier>their] should be their
    it's not [truely>truly], it's truly
    you spelled that wrong, it isn't [neccessary>needful]
    typo in the title: [managment>management]
    you spelled [buisness>business] wrong
    [arguement>argument] is misspelled
    """,
    ru="""
    пароль от вайфая [малако>молоко]
    пароль: [харошый>хороший]
    мой логин — [карова>корова], заходи
    код от домофона: [сабака>собака]
    колонка называется [адресс>адрес] в базе
    переименуй [колличество>количество] в число
    исправь [агенство>агентство] на агентство
    ты написал [зделал>сделал], а надо сделал
    не [ихний>их], а их
    [будующий>будущий] -> будущий
    опечатка в заголовке: [програма>программа]
    в слове [учавствовать>участвовать] лишняя буква
    """,
    de="""
    das WLAN-Passwort ist [Sonnenblme>Sonnenblume]
    Passwort: [geheimniss>Geheimnis]
    die Spalte heißt [Addresse>Adresse] in der Tabelle
    benenne [Standart>Standard] in Standard um
    bitte in [Packet>Paket] umbenennen
    ändere [nähmlich>nämlich] zu nämlich
    bitte [vorraus>voraus] durch voraus ersetzen
    nicht [Maschiene>Maschine], sondern Maschine
    Tippfehler auf Folie 2: [Rythmus>Rhythmus]
    """,
    es="""
    la contraseña del wifi es [cancion>canción]
    mi clave es [mariposs>mariposa]
    usuario: [jirrafa>jirafa]
    la columna se llama [direccion>dirección] en la tabla
    renombra [numero>número] a total
    cambia [haiga>haya] por haya
    no es [aser>hacer], es hacer
    hay una errata en el título: [exelente>excelente]
    """,
)
USED = cases(
    en="""
    I forgot my [pasword>password]
    the password is [definately>definitely] wrong
    the password is [incorect>incorrect]
    the password is [writen>written] on the router
    the password is [somwhere>somewhere] in my notes
    the password is [teh>the] same
    my password was [chnaged>changed]
    the password is [fourty>forty] characters long
    reset your password [tomorow>tomorrow]
    the file is [corupted>corrupted]
    the code is [horible>horrible]
    about the login: [realy>really] slow today
    the function is called [twise>twice]
    the method is called [evry>every] time
    the file is named [incorectly>incorrectly]
    the [adress>address] column is empty
    rename the [colum>column] to total
    rename it to [somthing>something]
    I need to change my [adress>address] to the new one
    from time to [tiem>time]
    I changed my [adress>address], the address is below
    how do you spell [recieve>receive]?
    sorry for the typo, I was [realy>really] tired
    my spelling is not [perfet>perfect]
    you wrote [nonsence>nonsense]
    the [adress>address] is misspelled
    step one -> [recieve>receive] the parcel
    """,
    ru="""
    я забыл пароль [севодня>сегодня]
    пароль [непраильный>неправильный]
    пароль [изменилса>изменился]
    пароль от [компютера>компьютера]
    пароль от моего [компютера>компьютера]
    пароль не [подходет>подходит]
    файл [повреждн>поврежден]
    файл называется [непраильно>неправильно]
    ты написал [сообшение>сообщение]
    замени [калесо>колесо] на новое
    переименуй [калонку>колонку] в таблице
    """,
    de="""
    ich habe mein [Paswort>Passwort] vergessen
    das Passwort ist [abgelaufn>abgelaufen]
    das Passwort ist [warscheinlich>wahrscheinlich] falsch
    die Datei ist [beschädgt>beschädigt]
    die Datei heißt [irgentwie>irgendwie] anders
    ich ändere die [Addresse>Adresse] in der App
    """,
    es="""
    olvidé mi [contrasena>contraseña]
    la contraseña es [incorecta>incorrecta]
    la contraseña es [demaciado>demasiado] larga
    la clave es [practicr>practicar]
    el archivo está [danado>dañado]
    el archivo se llama [asi>así]
    cambia la [direcion>dirección] por favor
    """,
)
INTRODUCED = cases(
    en="""
    my name is [smyth>smith]
    My name's Ann [Wilde>Wild]
    last name: [Tayler>Taylor]
    ask Mr. [Brwon>Brown]
    a band called [Beleive>Believe]
    """,
    ru="""
    меня зовут [Данила>Данило]
    его фамилия [карова>корова]
    """,
    de="""
    sie heißt [Schmitt>Schritt]
    frag Frau [maier>Mauer]
    """,
    es="""
    me llamo [ximena>Jimena]
    el Sr. [Baca>Vaca]
    """,
)
NOT_INTRODUCED = cases(
    en="""
    I called [yestrday>yesterday]
    my name is on the [lsit>list]
    my name is Ann, [plesed>pleased] to meet you
    the items [arived>arrived]
    """,
    ru="""
    меня зовут на [работв>работу]
    """,
    de="""
    das heißt [nähmlich>nämlich]
    meine Frau [arbietet>arbeitet]
    """,
    es="""
    perdón [amgo>amigo]
    """,
)


@pytest.mark.parametrize(("code", "marked"), MENTIONED)
def test_a_quoted_word_is_a_mention(code, marked):
    assert is_mentioned(*edit_in(marked, code))


@pytest.mark.parametrize(("code", "marked"), USED)
def test_a_typo_near_a_cue_is_still_a_typo(code, marked):
    assert not is_mentioned(*edit_in(marked, code))


@pytest.mark.parametrize(("kind", "is_spared"), [("dialect", True), ("replacement", False)])
def test_only_the_writers_own_replacement_changes_a_literal(kind, is_spared):
    assert is_mentioned(*edit_in("the password is [colour>color]", "en", kind)) == is_spared


@pytest.mark.parametrize(("code", "marked"), INTRODUCED)
def test_a_name_follows_its_cue(code, marked):
    assert is_introduced_as_name(*edit_in(marked, code))


@pytest.mark.parametrize(("code", "marked"), NOT_INTRODUCED)
def test_other_words_are_not_introduced(code, marked):
    assert not is_introduced_as_name(*edit_in(marked, code))
