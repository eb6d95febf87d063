"""Word claims replay with the libraries of `minimal/` alone."""

import subprocess
import sys
import tomllib

from harness import ROOT

WITHOUT_LIBRARIES = """
import sys
sys.modules.update(dict.fromkeys(["cython", "numpy", "sympy", "z3"]))
from relcert.cli.main import main
main()
"""


def minimal(*arguments):
    command = [sys.executable, "-c", WITHOUT_LIBRARIES, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


def test_it_is_the_same_package_with_fewer_dependencies():
    full, small = (
        tomllib.loads((ROOT / folder / "pyproject.toml").read_text()) for folder in (".", "minimal")
    )
    assert set(small["project"]["dependencies"]) < set(full["project"]["dependencies"])
    assert small["project"]["version"] == full["project"]["version"] + "+minimal"
    for key in ("name", "requires-python", "scripts", "entry-points"):
        assert small["project"][key] == full["project"][key]
    assert small["tool"]["setuptools"]["package-data"] == full["tool"]["setuptools"]["package-data"]


def test_word_claims_replay():
    specs = [f"examples/{name}.rel" for name in ("a5", "mathieu", "pure_braids", "two_level")]
    finished = minimal("replay", *specs)
    assert finished.returncode == 0, finished.stderr


def test_a_search_asks_for_the_full_install(tmp_path):
    finished = minimal("prove", "examples/mathieu.rel", "-o", tmp_path)
    assert finished.returncode == 2
    assert "which is not installed; `pip install .`" in finished.stderr
