"""Reading products of Pauli operators with their phases: -XZZXI, X[0] Z[3]^2 or X0*Z3."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count

from relcert.algebra.codes import Row, product_phase
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import integer

Letters = Callable[[Node], Iterable[tuple[str, int]]]  # of one factor, each with its qudit

_FORMS = "write a letter for each qudit, as in XZZXI, or name the qudits, as in X[0] Z[3]"


def pauli_product(node: Node, scope: Scope, letters: Letters, qudits: int, modulus: int) -> tuple[int, Row]:
    """The phase and the row. Y is i X Z."""
    if node.kind == "power":
        base, exponent = node.children[0], integer(node.children[1], scope)
        if base.kind == "name" and re.fullmatch("[IXYZ_]{2,}|([XYZ]_?[0-9]+){2,}", base.name):
            raise node.error("it is not clear what this is a power of", "put spaces or parentheses")
        factors = [(*pauli_product(base, scope, letters, qudits, modulus), exponent)]
    elif node.kind in ("product", "parentheses", "term") or (node.kind == "sum" and len(node.children) == 2):
        is_negative = node.children[0].text == "-"
        parts = (child for child in node.children if child.text not in ("*", "+", "-"))
        factors = [(*pauli_product(part, scope, letters, qudits, modulus), 1) for part in parts]
        factors.append((modulus * is_negative, {}, 1))
    elif node.kind == "call" and node.name == "zeta" and len(node.children) == 2:
        order = integer(node.children[1], scope, 1)
        if 2 * modulus % order:
            raise node.error(f"the phase of a Pauli operator is a power of zeta({2 * modulus})")
        factors = [(2 * modulus // order, {}, 1)]
    else:
        factors = []
        for letter, qudit in letters(node):
            if letter == "Y" and modulus != 2:
                raise node.error("Y is for qubits", "write a product of X and Z")
            row = {qudit: int(letter in "XY"), qudit + qudits: int(letter in "YZ")}
            factors.append((int(letter == "Y"), row, 1))
    return product_phase(factors, qudits, modulus)


def is_finite(node: Node) -> bool:
    """Whether an operator is written with no cells."""
    return node.kind not in ("halves", "list") and not any(
        part.kind == "index" and part.name in "XYZ" and len(part.children) > 2 for part in node.walk()
    )


def _string(node: Node) -> str | None:
    text = node.text.strip('"')
    return text if node.kind in ("name", "string") and re.fullmatch("[+-]?[IXYZ_]+", text) else None


def string_length(node: Node) -> int:
    """The number of qudits that an operator lists a letter for."""
    if node.kind in ("index", "call"):
        return 0
    if node.kind == "power":
        return string_length(node.children[0])
    return len((_string(node) or "").lstrip("+-")) + sum(map(string_length, filter(None, node.children)))


def read_string(node: Node, scope: Scope, qudits: int, modulus: int) -> tuple[int, Row]:
    """An operator of a finite code."""
    length, places = string_length(node), count()
    if length not in (0, qudits):
        raise node.error(f"expected {qudits} letters, one for each qudit, found {length}")
    is_negative = False

    def letters(factor: Node) -> Iterator[tuple[str, int]]:
        nonlocal is_negative
        if text := _string(factor):
            if text[0] in "+-" and factor is not node:
                raise factor.error("the sign goes before the whole operator")
            is_negative = text[0] == "-"
            yield from zip(text.lstrip("+-"), places, strict=False)
            return
        if factor.kind == "index" and factor.name in ("X", "Y", "Z") and len(factor.children) == 2:
            named = [(factor.name, integer(factor.children[1], scope))]
        elif factor.kind == "name" and re.fullmatch("([XYZ]_?[0-9]{1,9})+", factor.name):
            named = [(letter, int(digits)) for letter, digits in re.findall("([XYZ])_?([0-9]+)", factor.name)]
        else:
            raise factor.error(f"`{factor.text}` is not a Pauli operator of a finite code", _FORMS)
        if length:
            raise factor.error("this operator mixes two notations", _FORMS)
        if not qudits:
            raise factor.error("operators on named qudits need their number first", "as in `qudits 5`")
        for letter, qudit in named:
            if not 0 <= qudit < qudits:
                raise factor.error(f"there is no qudit {qudit}", f"they count from 0 to {qudits - 1}")
            yield letter, qudit

    phase, row = pauli_product(node, scope, letters, qudits, modulus)
    return (phase + modulus * is_negative) % (2 * modulus), row
