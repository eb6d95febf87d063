"""Turns are shared as the tactics ask, and neither cores nor earlier claims change a certificate."""

from itertools import islice, repeat

import pytest
from harness import certificate, finished, prove
from reference import declaration

from relcert.budget import Background, Pace, on_cores, take_turns
from relcert.errors import Undecided
from relcert.prover import keeping, proving
from relcert.rewriting.completion.system import Completion
from relcert.rewriting.cosets.enumeration import Enumeration


def saying(text, turns=10**9, result=None):
    yield from repeat(text, turns)
    return result


def test_each_search_has_its_share_of_the_turns():
    searches = [saying("a"), saying("b"), saying("c")]
    turns = "".join(islice(take_turns(searches, paces=[Pace(2), Pace(0.5), Pace(1, delay=10)]), 60))
    assert "c" not in turns[:25]
    assert [turns.count(name) for name in "abc"] == [40, 10, 10]


def test_a_delayed_search_does_not_wait_for_nobody():
    searches = [saying("a", 1), saying("b", 1, "found")]
    assert len(list(take_turns(searches, paces=[Pace(), Pace(delay=10**6)]))) < 5


def test_a_search_that_runs_out_of_memory_leaves_the_others_running():
    def greedy():
        yield None
        raise MemoryError

    assert finished(take_turns([greedy(), saying("b", 5, "found")])) == "found"
    with pytest.raises(Undecided, match="ran out of memory"):
        finished(take_turns([greedy()]))


@pytest.mark.parametrize("cores", [1, 2])
def test_background_work_gives_its_result_or_its_error(cores):
    def give_up():
        raise Undecided("too hard")

    with on_cores(cores):
        good, bad = Background(lambda: 7), Background(give_up)
    assert good.result() == 7
    with pytest.raises(Undecided, match="too hard"):
        bad.result()


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("M22", "compute c: order(G)"),
        ("clifford_2", "compute c: order(G)"),
        ("fibonacci_F2_7", "compute c: convergent(G)"),
        ("g2_3_7_8", "compute c in G: (a b a b a b^-1)^56 = 1"),
    ],
)
def test_two_cores_write_the_same_certificate(name, claim, monkeypatch):
    monkeypatch.setattr(proving, "core_count", lambda: 2)
    text = declaration(name) + claim
    assert certificate(text, jobs=2) == certificate(text, jobs=1)


def test_a_kept_result_takes_as_many_turns():
    searches = []

    def search():
        searches.append(saying("working", 5, "found"))
        return searches[-1]

    assert [len(list(keeping.kept("key", search))) for _ in range(2)] == [5, 5]
    assert (finished(keeping.kept("key", search)), len(searches)) == ("found", 1)
    keeping.forget()
    assert (finished(keeping.kept("key", search)), len(searches)) == ("found", 2)
    keeping.forget()


@pytest.mark.parametrize(
    ("name", "first", "second", "engine", "step"),
    [
        ("M11", "convergent(G)", "normal_form(G, (a b)^6)", Completion, "_take_turn"),
        ("M22", "order(G) by todd_coxeter", "order(G) by todd_coxeter", Enumeration, "_advance"),
    ],
)
def test_claims_share_a_long_computation(name, first, second, engine, step, monkeypatch, tmp_path):
    slices, take = [], getattr(engine, step)
    monkeypatch.setattr(engine, step, lambda *arguments: slices.append(1) or take(*arguments))
    alone = prove(f"{declaration(name)} compute c: {second}", directory=tmp_path / "alone")["c"]
    once = len(slices)
    text = f"{declaration(name)} compute first: {first}; compute c: {second}"
    after = prove(text, directory=tmp_path / "after")["c"]
    assert len(slices) - once <= once + 1 < 2 * once
    assert after.certificate.read_bytes() == alone.certificate.read_bytes()


def test_a_system_that_is_dear_to_check_gives_way_to_a_chain():
    rules = {record[0] for record in certificate('use "symmetric"; compute c: order(Symmetric(50))')[1:]}
    assert ("chain_bound" in rules, "system" in rules) == (True, False)
