from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy.combinatorics.fp_groups import FpGroup
from sympy.combinatorics.free_groups import free_group

import relcert


def outcomes(builder):
    return {result.name: (result.status, result.value) for result in builder.build().prove()}


def test_a_sympy_group():
    free, a, b = free_group("a, b")
    builder = relcert.SpecBuilder().group("G", FpGroup(free, [a**2, b**3, (a * b**-1) ** 4]))
    builder.subgroup("H", "G", [a * b, free.identity]).compute("size", "order(G)").compute("part", "order(H)")
    builder.prove("same", (b**-1, b**2), within="G", by="search")
    assert outcomes(builder) == {"size": ("proved", 24), "part": ("proved", 4), "same": ("proved", True)}
    assert relcert.loads(builder.text).claims == ["size", "part", "same"]


def test_models_and_maps_from_python_objects():
    turn = 2 * sympy.pi / 3
    builder = relcert.SpecBuilder()
    builder.monoid("M", ["h", "r", "p", "x"], ["h^2", "r^3 = 1", (["p", "p"], "p"), ("x^8", 1)])
    matrices = {
        "h": sympy.Matrix([[1, sympy.I], [-sympy.I, -1]]) / sympy.sqrt(2),
        "r": [[sympy.cos(turn), -sympy.sin(turn)], [sympy.sin(turn), sympy.cos(turn)]],
        "p": [[Fraction(1, 2)] * 2] * 2,
        "x": sympy.exp(sympy.I * sympy.pi / 4) * sympy.Matrix(np.eye(2, dtype=int)),
    }
    builder.model("R", "M", matrices).map("f", "M", "M", {"h": "h", "r": ["r", "r"], "p": [], "x": 1})
    builder.prove("sound", "sound(R)").prove("keeps", "homomorphism(f)").assume("trusted", "faithful(R)")
    builder.matrix("A", np.array([[2, 0], [0, 3]]), modulus=6).prove("smith", "smith(A) = [1, 0]")
    assert {status for status, _ in outcomes(builder).values()} == {"proved"}


@pytest.mark.parametrize("entry", [0.5, 1j, sympy.pi, sympy.Float(0.5)])
def test_inexact_entries_are_refused(entry):
    with pytest.raises(relcert.InputError):
        relcert.SpecBuilder().model("R", "M", {"a": [[entry]]})
