import io
import json
import pickle

import numpy as np
import pytest

from spellengine import Corrector, ModelError
from spellengine.model.storage import FORMAT_VERSION, MANIFEST, read_parts, shipped_model
from spellengine.training.output import write_model

TABLE = "ngrams.table.npy"


@pytest.fixture
def folder(tmp_path):
    for path in shipped_model().glob("*.npy"):
        (tmp_path / path.name).symlink_to(path)
    (tmp_path / MANIFEST).write_bytes((shipped_model() / MANIFEST).read_bytes())
    return tmp_path


def edit_manifest(folder, change):
    manifest = json.loads((folder / MANIFEST).read_text())
    change(manifest)
    (folder / MANIFEST).write_text(json.dumps(manifest))


def replace_file(folder, name, content, listed=False):
    (folder / name).unlink()
    (folder / name).write_bytes(content)
    if listed:
        edit_manifest(folder, lambda manifest: manifest["files"].update({name: len(content)}))


def saved(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def test_a_copy_opens_from_any_folder(folder):
    assert Corrector.load(str(folder)).correct("so wierd") == "so weird"


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda f: (f / MANIFEST).unlink(), "no model in"),
        (lambda f: (f / TABLE).unlink(), "ngrams.table.npy is missing"),
        (lambda f: replace_file(f, TABLE, b"\x93NUMPY"), "is truncated: 6 bytes instead of"),
        (lambda f: replace_file(f, TABLE, pickle.dumps([1]), listed=True), "is damaged"),
        (lambda f: replace_file(f, TABLE, saved(np.array([{}])), listed=True), "is damaged"),
        (lambda f: replace_file(f, TABLE, saved(np.ones(9))[:-8], listed=True), "is damaged"),
        (lambda f: replace_file(f, TABLE, b"", listed=True), "is damaged"),
        (lambda f: replace_file(f, MANIFEST, b'{"format": 1, "fil'), "manifest.json is damaged"),
        (lambda f: replace_file(f, MANIFEST, b"[]"), "manifest.json is damaged"),
        (lambda f: edit_manifest(f, lambda m: m["files"].pop(TABLE)), "incomplete"),
        (lambda f: edit_manifest(f, lambda m: m["files"].update({"/a/b.c.npy": 1})), "damaged"),
        (lambda f: edit_manifest(f, lambda m: m.update(format=FORMAT_VERSION + 1)), "upgrade"),
    ],
)
def test_a_bad_model_is_refused_with_the_cause(folder, damage, message):
    damage(folder)
    with pytest.raises(ModelError, match=message):
        Corrector.load(folder)


def test_the_shipped_model_is_within_its_size_limits():
    sizes = [path.stat().st_size for path in shipped_model().glob("*.npy")]
    assert sum(sizes) <= 80_000_000
    assert max(sizes) <= 45_000_000


def test_writing_leaves_unchanged_files_and_open_maps_alone(tmp_path):
    write_model({"part": {"same": np.arange(3), "other": np.arange(3)}}, tmp_path)
    before, inode = read_parts(tmp_path), (tmp_path / "part.same.npy").stat().st_ino
    write_model({"part": {"same": np.arange(3), "other": np.ones(5)}}, tmp_path)
    assert (tmp_path / "part.same.npy").stat().st_ino == inode
    assert before["part"]["other"].tolist() == [0, 1, 2]
    assert read_parts(tmp_path)["part"]["other"].tolist() == [1] * 5
