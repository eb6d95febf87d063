"""Time and memory limits hold whatever an engine does, and an `unknown` names the one that was reached."""

import gc
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from harness import ROOT, prove

import relcert
from relcert.prover import attempt, clock, portfolio
from relcert.prover.clock import Clock, OutOfTime

CLAIMS = "group G { generators a; relation a^3 = 1 }\ncompute hard: order(G)\ncompute easy: growth(G, 1)\n"
ENDLESS = "monoid M { generators a, b; relation a b a = b a b }\ncompute c: convergent(M)"
SLACK = 10  # seconds, for a busy machine; every runaway engine here would last for ever


@pytest.fixture
def runaway(monkeypatch):
    """Replaces the search for the claim `hard`. A forked worker inherits that."""

    def replace_search(misbehave):
        answer = portfolio.answer

        def search(job, chosen):
            if job.claim.name == "hard":
                yield "warming up"
                misbehave()
            return (yield from answer(job, chosen))

        monkeypatch.setattr(portfolio, "answer", search)

    return replace_search


def spin_in_python():
    while True:
        pass


def spin_in_c():
    sum(range(10**18))


def hoard():
    pieces = []
    for _ in range(4_000):
        pieces.append(b"x" * 1_000_000)
        time.sleep(0.001)


def in_a_child(work, note=None):
    def fork_and_wait():
        if (child := os.fork()) == 0:
            work()
            os._exit(0)
        if note:
            note.write_text(str(child))
        os.waitpid(child, 0)

    return fork_and_wait


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except OSError:
        return False


def own_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize() // 10**6


@pytest.mark.parametrize("loop", [spin_in_python, spin_in_c])
def test_a_loop_that_never_yields_meets_the_timeout(runaway, loop):
    runaway(loop)
    start = time.monotonic()
    hard = prove(CLAIMS, timeout=0.3, claims=["hard"])["hard"]
    assert time.monotonic() - start < SLACK
    assert (hard.status, hard.reason.startswith("the time limit of 0.3 s was reached")) == ("unknown", True)


def test_an_engines_children_end_with_it(runaway, tmp_path):
    runaway(in_a_child(spin_in_c, tmp_path / "pid"))
    assert "time limit" in prove(CLAIMS, timeout=1, claims=["hard"])["hard"].reason
    pid, start = (tmp_path / "pid").read_text(), time.monotonic()
    while is_running(pid):
        assert time.monotonic() - start < SLACK
        time.sleep(0.01)


@pytest.mark.parametrize("work", [hoard, in_a_child(hoard)])
def test_the_memory_limit_counts_children_and_spares_later_claims(runaway, work):
    runaway(work)
    megabytes = own_megabytes() + 150
    results = prove(CLAIMS, memory=megabytes)
    assert results["hard"].reason.startswith(f"the memory limit of {megabytes:,} MB was reached")
    assert results["hard"].reason.endswith("raise --memory")
    assert results["easy"].value == [1, 2]


def test_a_crash_costs_one_claim(runaway):
    runaway(lambda: os.kill(os.getpid(), signal.SIGKILL))
    results = prove(CLAIMS, timeout=60)
    assert ("died" in results["hard"].reason, results["easy"].status) == (True, "proved")


def test_an_engines_error_comes_back_from_its_worker(runaway):
    runaway(lambda: 1 // 0)
    with pytest.raises(ZeroDivisionError):
        prove(CLAIMS, timeout=60)


def test_a_given_timeout_covers_the_check_and_the_default_does_not(monkeypatch):
    verify, lines = attempt.verify, []
    monkeypatch.setattr(attempt, "verify", lambda *arguments: time.sleep(3) or verify(*arguments))
    monkeypatch.setattr(clock, "FIRST_REPORT", 0.5)
    monkeypatch.setattr("relcert.prover.proving.default_timeout", lambda _: 2)
    assert prove(CLAIMS, claims=["easy"], progress=lines.append)["easy"].status == "proved"
    assert any(line.startswith("easy: checking the proof: record") for line in lines)
    assert "(checking the proof" in prove(CLAIMS, claims=["easy"], timeout=2)["easy"].reason


def test_progress_reaches_the_caller_from_a_worker(monkeypatch):
    monkeypatch.setattr(clock, "FIRST_REPORT", 0.05)
    lines = []
    assert "time limit of 1 s" in prove(ENDLESS, timeout=1, progress=lines.append)["c"].reason
    assert any("shortlex completion" in line for line in lines)


@pytest.mark.parametrize("limit", ["timeout", "memory"])
@pytest.mark.parametrize("amount", [0, -1, float("nan")])
def test_a_limit_is_positive(limit, amount):
    with pytest.raises(relcert.InputError, match="must be a positive number"):
        prove(CLAIMS, **{limit: amount})


def test_an_attempt_leaves_the_callers_alarm_and_collector_as_they_were():
    previous = signal.signal(signal.SIGALRM, print)
    signal.setitimer(signal.ITIMER_REAL, 1_000)
    try:
        with pytest.raises(OutOfTime), Clock("c", "spinning", print, 0.01).ticking():
            spin_in_python()
        prove(CLAIMS)
        assert (signal.getsignal(signal.SIGALRM), gc.isenabled()) == (print, True)
        assert 900 < signal.getitimer(signal.ITIMER_REAL)[0] < 1_000
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def test_a_small_claim_needs_little_address_space_and_no_heavy_library(tmp_path):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "relcert",
        "prove",
        "examples/a5.rel",
        "-o",
        tmp_path,
    ]
    finished = subprocess.run(
        command,
        cwd=ROOT,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300_000_000, 300_000_000)),
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = {line.rpartition("|")[2].strip() for line in finished.stderr.splitlines()}
    assert "relcert.rewriting.completion.kernels" in loaded
    assert loaded.isdisjoint({"numpy", "sympy", "flint", "z3", "multiprocessing"})
