"""The manual is right prose, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

from spellengine.cli import main

PROJECT = Path(__file__).parents[1]
MANUAL = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]
PAGES = [*MANUAL, PROJECT / "models/README.md", *sorted(PROJECT.glob("benchmarks/*/README.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_the_engine_finds_nothing_to_fix_in_the_manual(capsys):
    """A misspelling that is shown on purpose is set as code."""
    assert main(["correct", "--diff", *map(str, MANUAL)]) == 0
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(PROJECT)))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
