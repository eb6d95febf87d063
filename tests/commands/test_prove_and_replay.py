"""The commands, run as a user runs them."""

import errno
import json
import os
import shutil
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from harness import ROOT, run, start

import relcert
from relcert.certificates.checker import Limits
from relcert.prover import replaying
from relcert.prover.workers import Workers

SPEC = """# A comment.
group G { generators a, b; relation a^2 = 1; relation b^3 = 1; relation (a b)^2 = 1 }
monoid M { generators x, y }
assume swap in M: x y = y x
prove flip in G: a b a = b^-1
prove size: order(G) = 6
prove first in M: x^2 y = y x^2 by search
prove second in M: x^4 y = y x^4 by search
"""
ENDLESS = "monoid M { generators a, b; relation a b a = b a b }\ncompute endless: convergent(M)\n"


@pytest.fixture(scope="module")
def proved_once(tmp_path_factory):
    folder = tmp_path_factory.mktemp("proved")
    (folder / "s.rel").write_text(SPEC)
    assert run("prove", "s.rel", "--jobs", 1, cwd=folder).returncode == 0
    return folder


@pytest.fixture(autouse=True)
def project(proved_once, tmp_path, monkeypatch):
    shutil.copytree(proved_once, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def statuses(*arguments):
    finished = run(*arguments, "--json")
    return finished.returncode, {
        claim["name"]: claim["status"] for claim in json.loads(finished.stdout)["claims"]
    }


def failures():
    return {
        result.name: result.status for result in relcert.load("s.rel").replay() if result.status != "proved"
    }


def stored(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_json_is_the_same_from_prove_check_and_replay():
    outputs = [
        json.loads(run(*command, "--json").stdout) for command in (("prove", "s.rel"), ("replay", "."))
    ]
    assert outputs[0] == outputs[1]
    size = {"name": "size", "status": "proved", "value": 6, "assumes": [], "certificate": "s.certs/size.cert"}
    assert outputs[0]["claims"][1] == size
    assert outputs[0]["claims"][3]["assumes"] == ["swap"]
    assert json.loads(run("check", "s.certs/size.cert", "--json").stdout) == {"claims": [size]}


def test_exit_codes(tmp_path):
    (tmp_path / "unknown.rel").write_text(ENDLESS)
    (tmp_path / "both.rel").write_text(ENDLESS + "prove wrong in M: a = b")
    (tmp_path / "bad.rel").write_text("group {")
    (tmp_path / "empty").mkdir()
    assert statuses("prove", "unknown.rel", "--timeout", 0.2) == (3, {"endless": "unknown"})
    assert statuses("prove", "both.rel", "--timeout", 1) == (1, {"endless": "unknown", "wrong": "refuted"})
    assert statuses("check", "both.certs") == (1, {"wrong": "refuted"})
    for arguments in [
        ("prove", "bad.rel"),
        ("prove", "s.rel", "--claim", "flop"),
        ("prove", "s.rel", "--timeout", "0"),
        ("prove", "s.rel", "-o", "s.rel"),
        ("replay", "bad.rel"),
        ("check", "empty"),
        ("check", "absent.cert"),
        ("check", "s.certs", "--limit", "time=1"),
        ("check",),
    ]:
        finished = run(*arguments)
        assert (finished.returncode, finished.stdout, "Traceback" in finished.stderr) == (2, "", False), (
            arguments
        )


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("# A comment.", "# Another.\n\n", {}),
        ("a^2 = 1", "a a = 1", {}),
        ("= 6", "= 6 by knuth_bendix", {}),
        ("b^3", "b^5", {"flip": "stale", "size": "stale"}),
        ("= 6", "= 7", {"size": "stale"}),
        ("prove flip", "prove flop", {"flop": "missing"}),
        ("x y = y x\n", "x y = y\n", {"first": "stale", "second": "stale"}),
        ("assume swap", "# assume swap", {"first": "stale", "second": "stale"}),
    ],
)
def test_replay_after_an_edit(old, new, expected, tmp_path):
    edit(tmp_path / "s.rel", old, new)
    assert failures() == expected


def test_replay_after_tampering(tmp_path):
    edit(tmp_path / "s.rel", "= 6", "= 7")
    edit(tmp_path / "s.certs/size.cert", '"value":6', '"value":7')
    (tmp_path / "s.certs/first.cert").unlink()
    assert failures() == {"size": "rejected", "first": "missing", "second": "rejected"}


def test_prove_redoes_only_what_changed(tmp_path):
    for path in (tmp_path / "s.certs").iterdir():
        os.utime(path, (0, 0))
    edit(tmp_path / "s.rel", "x^2 y = y x^2", "x^3 y = y x^3")
    assert {result.status for result in relcert.load("s.rel").prove()} == {"proved"}
    assert {path.stem for path in (tmp_path / "s.certs").iterdir() if path.stat().st_mtime} == {
        "first",
        "second",
    }


def test_one_claim_alone(tmp_path):
    assert statuses("prove", "s.rel", "-o", "one", "--claim", "size") == (0, {"size": "proved"})
    assert list(stored(tmp_path / "one")) == ["size.cert"]


def test_the_same_input_gives_the_same_bytes_on_any_number_of_jobs(tmp_path):
    assert run("prove", "s.rel", "-o", "again", "--jobs", 3).returncode == 0
    assert stored(tmp_path / "again") == stored(tmp_path / "s.certs")


def test_compressed_certificates(tmp_path):
    assert run("prove", "s.rel", "--compress").returncode == 0
    assert {name.partition(".")[2] for name in stored(tmp_path / "s.certs")} == {"cert.gz"}
    assert failures() == {}


def test_two_specs_cannot_write_one_certificate(tmp_path):
    (tmp_path / "t.rel").write_text(SPEC)
    assert "also has a claim `flip`" in run("prove", "s.rel", "t.rel", "-o", "both").stderr


def test_assumptions_can_be_forbidden():
    forbidden = {"flip": "proved", "size": "proved", "first": "rejected", "second": "rejected"}
    assert statuses("replay", ".", "--forbid-assumptions") == (1, forbidden)
    assert statuses("replay", ".", "--allow-assumption", "other") == (1, forbidden)
    assert statuses("replay", ".", "--allow-assumption", "other,swap")[0] == 0


def test_replay_walks_a_tree_and_reports_for_ci(tmp_path):
    for number in range(5):
        shutil.copytree(tmp_path / "s.certs", tmp_path / f"deep/{number}/s.certs")
        (tmp_path / f"deep/{number}/s.rel").write_text(SPEC.replace("= 6", "= 7") if number == 3 else SPEC)
    finished = run("replay", "deep", "--jobs", 2, "--junit", "out/junit.xml", "--github")
    assert finished.returncode == 1
    annotations = [line for line in finished.stdout.splitlines() if line.startswith("::")]
    assert [line.split("::")[1] for line in annotations] == [
        "error file=deep/3/s.rel,line=6,title=size is stale"
    ]
    report = ElementTree.parse(tmp_path / "out/junit.xml").getroot()
    assert (report.get("tests"), report.get("failures")) == ("20", "1")
    assert report.find("testsuite[4]/testcase[@name='size']/failure").get("type") == "stale"


def test_workers_that_share_one_spec_report_as_one_does(tmp_path, monkeypatch):
    def replayed(jobs):
        with Workers(jobs) as workers:
            return list(replaying.replay([tmp_path / "s.rel"], None, Limits(), workers))

    monkeypatch.setattr(replaying, "WORTH_SHARING", 0)
    more = "prove long in G: (a # a comment\n b)\n  = a b\nprove each[k] in G: a^k = a^k for k in 1..4\n"
    (tmp_path / "s.rel").write_text(SPEC + more + "compute p: order(G); compute q: order(G)\n")
    assert replayed(3) == replayed(1)
    assert len(replayed(3)) == 11
    (tmp_path / "s.rel").write_text(SPEC + "compute second: order(G)\n")
    with pytest.raises(relcert.InputError, match="already a claim"):
        replayed(2)


def test_a_full_disk_leaves_earlier_certificates_intact(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = stored(tmp_path / "s.certs")
    edit(tmp_path / "s.rel", "b^3", "b^5")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(relcert.InputError, match="No space left"):
        relcert.load("s.rel").prove()
    assert stored(tmp_path / "s.certs") == before


@pytest.mark.parametrize(("interrupt", "jobs"), [(signal.SIGINT, 1), (signal.SIGINT, 2), (signal.SIGKILL, 2)])
def test_an_interrupted_run_keeps_what_it_has_written(interrupt, jobs, tmp_path):
    endless = ENDLESS.replace("M", "N")
    (tmp_path / "s.rel").write_text(SPEC + endless + "compute again: convergent(N)")
    shutil.rmtree(tmp_path / "s.certs")
    with start("prove", "s.rel", "--jobs", jobs) as process:
        assert [process.stdout.readline().split()[0] for _ in range(6)].count("proved") == 4
        assert any("rules" in line for line in process.stderr)  # the progress of the endless search
        (os.killpg if interrupt == signal.SIGINT else os.kill)(process.pid, interrupt)
        # The pipes close only when every worker has gone too.
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == (130 if interrupt == signal.SIGINT else -signal.SIGKILL)
    assert failures() == {"endless": "missing", "again": "missing"}


@pytest.mark.parametrize("arguments", [["--help"], ["check", "--json", ROOT / "examples"]])
def test_light_commands_load_no_heavy_package(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "relcert", *arguments]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    log = subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "relcert" in loaded
    assert loaded.isdisjoint({"numpy", "sympy", "flint", "z3", "lark"})


def test_the_checker_runs_alone_anywhere(tmp_path):
    shutil.copytree(ROOT / "relcert/certificates/checker", tmp_path / "checker")

    def checker(*files):
        return subprocess.run(
            [sys.executable, "-E", "-S", "-m", "checker", *files], capture_output=True, text=True
        )

    accepted = checker("s.certs/second.cert", "s.certs/size.cert")
    assert (accepted.returncode, "assuming swap: in M, x y = y x" in accepted.stdout) == (0, True)
    edit(tmp_path / "s.certs/size.cert", '"value":6', '"value":7')
    assert [checker(*files).returncode for files in (["s.certs/size.cert"], [], ["absent"])] == [1, 2, 2]


def test_the_pytest_plugin_collects_claims(tmp_path):
    def pytest_says(*options):
        command = [sys.executable, "-m", "pytest", "-q", "-p", "relcert.cli.pytest_plugin", *options]
        environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        return subprocess.run(command, env=environment, capture_output=True, text=True).stdout

    edit(tmp_path / "s.rel", "a b a = b^-1", "b a b = a")
    assert "s.rel:5: flip is stale" in (output := pytest_says())
    assert "1 failed, 3 passed" in output
    assert "2 failed, 2 passed" in pytest_says("--relcert-prove", "--relcert-forbid-assumptions")


def test_output_that_nobody_reads_gives_no_traceback():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "relcert", "check", "--json", ROOT / "examples/a5.certs"]
    environment = {key: entry for key, entry in os.environ.items() if key != "PYTHONUNBUFFERED"}
    process = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True, env=environment)
    os.close(writing)
    assert "Traceback" not in process.stderr
    assert process.returncode != 0
