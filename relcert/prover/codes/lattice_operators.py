"""Reading the stabilizers of a code on a lattice: as Laurent polynomials, or as operators at sites."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from relcert.algebra import codes
from relcert.algebra.laurent import Polynomial, Site
from relcert.grammar.arguments import Arguments
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate, integer, members

from .pauli_strings import pauli_product

_APART = 2**62  # more than the qudits that an operator can touch
FORMS = (
    "write XZZXI; or on a lattice [X parts | Z parts], or operators at sites such as X[0, 0, 0] Z[1, -1, 0]^2"
)


class LatticeOperator(NamedTuple):
    parts: list[Polynomial]
    dimensions: int
    phase: int | None  # as written; polynomials have none


def read_operator(node: Node, scope: Scope, qudits: int, modulus: int) -> LatticeOperator:
    if node.kind == "list":
        raise node.error("a `|` is missing between the X parts and the Z parts", FORMS)
    if node.kind != "halves":
        return _at_sites(node, scope, qudits, modulus)
    halves = [[polynomial(*member) for member in members(half, scope)] for half in node.children]
    qudits = qudits or len(halves[0])
    if not 1 <= qudits <= codes.MOST_QUDITS:
        raise node.error(f"a cell has from 1 to {codes.MOST_QUDITS} qudits")
    for half, parts, letter in zip(node.children, halves, "XZ", strict=True):
        if len(parts) != qudits:
            raise half.error(f"expected {qudits} {letter} part(s), one for each qudit, found {len(parts)}")
    parts = halves[0] + halves[1]
    return LatticeOperator(parts, 3 if any(site[2] for part in parts for site in part.terms) else 2, None)


def _at_sites(node: Node, scope: Scope, qudits: int, modulus: int) -> LatticeOperator:
    for phase in _phases(node):
        raise phase.error(
            "a stabilizer on a lattice takes no sign", "phases are chosen there so that they agree"
        )
    if not qudits:
        raise node.error("operators at sites need the number of qudits first", "as in `qudits 2`")
    columns: dict[tuple[int, Site], int] = {}  # of the qudits that it touches
    dimensions = set()

    def letter(factor: Node) -> Iterator[tuple[str, int]]:
        if factor.kind != "index" or factor.name not in ("X", "Y", "Z"):
            raise factor.error(f"`{factor.text}` is not a Pauli operator on a lattice", FORMS)
        indices = [integer(index, scope) for index in factor.children[1:]]
        qudit, *site = [0, *indices] if len(indices) == 2 and qudits == 1 else indices
        if len(site) not in (2, 3):
            hint = "the qudit, then the cell's x and y, and in three dimensions z"
            raise factor.error(f"expected {factor.name}[qudit, i, j]", hint)
        if not 0 <= qudit < qudits:
            raise factor.children[1].error(f"there is no qudit {qudit}", f"they count from 0 to {qudits - 1}")
        dimensions.add(len(site))
        if len(dimensions) > 1:
            raise factor.error("this cell has another number of coordinates than the one before")
        yield factor.name, columns.setdefault((qudit, (*site, 0)[:3]), len(columns))

    written, row = pauli_product(node, scope, letter, _APART, modulus)
    places, terms = list(columns), [dict[Site, int]() for _ in range(2 * qudits)]
    for column, power in row.items():
        qudit, site = places[column % _APART]
        terms[qudit + column // _APART * qudits][site] = power
    with node.blamed():
        return LatticeOperator(list(map(Polynomial, terms)), max(dimensions, default=2), written)


def _phases(node: Node) -> Iterator[Node]:
    """The signs and roots of unity among the factors."""
    if (node.kind == "sum" and len(node.children) == 2) or (node.kind == "call" and node.name == "zeta"):
        yield node
    elif node.kind in ("product", "term", "parentheses", "power"):
        for factor in node.children[:1] if node.kind == "power" else node.children:
            yield from _phases(factor)


def polynomial(node: Node, scope: Scope) -> Polynomial:
    for part in node.walk():
        if part.kind == "name" and re.fullmatch("[xyz]{2,}", part.name) and scope.find(part.name) is None:
            raise part.error(
                f"`{part.name}` is not declared", f"write the product as `{' '.join(part.name)}`"
            )
    value = evaluate(node, scope)
    if type(value) is not int and not isinstance(value, Polynomial):
        raise node.error(
            f"expected a polynomial in x and y with integer coefficients, found {kind_of(value)}"
        )
    with node.blamed():
        return Polynomial.of(value)


def bar(call: Node, scope: Scope) -> Polynomial:
    """bar(f) is f with x, y and z inverted."""
    arguments = Arguments(call, scope)
    value = polynomial(arguments.node("f"), scope)
    arguments.finish()
    return value.bar()
