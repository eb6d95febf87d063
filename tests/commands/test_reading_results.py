"""What people and programs are told of a result."""

import json
import os
import re
import subprocess
import sys

import pytest
from harness import ROOT, run

import relcert
from relcert.api.results import allowed_assumptions, restricted

SPEC = """group C { generators a; relation a^2 = 1 }
prove right: order(C) = 2
prove wrong: order(C) = 3
prove open: smith([[1, 1], [0, 1]]).left = [[5, 0], [0, 5]]
"""
ASSUMING = "monoid M { generators x, y }\nassume swap[1,2] in M: %s\nprove c in M: x^2 y = y x^2 by search\n"


def test_a_result_is_true_only_when_proved():
    results = relcert.loads(SPEC).prove()
    assert [(result.status, bool(result)) for result in results] == [
        ("proved", True),
        ("refuted", False),
        ("unknown", False),
    ]
    assert (results["wrong"], "open" in results, "shut" in results) == (results[1], True, False)
    assert (results.all_proved, results[:1].all_proved, results[:0].all_proved) == (False, True, False)
    assert results[:1].require()["right"].value == 2
    with pytest.raises(
        relcert.NotProvedError, match="wrong is refuted: the order of C is 2\nopen is unknown"
    ):
        results.require()
    with pytest.raises(relcert.NotProvedError, match="no claims"):
        relcert.loads("").prove().require()
    with pytest.raises(KeyError, match="the names are right, wrong, open"):
        results["shut"]


def test_an_assumption_is_shown_and_can_be_pinned(tmp_path):
    relcert.loads(ASSUMING % "x y = y x").prove(tmp_path / "honest")
    relcert.loads(ASSUMING % "x^2 y = y x^2").prove(tmp_path / "circular")
    shown = run("check", tmp_path / "honest").stdout
    assert "assuming swap[1,2]: in M, x y = y x\n" in shown
    pin = "swap[1,2]=" + re.search(r"has the digest (\w+)", shown)[1]
    finished = run("check", tmp_path / "honest", tmp_path / "circular", "--allow-assumption", pin, "--json")
    honest, circular = json.loads(finished.stdout)["claims"]
    assert (finished.returncode, honest["status"], circular["status"]) == (1, "proved", "rejected")
    assert (honest["digests"], "another digest" in circular["reason"]) == (dict([pin.split("=")]), True)

    def statuses(*listed):
        results = relcert.check(tmp_path / "honest", tmp_path / "circular")
        return [result.status for result in restricted(results, allowed_assumptions(False, list(listed)))]

    assert statuses("other, swap[1,2]") == ["proved", "proved"]
    assert statuses("swap[1,2]", pin) == ["proved", "rejected"]
    with pytest.raises(relcert.InputError, match="not a digest"):
        statuses(pin[:-1])


def test_the_answer_is_shown_however_long_the_question():
    spec = 'use "symmetric"\ncompute w: normal_form(Symmetric(4), (s[1] s[2] s[3])^141)\n'
    spec += "compute v: normal_form(Symmetric(4), (s[1] s[2] s[3])^200 s[2])  # long"
    command = [sys.executable, "-m", "relcert", "prove", "-"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    first, second = subprocess.run(
        command, input=spec, env=environment, capture_output=True, text=True, check=True
    ).stdout.splitlines()
    assert first.endswith("w: in Symmetric(4), (s[1] s[2] s[3])^141 = s[1] s[2] s[3], its least word")
    assert "v: normal_form(Symmetric(4), (s[1] s[2] s[3])^200 s[2]) is s[2], the least word" in second


def test_full_omits_nothing(tmp_path):
    rows = [[(j * j + 5 * k * j + k) % 11 for k in range(30)] for j in range(30)]
    value = relcert.loads(f"matrix M over 11 = {rows}; compute c: smith(M)").prove(tmp_path)["c"].value
    shown = run("check", tmp_path, "--full").stdout
    assert all(json.dumps(data) in shown for data in (rows, value["left"], value["right"]))


def test_the_pytest_plugin_passes_over_other_tools_files(tmp_path):
    def pytest_says(*options):
        command = [sys.executable, "-m", "pytest", "-q", "-p", "relcert.cli.pytest_plugin", *options]
        environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    (tmp_path / "test_theirs.py").write_text("def test_it():\n    pass\n")
    (tmp_path / "erlang.rel").write_text('{release, {"app", "1"}, {erts, "13"}, [{kernel, "8"}]}.\n')
    (tmp_path / "object.rel").write_bytes(bytes(range(256)) * 9)
    assert (finished := pytest_says()).returncode == 0, finished.stdout
    (tmp_path / "damaged.rel").write_text("group G { generators a b }\nprove c: order(G) = 1")
    (tmp_path / "doubtful.rel").write_text("prove c: smith([[1]]) = [n] for n in 2..1")
    said = pytest_says("--relcert-strict").stdout
    assert ("damaged.rel:1:24: error" in said, "doubtful.rel:1:7: error" in said) == (True, True)
