"""`--verified`, and the extracted program on its own."""

import gzip
import json
import subprocess
import sys

import pytest
from harness import ROOT, run
from verified.claims import certificates, write_all

import relcert
from relcert.api import verified
from relcert.certificates.verified import building
from relcert.certificates.verified.running import Opinion, opinions

SMITH = "compute form: smith([[2, 4], [6, 8]])\n"
A4 = "group G { generators a, b; relation a^2 = b^3 = (a b)^3 = 1 }\nprove size: order(G) = 12\n"


def alone(program, *arguments):
    return subprocess.run([program, *arguments], capture_output=True, text=True)


def test_check_and_replay_mark_what_is_verified(program, tmp_path):
    (tmp_path / "g.rel").write_text(A4)
    relcert.load(tmp_path / "g.rel").prove(tmp_path / "g.certs")
    for command in (["check", "g.certs"], ["replay", "g.rel"]):
        done = run(*command, "--verified", "--json", cwd=tmp_path)
        (claim,) = json.loads(done.stdout)["claims"]
        assert (done.returncode, claim["status"], claim["value"], claim["verified"]) == (
            0,
            "proved",
            12,
            True,
        )
    assert "verified" not in json.loads(run("check", "g.certs", "--json", cwd=tmp_path).stdout)["claims"][0]


def test_a_rule_outside_the_range_is_unknown_and_named(program, tmp_path):
    (result,) = relcert.loads(SMITH).prove(tmp_path)
    rule = json.loads(result.certificate.read_text().splitlines()[1])[0]
    done = run("check", tmp_path, "--verified", "--json")
    (claim,) = json.loads(done.stdout)["claims"]
    assert (done.returncode, claim["status"], "verified" in claim) == (3, "unknown", False)
    assert f"the rule {rule} is outside" in claim["reason"]
    assert alone(program, result.certificate).returncode == 3


def test_missing_tools_are_named_with_their_packages(tmp_path):
    relcert.loads(A4).prove(tmp_path)
    bare = {"PATH": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path), "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "relcert", "check", "--verified", tmp_path]
    done = subprocess.run(command, env=bare, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert "coqc" in done.stderr
    assert "apt install coq ocaml-findlib libzarith-ocaml-dev" in done.stderr


@pytest.mark.parametrize(
    ("opinion", "status", "reason"),
    [
        (Opinion("rejected", "record 3: no"), "rejected", "refuses what the Python one accepts: record 3"),
        (Opinion("proved", digest="0" * 64), "rejected", "different statements"),
        (Opinion("unknown", "out of memory"), "unknown", "out of memory"),
    ],
)
def test_only_agreement_verifies(monkeypatch, tmp_path, opinion, status, reason):
    monkeypatch.setattr(verified, "built", lambda announce: None)
    monkeypatch.setattr(verified, "opinions", lambda program, paths: [opinion])
    (result,) = verified.confirmed(relcert.loads(A4).prove(tmp_path))
    assert (result.status, result.verified, result.value) == (status, False, None)
    assert reason in result.reason


def test_a_program_that_dies_costs_one_certificate(tmp_path):
    fragile = tmp_path / "fragile"
    fragile.write_text(
        """#!/bin/sh\nshift\nfor f; do case $f in *bad) exit 9;; esac; echo '{"status":"proved"}'; done\n"""
    )
    fragile.chmod(0o755)
    found = opinions(fragile, [tmp_path / name for name in ("good", "bad", "fine")])
    assert [opinion.status for opinion in found] == ["proved", "unknown", "proved"]


def test_other_sources_are_built_elsewhere(monkeypatch, tmp_path):
    monkeypatch.setattr(building, "SOURCES", tmp_path)
    (tmp_path / "Meaning.v").write_text("one")
    before = building.program_path()
    (tmp_path / "Meaning.v").write_text("another")
    assert building.program_path() != before


def test_the_program_prints_the_statement(program, tmp_path):
    write_all(tmp_path)
    done = alone(program, tmp_path / "by_system.cert")
    assert (done.returncode, done.stdout) == (
        0,
        "proved by_system: the order of S3 is 6\n"
        "  S3 is the group < a, b | a^2 = 1, b^3 = 1, a b a b = 1 >\n",
    )
    done = alone(program, *sorted(tmp_path.glob("*.cert")))
    assert done.returncode == 1  # some are refuted
    assert "refuted by_matrices: in S3, it is false that a b = b a\n" in done.stdout
    assert "M(b) has the rows {0: 1 zeta(3)^1}, {1: -1 + -1 zeta(3)^1}\n" in done.stdout
    assert alone(program).returncode == alone(program, tmp_path / "absent.cert").returncode == 2


def test_an_assumption_is_printed(program, tmp_path):
    spec = """
    group G { generators a, b }
    assume law in G: a b = b a
    prove first in G: a a b = b a a by search
    prove second in G: a^4 b = b a^4 by search
    """
    relcert.loads(spec).prove(tmp_path)
    assert "assuming law: in G, a b = b a" in alone(program, tmp_path / "second.cert").stdout


@pytest.mark.parametrize(
    "encode",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: ("\n \n" + text.replace("\n", "\r\n\r\n").rstrip()).encode(),
        lambda text: "\n".join(json.dumps(json.loads(line)) for line in text.splitlines()).encode(),
    ],
    ids=["gzip", "byte-order mark", "UTF-16", "CRLF and blank lines", "escapes"],
)
def test_every_form_of_a_file_is_read_alike(program, tmp_path, encode):
    (result,) = relcert.loads("group Γ { generators σ, 𝜏; relation σ = 𝜏 }\nprove é in Γ: σ 𝜏 = 𝜏 σ").prove(
        tmp_path
    )
    lines = [json.dumps(json.loads(line), ensure_ascii=False) for line in result.certificate.open()]
    result.certificate.write_bytes(encode("\n".join(lines) + "\n"))
    assert verified.confirmed(relcert.check(tmp_path))[0].verified


@pytest.mark.parametrize(
    "change",
    [
        lambda text: "",
        lambda text: text[: len(text) // 2],
        lambda text: text + text.splitlines()[-1],
        lambda text: text.replace('"value":6', '"value":6.0'),
        lambda text: text.replace('"value":6', '"value":06'),
        lambda text: text.replace('"value":6', f'"value":{6 + 2**64}'),
        lambda text: text.replace('{"relcert":1', '{"value":5,"relcert":1'),
        lambda text: text.replace('"by_system"', '"by\\u001b[2Jsystem"'),
        lambda text: text.replace("\n", "", 1),
    ],
)
def test_damaged_files_are_rejected(program, tmp_path, change):
    (tmp_path / "c.cert").write_text(change("\n".join(certificates()["by_system"]) + "\n"))
    done = alone(program, tmp_path / "c.cert")
    assert (done.returncode, done.stdout.split()[0], done.stderr) == (1, "rejected", "")
