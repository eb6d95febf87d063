"""Every snippet in the README and docs/ runs, and prints what it shows; `...` stands for any text."""

import re

import pytest
from harness import ROOT
from snippets import run_snippets

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prints_exactly(expected, finished):
    pattern = ".*".join(map(re.escape, expected.strip().split("...")))
    printed = finished.stdout or finished.stderr
    assert re.fullmatch(pattern, printed.strip(), re.DOTALL), f"{finished.args}\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_snippets_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_snippets(page, ROOT / "examples", prints_exactly)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text())
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
