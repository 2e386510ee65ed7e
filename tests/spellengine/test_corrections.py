"""What the shipped model does to messages: a table of fixes, and one of things to leave alone."""

from pathlib import Path

import pytest

DATA = Path(__file__).with_name("data")

FIXES = {
    "plain typos": [
        ("the resturant was wonderfull", "the restaurant was wonderful"),
        ("Bring forks, spons, and bowls!", "Bring forks, spoons, and bowls!"),
        ("the film is begining now", "the film is beginning now"),
        ("I will definately recieve it", "I will definitely receive it"),
        ("pass me a cup of ocffee", "pass me a cup of coffee"),
        ("fresh bread is healtheir than cake", "fresh bread is healthier than cake"),
        ("the train is actuallllly on time", "the train is actually on time"),
        ("it snowed thruout the winter", "it snowed throughout the winter"),
    ],
    "case, marks and emoji": [
        ("Yesteday was fun", "Yesterday was fun"),
        ("SEE YOU TOMORRIW", "SEE YOU TOMORROW"),
        ("that pizza was amazng🍕", "that pizza was amazing🍕"),
        ("I don’t beleive it, and I didnt see it", "I don’t believe it, and I didn’t see it"),
        ("the crêpes in Malmö were delicous", "the crêpes in Malmö were delicious"),
        ("  so \t wierd\r\n\nreally  ", "  so \t weird\r\n\nreally  "),
    ],
    "a word alone": [("teh", "the"), ("recieve", "receive")],
    "the message's own dialect": [
        ("my favourite colur", "my favourite colour"),
        ("my favorite colur", "my favorite color"),
    ],
    "apostrophes": [
        ("the bus hasnt come", "the bus hasn't come"),
        ("Im at the station", "I'm at the station"),
        ("I think its going to rain", "I think it's going to rain"),
        ("we cant find the keys", "we can't find the keys"),
        ("shes on her way", "she's on her way"),
    ],
    "spaces": [
        ("whatisthe plan for today", "what is the plan for today"),
        ("I ate alot of cake", "I ate a lot of cake"),
        ("did you get my mess ge today", "did you get my message today"),
        ("that was a great perfor mance", "that was a great performance"),
        ("it worked int he end", "it worked in the end"),
        ("see you at th eend of the day", "see you at the end of the day"),
    ],
    "run-ons": [
        ("see you thismornng", "see you this morning"),
        ("canbyounhear me", "can you hear me"),
        ("idont mind", "i don't mind"),
    ],
    "stray keys": [
        ("she isn;t here", "she isn't here"),
        ("we can,t stay", "we can't stay"),
        ("they re on their way", "they're on their way"),
        ("good m9rning to you", "good morning to you"),
    ],
    "beside marks": [
        ("<b>wierd</b> news", "<b>weird</b> news"),
        ("-Tomorow, then.", "-Tomorrow, then."),
        ("a _beutiful_ day", "a _beautiful_ day"),
        ("it was beutiful.I cried", "it was beautiful.I cried"),
        ("bring a jacket/umbrela", "bring a jacket/umbrella"),
    ],
    "prose beside code": [
        ("try ls -la and tell me waht you see", "try ls -la and tell me what you see"),
        ("git is realy hard", "git is really hard"),
        ('he said "that was wierd"', 'he said "that was weird"'),
    ],
    "irregular words": [
        ("last year she teached us", "last year she taught us"),
        ("we buyed a new car", "we bought a new car"),
        ("he has writed a book", "he has written a book"),
        ("they have three childs", "they have three children"),
    ],
    "possessives and compounds": [
        ("I am at my brothers house", "I am at my brother's house"),
        ("I did it my self", "I did it myself"),
    ],
    "weak spelling": [("my frend sed it was verry hevy", "my friend said it was very heavy")],
    "real words": [
        ("Their is a cat in the garden.", "There is a cat in the garden."),
        ("I think your going to love it", "I think you're going to love it"),
        ("mine is bigger then yours", "mine is bigger than yours"),
        ("that is way to much sugar", "that is way too much sugar"),
        ("buy bread ans butter", "buy bread and butter"),
        ("I don't want to loose my job", "I don't want to lose my job"),
    ],
    "neighbouring errors": [
        ("I dont no waht hapened", "I don't know what happened"),
        ("helo wolrd, wondrful mornng", "hello world, wonderful morning"),
        ("thsi is a simpel exmaple", "this is a simple example"),
    ],
}

LEFT_ALONE = {
    "names": ["Ngozi and Dmytro are cooking", "ask siobhan about it", "we flew to Tbilisi"],
    "rare and new words": [
        "she wore a dupatta and made idli",
        "I was doomscrolling for the memeability",
        "the ewe stood by the pen",
        "can you mend the hem",
    ],
    "right twins of wrong words": [
        "we had cake for dessert",
        "your dog wagged its tail",
        "we ate and then we left",
        "no one reason explains it",
    ],
    "slang": [
        "omg nooo wayyy hahaha ttyl",
        "u gonna b there tho",
        "dat was gud, i kno",
        "just chillin",
    ],
    "both dialects": ["the grey neighbour, the gray neighbor"],
    "other languages": [
        "ich habe heute leider keine Zeit",
        "je ne sais pas ou est la gare",
        "voce vai para casa hoje a noite",
        "kya haal hai bhai, kal milte hain",
        "she said nos vemos luego amigo and left",
        "сегодня хорошая погода",
    ],
    "not prose": ["mail bokings@example.com or see https://example.com/wierd `pip instal` @wierd"],
    "code without backticks": [
        "grep -ri seperate docs",
        "sudo apt instal vim",
        '{"adress": 1, "nmae": "x"}',
        "total = hieght * widht",
        "for (int i = 0; i < lenght; i++)",
        "def area(hieght, widht):",
        "k8s and b2b",
    ],
    "a spelling being talked about": [
        'the right one is "weird", and "wierd" is wrong',
        "'definately' is a typo that I always make",
        "is it beleive or believe?",
    ],
    "short lines in other languages": ["Quinze minutes.", "Naturalmente.", "momento perfecto"],
    "nothing": ["", " \n ", "?!", "👍"],
}


@pytest.mark.parametrize(("typed", "intended"), [row for rows in FIXES.values() for row in rows])
def test_is_fixed(corrector, typed, intended):
    assert corrector.correct(typed) == intended


@pytest.mark.parametrize("text", [text for texts in LEFT_ALONE.values() for text in texts])
def test_is_left_alone(corrector, text):
    assert corrector.correct(text) == text


def test_false_alarms_on_clean_chat_are_those_of_the_snapshot(corrector):
    """After training, read the difference; if it is acceptable, put it in the snapshot."""
    alarms = [
        f"{edit.action}: {edit.typed} -> {edit.best.text} | {line}"
        for line in (DATA / "clean_chat.txt").read_text("utf-8").splitlines()
        for edit in corrector.check(line)
    ]
    assert alarms == (DATA / "clean_chat.alarms.txt").read_text("utf-8").splitlines()
