"""Running the fenced blocks of a page. They share a folder, in order.

rel       a whole spec. Each claim is proved, unless its line ends in `# refuted` or `# unknown`.
python    is run, in one namespace for the page.
console   each `$ relcert ...` is run, and what it prints is compared with what follows it.

A block whose first line is a comment `file: NAME` is saved under that name.
"""

import re
import shlex
import shutil
from pathlib import Path

from harness import run

import relcert


def check_spec(text, path):
    lines = text.splitlines()
    for result in (relcert.load(path) if path else relcert.loads(text)).prove():
        marked = re.search(r"# (refuted|unknown)$", lines[result.line - 1])
        assert result.status == (marked.group(1) if marked else "proved"), (result.name, result.reason)


def run_snippets(page, examples, compare):
    """Works in the current folder. `compare` is given each command's expected text and finished process."""
    shutil.copytree(examples, "examples", ignore=shutil.ignore_patterns("*.certs"))
    namespace = {}
    for language, text in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text()):
        named = re.match(r"(?:#|//) file: (\S+)", text)
        if named:
            Path(named.group(1)).write_text(text)
        if language == "rel":
            check_spec(text, named and named.group(1))
        elif language == "python":
            exec(compile(text, str(page), "exec"), namespace)
        elif language == "console":
            for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", text):
                program, *arguments = shlex.split(command)
                assert program == "relcert"
                compare(expected, run(*arguments))
