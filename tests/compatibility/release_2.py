"""A program written against what release 2 added to the public surface. It must go on working.

Run it with the Python that has Spellbot installed. release_1.py covers the rest.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import spellengine
from spellengine import Conversation, Corrector, Edit, Replacements, Report, Unchecked, files

TYPED, FIXED = "the resturant was wonderfull", "the restaurant was wonderful"
KINDS = """typo confusion spacing apostrophe accent shorthand inflection dialect layout replacement
    doubled article agreement number capital"""


def use_reports():
    corrector = Corrector.load()
    report = corrector.review(f"{TYPED}, see `recieve`", masked=[(0, 3)])
    assert isinstance(report, Report) and not report.is_clear
    assert (report.language, report.topics) == ("en", frozenset()) and report.checked_words > 2
    first = report.edits[0]
    assert (first.kind, first.language, first.is_sure) == ("typo", "en", True)
    assert {gap.reason for gap in report.unchecked} == {"code"}
    report = corrector.review("we met the zorblaxian ambassador")
    assert report.unchecked == (Unchecked(11, 21, "zorblaxian", "unknown"),)
    assert report.learnable == ("zorblaxian",)
    items = [TYPED, (TYPED, [(4, 13)]), (TYPED, [], {"words": ["resturant", "wonderfull"]})]
    assert [len(each.edits) for each in corrector.review_many(items)] == [2, 1, 0]
    assert Edit(0, 1, "a", first.candidates, "fix", "typo", "en", False).best is first.best
    assert set(KINDS.split()) <= set(spellengine.KINDS) >= set(spellengine.GRAMMAR_KINDS)
    assert spellengine.fold("Don’t") == "don't" and spellengine.Options and spellengine.Kind
    assert Corrector.load(without=["screen"]).correct(TYPED) == FIXED


def use_languages():
    corrector = Corrector.load(language="auto")
    assert {"en", "es", "ru", "de"} <= set(corrector.languages) <= set(spellengine.LANGUAGES)
    assert corrector.correct("yo tambien quiero ir") == "yo también quiero ir"
    assert corrector.correct("я немогу прийти", language="ru") == "я не могу прийти"
    assert corrector.correct("vieleicht", language=("en", "de"), hints=["de"]) == "vielleicht"
    assert corrector.correct("ghbdtn") == "привет"
    assert corrector.knows("también", language="es")


def use_the_options():
    corrector = Corrector.load()
    assert corrector.correct("it was a apple", grammar=True) == "it was an apple"
    replacements = Replacements({"omw": "on my way"}, barred=["weird"])
    assert corrector.correct("omw now", replacements=replacements) == "on my way now"
    assert "weird" not in corrector.suggest("wierd", replacements=replacements)
    conversation = Conversation(limit=100)
    for _ in range(8):
        report = corrector.review("we met the zorblaxian fleet", conversation=conversation)
    assert report.is_clear and conversation.uses("zorblaxian") == 8 and len(conversation) == 5


def use_the_files():
    found = files.parse_word_list(b"zorb\nomw->on my way\n", "a.txt")
    assert found.words == ("zorb",) and dict(found.replacements) == {"omw": "on my way"}
    assert not found.guessed and not found.barred
    assert files.replacement_problem("omw", "on my way") is None
    assert files.MAX_EXPANSION_LENGTH > 0 and files.FileFault


def run(command, typed="", status=0):
    arguments = [sys.executable, "-m", *command.split()]
    done = subprocess.run(arguments, input=typed, capture_output=True, text=True, timeout=120)
    assert done.returncode == status, (command, done.stderr)
    return done.stdout


def use_the_commands():
    Path("docs").mkdir()
    page = Path("docs", "page.md")
    page.write_text(f"{TYPED}\n\n`recieve`\n")
    Path("pairs.txt").write_text("omw->on my way\n")
    assert f"+{FIXED}" in run("spellengine correct --diff docs")
    [finding, _] = json.loads(run("spellengine check --json docs", status=1))
    assert (finding["word"], finding["kind"]) == ("resturant", "typo")
    run("spellengine correct --write docs")
    assert page.read_text() == f"{FIXED}\n\n`recieve`\n"
    flags = "--language auto --grammar --learn --replacements pairs.txt --format text"
    assert run(f"spellengine correct {flags}", "omw, that was wierd") == "on my way, that was weird"
    assert "--language" in run("spellengine train --help")
    assert all(command in run("bot --help") for command in ("setup", "doctor"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in (use_reports, use_languages, use_the_options, use_the_files, use_the_commands):
            part()
            print(f"{part.__name__}: ok")
        os.chdir(Path(folder).parent)
