"""./run, in a copy whose Python and commands only say how they were called."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

STAND_IN = """#!/bin/sh
case "$*" in
*version_info*) exit 0 ;;
*has_token*) test -n "$BOT_TOKEN" ;;
*"pip install"*) cat >/dev/null; echo "pip $*"; exit "${PIP_STATUS:-0}" ;;
*) echo "$(basename "$0") $*"; cat ;;
esac
"""


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "a project"
    programs = folder / ".venv" / "bin"
    programs.mkdir(parents=True)
    shutil.copy(Path(__file__).parents[1] / "run", folder)
    (folder / "pyproject.toml").write_text("one")
    for name in ("python", "pip", "spellbot", "spellengine"):
        (programs / name).write_text(STAND_IN)
        (programs / name).chmod(0o755)
    return folder


def run(project, *arguments, stdin="", **variables):
    environment = {"PATH": os.environ["PATH"], **variables}
    command = [project / "run", *arguments]
    return subprocess.run(command, input=stdin, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("arguments", "called", "extras"),
    [
        ("", "spellbot chat", ""),
        ("chat --group", "spellbot chat --group", ""),
        ("correct a.txt", "spellengine correct a.txt", ""),
        ("spellengine --version", "spellengine --version", ""),
        ("train --data d", "spellengine train --data d", "[train]"),
        ("test -k word", "python -m pytest -k word", "[dev,train]"),
    ],
)
def test_installs_what_the_command_needs_and_leaves_it_the_streams(
    project, arguments, called, extras
):
    done = run(project, *arguments.split(), stdin="text")
    assert done.stdout == f"{called}\ntext"
    assert f"--editable {project.resolve()}{extras}\n" in done.stderr


def test_serves_when_there_is_a_token(project):
    assert run(project, BOT_TOKEN="1:a").stdout == "spellbot serve\n"


def test_installs_again_only_when_the_project_changes(project):
    assert "pip install" in run(project, "test").stderr
    assert "pip install" not in run(project, "test").stderr + run(project).stderr
    (project / "pyproject.toml").write_text("two")
    assert "pip install" in run(project).stderr


def test_a_failed_install_runs_nothing_and_is_tried_again(project):
    done = run(project, PIP_STATUS="1")
    assert (done.returncode, done.stdout) == (1, "")
    assert "pip install" in run(project).stderr


def test_names_the_python_that_it_needs(project):
    shutil.rmtree(project / ".venv")
    done = run(project, PYTHON="false")
    assert done.returncode == 1
    assert "Python 3.11 or later is needed" in done.stderr
