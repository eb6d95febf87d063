"""Abelian invariants of sparse integer matrices: the engine against FLINT, and forged witnesses."""

import re

import pytest
from flint import fmpz_mat
from hypothesis import given, settings
from hypothesis import strategies as st

from relcert.certificates.checker import Limits, Rejected
from relcert.certificates.checker.linear.cokernels import abelian_invariants as checked_invariants
from relcert.certificates.checker.proof import Proof
from relcert.solvers.linear.cokernels import abelian_invariants

NO_CORE = {"orders": [], "combinations": [], "change": [], "inverse": []}
UNIT = [[[0], [1]]]


def check(rows, witness):
    return checked_invariants(
        Proof({}, Limits()), [dict(enumerate(row)) for row in rows], len(rows[0]), witness
    )


def found(rows):
    search = abelian_invariants([dict(enumerate(row)) for row in rows], len(rows[0]))
    try:
        while True:
            next(search)
    except StopIteration as stop:
        return stop.value


ENTRIES = st.sampled_from([0, 0, 0, 0, 1, -1, 2, -2, 3, 4, 6, -9, 10])
MATRICES = st.integers(1, 7).flatmap(
    lambda width: st.lists(st.lists(ENTRIES, min_size=width, max_size=width), min_size=1, max_size=24)
)


@settings(max_examples=150)
@given(MATRICES, st.sampled_from([1, 1, 2, 6]))
def test_invariants_agree_with_flint(rows, scale):
    rows = [[scale * entry for entry in row] for row in rows]
    form, width = fmpz_mat(rows).snf(), len(rows[0])
    diagonal = [int(form[k, k]) if k < len(rows) else 0 for k in range(width)]
    invariants, witness = found(rows)
    assert invariants == check(rows, witness) == [entry for entry in diagonal if entry != 1]


def core(orders, combinations, change=UNIT, inverse=UNIT):
    return {
        "pivots": [],
        "core": {"orders": orders, "combinations": combinations, "change": change, "inverse": inverse},
    }


@pytest.mark.parametrize(
    ("rows", "witness", "reason"),
    [
        ([[2, 3]], {"pivots": [[0, 0]], "core": NO_CORE}, "does not divide its row"),
        ([[2], [3]], {"pivots": [[0, 0]], "core": NO_CORE}, "does not divide its column"),
        ([[2]], core([4], UNIT, change=[[[0], [2]]]), "another inverse"),
        ([[2]], core([4], [[[0], [2]]]), "does not follow from the diagonal"),
        ([[2]], core([], []), "does not follow from the diagonal"),
        ([[4]], core([2], UNIT), "does not follow from the relations"),
        ([[2]], core([-2], [[[0], [-1]]]), "at least 1"),
    ],
)
def test_forged_witnesses(rows, witness, reason):
    with pytest.raises(Rejected, match=re.escape(reason)):
        check(rows, witness)
