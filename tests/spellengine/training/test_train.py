"""Train a small model on a community's own text, end to end."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from spellengine import Corrector
from spellengine.training import TrainingError, train
from spellengine.training.recipe import Recipe
from spellengine.training.stages import Stages, code_of

CHAT = Path(__file__).parents[1] / "data" / "clean_chat.txt"
ENGLISH = Recipe.of("en")
SIZES = {"frequent_words": 5000, "targets": 8000, "windows": 20_000, "lookups": 50, "epochs": 1}
SIZES["shortlists"] = 500
SMALL = replace(ENGLISH, sizes=replace(ENGLISH.sizes, **SIZES))


def test_a_community_trains_its_own_model_and_resumes(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(Recipe, "of", lambda *_: SMALL)
    monkeypatch.setattr("spellengine.training.build.MIN_ERRORS_FOR_PRUNER", 1)
    lore = "".join(f"we sailed the {n} glimmerwick to the market\n" for n in range(200))
    (tmp_path / "chat.txt").write_text(CHAT.read_text("utf-8") + lore, "utf-16")
    (tmp_path / "words.txt").write_text("Zorblaxian\nglimmerwick\n")
    run = partial(
        train,
        texts=[tmp_path / "chat.txt"],
        word_lists=[tmp_path / "words.txt"],
        work=tmp_path / "work",
    )
    run(out=tmp_path / "model")
    assert (tmp_path / "model" / "pruner.features.npy").exists()
    # So little text would get no pruner, and one that is forced on it drops real errors.
    corrector = Corrector.load(tmp_path / "model", without=["screen"])
    assert corrector.knows("zorblaxian")
    assert corrector.correct("we sailed the glimerwick") == "we sailed the glimmerwick"
    assert corrector.correct("the resturant was wonderfull") == "the restaurant was wonderful"

    # As if the run had been cut short there, and were taken up with another number of processes.
    for stage in ("examples", "reranker"):
        next((tmp_path / "work").glob(f"{stage}.*")).unlink()
    capsys.readouterr()
    run(out=tmp_path / "again", jobs=2)
    redone = [line for line in capsys.readouterr().err.splitlines() if "done earlier" not in line]
    assert [line.split(":")[0] for line in redone] == ["examples", "reranker"]
    for path in (tmp_path / "model").iterdir():
        assert path.read_bytes() == (tmp_path / "again" / path.name).read_bytes()


def test_a_stage_runs_again_when_its_input_changes(tmp_path):
    calls = []

    def stage(number, path):
        calls.append(number)
        return {"value": [number]}

    path, work = tmp_path / "data.txt", tmp_path / "work"
    for data, number in [("data", 1), ("data", 1), ("data", 2), ("other data", 2)]:
        path.write_text(data)
        assert Stages(work).run("stage", stage, number, path)["value"][0] == number
    assert calls == [1, 2, 2]
    assert len(list(work.iterdir())) == 1


@pytest.mark.parametrize(
    ("stage", "used"),
    [
        ("parts.confusion_sets", "model/channel.py"),
        ("parts.shortlists", "propose/splits.py"),
        ("ranking.workers", "language/base.py"),
        ("ranking.workers", "language/ru/__init__.py"),
        ("ranking.workers", "passage.py"),
        ("ranking.workers", "model/network.py"),
    ],
)
def test_a_stage_depends_on_all_the_code_that_it_runs(stage, used):
    files = [path.as_posix() for path in code_of(f"spellengine.training.{stage}")]
    assert any(file.endswith(f"spellengine/{used}") for file in files)
    assert not any("/cli/" in file for file in files)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (lambda folder: {}, "no text to train on"),
        (lambda folder: {"data": folder}, "no text to train on"),
        (lambda folder: {"data": folder / "absent"}, "absent is not a folder"),
        (lambda folder: {"texts": [folder / "absent"]}, "absent is not a file"),
        (lambda folder: {"texts": [folder / "marks.txt"]}, "hold no words"),
    ],
)
def test_bad_data_is_refused_with_the_cause(tmp_path, arguments, message):
    (tmp_path / "marks.txt").write_text("... !!!\n")
    with pytest.raises(TrainingError, match=message):
        train(**arguments(tmp_path), out=tmp_path / "model", work=tmp_path / "work")
