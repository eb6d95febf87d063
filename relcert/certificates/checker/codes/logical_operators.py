"""Logical operators: those that commute with the stabilizers, taken modulo the stabilizers and phases."""

from math import prod
from typing import NamedTuple

from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, require, sequence
from .finite import FiniteCode, Operator, by_column, size
from .tori import dimension_of


class Basis(NamedTuple):
    """An operator that commutes with the stabilizers is one of them just if it commutes with these too."""

    code: FiniteCode
    size: dict[str, Json]
    operators: list[Operator]  # X, then Z, of each pair
    pairs: Json


def basis(proof: Proof, transform: Json, pairs: Json) -> Basis:
    """Pairs with these commutators generate the square of the product of their orders, and there are no more.

    For as many operators commute with the stabilizers as the square of the dimension, modulo the stabilizers.
    """
    code, operators, orders = FiniteCode(proof), [], []
    for pair in sequence(pairs):
        order, x, z = fields(pair, "order", "x", "z")
        require(code.modulus % integer(order, 2) == 0, "an order does not divide d")
        operators += [code.operator(x), code.operator(z)]
        orders.append(order)
    columns = by_column(operators)
    for number, operator in enumerate(operators):
        require(not code.pairings(operator, code.columns), "a logical operator violates a stabilizer")
        step = code.modulus // orders[number // 2]
        wanted = {number ^ 1: step if number % 2 else code.modulus - step}
        require(code.pairings(operator, columns) == wanted, "the pairs are not symplectic")
    dimension = dimension_of(code, transform)
    require(prod(orders) == dimension, "the pairs do not account for the code space")
    return Basis(code, size(code.modulus, code.n, dimension), operators, pairs)


def logical_operators(proof: Proof, record: Json) -> Fact:
    """The pairs of a basis are the answer."""
    found = proof.item(record, Basis)
    return Fact({"query": "logical_operators", **found.code.about}, {**found.size, "pairs": found.pairs})
