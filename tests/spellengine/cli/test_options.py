import sys
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

import pytest

from spellengine import Corrector


def test_version(spellengine):
    assert spellengine("--version") == (0, f"spellengine {version('spellbot')}\n", "")


@pytest.mark.parametrize("command", ["correct", "suggest", "check", "explain"])
def test_own_words_are_a_target_for_every_command(spellengine, tmp_path, command):
    (tmp_path / "a.csv").write_bytes("word;count\r\nzorblaxian;3\r\n".encode("utf-16"))
    (tmp_path / "b.txt").write_text("other\n")
    arguments = command, "--words", "a.csv", "--words", "b.txt"
    assert "zorblaxian" in spellengine(*arguments, stdin=b"I met a zorblaxain\n").out


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_method_can_be_switched_off(spellengine, jobs):
    typed = b"there is a resturant\n"
    sources = "edit,nsim,sound,spacing,rules"
    assert "restaurant" in spellengine("correct", "-j", jobs, stdin=typed).out
    assert "resturant" in spellengine("correct", "-j", jobs, "--without", sources, stdin=typed).out


def test_skipped_words_are_reported(spellengine, tmp_path):
    (tmp_path / "a.txt").write_text("wierd\nWierd\n1+1\n<b>\n")
    assert spellengine("correct", "--words", "a.txt", stdin=b"that was wierd\n") == (
        0,
        "that was wierd\n",
        "spellengine: a.txt:3: skipped '1+1' (not a word), and 1 more\n",
    )


@pytest.mark.parametrize(
    ("command", "method"),
    [
        ("correct", "correct_many"),
        ("check", "check"),
        ("explain", "explain"),
        ("suggest", "suggest"),
    ],
)
def test_options_reach_the_engine(spellengine, monkeypatch, command, method):
    seen = {}
    real = getattr(Corrector, method)
    monkeypatch.setattr(Corrector, method, lambda *a, **k: seen.update(k) or real(*a, **k))
    options = ["--dialect", "gb", "--layers", "food,legal", "--layers", "gaming"]
    strictness = [] if command == "suggest" else ["--strictness", "eager"]
    spellengine(command, *options, *strictness, stdin=b"hello\n")
    assert (seen["dialect"], seen["layers"]) == ("gb", ("food", "legal", "gaming"))
    assert seen.get("strictness") == ("eager" if strictness else None)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "required: COMMAND"),
        ("correct absent.txt", "absent.txt: No such file"),
        ("correct .", "Is a directory"),
        ("correct --words absent.txt", "absent.txt: No such file"),
        ("correct --model nowhere", "nowhere"),
        ("correct --layers knitting", "unknown layer 'knitting': choose from "),
        ("correct --without luck", "unknown method 'luck': choose from edit"),
        ("correct --dialect au", "invalid choice"),
        ("correct --jobs 0", "1 or more"),
        ("correct --encoding hex", "not an encoding"),
        ("suggest -n x word", "1 or more"),
        ("train", "give --data DIR"),
        ("train --text absent.txt", "absent.txt is not a file"),
    ],
)
def test_a_mistake_is_named(spellengine, arguments, cause):
    status, out, err = spellengine(*arguments.split())
    assert (status, out) == (2, "")
    assert cause in err


def test_train_passes_its_options_on(spellengine, monkeypatch):
    seen = {}
    monkeypatch.setitem(sys.modules, "spellengine.training", SimpleNamespace(train=seen.update))
    command = "train --text a b --words c --work w --smoothing good-turing --jobs 3"
    assert spellengine(*command.split()).status == 0
    assert seen == {
        "data": None,
        "texts": [Path("a"), Path("b")],
        "word_lists": [Path("c")],
        "out": Path("models"),
        "work": Path("w"),
        "smoothing": "good-turing",
        "jobs": 3,
    }


def test_train_says_how_to_install_what_it_lacks(spellengine, monkeypatch):
    monkeypatch.setitem(sys.modules, "spellengine.training", None)
    status, _, err = spellengine("train", "--data", ".")
    assert status == 2
    assert "pip install '.[train]'" in err
