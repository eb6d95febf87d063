"""Replay takes a model's braid matrices from the spec's certificates, and does not solve for them again."""

import pytest

import relcert
from relcert.certificates.checker import Limits
from relcert.prover.fusion import solutions
from relcert.prover.replaying import replay
from relcert.prover.workers import Workers

MODEL = """
use "anyons"
use "braid"
{claim}
model Qubit of Braid(3) = braid_generators({ring}, 3)
prove braids: sound(Qubit)
"""
FIBONACCI = "Fibonacci, tau, tau"


def replayed(tmp_path, monkeypatch, claim, ring=FIBONACCI, damage=lambda folder: None):
    """The status of the claim about the model, and whether the solver was asked."""
    spec, searches, solution = tmp_path / "spec.rel", [], solutions._solution
    spec.write_text(MODEL.format(claim=claim, ring=ring))
    relcert.load(spec).prove().require()
    damage(tmp_path / "spec.certs")
    monkeypatch.setattr(solutions, "_solution", lambda *given: searches.append(given) or solution(*given))
    with Workers(1, None) as workers:
        return list(replay([spec], None, Limits(), workers))[-1].status, bool(searches)


@pytest.mark.parametrize("query", ["f_symbols(Fibonacci)", f"braid_generators({FIBONACCI}, 3)"])
def test_a_stored_answer_spares_the_search(tmp_path, monkeypatch, query):
    assert replayed(tmp_path, monkeypatch, f"compute c: {query}") == ("proved", False)


@pytest.mark.parametrize("claim", ["", "compute c: f_symbols(Ising)"])
def test_without_one_the_solver_runs(tmp_path, monkeypatch, claim):
    assert replayed(tmp_path, monkeypatch, claim) == ("proved", True)


def test_a_rejected_certificate_is_not_read(tmp_path, monkeypatch):
    def keep_the_header(folder):
        (folder / "c.cert").write_text((folder / "c.cert").read_text().splitlines()[0])

    claim = "compute c: f_symbols(Fibonacci)"
    assert replayed(tmp_path, monkeypatch, claim, damage=keep_the_header) == ("proved", True)


def test_a_certificate_of_no_claim_is_not_read(tmp_path, monkeypatch):
    def add_a_stray(folder):
        relcert.loads('use "anyons"; compute stray: f_symbols(Fibonacci)').prove(folder).require()

    assert replayed(tmp_path, monkeypatch, "", damage=add_a_stray) == ("proved", True)


def test_a_solution_in_another_gauge_makes_nothing_stale(tmp_path, monkeypatch):
    claim = "compute c: f_symbols(SU2(3)) by clebsch_gordan"
    assert replayed(tmp_path, monkeypatch, claim, "SU2(3), [1], [1]") == ("proved", True)
