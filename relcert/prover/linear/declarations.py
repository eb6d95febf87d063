"""Building matrices over Z and Z_d from their declarations."""

import json
import re
from typing import Any

from relcert.algebra.linear import Matrix
from relcert.grammar.functions import kind_of
from relcert.grammar.scope import Scope
from relcert.grammar.tree import Node
from relcert.grammar.values import evaluate, integer


def read_modulus(node: Node, scope: Scope) -> int:
    """What follows `over`: 8, Z_8 or Z8; or Z, which is given as 0."""
    ring = re.fullmatch(r"[Zℤ](?:_?([0-9]{1,100}))?", node.text)
    if ring is None or scope.find(node.text) is not None:
        return integer(node, scope, low=2)
    if ring[1] and int(ring[1]) < 2:
        raise node.error(f"expected a modulus of at least 2, found {ring[1]}")
    return int(ring[1] or 0)


def read_rows(node: Node, scope: Scope) -> Any:
    """An expression's value, with a square matrix such as identity(n) or kron(A, B) given as its rows."""
    value = evaluate(node, scope)
    if isinstance(value, Matrix) or kind_of(value) != "a matrix":
        return value
    rows = [[0] * value.dimension for _ in value.rows]
    for number, row in enumerate(value.rows):
        for column, entry in row.items():
            denominator, rows[number][column], *irrational = entry.to_json()
            if denominator != 1 or irrational:
                raise node.error(
                    f"row {number + 1} of this matrix has the entry {entry}, which is no integer"
                )
    return rows


def build_matrix(name: str, node: Node, scope: Scope) -> Matrix:
    _, ring, body = node.children
    modulus = read_modulus(ring, scope) if ring else 0
    rows = json.loads(re.sub(r"#.*|\s", "", body.text)) if body.kind == "NUMERALS" else read_rows(body, scope)
    if isinstance(rows, Matrix):
        modulus, rows = modulus if ring else rows.modulus, rows.rows
    with body.blamed():
        return Matrix.of(name, rows, modulus)
