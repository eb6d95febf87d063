"""Building stabilizer codes from their declarations."""

import re
from collections.abc import Iterator
from dataclasses import replace

from relcert.algebra import codes
from relcert.algebra.codes import Code, as_vector, failing_shift
from relcert.algebra.laurent import TRANSLATIONS, Polynomial, Site
from relcert.grammar.arguments import Arguments
from relcert.grammar.declarations import entries, instance_suffix
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Deferred, Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import declared, evaluate, full_name, integer, members

from ..linear.declarations import read_modulus

Parts = list[Polynomial]

_FORMS = "write [X parts | Z parts], or operators at sites such as X[0, 0, 0] Z[1, -1, 0]^2"


def build_code(name: str, node: Node, scope: Scope) -> Code:
    head, ring, block = node.children
    modulus = read_modulus(ring, scope) if ring else 2
    if not 2 <= modulus <= codes.LARGEST_DIMENSION:
        raise ring.error(f"the dimension of a qudit lies between 2 and {codes.LARGEST_DIMENSION:,}")
    scope = scope.child(dict(TRANSLATIONS)).child({})
    qudits, labels, operators = 0, list[str](), list[Parts]()
    for entry, inner in entries(block, scope):
        if entry.kind == "let":
            scope.declare(full_name(entry.children[0], inner), Deferred(entry.children[1], inner), entry)
        elif entry.kind == "qudits":
            if qudits:
                raise entry.error("`qudits` is given once, before the stabilizers")
            qudits = _read_qudits(entry, scope)
        else:
            label, body = entry.children
            operators.append(_read_operator(body, inner, qudits, modulus))
            labels.append(label.text + instance_suffix(inner, scope) if label else f"S{len(operators)}")
            qudits = len(operators[0]) // 2
            if len(labels) > codes.MOST_STABILIZERS:
                raise entry.error(f"there are more stabilizers than the limit of {codes.MOST_STABILIZERS}")
            _require_commuting(body, operators, labels, modulus)
    if not operators:
        raise head.error(f"{name} has no stabilizers", _FORMS)
    return Code(name, modulus, qudits, tuple(labels), tuple(as_vector(parts, modulus) for parts in operators))


def build_named_code(name: str, node: Node, scope: Scope) -> Code:
    return replace(declared(node.children[1], scope, Code), name=name)


def _read_qudits(entry: Node, scope: Scope) -> int:
    """Their number; or their names, which then stand for 0, 1, ..."""
    first, *others = entry.children
    if not others and (first.kind != "name" or scope.find(first.name) is not None):
        return integer(first, scope, 1, codes.MOST_QUDITS)
    for number, child in enumerate(entry.children):
        if child.kind != "name" or child.name in TRANSLATIONS or number >= codes.MOST_QUDITS:
            raise child.error(
                f"expected the number of qudits, or up to {codes.MOST_QUDITS} names but x and y"
            )
        scope.declare(child.name, number, child)
    return len(entry.children)


def _require_commuting(node: Node, operators: list[Parts], labels: list[str], modulus: int) -> None:
    for label, other in zip(labels, operators, strict=True):
        with node.blamed():
            shift = failing_shift(other, operators[-1], modulus)
        if shift is not None:
            moved = f"{label} shifted by {shift}, that is by {Polynomial({shift: 1})}"
            hint = "each stabilizer must commute with every translate of every stabilizer"
            raise node.error(f"the stabilizer {labels[-1]} does not commute with {moved}", hint)


def _read_operator(node: Node, scope: Scope, qudits: int, modulus: int) -> Parts:
    if node.kind == "list":
        raise node.error("a `|` is missing between the X parts and the Z parts", _FORMS)
    if node.kind != "halves":
        if not qudits:
            raise node.error("operators at sites need the number of qudits first", "as in `qudits 2`")
        factors = list(_factors(node, scope, qudits, modulus))
        with node.blamed():
            return [
                Polynomial.sum((at, n) for k, at, n in factors if k == part) for part in range(2 * qudits)
            ]
    halves = [[polynomial(*member) for member in members(half, scope)] for half in node.children]
    qudits = qudits or len(halves[0])
    if not 1 <= qudits <= codes.MOST_QUDITS:
        raise node.error(f"a cell has from 1 to {codes.MOST_QUDITS} qudits")
    for half, parts, letter in zip(node.children, halves, "XZ", strict=True):
        if len(parts) != qudits:
            raise half.error(f"expected {qudits} {letter} part(s), one for each qudit, found {len(parts)}")
    return halves[0] + halves[1]


def _factors(node: Node, scope: Scope, qudits: int, modulus: int) -> Iterator[tuple[int, Site, int]]:
    """(component, site, exponent) for each factor of a product of Pauli operators."""
    if node.kind == "power":
        exponent = integer(node.children[1], scope)
        for part, site, n in _factors(node.children[0], scope, qudits, modulus):
            yield part, site, n * exponent % modulus
    elif node.kind in ("product", "parentheses", "term"):
        for child in node.children:
            if child.text != "*":
                yield from _factors(child, scope, qudits, modulus)
    elif node.kind == "index" and node.name in ("X", "Y", "Z"):
        if node.name == "Y" and modulus != 2:
            raise node.error("Y is for qubits", "write a product of X and Z")
        *which, i, j = _position(node, qudits)
        qudit = integer(which[0], scope) if which else 0
        if not 0 <= qudit < qudits:
            raise which[0].error(f"there is no qudit {qudit}", f"they count from 0 to {qudits - 1}")
        for offset in {"X": [0], "Y": [0, qudits], "Z": [qudits]}[node.name]:
            yield qudit + offset, (integer(i, scope), integer(j, scope)), 1
    else:
        raise node.error(f"`{node.text}` is not a Pauli operator", _FORMS)


def _position(node: Node, qudits: int) -> tuple[Node, ...]:
    if len(node.children) != 4 and (len(node.children) != 3 or qudits > 1):
        raise node.error(f"expected {node.name}[qudit, i, j]", "the qudit, then the cell's x and y")
    return node.children[1:]


def polynomial(node: Node, scope: Scope) -> Polynomial:
    for part in node.walk():
        if part.kind == "name" and re.fullmatch("[xy]{2,}", part.name) and scope.find(part.name) is None:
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
    """bar(f) is f with x and y inverted."""
    arguments = Arguments(call, scope)
    value = polynomial(arguments.node("f"), scope)
    arguments.finish()
    return value.bar()
