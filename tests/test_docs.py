"""Every snippet in the README and docs/ runs. The blocks of a page share a folder, in order.

rel       a whole spec. Each claim is proved, unless its line ends in `# refuted` or `# unknown`.
python    is run, in one namespace for the page.
console   each `$ relcert ...` is run and prints what follows it; `...` stands for any text.

A block whose first line is a comment `file: NAME` is saved under that name.
"""

import re
import shlex
import shutil

import pytest
from harness import ROOT, run

import relcert

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def check_spec(text, path):
    lines = text.splitlines()
    for result in (relcert.load(path) if path else relcert.loads(text)).prove():
        marked = re.search(r"# (refuted|unknown)$", lines[result.line - 1])
        assert result.status == (marked.group(1) if marked else "proved"), (result.name, result.reason)


def check_session(text):
    for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", text):
        program, *arguments = shlex.split(command)
        assert program == "relcert"
        finished = run(*arguments)
        pattern = ".*".join(map(re.escape, expected.strip().split("...")))
        printed = finished.stdout or finished.stderr
        assert re.fullmatch(pattern, printed.strip(), re.DOTALL), f"{command}\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=shutil.ignore_patterns("*.certs"))
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for language, text in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text()):
        named = re.match(r"(?:#|//) file: (\S+)", text)
        if named:
            (tmp_path / named.group(1)).write_text(text)
        if language == "rel":
            check_spec(text, named and named.group(1))
        elif language == "python":
            exec(compile(text, str(page), "exec"), namespace)
        elif language == "console":
            check_session(text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text())
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
