from contextlib import closing

import pytest

from benchmarks.rivals import RIVALS, installed
from benchmarks.rivals.checkers import Checker


class Shouter(Checker):
    def suggest(self, word):
        return [word.upper()]


def test_rivals_are_spared_what_is_not_an_english_word():
    spared = "https://a.example/teh @jhon #teh ann@example.com `teh` b4 café"
    assert Shouter().correct(f"it’s teh, {spared} end") == f"IT’S TEH, {spared} END"


@pytest.mark.parametrize("name", ["codespell", "Aspell", "Hunspell"])
def test_a_rival_corrects_in_place(name):
    if not RIVALS[name].is_installed():
        pytest.skip(f"{name} is not installed")
    with closing(RIVALS[name].load()) as rival:
        assert rival.correct("") == ""
        assert rival.correct("Definately, it’s here!") == "Definitely, it’s here!"
        assert rival.suggest("house") == ["house"]


def test_a_missing_rival_is_named_with_the_cure(monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert installed(["Aspell"]) == []
    assert "Missing: Aspell. To include it: apt install aspell" in capsys.readouterr().out
