"""Models that releases 1 and 2 trained, taken from the repository's history."""

import io
import json
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest

from spellengine import Corrector, ModelError

RELEASES = {1: "9ce9dd1", 2: "1551b93"}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    found = {}
    for version, commit in RELEASES.items():
        command = ["git", "archive", f"{commit}:models"]
        archive = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True)
        if archive.returncode:
            pytest.skip(f"this checkout lacks release {version}'s commit")
        found[version] = folder = tmp_path_factory.mktemp(f"format-{version}")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        manifests = [json.loads(path.read_text()) for path in folder.rglob("manifest.json")]
        assert {manifest["format"] for manifest in manifests} == {version}
    return found


@pytest.fixture(scope="module", params=RELEASES)
def old(request, folders):
    return Corrector.load(folders[request.param])


@pytest.mark.parametrize(
    ("typed", "fixed"),
    [
        ("I think your right about it", "I think you're right about it"),
        ("the batery is flat", "the battery is flat"),
        ("that was a life long dream", "that was a lifelong dream"),
        ("it is better then nothing", "it is better than nothing"),
        ("we watched Qwrtzan play, lol", "we watched Qwrtzan play, lol"),
    ],
)
def test_it_corrects_as_it_did(old, typed, fixed):
    assert old.correct(typed) == fixed


def test_it_serves_the_newer_options(old):
    assert old.correct("so wierd", language="auto", grammar=True) == "so weird"
    assert old.suggest("recieve", 1) == ["receive"]
    assert old.review("we met the zorblaxians", words=["zorblaxian"]).is_clear


@pytest.mark.parametrize(
    ("language", "typed", "fixed"),
    [
        ("es", "no sé dónde esta mi hermano", "no sé dónde está mi hermano"),
        ("ru", "спасибо за интиресный рассказ", "спасибо за интересный рассказ"),
        ("de", "wo ist der Kellertuerschluessel", "wo ist der Kellertürschlüssel"),
    ],
)
def test_format_2_has_other_languages(folders, language, typed, fixed):
    corrector = Corrector.load(folders[2] / language)
    assert corrector.languages == (language,)
    assert corrector.correct(typed) == fixed


def test_one_that_lacks_a_part_is_refused_with_the_cause(folders, tmp_path):
    folder = shutil.copytree(folders[2] / "es", tmp_path / "es")
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["files"] = {n: size for n, size in manifest["files"].items() if "neighbours" not in n}
    (folder / "manifest.json").write_text(json.dumps(manifest))
    with pytest.raises(ModelError, match="incomplete or damaged: 'neighbours'"):
        Corrector.load(folder)
